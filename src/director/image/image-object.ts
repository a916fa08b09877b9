import { BitmapData, wrapPixels } from '../../bitmap/bitmap-data.js';
import { box, hasArea, heightOf, includeBox, noBox, widthOf } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { premultiply, swapRedBlue, unmultiply, type PixelBuffer } from '../../pixels/buffer.js';
import { PIXELS } from '../../pixels/source.js';
import { ArgumentError } from '../../platform/errors.js';
import { numberIn, refuse } from '../checks.js';
import { BLACK, brightness, colorPixel, WHITE } from './color.js';
import { copyPixels, type Surface } from './copy-pixels.js';
import { FULL_COLOR, pixelFormat, type Depth, type Palette, type PixelFormat } from './depth.js';
import { checkPoint, checkRect, rect, takeEdges, takePixel } from './geometry.js';
import type { LingoRect, Quad, RectLike } from './geometry.js';
import { quadMapping, rectMapping } from './mapping.js';
import { isBlank, matteOf } from './matte.js';
import { copyStyle, paintFromArguments, type InkParams, type ShapeParams } from './params.js';

/** Wherever an image is read, a `BitmapData` will do. */
export type ImageSource = ImageObject | BitmapData;

/** How an image's `copyPixels` joins the source to what is there. */
export interface CopyParams extends InkParams {
  /** Lies over the source: black copies, white protects, and grey does some of each. */
  maskImage?: ImageSource;
}

const formats = /* @__PURE__ */ new WeakMap<BitmapData, PixelFormat>();

export function surfaceOf(what: string, source: ImageSource): Surface {
  const bitmap = source instanceof ImageObject ? source.bitmapData : source;
  if (!(bitmap instanceof BitmapData)) refuse(what, 'an image or a BitmapData', source);
  const { buffer } = bitmap[PIXELS];
  if (!buffer) throw new ArgumentError(`${what} has a BitmapData that was disposed`);
  return { buffer, format: formats.get(bitmap) ?? FULL_COLOR, transparent: bitmap.transparent };
}

/** Wraps pixels that already fit their format. */
export function imageOf({ buffer, format, transparent }: Surface): ImageObject {
  const bitmap = wrapPixels(buffer, transparent);
  formats.set(bitmap, format);
  return new ImageObject(bitmap);
}

function mapPixels(buffer: PixelBuffer, change: (pixel: number) => number): PixelBuffer {
  return { width: buffer.width, height: buffer.height, data: buffer.data.map(change) };
}

function copyOf(buffer: PixelBuffer): PixelBuffer {
  return { width: buffer.width, height: buffer.height, data: buffer.data.slice() };
}

/**
 * Director's image object: a `BitmapData` with a colour depth and Lingo's drawing calls. Make one with `image()`.
 *
 * @example
 * const small = image(40, 30, 32);
 * small.copyPixels(photo, small.rect, photo.rect);
 */
export class ImageObject {
  /** The same pixels, not a copy. */
  readonly bitmapData: BitmapData;

  /** Wraps the bitmap, as `image(bitmapData)` does. */
  constructor(bitmapData: BitmapData) {
    if (!(bitmapData instanceof BitmapData)) refuse('The picture to wrap', 'a BitmapData', bitmapData);
    this.bitmapData = bitmapData;
  }

