import { affine, compose, type Affine } from '../../../../geom/affine.js';
import { heightOf, widthOf, type Box } from '../../../../geom/box.js';
import { angle, functionCalls, length, numbers, ratio, words } from './values.js';

export const translation = (x: number, y: number): Affine => affine(1, 0, 0, 1, x, y);

export function rotation(radians: number): Affine {
  return affine(Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians));
}

/** The transforms of a list as one. The last is applied first. */
export function chain(...steps: readonly Readonly<Affine>[]): Affine {
  return steps.reduce<Affine>((matrix, step) => compose(matrix, step, matrix), affine());
}

/** `matrix` with (x, y) as its fixed point in place of the origin. */
export function about(matrix: Readonly<Affine>, x = 0, y = 0): Affine {
  return chain(translation(x, y), matrix, translation(-x, -y));
}

function transformStep(name: string, text: string, area: () => Readonly<Box>): Affine | null {
  // Numbers need nothing between them where a sign or a second point starts the next.
  const args = /[a-df-z%]/i.test(text) ? words(text) : numbers(text).map(String);
  const count = args.length;
  const [p, q = null, r = null] = args.map(ratio);
  const turn = angle(args[0]) ?? NaN;
  const shift = (arg: string | undefined = '0', sideOf: typeof widthOf): number =>
    length(arg, arg.endsWith('%') ? sideOf(area()) : 0) ?? NaN;
  if (name === 'matrix') return count === 6 ? affine(...args.map((arg) => ratio(arg) ?? NaN)) : null;
  if (name === 'translate3d' && count === 3) return translation(shift(args[0], widthOf), shift(args[1], heightOf));
  if (name === 'rotate' && count === 3) return about(rotation(turn), q ?? NaN, r ?? NaN);
  if (count < 1 || count > 2) return null;
  if (name === 'translate') return translation(shift(args[0], widthOf), shift(args[1], heightOf));
  if (name === 'scale') return affine(p ?? NaN, 0, 0, q ?? p ?? NaN);
  if (name === 'skew') return affine(1, Math.tan(angle(args[1]) ?? 0), Math.tan(turn));
  if (count > 1) return null;
  if (name === 'translatex') return translation(shift(args[0], widthOf), 0);
  if (name === 'translatey') return translation(0, shift(args[0], heightOf));
  if (name === 'translatez') return affine();
  if (name === 'scalex') return affine(p ?? NaN);
  if (name === 'scaley') return affine(1, 0, 0, p ?? NaN);
  if (name === 'skewx') return affine(1, 0, Math.tan(turn));
  if (name === 'skewy') return affine(1, Math.tan(turn));
  return name === 'rotate' || name === 'rotatez' ? rotation(turn) : null;
}

/** Null if it cannot be read. Percentages are of `area`. */
export function parseTransform(text: string, area: () => Readonly<Box>): Affine | null {
  const calls = text.trim() === 'none' ? [] : functionCalls(text);
  const matrix = affine();
  for (const [name, args] of calls ?? []) {
    const step = transformStep(name, args, area);
    if (!step) return null;
    compose(matrix, step, matrix);
  }
  return calls && Object.values(matrix).every(Number.isFinite) ? matrix : null;
}

/** A CSS position such as `left 20%`, from the top left of `area`. */
export function parsePosition(text: string, area: Readonly<Box>, fontSize?: number): [x: number, y: number] {
  const parts = words(text);
  const [x, y] = /^\s*(top|bottom)|\s(left|right)/.test(text) ? [parts[1], parts[0]] : parts;
  const place = (word = 'center', side: number): number =>
    length(word, side, fontSize) ?? side * (word === 'center' ? 0.5 : +/right|bottom/.test(word));
  return [place(x, widthOf(area)), place(y, heightOf(area))];
}

/** From the unit square to the box. */
export function boxMatrix({ left, top, right, bottom }: Readonly<Box>): Affine {
  return affine(right - left, 0, 0, bottom - top, left, top);
}

/** Null unless it has an area. */
export function parseViewBox(text: string | undefined): Box | null {
  const [left, top, width, height] = numbers(text);
  return width > 0 && height > 0 ? { left, top, right: left + width, bottom: top + height } : null;
}

/** Fits `view` into `port`, by a `preserveAspectRatio`. */
export function fitMatrix(view: Readonly<Box>, port: Readonly<Box>, aspect = ''): Affine {
  const from = boxMatrix(view);
  const to = boxMatrix(port);
  let scaleX = to.a / from.a;
  let scaleY = to.d / from.d;
  if (!aspect.includes('none')) scaleX = scaleY = Math[aspect.includes('slice') ? 'max' : 'min'](scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = to.tx - from.tx * scaleX + (to.a - from.a * scaleX) * share('x');
  const y = to.ty - from.ty * scaleY + (to.d - from.d * scaleY) * share('Y');
  return affine(scaleX, 0, 0, scaleY, x, y);
}
