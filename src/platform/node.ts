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

export interface NodeFiles {
  readFileSync(path: string | URL): Uint8Array;
  readonly promises: { readFile(path: string | URL): Promise<Uint8Array> };
}

/** Node's file system; null outside Node. */
export function nodeFiles(): NodeFiles | null {
  return requireInNode && requireInNode('node:fs');
}

/** The path that a `file:` URL names; null outside Node. */
export function nodePathOf(url: string): string | null {
  return requireInNode && requireInNode<{ fileURLToPath(url: string): string }>('node:url').fileURLToPath(url);
}

/** Node's `Buffer` class; null outside Node. */
export function nodeBuffer(): { from(bytes: ArrayBufferLike): Uint8Array<ArrayBuffer> } | null {
  return requireInNode && requireInNode<{ Buffer: ReturnType<typeof nodeBuffer> }>('node:buffer').Buffer;
}

export interface NodeWorker {
  on(type: string, listener: (value: never) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

/** Runs `program`, which must define `answer(message, port)`, on a thread of its own; null outside Node. */
export function startNodeWorker(program: string): NodeWorker | null {
  if (!requireInNode) return null;
  const { Worker } = requireInNode<{ Worker: new (code: string, options: object) => NodeWorker }>(
    'node:worker_threads',
  );
  const listen = `const port=process.getBuiltinModule('node:worker_threads').parentPort;port.on('message',(m)=>answer(m,port));`;
  return new Worker(program + listen, { eval: true, execArgv: [] });
}

/** Null outside Node. */
export function nodeCores(): number | null {
  return requireInNode && requireInNode<{ availableParallelism(): number }>('node:os').availableParallelism();
}
