import { refuse } from '../checks.js';
import { sameName } from '../names.js';
import { patterns, scatter, type Dissolve } from './dissolves.js';
import { blinds, checkerboard, iris, slide, strips, type Tiling } from './tilings.js';

/** In the order of Director's codes, from 1. Each is made on demand, so that loading this file runs nothing. */
const BUILT_IN = {
  wipeRight: () => slide('wipe', 1, 0),
  wipeLeft: () => slide('wipe', -1, 0),
  wipeDown: () => slide('wipe', 0, 1),
  wipeUp: () => slide('wipe', 0, -1),
  centerOutHorizontal: () => iris(true, 'x'),
  edgesInHorizontal: () => iris(false, 'x'),
  centerOutVertical: () => iris(true, 'y'),
  edgesInVertical: () => iris(false, 'y'),
  centerOutSquare: () => iris(true, 'both'),
  edgesInSquare: () => iris(false, 'both'),
  pushLeft: () => slide('push', -1, 0),
  pushRight: () => slide('push', 1, 0),
  pushDown: () => slide('push', 0, 1),
  pushUp: () => slide('push', 0, -1),
  revealUp: () => slide('reveal', 0, -1),
  revealUpRight: () => slide('reveal', 1, -1),
  revealRight: () => slide('reveal', 1, 0),
  revealDownRight: () => slide('reveal', 1, 1),
  revealDown: () => slide('reveal', 0, 1),
  revealDownLeft: () => slide('reveal', -1, 1),
  revealLeft: () => slide('reveal', -1, 0),
  revealUpLeft: () => slide('reveal', -1, -1),
  dissolvePixelsFast: () => scatter('pixels', true),
  dissolveBoxyRectangles: () => scatter('rectangles'),
  dissolveBoxySquares: () => scatter('squares'),
  dissolvePatterns: () => patterns(),
  randomRows: () => scatter('rows'),
  randomColumns: () => scatter('columns'),
  coverDown: () => slide('cover', 0, 1),
  coverDownLeft: () => slide('cover', -1, 1),
  coverDownRight: () => slide('cover', 1, 1),
  coverLeft: () => slide('cover', -1, 0),
  coverRight: () => slide('cover', 1, 0),
  coverUp: () => slide('cover', 0, -1),
  coverUpLeft: () => slide('cover', -1, -1),
  coverUpRight: () => slide('cover', 1, -1),
  venetianBlinds: () => blinds(true),
  checkerboard: () => checkerboard(),
  stripsBottomLeft: () => strips('bottom', -1),
  stripsBottomRight: () => strips('bottom', 1),
  stripsLeftDown: () => strips('left', 1),
  stripsLeftUp: () => strips('left', -1),
  stripsRightDown: () => strips('right', 1),
  stripsRightUp: () => strips('right', -1),
  stripsTopLeft: () => strips('top', -1),
  stripsTopRight: () => strips('top', 1),
  zoomOpen: () => iris(true, 'zoom'),
  zoomClose: () => iris(false, 'zoom'),
  verticalBlinds: () => blinds(false),
  dissolveBitsFast: () => scatter('bits', true),
  dissolvePixels: () => scatter('pixels'),
  dissolveBits: () => scatter('bits'),
} satisfies Record<string, () => Tiling | Dissolve>;

/** The name of one of Director's 52 transitions, such as `'wipeRight'`. */
export type TransitionName = keyof typeof BUILT_IN;

/** The names of Director's 52 transitions. The one at index i has the code i + 1. */
export const transitionNames = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.keys(BUILT_IN),
) as readonly TransitionName[];

export function builtIn(effect: unknown): Tiling | Dissolve {
  const found = transitionNames.find((name, index) => effect === index + 1 || sameName(name, effect));
  if (!found) refuse('The transition', `a code from 1 to 52 or one of mosaic, ${transitionNames.join(', ')}`, effect);
  return BUILT_IN[found]();
}
