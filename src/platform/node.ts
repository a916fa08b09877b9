// The only door to Node. The package's `browser` field swaps this file for node-absent.ts in browser builds.

/** Loads a built-in module or a dependency synchronously; null outside Node. */
export const requireInNode: (<T>(id: string) => T) | null =
  typeof process === 'object' && typeof process.getBuiltinModule === 'function'
    ? <T>(id: string): T => process.getBuiltinModule('node:module').createRequire(import.meta.url)(id) as T
    : null;

/** The part of `@napi-rs/canvas` that Clipstage uses, in the DOM's types. */
export interface NodeCanvas {
  createCanvas(width: number, height: number): HTMLCanvasElement;
  loadImage(bytes: Uint8Array): Promise<HTMLImageElement>;
  GlobalFonts: { register(bytes: Uint8Array, family?: string): unknown; has(family: string): boolean };
}

let canvasModule: NodeCanvas | undefined;

/** Skia's canvas, loaded on first use; null outside Node. */
export function nodeCanvas(): NodeCanvas | null {
  return requireInNode && (canvasModule ??= requireInNode<NodeCanvas>('@napi-rs/canvas'));
}

/** Node's file system; null outside Node. */
export function nodeFiles(): { readFile(path: string | URL): Promise<Uint8Array> } | null {
  return requireInNode && requireInNode('node:fs/promises');
}
