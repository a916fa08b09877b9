import { box, hasArea, intersectBoxes, includeBox, type Box } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { refuse } from '../checks.js';

/** A `point()`, a Flash `Point`, or anything else with `x` and `y`. */
/** A `rect()`, a Flash `Rectangle`, or anything else with four edges. */
export interface RectLike {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Four corners: where the source's top left, top right, bottom right and bottom left go. */
export type Quad = readonly PointLike[];

/** Keeps the products in a stretch exact in a double. */
const MAX_COORDINATE = 16_777_216;

function coordinate(what: string, value: unknown): number {
  if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE) return value;
  return refuse(what, `a number from -${MAX_COORDINATE} to ${MAX_COORDINATE}`, value);
}

/** What `point(x, y)` returns. `locH` and `locV` are Lingo's names for `x` and `y`. */
export class LingoPoint implements PointLike {
  constructor(
    public x: number,
    public y: number,
  ) {}

  get locH(): number {
    return this.x;
  }
  set locH(value: number) {
    this.x = value;
  }

  get locV(): number {
    return this.y;
  }
  set locV(value: number) {
    this.y = value;
  }

  inside({ left, top, right, bottom }: RectLike): boolean {
    return this.x >= left && this.x < right && this.y >= top && this.y < bottom;
  }

  toString(): string {
    return `point(${this.x}, ${this.y})`;
  }
}

/** What `rect(left, top, right, bottom)` returns. Its methods return new rects. */
export class LingoRect implements RectLike {
  constructor(
    public left: number,
    public top: number,
    public right: number,
    public bottom: number,
  ) {}

  get width(): number {
    return this.right - this.left;
  }

  get height(): number {
    return this.bottom - this.top;
  }

  offset(dx: number, dy: number): LingoRect {
    return rect(this.left + dx, this.top + dy, this.right + dx, this.bottom + dy);
  }

  /** Moves each side outward. */
  inflate(dx: number, dy: number): LingoRect {
    return rect(this.left - dx, this.top - dy, this.right + dx, this.bottom + dy);
  }

  /** `rect(0, 0, 0, 0)` if the two do not overlap. */
  intersect(other: RectLike): LingoRect {
    const both = intersectBoxes(this, other);
    return hasArea(both) ? rect(both.left, both.top, both.right, both.bottom) : rect(0, 0, 0, 0);
  }

  union(other: RectLike): LingoRect {
    const either = rect(this.left, this.top, this.right, this.bottom);
    includeBox(either, other);
    return either;
  }

  toString(): string {
    return `rect(${this.left}, ${this.top}, ${this.right}, ${this.bottom})`;
  }
}

/** A point, as Lingo's `point(x, y)`. */
export function point(x: number, y: number): LingoPoint {
  return new LingoPoint(coordinate('x', x), coordinate('y', y));
}

/** A rectangle by its edges, not by its size as in Flash. `right` and `bottom` lie just outside it. */
export function rect(left: number, top: number, right: number, bottom: number): LingoRect;
export function rect(topLeft: PointLike, bottomRight: PointLike): LingoRect;
export function rect(...args: unknown[]): LingoRect {
  const [{ left, top, right, bottom }] = takeEdges(args);
  return new LingoRect(left, top, right, bottom);
}

export function checkPoint(what: string, value: unknown): PointLike {
  if (typeof value !== 'object' || !value || !('x' in value)) refuse(what, 'a point', value);
  const { x, y } = value as PointLike;
  return { x: coordinate(`${what}.x`, x), y: coordinate(`${what}.y`, y) };
}

function checkEdges(what: string, value: unknown): Box {
  if (typeof value !== 'object' || !value || !('left' in value)) refuse(what, 'a rect', value);
  const edge = (name: keyof Box): number => coordinate(`${what}.${name}`, (value as Box)[name]);
  return box(edge('left'), edge('top'), edge('right'), edge('bottom'));
}

/** A rect argument, rounded to whole pixels. */
export function checkRect(what: string, value: unknown): Box {
  const { left, top, right, bottom } = checkEdges(what, value);
  return box(Math.round(left), Math.round(top), Math.round(right), Math.round(bottom));
}

/** Reads a rect, two points or four numbers off the front of an argument list; also returns the next argument. */
export function takeEdges(args: readonly unknown[]): [Box, unknown] {
  const [first, second] = args;
  if (typeof first !== 'object' || !first) {
    const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map((name, i) => coordinate(name, args[i]));
    return [box(left, top, right, bottom), args[4]];
  }
  if ('left' in first) return [checkEdges('rect', first), second];
  const start = checkPoint('The first corner', first);
  const end = checkPoint('The second corner', second);
  return [box(start.x, start.y, end.x, end.y), args[2]];
}

/** Reads a point or two numbers off the front of an argument list, as a pixel; also returns the next argument. */
export function takePixel(args: readonly unknown[]): [number, number, unknown] {
  if (typeof args[0] !== 'object') {
    return [Math.floor(coordinate('x', args[0])), Math.floor(coordinate('y', args[1])), args[2]];
  }
  const { x, y } = checkPoint('point', args[0]);
  return [Math.floor(x), Math.floor(y), args[1]];
}
