import { nodeCanvas } from '../../platform/node.js';
import { trackLoad } from '../../platform/pending-loads.js';
import type { PixelBuffer } from '../buffer.js';
import { sizeProblem } from '../ops/limits.js';
import { binaryKind } from './binary-kind.js';
import { fileText } from './file-text.js';
import {
  checkLength,
  HTML_INSTEAD,
  loadBytes,
  looksLikeHtml,
  MAX_FILE_BYTES,
  MAX_TEXT_BYTES,
  type ByteOptions,
  type ByteSource,
} from './load-bytes.js';
import { LoadError } from './load-error.js';
import { latin1, RASTER_FORMATS, type Flaw, type Header, type RasterFormat } from './raster-formats.js';
import { readPicture } from './read-picture.js';
import { drawSvg, sizeSvg, type SizedSvg } from './svg-size.js';

export interface DecodedImage {
  readonly buffer: PixelBuffer;
  /** False for JPEG, which cannot hold alpha. */
  readonly transparent: boolean;
  /** The media type of the content, whatever the file was called. */
  readonly type: string;
}

export interface ImageOptions extends ByteOptions {
  /** Told the size before any pixels are allocated. It throws to refuse the picture. */
  onSize?: (width: number, height: number) => void;
}

const SVG_TYPE = 'image/svg+xml';
/** Room for metadata and the later pictures of an animation, beside 16-bit colour that is not compressed. */
const MAX_EXTRA_BYTES = 2 ** 27;
const MAX_SVG_ELEMENTS = 200_000;

function whatItIs(bytes: Uint8Array): string {
  if (!bytes.length) return 'it is empty';
  if (looksLikeHtml(bytes)) return HTML_INSTEAD;
  const kind = binaryKind(bytes);
  return `it is ${kind ? `${kind}, ` : ''}not a PNG, JPEG, GIF, WebP, BMP or SVG image`;
}

const formatOf = (bytes: Uint8Array): RasterFormat | undefined =>
  RASTER_FORMATS.find(({ signature }) => signature.test(latin1(bytes, 0, 32)));

const mayBeSvg = (bytes: Uint8Array): boolean => /^[^!-~]*(<|$)/.test(latin1(bytes, 0, 32));

const headerOf = (format: RasterFormat, bytes: Uint8Array): Header =>
  format.header(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes);

function checkSize(name: string, { width, height }: Header): void {
  const problem = width > 0 && height > 0 && sizeProblem(width, height);
  if (problem) throw new LoadError(name, 'tooLarge', problem);
}

/** The most bytes that a picture with this start can need, so that a file which is none, or has no end, stops early. */
export function inspectImage(head: Uint8Array, name: string): number {
  const format = formatOf(head);
  if (!format) {
    if (mayBeSvg(head) && !looksLikeHtml(head)) return MAX_TEXT_BYTES;
    throw new LoadError(name, 'format', whatItIs(head));
  }
  try {
    const header = headerOf(format, head);
    checkSize(name, header);
    return MAX_EXTRA_BYTES + 9 * Math.abs(header.width * header.height);
  } catch (error) {
    // The size lies past the head, behind a thumbnail or a colour profile.
    if (error instanceof RangeError) return MAX_FILE_BYTES / 4;
    throw error;
  }
}

function checkSvgElements(bytes: Uint8Array, name: string): void {
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(0x3c, at + 1)) >= 0;) {
    if (bytes[at + 1] === 0x2f || ++count <= MAX_SVG_ELEMENTS) continue;
    throw new LoadError(name, 'tooLarge', `it has more than ${MAX_SVG_ELEMENTS} elements`);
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
    checkSize(name, header);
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

/** Reads a decoded picture's pixels. It can be called once. */
type PixelReader = () => PixelBuffer;

/** Hands checked bytes to the platform's decoder, which also turns a photo the way its EXIF data says. */
async function openPicture(bytes: Uint8Array, type: string): Promise<PixelReader> {
  const skia = nodeCanvas();
  if (skia) {
    const image = await skia.loadImage(bytes);
    return () => readPicture(image, image.width, image.height);
  }
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
  if (type === SVG_TYPE) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    return () => readPicture(image, image.naturalWidth, image.naturalHeight);
  }
  const image = await createImageBitmap(blob);
  return () => {
    try {
      return readPicture(image, image.width, image.height);
    } finally {
      image.close();
    }
  };
}

const rasterise = async (bytes: Uint8Array, type: string): Promise<PixelBuffer> => (await openPicture(bytes, type))();

const whileDecoding = <T>(work: Promise<T>, name: string, format: string): Promise<T> =>
  trackLoad(work).catch((cause: unknown) => {
    throw Object.assign(flawError(name, format, 'damaged'), { cause });
  });

/** A file of pixels that is whole and of an allowed size. Nothing has been spent on it yet. */
export interface CheckedRaster extends Omit<DecodedImage, 'buffer'> {
  readonly width: number;
  readonly height: number;
  readonly format: string;
  open(): Promise<PixelReader>;
}

/** For a caller that weighs several pictures before it decodes any, or may never need their pixels. */
export function checkRaster(bytes: Uint8Array, name: string): CheckedRaster {
  const raster = formatOf(bytes);
  if (!raster) throw new LoadError(name, 'format', 'it is in no known picture format');
  const { name: format, type } = raster;
  const header = check(name, format, () => headerOf(raster, bytes));
  return {
    width: header.width,
    height: header.height,
    transparent: format !== 'JPEG',
    type,
    format,
    open: () => whileDecoding(openPicture(withoutDisputed(bytes, header), type), name, format),
  };
}

function readSvg(bytes: Uint8Array, name: string): SizedSvg {
  if (mayBeSvg(bytes)) {
    checkLength(name, bytes.length, MAX_TEXT_BYTES);
    checkSvgElements(bytes, name);
    const svg = sizeSvg(fileText(bytes, name));
    if (svg) return svg;
  }
  throw new LoadError(name, 'format', whatItIs(bytes));
}

/** Decodes by content. `name` is what errors call the file. */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  onSize?: ImageOptions['onSize'],
): Promise<DecodedImage> {
  if (formatOf(bytes)) {
    const { width, height, transparent, type, format, open } = checkRaster(bytes, name);
    onSize?.(width, height);
    const drawn = open().then((read) => read());
    return { buffer: await whileDecoding(drawn, name, format), transparent, type };
  }
  const svg = readSvg(bytes, name);
  check(name, 'SVG', () => ({ ...svg, flaw: () => (svg.isComplete ? null : 'truncated') }));
  onSize?.(svg.width, svg.height);
  const drawn = drawSvg(svg, (text) => rasterise(new TextEncoder().encode(text), SVG_TYPE));
  return { buffer: await whileDecoding(drawn, name, 'SVG'), transparent: true, type: SVG_TYPE };
}

export async function loadImage(source: ByteSource, options: ImageOptions = {}): Promise<DecodedImage> {
  const { bytes, name } = await loadBytes(source, { ...options, inspect: inspectImage });
  const image = await decodeImage(bytes, name, options.onSize);
  options.signal?.throwIfAborted();
  return image;
}
