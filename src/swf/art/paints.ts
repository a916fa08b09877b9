import { affine, compose } from '../../geom/affine.js';
import { gradientPaint, solidPaint } from '../../graphics/paints.js';
import type { PixelSource } from '../../pixels/source.js';
import type { Paint } from '../../vector/layer.js';
import { TWIPS } from '../format/shapes/edges.js';
import { mixColor } from '../format/shapes/morph.js';
import type { Fill, GradientFill } from '../format/shapes/styles.js';

/** What the paints of a shape need of its file. */
export interface Palette {
  /** Null for one that is missing or damaged. */
  bitmap(id: number): PixelSource | null;
  /** Before version 8 no bitmap was smoothed, whatever the type of its fill. */
  readonly smooths: boolean;
}

/** Art at half size has every pixel on the line between two texels. This takes the first, as players do. */
const TIE_BREAK = /* @__PURE__ */ affine(1, 0, 0, 1, 1 / 128, 1 / 128);

const alphaOf = (color: number): number => (color >>> 24) / 255;

/**
 * Flash makes a ramp of 256 colours, in which every stop has at least one. A stop that is pushed along for that is
 * by then part of its way to the next.
 */
function gradientOf({ kind, colors, ratios, matrix, spread, linearRGB, focus }: GradientFill): Paint {
  let place = -1;
  const places = ratios.map((ratio) => (place = Math.max(ratio, place + 1)));
  const shown = colors.map((color, i) =>
    ratios[i + 1] > places[i]
      ? mixColor(color, colors[i + 1], (places[i] - ratios[i]) / (ratios[i + 1] - ratios[i]), linearRGB)
      : color,
  );
  const mixing = linearRGB ? 'linearRGB' : 'rgb';
  return gradientPaint(kind, shown, shown.map(alphaOf), places, matrix, spread, mixing, focus) ?? solidPaint(0, 1);
}

export function paintOf(fill: Fill, palette: Palette): Paint {
  if (fill.kind === 'solid') return solidPaint(fill.color, alphaOf(fill.color));
  if (fill.kind !== 'bitmap') return gradientOf(fill);
  const source = palette.bitmap(fill.id);
  // It still masks, and is still hit.
  if (!source) return solidPaint(0, 0);
  const { a, b, c, d, tx, ty } = fill.matrix;
  const matrix = affine(a / TWIPS, b / TWIPS, c / TWIPS, d / TWIPS, tx, ty);
  const smooth = fill.smooth && palette.smooths;
  if (!smooth) compose(matrix, TIE_BREAK, matrix);
  return { kind: 'bitmap', source, matrix, repeat: fill.repeat, smooth };
}
