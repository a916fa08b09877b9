import { hasArea, widthOf } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { premultiply, unmultiply, type PixelBuffer } from '../../pixels/buffer.js';
import { BLACK, brightness, mix, WHITE } from './color.js';
import type { PixelFormat } from './depth.js';
import { createInk, type InkName } from './inks.js';
import type { Mapping } from './mapping.js';
import { matteOf } from './matte.js';

/** An image as the pixel operations see it. */
export interface Surface {
  readonly buffer: PixelBuffer;
  readonly format: PixelFormat;
  readonly transparent: boolean;
}

export interface CopyStyle {
  readonly ink: InkName;
  /** 0–255. */
  readonly level: number;
  readonly color: number;
  readonly bgColor: number;
  /** Lies over the source, with its top left at `maskOffset`. */
  readonly mask: PixelBuffer | null;
  readonly maskOffset: PointLike;
}

/** Takes the index of a source pixel and the pixel below it to the new pixel. */
type Painter = (index: number, below: number) => number;

/** How strongly, 0–255, a source pixel is painted, before its own alpha. */
function coverageOf(source: PixelBuffer, style: CopyStyle): (index: number) => number {
  const { ink, level, bgColor, mask, maskOffset } = style;
  const matte = ink === 'matte' ? matteOf(source).data : null;
  const keyed = ink === 'backgroundTransparent';
  return (index) => {
    if (matte?.[index] === WHITE) return 0;
    if (keyed && (unmultiply(source.data[index]) | BLACK) >>> 0 === bgColor) return 0;
    if (!mask) return level;
    const x = (index % source.width) - maskOffset.x;
    const y = Math.floor(index / source.width) - maskOffset.y;
    if (x < 0 || y < 0 || x >= mask.width || y >= mask.height) return 0;
    const shade = mask.data[y * mask.width + x];
    // The darkness of the mask on white paper, so that its transparent parts protect.
    return Math.round((level * ((shade >>> 24) - brightness(shade))) / 255);
  };
}

function createPainter({ format: { quantise }, transparent }: Surface, source: PixelBuffer, style: CopyStyle): Painter {
  const coverage = coverageOf(source, style);
  const ink = createInk(style.ink, style.color, style.bgColor);
  const bare = createInk('copy', style.color, style.bgColor);
  const replaces = transparent && style.ink === 'copy' && !style.mask;
  const readsBelow = !['notCopy', 'lighten', 'darken', 'backgroundTransparent'].includes(style.ink);
  return (index, below) => {
    const pixel = unmultiply(source.data[index]);
    const alpha = pixel >>> 24;
    if (replaces) return premultiply((alpha << 24) | (ink(pixel, 0) & 0xffffff));
    const amount = Math.round((coverage(index) * alpha) / 255);
    if (amount === 0) return below;
    let color = ink(pixel, unmultiply(below));
    // Where the destination is transparent there is nothing to join with, and the source shows as it is.
    if (readsBelow && below < BLACK) color = mix(bare(pixel, 0), color, below >>> 24);
    color = (color | BLACK) >>> 0;
    const result = amount === 255 ? color : mix(below, color, amount);
    return quantise ? quantise(result) : result;
  };
}

/** `source` and the style's mask must not be the target's buffer. */
export function copyPixels(target: Surface, source: PixelBuffer, mapping: Mapping, style: CopyStyle): void {
  const { area } = mapping;
  if (!hasArea(area)) return;
  const { buffer, format, transparent } = target;
  const paint = createPainter(target, source, style);
  const plain = style.ink === 'copy' && !style.mask && style.color === BLACK && style.bgColor === WHITE;
  // Pixels from this value up go across untouched.
  const untouchedFrom = !plain || format.quantise ? Infinity : transparent ? 0 : BLACK;
  const indices = new Int32Array(widthOf(area));
  const from = source.data;
  const to = buffer.data;
  for (let y = area.top; y < area.bottom; y++) {
    mapping.row(y, indices);
    for (let i = 0, at = y * buffer.width + area.left; i < indices.length; i++, at++) {
      const index = indices[i];
      if (index >= 0) to[at] = from[index] >= untouchedFrom ? from[index] : paint(index, to[at]);
    }
  }
}
