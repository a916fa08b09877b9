import { areaOf, boxContains, heightOf, intersectBoxes, padBox, widthOf, type Box } from '../../../geom/box.js';
import { passReach, type Pass } from '../../../pixels/pass.js';

/** The longest side and the most pixels that one surface may have. */
export const MAX_SIDE = 8192;
const MAX_PIXELS = 48 * 2 ** 20;
/** Anything up to this many pixels is drawn whole, so that it can be shared and moved freely. */
export const ALWAYS_WHOLE = 512 * 512;
/** Drawn beyond what is visible, so that a slow pan does not redraw on every frame. */
const SLACK = 96;

export interface SurfaceWindow {
  /** The pixels to draw and filter. */
  readonly window: Readonly<Box>;
  /** Those that come out right: the rest are there only for the filters to read. */
  readonly valid: Readonly<Box>;
}

/** How far a pass reads in any way that shows in eight bits. */
function visibleReach(pass: Pass): number {
  const blur = pass.kind === 'shade' ? pass.blur : pass;
  if (blur.kind !== 'blur') return passReach(pass);
  // Many rounds of a box approach a Gaussian, which is spent after three and a half deviations.
  const spread = Math.ceil(3.5 * Math.max(blur.x, blur.y) * Math.sqrt(blur.quality / 12));
  return passReach(pass) - Math.max(0, passReach(blur) - spread);
}

function exactReach(pass: Pass): number {
  return pass.kind === 'displace' && pass.mode === 'wrap' ? Infinity : passReach(pass);
}

function fits(b: Readonly<Box>, maxSide: number): boolean {
  return widthOf(b) <= maxSide && heightOf(b) <= maxSide && areaOf(b) <= MAX_PIXELS;
}

/**
 * Chooses how much of an object to draw: all of `extent` if that is reasonable, else what is `visible` plus the margin
 * that the passes read. Null if even that is too large.
 */
export function chooseWindow(
  extent: Readonly<Box>,
  visible: Readonly<Box>,
  passes: readonly Pass[],
  maxSide: number,
): SurfaceWindow | null {
  if (fits(extent, maxSide) && areaOf(extent) <= Math.max(ALWAYS_WHOLE, 2 * areaOf(visible))) {
    return { window: extent, valid: extent };
  }
  for (const [slack, reachOf] of [
    [SLACK, exactReach],
    [0, visibleReach],
  ] as const) {
    const valid = intersectBoxes(padBox(visible, slack), extent);
    const reach = passes.reduce((sum, pass) => sum + reachOf(pass), 0);
    const window = intersectBoxes(padBox(valid, reach), extent);
    if (fits(window, maxSide)) return { window, valid: boxContains(window, extent) ? extent : valid };
  }
  return null;
}
