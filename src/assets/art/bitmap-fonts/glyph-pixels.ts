// Turns a part of a page into the pixels of a glyph.
import { heightOf, widthOf, type Box } from '../../../geom/box.js';
import { createBuffer, unmultiply, type PixelBuffer } from '../../../pixels/buffer.js';

/**
 * What a page's pixels mean. `white` and `colored` are multiplied by the text's colour. `black` gives only its alpha,
 * and `grey`, which has none, only its brightness.
 */
export type Ink = 'white' | 'colored' | 'black' | 'grey';

export interface Cutout {
  readonly page: PixelBuffer;
  /** Lies within the page. */
  readonly frame: Readonly<Box>;
}

const channel = (pixel: number, shift: number): number => (pixel >>> shift) & 255;
const lowest = (pixel: number): number => Math.min(channel(pixel, 0), channel(pixel, 8), channel(pixel, 16));
const highest = (pixel: number): number => Math.max(channel(pixel, 0), channel(pixel, 8), channel(pixel, 16));
const white = (alpha: number): number => alpha * 0x1010101;

/** Enough glyphs, and enough rows and columns of each, to judge a font by. */
const SAMPLES = 256;

function eachSample(cutouts: readonly Cutout[], visit: (pixel: number) => void): void {
  const stride = Math.ceil(cutouts.length / SAMPLES);
  for (const { page, frame } of cutouts.filter((_, i) => i % stride === 0)) {
    const { left, top } = frame;
    const [right, bottom] = [Math.min(frame.right, left + SAMPLES), Math.min(frame.bottom, top + SAMPLES)];
    for (let y = top; y < bottom; y++) page.data.subarray(y * page.width + left, y * page.width + right).forEach(visit);
  }
}

/** Whether the glyphs are all haze, or opaque and in the three colours that a field of several distances has. */
export function looksLikeField(cutouts: readonly Cutout[]): boolean {
  let [all, hazy, solid] = [0, 0, 0];
  const colors = new Set<number>();
  eachSample(cutouts, (pixel) => {
    all++;
    if (pixel >>> 24 >= 240) solid++;
    else if (pixel) hazy++;
    if (lowest(pixel) === 0) colors.add(pixel & 0xffffff);
  });
  if (solid === all) return [0x00ffff, 0xff00ff, 0xffff00].every((color) => colors.has(color));
  // Small glyphs are mostly edge.
  return all > 400 * Math.min(cutouts.length, SAMPLES) && hazy > 0.5 * all && solid < 0.02 * all;
}

/** Files say nothing that can be trusted about their colours, so those are told from the pixels. */
export function inkOf(cutouts: readonly Cutout[]): Ink {
  let [weight, low, high, clear, tinted, dark, light] = [0, 0, 0, false, false, false, false];
  eachSample(cutouts, (pixel) => {
    const alpha = pixel >>> 24;
    // Solid pixels count most: some exporters darken the edges of white glyphs.
    const share = alpha * alpha * alpha;
    weight += alpha * share;
    low += lowest(pixel) * share;
    high += highest(pixel) * share;
    clear ||= alpha < 255;
    tinted ||= highest(pixel) - lowest(pixel) > 8;
    dark ||= highest(pixel) === 0;
    light ||= lowest(pixel) > 127;
  });
  const isOpaque = (page: PixelBuffer): boolean => page.data.every((pixel) => pixel >>> 24 === 255);
  if (!clear && !tinted && dark && light && isOpaque(cutouts[0].page)) return 'grey';
  return low >= 0.85 * weight ? 'white' : high <= 0.05 * weight ? 'black' : 'colored';
}

/** Makes pixels with a clear border of one, so that smoothing reads nothing of the glyph's neighbours. */
function bordered(width: number, height: number, pixelAt: (x: number, y: number) => number): PixelBuffer {
  const out = createBuffer(width + 2, height + 2);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) out.data[(y + 1) * out.width + x + 1] = pixelAt(x, y);
  return out;
}

export function cutGlyph({ page, frame }: Cutout, ink: Ink): PixelBuffer {
  return bordered(widthOf(frame), heightOf(frame), (x, y) => {
    const pixel = page.data[(frame.top + y) * page.width + frame.left + x];
    return ink === 'black' ? white(pixel >>> 24) : ink === 'grey' ? white(highest(pixel)) : pixel;
  });
}

/** A white glyph from a field of one or several distances, with `detail` pixels to each of the field's. */
export function traceField({ page, frame }: Cutout, range: number, detail: number): PixelBuffer {
  const [width, height] = [widthOf(frame), heightOf(frame)];
  const texels = Array.from(
    { length: width * height },
    (_, i) => page.data[(frame.top + Math.floor(i / width)) * page.width + frame.left + (i % width)],
  );
  // A single distance may be in the alpha of a white page, where premultiplying has spread it to every channel.
  const single = texels.every((pixel) => lowest(pixel) === highest(pixel) && pixel >>> 24 >= lowest(pixel));
  const inAlpha = single && texels.some((pixel) => pixel >>> 24 < 255);
  const field = texels.map((pixel) => (inAlpha ? white(pixel >>> 24) : unmultiply(pixel)));
  return bordered(Math.ceil(width * detail), Math.ceil(height * detail), (x, y) => {
    const u = Math.max(0, Math.min(width - 1, (x + 0.5) / detail - 0.5));
    const v = Math.max(0, Math.min(height - 1, (y + 0.5) / detail - 0.5));
    const at = Math.floor(v) * width + Math.floor(u);
    const [across, down] = [u % 1, v % 1];
    const row = (i: number, shift: number): number =>
      channel(field[i], shift) * (1 - across) + (across && channel(field[i + 1], shift) * across);
    const sample = (shift: number): number => row(at, shift) * (1 - down) + (down && row(at + width, shift) * down);
    const [r, g, b] = [sample(0), sample(8), sample(16)];
    const median = Math.max(Math.min(r, g), Math.min(Math.max(r, g), b));
    return white(Math.round(255 * Math.max(0, Math.min(1, (median / 255 - 0.5) * range * detail + 0.5))));
  });
}

/** Multiplies the pixels by 0xRRGGBB. */
export function dye({ data }: PixelBuffer, color: number): void {
  if (color === 0xffffff) return;
  // Red is a pixel's lowest byte.
  const part = (pixel: number, shift: number): number =>
    Math.round((channel(pixel, shift) * channel(color, 16 - shift)) / 255) << shift;
  for (let i = 0; i < data.length; i++) {
    if (data[i]) data[i] = (data[i] & 0xff000000) | part(data[i], 0) | part(data[i], 8) | part(data[i], 16);
  }
}
