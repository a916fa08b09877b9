import { describeValue } from '../platform/errors.js';
import { requireInNode } from '../platform/node.js';
import type { Picture } from './picture-difference.js';

interface Pngjs {
  PNG: { sync: { read(bytes: Uint8Array): Picture; write(picture: Picture): Uint8Array } };
}

function load<T>(id: string): T {
  if (!requireInNode) throw new Error('Stored pictures need Node');
  return requireInNode<T>(id);
}

const files = (): typeof import('node:fs') => load('node:fs');
const paths = (): typeof import('node:path') => load('node:path');

/** The absolute path of a PNG file, which a relative `file` gives from `folder`. */
export function picturePath(file: string | URL, ...folder: string[]): string {
  if (!file || (typeof file !== 'string' && typeof file.href !== 'string')) {
    throw new TypeError(`A picture needs a name, a path or a file URL; got ${describeValue(file)}`);
  }
  const path = typeof file === 'string' ? file : load<typeof import('node:url')>('node:url').fileURLToPath(file.href);
  return paths().resolve(...folder, /\.png$/i.test(path) ? path : `${path}.png`);
}

export function pictureExists(path: string): boolean {
  return files().existsSync(path);
}

/** The picture in a file, or the reason why there is none. Decodes at once, so that a matcher needs no `await`. */
export function readPicture(path: string): Picture | string {
  const { PNG } = load<Pngjs>('pngjs');
  const bytes = files().readFileSync(path);
  if (bytes.toString('latin1', 0, 23) === 'version https://git-lfs') return 'it is a Git LFS pointer';
  if (bytes.toString('latin1', 1, 4) !== 'PNG') return bytes.length ? 'it is not a PNG' : 'it is empty';
  try {
    return PNG.sync.read(bytes);
  } catch (error) {
    return `it is damaged (${(error as Error).message})`;
  }
}

export function writePicture(path: string, { width, height, data }: Picture): void {
  files().mkdirSync(paths().dirname(path), { recursive: true });
  files().writeFileSync(path, load<Pngjs>('pngjs').PNG.sync.write({ width, height, data }));
}

export function removePicture(path: string): void {
  files().rmSync(path, { force: true });
}
