import { toRectangle } from '../geom/rectangle-boxes.js';
import type { Rectangle } from '../geom/rectangle.js';
import { createBuffer } from '../pixels/buffer.js';
import { findAreas, type Areas } from '../pixels/ops/areas.js';
import { toStored } from '../pixels/ops/edit.js';
import { WIDEST_GAP } from '../pixels/ops/gaps.js';
import { findInk, LINE_INK } from '../pixels/ops/ink.js';
import { OPAQUE } from '../pixels/ops/region.js';
import { fillAlike, fillArea } from '../pixels/ops/soft-fill.js';
import { PIXELS } from '../pixels/source.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { bufferOf } from './arguments.js';
import { wrapPixels, type BitmapData } from './bitmap-data.js';

/** What stops the paint of `tolerantFill`. */
export interface TolerantFillOptions {
  /**
   * Lines on a transparent ground, of the same size as the bitmap, as from `findOutlines`. They alone then decide
   * where paint goes, so they never take any and an area can be painted again whatever its colour.
   */
  outlines?: BitmapData;
  /**
   * From 0 to 255. With `outlines`, the alpha up to which a pixel is not a line (80). Without, how far any channel
   * may differ from the pixel at (x, y) (48).
   */
  tolerance?: number;
  /**
   * Paint does not pass through a gap in a line of up to this many pixels, from 0 (the default) to 100. It still reaches
   * into corners and narrow parts.
   */
  closeGaps?: number;
}

const DEFAULT_TOLERANCE = 48;

/** A replay of old and new work goes back and forth between two settings. */
const KEPT_CUTS = 2;

/** Cutting a drawing into areas is the slow part, so it is kept while the outlines live and stay the same. */
const knownAreas = /* @__PURE__ */ new WeakMap<object, { version: number; settings: string; areas: Areas }[]>();

function areasOf(outlines: BitmapData, tolerance: number, gap: number): Areas {
  const buffer = bufferOf(outlines);
  const { version } = outlines[PIXELS];
  const settings = `${tolerance} ${gap}`;
  const cuts = knownAreas.get(buffer)?.filter((cut) => cut.version === version) ?? [];
  const cut = cuts.find((cut) => cut.settings === settings) ?? {
    version,
    settings,
    areas: findAreas(buffer, tolerance, gap),
  };
  knownAreas.set(buffer, [cut, ...cuts.filter((other) => other !== cut)].slice(0, KEPT_CUTS));
  return cut.areas;
}

/**
 * The lines of a drawing, scan or photo, black on transparent. Paper, uneven light, grain, dust and colouring are left out.
 * @example
 * const outlines = findOutlines(await BitmapData.load('photo.jpg'));
 */
export function findOutlines(picture: BitmapData): BitmapData {
  const buffer = bufferOf(picture);
  const ink = findInk(buffer);
  const lines = createBuffer(buffer.width, buffer.height);
  for (let i = 0; i < ink.length; i++) lines.data[i] = ink[i] << 24;
  return wrapPixels(lines, true);
}

/**
 * A flood fill that goes right up to antialiased lines and leaves no pale fringe. Returns the box around what it
 * painted, or null if (x, y) is off the bitmap or on one of the `outlines`.
 * @example
 * tolerantFill(page, page.width / 2, page.height / 2, 0xffff8800, { outlines });
 */
export function tolerantFill(
  bitmap: BitmapData,
  x: number,
  y: number,
  color: number,
  { outlines, tolerance = outlines ? LINE_INK : DEFAULT_TOLERANCE, closeGaps = 0 }: TolerantFillOptions = {},
): Rectangle | null {
  const buffer = bufferOf(bitmap);
  const { width, height } = buffer;
  const lines = outlines && bufferOf(outlines);
  if (!(tolerance >= 0 && tolerance <= 255)) {
    throw new RangeError(`The tolerance runs from 0 to 255; got ${describeValue(tolerance)}`);
  }
  if (!(typeof closeGaps === 'number' && closeGaps >= 0 && closeGaps <= WIDEST_GAP)) {
    throw new RangeError(`closeGaps is a number of pixels from 0 to ${WIDEST_GAP}; got ${describeValue(closeGaps)}`);
  }
  if (lines && (lines === buffer || !outlines.transparent || lines.width !== width || lines.height !== height)) {
    throw new ArgumentError(`The outlines must be a separate, transparent bitmap of ${width}×${height}`);
  }
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return null;
  const index = (y | 0) * width + (x | 0);
  if (lines && lines.data[index] >>> 24 > tolerance) return null;

  const paint = toStored(color, bitmap.transparent ? 0 : OPAQUE);
  const painted = lines
    ? fillArea(buffer, lines, areasOf(outlines, tolerance, closeGaps), index, paint)
    : fillAlike(buffer, x | 0, y | 0, paint, tolerance, closeGaps);
  // An edit through the class tells renderers of the change, and respects `lock`.
  bitmap.scroll(0, 0);
  return toRectangle(painted);
}
