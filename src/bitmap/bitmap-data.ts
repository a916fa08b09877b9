import type { BitmapFilter } from '../filters/bitmap-filter.js';
import type { Affine } from '../geom/affine.js';
import { frameOf, hasArea, intersectBoxes, moveBox, noBox, type Box } from '../geom/box.js';
import type { PointLike } from '../geom/point.js';
import { toRectangle, type RectangleLike } from '../geom/rectangle-boxes.js';
import type { Rectangle } from '../geom/rectangle.js';
import type { Tint } from '../geom/tint.js';
import type { BlendModeName } from '../pixels/blend-mode.js';
import { createBuffer, type PixelBuffer } from '../pixels/buffer.js';
import type { ByteSource, LoadOptions } from '../pixels/codecs/load-bytes.js';
import { applyFilterPass, filteredBox, makeOpaque } from '../pixels/ops/apply-passes.js';
import { Blitter } from '../pixels/ops/blitter.js';
import {
  blend,
  copyChannel,
  dissolve,
  merge,
  paletteMap,
  threshold,
  tint,
  toColor,
  toStored,
} from '../pixels/ops/edit.js';
import { floodFill } from '../pixels/ops/flood-fill.js';
import { anySolid, colorBounds, difference, eachColor, histogram, solidsMeet } from '../pixels/ops/inspect.js';
import { sizeProblem } from '../pixels/ops/limits.js';
import { channelSpreads, noise } from '../pixels/ops/noise.js';
import { perlinNoise } from '../pixels/ops/perlin-noise.js';
import { blockFor, cropped, fillRows, mapRows, OPAQUE, scroll, transfer, type Transfer } from '../pixels/ops/region.js';
import { PIXELS, PixelSource } from '../pixels/source.js';
import type { Bytes } from '../platform/bytes/as-bytes.js';
import { ArgumentError, oneOf } from '../platform/errors.js';
import { findEntry } from '../platform/find-entry.js';
import { trackLoad } from '../platform/pending-loads.js';
import { bufferOf, need, passOf, pixelsOf, shiftTo } from './arguments.js';
import { colorsIn, type ByteStream } from './color-bytes.js';
import { drawInto, type Drawable } from './drawable.js';
import { ENCODE, type Encoder } from './encoder.js';

/** In this order, an operation's place plus one has a bit each for below, equal and above. */
const OPERATIONS = ['<', '==', '<=', '>', '!=', '>='] as const;
const ORIGIN: PointLike = { x: 0, y: 0 };
const pixel = /* @__PURE__ */ noBox();

/**
 * Pixels to read and edit. Colours are 0xAARRGGBB. Everything but `load` is synchronous, and needs no stage.
 * @example
 * const clouds = new BitmapData(256, 256, false);
 * clouds.perlinNoise(64, 64, 4, 1, true, true, 7, true);
 * stage.addChild(new Bitmap(clouds));
 */
export class BitmapData {
  /** @internal */
  readonly [PIXELS]: PixelSource;
  /** The alpha bits that every pixel must have: all of them in an opaque bitmap, otherwise none. */
  readonly #fill: number;
  #locked = false;
  #blitter: Blitter | null = null;

