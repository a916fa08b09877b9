import { decodeText } from '../../platform/decode-text.js';
import { nodeCanvas } from '../../platform/node.js';
import type { PixelBuffer } from '../buffer.js';
import { sizeProblem } from '../ops/limits.js';
import { HTML_INSTEAD, loadBytes, looksLikeHtml, type ByteOptions, type ByteSource } from './load-bytes.js';
import { LoadError } from './load-error.js';
import { latin1, RASTER_FORMATS, type Flaw, type Header } from './raster-formats.js';
import { readPicture } from './read-picture.js';
import { sizeSvg } from './svg-size.js';

export interface DecodedImage {
  readonly buffer: PixelBuffer;
  /** False for JPEG, which cannot hold alpha. */
  readonly transparent: boolean;
  /** The media type of the content, whatever the file was called. */
  readonly type: string;
}

const SVG_TYPE = 'image/svg+xml';

/** Files that people often take for pictures we can read. */
const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[^]{4}ftyp(hei|hev|mif1|msf1)/, 'a HEIC photo'],
  [/^[^]{4}ftypavi/, 'an AVIF picture'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF picture'],
  [/^%PDF/, 'a PDF document'],
  [/^8BPS/, 'a Photoshop document'],
  [/^[FCZ]WS/, 'a SWF movie'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
];

function whatItIs(bytes: Uint8Array, start: string): string {
  if (!bytes.length) return 'it is empty';
  if (looksLikeHtml(bytes)) return HTML_INSTEAD;
  const kind = LOOKALIKES.find(([signature]) => signature.test(start))?.[1];
  return `it is ${kind ? `${kind}, ` : ''}not a PNG, JPEG, GIF, WebP, BMP or SVG image`;
}

function textOf(bytes: Uint8Array, name: string): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw new LoadError(name, 'format', (error as Error).message);
  }
}

function flawError(name: string, format: string, flaw: Flaw): LoadError {
  return new LoadError(name, flaw === 'truncated' ? flaw : 'format', `the ${format} data is ${flaw}`);
}

/** Throws unless the size is allowed and the file is whole. */
function check(name: string, format: string, readHeader: () => Header): Header {
  try {
    const header = readHeader();
    if (!(header.width > 0 && header.height > 0)) throw flawError(name, format, 'damaged');
    const problem = sizeProblem(header.width, header.height);
    if (problem) throw new LoadError(name, 'tooLarge', problem);
    const flaw = header.flaw();
    if (flaw) throw flawError(name, format, flaw);
    return header;
  } catch (error) {
    throw error instanceof RangeError ? flawError(name, format, 'truncated') : error;
  }
}

function withoutDisputed(bytes: Uint8Array, { disputed = [] }: Header): Uint8Array {
  if (!disputed.length) return bytes;
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  let from = 0;
  for (const [start, end] of [...disputed, [bytes.length, 0]]) {
    kept.set(bytes.subarray(from, start), length);
    length += start - from;
    from = end;
  }
  return kept.subarray(0, length);
}

/** Hands checked bytes to the platform's decoder, which also turns a photo the way its EXIF data says. */
async function rasterise(bytes: Uint8Array, type: string): Promise<PixelBuffer> {
  const skia = nodeCanvas();
  if (skia) {
    const image = await skia.loadImage(bytes);
    return readPicture(image, image.width, image.height);
  }
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
  if (type === SVG_TYPE) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    return readPicture(image, image.naturalWidth, image.naturalHeight);
  }
  const image = await createImageBitmap(blob);
  try {
    return readPicture(image, image.width, image.height);
  } finally {
    image.close();
  }
}

/** Decodes by content. `name` is what errors call the file. */
export async function decodeImage(bytes: Uint8Array, name: string): Promise<DecodedImage> {
  const start = latin1(bytes, 0, 32);
  const raster = RASTER_FORMATS.find(({ signature }) => signature.test(start));
  const { name: format, type } = raster ?? { name: 'SVG', type: SVG_TYPE };
  if (raster) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const header = check(name, format, () => raster.header(view, bytes));
    bytes = withoutDisputed(bytes, header);
  } else {
    const svg = /^[^!-~]*(<|$)/.test(start) ? sizeSvg(textOf(bytes, name)) : null;
    if (!svg) throw new LoadError(name, 'format', whatItIs(bytes, start));
    check(name, format, () => ({ ...svg, flaw: () => (svg.isComplete ? null : 'truncated') }));
    bytes = new TextEncoder().encode(svg.text);
  }
  const buffer = await rasterise(bytes, type).catch((cause: unknown) => {
    throw Object.assign(flawError(name, format, 'damaged'), { cause });
  });
  return { buffer, transparent: format !== 'JPEG', type };
}

export async function loadImage(source: ByteSource, options: ByteOptions = {}): Promise<DecodedImage> {
  const { bytes, name } = await loadBytes(source, options);
  const image = await decodeImage(bytes, name);
  options.signal?.throwIfAborted();
  return image;
}