  get #surface(): Surface {
    return surfaceOf('The image', this);
  }

  get width(): number {
    return this.#surface.buffer.width;
  }

  get height(): number {
    return this.#surface.buffer.height;
  }

  get rect(): LingoRect {
    return rect(0, 0, this.width, this.height);
  }

  get depth(): Depth {
    return this.#surface.format.depth;
  }

  /** The colours of an image of 8 bits or fewer, by index; otherwise null. */
  get palette(): readonly number[] | null {
    return this.#surface.format.palette;
  }

  /** Whether the image has an alpha channel. */
  get useAlpha(): boolean {
    return this.#surface.transparent;
  }

  duplicate(): ImageObject {
    const surface = this.#surface;
    return imageOf({ ...surface, buffer: copyOf(surface.buffer) });
  }

  /** Copies `sourceRect` of `source` onto a rect or quad of this image, stretching it to fit. */
  copyPixels(source: ImageSource, destination: RectLike | Quad, sourceRect: RectLike, params: CopyParams = {}): void {
    const target = this.#surface;
    // An image may be its own source or mask, and must then be read as it was.
    const read = (what: string, picture: ImageSource): PixelBuffer => {
      const { buffer } = surfaceOf(what, picture);
      return buffer === target.buffer ? copyOf(buffer) : buffer;
    };
    const pixels = read('source', source);
    const from = checkRect('sourceRect', sourceRect);
    const style = { ...copyStyle(params), mask: params.maskImage ? read('maskImage', params.maskImage) : null };
    const mapping = Array.isArray(destination)
      ? quadMapping(target.buffer, checkQuad(destination), pixels, from)
      : rectMapping(target.buffer, checkRect('destination', destination), pixels, from);
    if (!hasArea(from)) return;
    copyPixels(target, pixels, mapping, style);
    this.bitmapData[PIXELS].changed();
  }

  /** Paints a solid rect, oval or roundRect. */
  fill(area: RectLike, color: number | ShapeParams): void;
  fill(topLeft: PointLike, bottomRight: PointLike, color: number | ShapeParams): void;
  fill(left: number, top: number, right: number, bottom: number, color: number | ShapeParams): void;
  fill(...args: unknown[]): void {
    paintFromArguments(this.#surface, args, true);
    this.bitmapData[PIXELS].changed();
  }

  /** Draws a line, or the outline of a rect, oval or roundRect. */
  draw(area: RectLike, color: number | ShapeParams): void;
  draw(start: PointLike, end: PointLike, color: number | ShapeParams): void;
  draw(x1: number, y1: number, x2: number, y2: number, color: number | ShapeParams): void;
  draw(...args: unknown[]): void {
    paintFromArguments(this.#surface, args, false);
    this.bitmapData[PIXELS].changed();
  }

  /** A new image of the area. Any part of it that lies off this image is white. */
  crop(area: RectLike): ImageObject;
  crop(left: number, top: number, right: number, bottom: number): ImageObject;
  crop(...args: unknown[]): ImageObject {
    const area = checkRect('rect', takeEdges(args)[0]);
    const { format, transparent } = this.#surface;
    const cropped = blankImage(widthOf(area), heightOf(area), format, transparent);
    cropped.copyPixels(this, cropped.rect, area);
    return cropped;
  }

  /** The colour as 0xRRGGBB, or 0 off the image. */
  getPixel(x: number, y: number): number;
  getPixel(at: PointLike): number;
  getPixel(...args: unknown[]): number {
    const [x, y] = takePixel(args);
    const { width, height, data } = this.#surface.buffer;
    return x >= 0 && y >= 0 && x < width && y < height ? swapRedBlue(unmultiply(data[y * width + x])) & 0xffffff : 0;
  }

  /** Makes the pixel opaque, in the nearest colour that the depth allows. Returns false off the image. */
  setPixel(x: number, y: number, color: number): boolean;
  setPixel(at: PointLike, color: number): boolean;
  setPixel(...args: unknown[]): boolean {
    const [x, y, color] = takePixel(args);
    const pixel = colorPixel('color', color);
    const { buffer, format } = this.#surface;
    if (x < 0 || y < 0 || x >= buffer.width || y >= buffer.height) return false;
    buffer.data[y * buffer.width + x] = format.quantise?.(pixel) ?? pixel;
    this.bitmapData[PIXELS].changed();
    return true;
  }

  /** A `maskImage` that leaves out the white joined to the edge, and keeps white that is enclosed. */
  createMatte(): ImageObject {
    return grayImage(matteOf(this.#surface.buffer), 1);
  }

  /** A one-bit `maskImage` that keeps the darker half of the colours. */
  createMask(): ImageObject {
    const shade = (pixel: number): number => ((pixel >>> 24) - brightness(pixel) > 127 ? BLACK : WHITE);
    return grayImage(mapPixels(this.#surface.buffer, shade), 1);
  }

  /** The alpha channel as an 8-bit grey image, black where opaque, so that it also serves as a `maskImage`. */
  extractAlpha(): ImageObject {
    const shade = (pixel: number): number => BLACK | ~((pixel >>> 24) * 0x010101);
    return grayImage(mapPixels(this.#surface.buffer, shade), 8);
  }

  /** Sets every pixel's alpha to a level, 0–255, or from an image like that of `extractAlpha`. */
  setAlpha(alpha: number | ImageSource): void {
    const { buffer, transparent } = this.#surface;
    if (!transparent) throw new ArgumentError('setAlpha needs a 32-bit image with an alpha channel');
    const level = typeof alpha === 'number' ? Math.round(numberIn('alpha', alpha, 0, 255)) : 0;
    const shades = typeof alpha === 'number' ? null : surfaceOf('alpha', alpha).buffer;
    if (shades && (shades.width !== buffer.width || shades.height !== buffer.height)) {
      refuse('The size of alpha', `${buffer.width}×${buffer.height}`, `${shades.width}×${shades.height}`);
    }
    buffer.data.forEach((pixel, i) => {
      const opacity = shades ? (shades.data[i] >>> 24) - brightness(shades.data[i]) : level;
      buffer.data[i] = premultiply((opacity << 24) | (unmultiply(pixel) & 0xffffff));
    });
    this.bitmapData[PIXELS].changed();
  }

  /** A new image without the white or transparent margins; one pixel if there is nothing else. */
  trimWhiteSpace(): ImageObject {
    const { width, data } = this.#surface.buffer;
    const marked = noBox();
    data.forEach((pixel, i) => {
      const x = i % width;
      const y = (i - x) / width;
      if (!isBlank(pixel)) includeBox(marked, box(x, y, x + 1, y + 1));
    });
    return this.crop(hasArea(marked) ? marked : box(0, 0, 1, 1));
  }
}

function checkQuad(corners: readonly unknown[]): Quad {
  if (corners.length !== 4) refuse('The number of points in a quad', '4', corners.length);
  return Array.from(corners, (corner, i) => checkPoint(`quad[${i}]`, corner));
}

function grayImage(buffer: PixelBuffer, depth: Depth): ImageObject {
  return imageOf({ buffer, format: pixelFormat(depth, 'grayscale'), transparent: false });
}

function blankImage(width: number, height: number, format: PixelFormat, transparent: boolean): ImageObject {
  // Dropping the fraction lets `w / 4` mean what it did in Lingo.
  const side = (what: string, size: number): number => Math.floor(numberIn(what, size, 1));
  const white = swapRedBlue(format.quantise?.(WHITE) ?? WHITE);
  const bitmap = new BitmapData(side('width', width), side('height', height), transparent, white);
  formats.set(bitmap, format);
  return new ImageObject(bitmap);
}

/**
 * Makes a white image, or wraps a `BitmapData` without copying it. Only 32 bits can have alpha, and has it unless
 * `alphaDepth` is 0. Only 8 bits or fewer have a palette.
 *
 * @example
 * const picture = image(320, 240, 8, 'grayscale');
 * const photo = image(await BitmapData.load('photo.jpg'));
 */
export function image(bitmapData: BitmapData): ImageObject;
export function image(width: number, height: number, depth?: Depth, alphaDepth?: 0 | 8, palette?: Palette): ImageObject;
export function image(width: number, height: number, depth: Depth, palette: Palette): ImageObject;
export function image(
  first: number | BitmapData,
  height?: number,
  depth: Depth = 32,
  alphaDepth: number | Palette = depth === 32 ? 8 : 0,
  palette?: Palette,
): ImageObject {
  if (typeof first === 'object') return new ImageObject(first);
  if (typeof alphaDepth !== 'number') [alphaDepth, palette] = [0, alphaDepth];
  const format = pixelFormat(depth, palette);
  if (alphaDepth !== 0 && (alphaDepth !== 8 || depth !== 32)) {
    refuse(`alphaDepth at depth ${depth}`, depth === 32 ? '0 or 8' : '0', alphaDepth);
  }
  return blankImage(first, height as number, format, alphaDepth === 8);
}