  constructor(width: number, height: number, transparent = true, fillColor = 0xffffffff) {
    const problem = sizeProblem((width = Math.trunc(width)), (height = Math.trunc(height)));
    if (problem) throw new ArgumentError(`Invalid BitmapData: ${problem}`);
    this.#fill = transparent ? 0 : OPAQUE;
    const buffer = createBuffer(width, height);
    const stored = toStored(fillColor, this.#fill);
    if (stored) buffer.data.fill(stored);
    this[PIXELS] = new PixelSource(buffer);
  }

  /** Reads a PNG, JPEG, GIF, WebP, BMP or SVG from a URL, a `Blob`, bytes, or in Node a path. Rejects with a `LoadError`. */
  static async load(source: ByteSource, options?: LoadOptions): Promise<BitmapData> {
    const { loadImage } = await trackLoad(import('../pixels/codecs/decode-image.js'));
    const { buffer, transparent } = await loadImage(source, options);
    return wrapPixels(buffer, transparent);
  }

  /** A copy of the library's bitmap with this linkage id. */
  static loadBitmap(id: string): BitmapData {
    return findBitmap(id).clone();
  }

  get width(): number {
    return this.#buffer.width;
  }

  get height(): number {
    return this.#buffer.height;
  }

  get transparent(): boolean {
    return this.#buffer && !this.#fill;
  }

  get rect(): Rectangle {
    return toRectangle(frameOf(this.#buffer));
  }

  /** ActionScript 2's name for `rect`. */
  get rectangle(): Rectangle {
    return this.rect;
  }

  getPixel(x: number, y: number): number {
    return this.getPixel32(x, y) & 0xffffff;
  }

  getPixel32(x: number, y: number): number {
    const index = this.#indexOf(x, y);
    return index < 0 ? 0 : toColor(this.#buffer.data[index]);
  }

  /** Keeps the pixel's alpha. */
  setPixel(x: number, y: number, color: number): void {
    this.setPixel32(x, y, (this.getPixel32(x, y) & OPAQUE) | (color & 0xffffff));
  }

  setPixel32(x: number, y: number, color: number): void {
    const index = this.#indexOf(x, y);
    if (index < 0) return;
    pixel.right = (pixel.left = x | 0) + 1;
    pixel.bottom = (pixel.top = y | 0) + 1;
    this.#edit(pixel).data[index] = toStored(color, this.#fill);
  }

  /** Four bytes a pixel, in the order A, R, G, B. */
  getPixels(rect: RectangleLike): Uint8Array<ArrayBuffer> {
    const rows = this.#rowsIn(rect);
    const view = new DataView(new ArrayBuffer(4 * rows.width * rows.height));
    eachColor(rows, (color, n) => view.setUint32(4 * n, color));
    return new Uint8Array(view.buffer);
  }

  /** Writes what `getPixels` gives at a `ByteArray`'s position, in its byte order. */
  copyPixelsToByteArray(rect: RectangleLike, data: ByteStream): void {
    need(data, 'writeUnsignedInt', 'a ByteArray');
    eachColor(this.#rowsIn(rect), (color) => data.writeUnsignedInt(color));
  }

  /** A `ByteArray` is read from its position, in its byte order. */
  setPixels(rect: RectangleLike, bytes: Bytes): void {
    this.#write(rect, ...colorsIn(bytes));
  }

  getVector(rect: RectangleLike): number[] {
    const colors: number[] = [];
    eachColor(this.#rowsIn(rect), (color) => colors.push(color));
    return colors;
  }

  setVector(rect: RectangleLike, colors: ArrayLike<number>): void {
    this.#write(rect, need(colors, 'length', 'an array of colours').length, (n) => colors[n]);
  }

  fillRect(rect: RectangleLike, color: number): void {
    fillRows(this.#editing(this.#rowsIn(rect)), toStored(color, this.#fill));
  }

  /** Fills the area of exactly the colour at (x, y). For antialiased or noisy pictures, see `tolerantFill`. */
  floodFill(x: number, y: number, color: number): void {
    if (this.#indexOf(x, y) >= 0) floodFill(this.#edit(), x | 0, y | 0, toStored(color, this.#fill));
  }

  noise(randomSeed: number, low = 0, high = 255, channelOptions = 7, grayScale = false): void {
    noise(this.#edit(), randomSeed, low & 255, high & 255, this.#spreads(channelOptions, grayScale));
  }

  perlinNoise(
    baseX: number,
    baseY: number,
    numOctaves: number,
    randomSeed: number,
    stitch: boolean,
    fractalNoise: boolean,
    channelOptions = 7,
    grayScale = false,
    offsets: readonly PointLike[] | null = null,
  ): void {
    const spreads = this.#spreads(channelOptions, grayScale);
    perlinNoise(this.#edit(), { baseX, baseY, numOctaves, randomSeed, stitch, fractalNoise, spreads, offsets });
  }

  /** Blends if `mergeAlpha` is set or this bitmap is opaque, and otherwise replaces. */
  copyPixels(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    alphaBitmap: BitmapData | null = null,
    alphaPoint: PointLike | null = null,
    mergeAlpha = false,
  ): void {
    const blitter = mergeAlpha || this.#fill ? this.#prepareToBlit() : null;
    const from = bufferOf(source);
    const area = pixelsOf(sourceRect);
    const [dx, dy] = shiftTo(area, destPoint);
    const [alphaX, alphaY] = shiftTo(area, alphaPoint ?? ORIGIN);
    const fade = alphaBitmap && bufferOf(alphaBitmap) && !alphaBitmap.#fill ? alphaBitmap.#buffer : null;
    if (fade) intersectBoxes(area, moveBox(frameOf(fade), -alphaX, -alphaY), area);
    const rows = this.#editing(transfer(this.#buffer, from, area, dx, dy));
    if (!rows.width) return;
    const mask = fade && blockFor(this.#buffer, fade, rows.landed, dx - alphaX, dy - alphaY);
    const over = !!blitter && !!(mask || !source.#fill);
    if (!(over && !mask && blitter.blit(rows, this.#fill))) blend(rows, mask, over, this.#fill);
  }

  copyChannel(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    sourceChannel: number,
    destChannel: number,
  ): void {
    copyChannel(this.#rowsFrom(source, sourceRect, destPoint), sourceChannel, destChannel, this.#fill);
  }

  colorTransform(rect: RectangleLike, colorTransform: Readonly<Tint>): void {
    tint(this.#editing(this.#rowsIn(rect)), need(colorTransform, 'redMultiplier', 'a ColorTransform'), this.#fill);
  }

  /** Replaces the pixels under `generateFilterRect`, moved to `destPoint`. The source may be this bitmap. */
  applyFilter(source: BitmapData, sourceRect: RectangleLike, destPoint: PointLike, filter: BitmapFilter): void {
    const area = pixelsOf(sourceRect);
    const shift = shiftTo(area, destPoint);
    const pass = passOf(filter);
    const target = this.#edit(pass?.kind === 'kernel' ? undefined : moveBox(filteredBox(area, pass), ...shift));
    applyFilterPass(target, bufferOf(source), area, shift, pass, !!this.#fill, !!source.#fill);
  }

  /** The pixels that `applyFilter` would affect. They may reach past the bitmap; for a shader, they are all. */
  generateFilterRect(sourceRect: RectangleLike, filter: BitmapFilter): Rectangle {
    const [area, pass, whole] = [pixelsOf(sourceRect), passOf(filter), this.rect];
    return pass?.kind === 'kernel' ? whole : toRectangle(filteredBox(area, pass));
  }

  /** A display object's own position, colour transform and blend mode are ignored; its filters and mask apply. */
  draw(
    source: Drawable,
    matrix: Readonly<Affine> | null = null,
    colorTransform: Readonly<Tint> | null = null,
    blendMode: BlendModeName | null = null,
    clipRect: RectangleLike | null = null,
    smoothing = false,
  ): void {
    const blitter = this.#prepareToBlit();
    const clip = clipRect && pixelsOf(clipRect);
    const drawn = drawInto(this.#buffer, source, matrix, colorTransform, blendMode, clip, smoothing, blitter);
    if (!hasArea(drawn)) return;
    if (this.#fill && blendMode && blendMode !== 'normal') makeOpaque(this.#buffer, drawn);
    this.#edit(drawn);
  }

  /** The same as `draw`, except that the quality `low` turns `smoothing` off. */
  drawWithQuality(...args: [...Parameters<BitmapData['draw']>, quality?: string | null]): void {
    const [source, matrix, colorTransform, blendMode, clipRect, smoothing, quality] = args;
    this.draw(source, matrix, colorTransform, blendMode, clipRect, smoothing && quality?.toLowerCase() !== 'low');
  }

  /** Paints `color` where `(pixel & mask) operation (limit & mask)` holds, and returns how many pixels that was. */
  threshold(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    operation: (typeof OPERATIONS)[number],
    limit: number,
    color = 0,
    mask = 0xffffffff,
    copySource = false,
  ): number {
    const outcomes = OPERATIONS.indexOf(oneOf('The operation of threshold', operation, OPERATIONS)) + 1;
    const fill = this.#fill;
    const rows = this.#rowsFrom(source, sourceRect, destPoint);
    return threshold(rows, { outcomes, mask, limit, paint: toStored(color, fill), copySource, fill });
  }

  /** Each weight is the source's share of 256. */
  merge(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    red: number,
    green: number,
    blue: number,
    alpha: number,
  ): void {
    merge(this.#rowsFrom(source, sourceRect, destPoint), [blue, green, red, alpha], this.#fill);
  }

  /** Looks each channel up in its table of 256 colours and adds the four. A null table passes its channel on. */
  paletteMap(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    red: ArrayLike<number> | null = null,
    green: ArrayLike<number> | null = null,
    blue: ArrayLike<number> | null = null,
    alpha: ArrayLike<number> | null = null,
  ): void {
    paletteMap(this.#rowsFrom(source, sourceRect, destPoint), [blue, green, red, alpha], this.#fill);
  }

  /** Copies scattered pixels, or paints them if the source is this bitmap. Pass the result as the next seed. */
  pixelDissolve(
    source: BitmapData,
    sourceRect: RectangleLike,
    destPoint: PointLike,
    randomSeed = 0,
    numPixels = 0,
    fillColor = 0,
  ): number {
    if (numPixels < 0) throw new RangeError(`pixelDissolve cannot write ${numPixels} pixels`);
    const paint = source === this ? toStored(fillColor, this.#fill) : null;
    return dissolve(
      this.#rowsFrom(source, sourceRect, destPoint),
      randomSeed | 0,
      Math.trunc(numPixels),
      paint,
      this.#fill,
    );
  }

  /** The pixels that it uncovers stay as they were. */
  scroll(x: number, y: number): void {
    scroll(this.#edit(), x | 0, y | 0);
  }

  /** 0 if equal, −3 if the widths differ, −4 if the heights do, and otherwise a bitmap of the differences. */
  compare(other: BitmapData): BitmapData | 0 | -3 | -4 {
    const { width, height } = bufferOf(other);
    if (width !== this.width) return -3;
    if (height !== this.height) return -4;
    const buffer = difference(this.#buffer, other.#buffer);
    return buffer ? wrapPixels(buffer, true) : 0;
  }

  /** Whether this bitmap, with its top left at `firstPoint`, has a solid enough pixel on a point, rectangle or bitmap. */
  hitTest(
    firstPoint: PointLike,
    firstAlphaThreshold: number,
    secondObject: PointLike | RectangleLike | BitmapData | { readonly bitmapData: BitmapData | null },
    secondPoint: PointLike | null = null,
    secondAlphaThreshold = 1,
  ): boolean {
    const buffer = this.#buffer;
    const [x, y] = shiftTo(frameOf(buffer), firstPoint);
    const least = firstAlphaThreshold | 0;
    const other =
      'bitmapData' in Object(secondObject)
        ? (secondObject as { bitmapData: BitmapData | null }).bitmapData
        : secondObject;
    if (other instanceof BitmapData) {
      const [otherX, otherY] = shiftTo(frameOf(buffer), secondPoint as PointLike);
      return solidsMeet(buffer, least, other.#buffer, secondAlphaThreshold | 0, otherX - x, otherY - y);
    }
    if (other !== secondObject) return false;
    const shape = need(other as PointLike | RectangleLike, 'x', 'a Point, Rectangle, Bitmap or BitmapData');
    if ('width' in shape) return anySolid(buffer, moveBox(pixelsOf(shape), -x, -y), least);
    return this.getPixel32((shape.x | 0) - x, (shape.y | 0) - y) >>> 24 >= (least || 1);
  }

  /** The box around the pixels where `(pixel & mask) === color`, or with `findColor` false around the others. */
  getColorBoundsRect(mask: number, color: number, findColor = true): Rectangle {
    return toRectangle(colorBounds(this.#buffer, mask, color, !!findColor, this.#fill));
  }

  /** How many pixels have each of the 256 values of red, green, blue and alpha. */
  histogram(rect: RectangleLike | null = null): number[][] {
    return histogram(this.#rowsIn(rect ?? this.rect));
  }

  /** The bytes of a file. `compressor` is a `PNGEncoderOptions` or a `JPEGEncoderOptions`. */
  encode(rect: RectangleLike, compressor: Encoder): Uint8Array<ArrayBuffer>;
  /** Writes the file at a `ByteArray`'s position. */
  encode<Stream extends ByteStream>(rect: RectangleLike, compressor: Encoder, byteArray: Stream): Stream;
  encode(rect: RectangleLike, compressor: Encoder, byteArray?: ByteStream): Uint8Array<ArrayBuffer> | ByteStream {
    const area = intersectBoxes(pixelsOf(rect), frameOf(this.#buffer));
    if (!hasArea(area)) throw new ArgumentError('Cannot encode a rectangle that covers none of the bitmap');
    need(compressor, ENCODE, 'PNGEncoderOptions or JPEGEncoderOptions');
    const file = compressor[ENCODE](cropped(this.#buffer, area), !this.#fill);
    byteArray?.writeBytes(file);
    return byteArray ?? file;
  }

  /** Stops edits from causing a redraw until `unlock`. Edits within one frame cost one upload even without it. */
  lock(): void {
    this.#locked = !!this.#buffer;
  }

  /** Flash's optional rectangle is accepted, and not needed. */
  unlock(_changeRect?: RectangleLike | null): void {
    this.#locked = false;
    this.#edit(noBox());
  }

  clone(): BitmapData {
    return wrapPixels({ ...this.#buffer, data: this.#buffer.data.slice() }, !this.#fill);
  }

  /** Frees the pixels at once. Any later use but this is an ArgumentError. */
  dispose(): void {
    this[PIXELS].buffer = this.#blitter = null;
    this[PIXELS].changed();
  }

  get #buffer(): PixelBuffer {
    return this[PIXELS].buffer ?? bufferOf(this);
  }

  /** Notes that `area`, or by default every pixel, is about to change. */
  #edit(area?: Readonly<Box>): PixelBuffer {
    this[PIXELS].noteEdit(area);
    if (!this.#locked) this[PIXELS].announce();
    return this.#buffer;
  }

  /** It may move the pixels, so call it before reading `#buffer`. */
  #prepareToBlit(): Blitter {
    const blitter = (this.#blitter ??= new Blitter());
    this[PIXELS].buffer = blitter.prepare(this.#buffer);
    return blitter;
  }

  #editing(rows: Transfer): Transfer {
    this.#edit(rows.landed);
    return rows;
  }

  #indexOf(x: number, y: number): number {
    const { width, height } = this.#buffer;
    return x >>> 0 < width && y >>> 0 < height ? (y | 0) * width + (x | 0) : -1;
  }

  #rowsIn(rect: RectangleLike): Transfer {
    return transfer(this.#buffer, this.#buffer, pixelsOf(rect), 0, 0);
  }

  #rowsFrom(source: BitmapData, sourceRect: RectangleLike, destPoint: PointLike): Transfer {
    const area = pixelsOf(sourceRect);
    return this.#editing(transfer(this.#buffer, bufferOf(source), area, ...shiftTo(area, destPoint)));
  }

  #write(rect: RectangleLike, count: number, colorAt: (n: number) => number): void {
    const rows = this.#rowsIn(rect);
    const needed = rows.width * rows.height;
    if (count < needed) throw new RangeError(`The rectangle covers ${needed} pixels, but only ${count} were given`);
    let n = 0;
    mapRows(this.#editing(rows), () => toStored(colorAt(n++), this.#fill));
  }

  #spreads(channels: number, grayScale: boolean): number[] {
    return channelSpreads(this.#fill ? channels & 7 : channels, grayScale);
  }
}

/** @internal A bitmap over `buffer` itself, not a copy. If it is not `transparent`, every alpha must be 255. */
export function wrapPixels(buffer: PixelBuffer, transparent: boolean): BitmapData {
  const bitmap = new BitmapData(1, 1, transparent);
  bitmap[PIXELS].buffer = buffer;
  return bitmap;
}

/** The library's bitmaps, by linkage id. */
export const bitmapSymbols = /* @__PURE__ */ new Map<string, BitmapData>();

export function findBitmap(id: string): BitmapData {
  return findEntry(bitmapSymbols, 'bitmap', id);
}
