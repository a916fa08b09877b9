import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { Fingerprint } from '../geom/fingerprint.js';

/** What a path is played into. A canvas context is one. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
}

// A verb is the number of coordinates that follow it, but for MOVE, which has two.
const CLOSE = 0;
const MOVE = 1;
const LINE = 2;
const CURVE = 6;

/** Lines and cubic curves. */
export class Path implements PathSink {
  /** Each verb, followed by its coordinates. */
  #data: number[] = [];
  /** A last line, to the start of a fill that is still open. It moves along as the outline grows. */
  tail: readonly [number, number] | null = null;

  /** @param joinsEnds Flash's rule: a run that ends where it began is closed. */
  constructor(readonly joinsEnds = false) {}

  /** Grows with every edge, so that a path of the same size is the same path. */
  get size(): number {
    return this.#data.length;
  }

  moveTo(x: number, y: number): void {
    this.#data.push(MOVE, x, y);
  }

  lineTo(x: number, y: number): void {
    this.#data.push(LINE, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#data.push(CURVE, x1, y1, x2, y2, x, y);
  }

  closePath(): void {
    this.#data.push(CLOSE);
  }

  clone(): Path {
    const copy = new Path(this.joinsEnds);
    copy.#data = this.#data.slice();
    copy.tail = this.tail;
    return copy;
  }

  mixInto(print: Fingerprint): void {
    print.numbers(this.#data);
  }

  /** Plays the path, transformed here in double precision: a canvas has only single, too little for a deep zoom. */
  play(sink: PathSink, { a, b, c, d, tx, ty }: Readonly<Affine>): void {
    const data = this.#data;
    let start = 0;
    let ended = false;
    for (let i = 0; i < data.length;) {
      const verb = data[i++];
      if (verb === CLOSE) {
        sink.closePath();
        continue;
      }
      if (verb === MOVE) start = i;
      const first = i;
      i += verb === CURVE ? 6 : 2;
      const x = data[i - 2];
      const y = data[i - 1];
      if (verb === MOVE) {
        if (ended) sink.closePath();
        sink.moveTo(a * x + c * y + tx, b * x + d * y + ty);
      } else if (verb === LINE) {
        sink.lineTo(a * x + c * y + tx, b * x + d * y + ty);
      } else {
        sink.bezierCurveTo(
          a * data[first] + c * data[first + 1] + tx,
          b * data[first] + d * data[first + 1] + ty,
          a * data[first + 2] + c * data[first + 3] + tx,
          b * data[first + 2] + d * data[first + 3] + ty,
          a * x + c * y + tx,
          b * x + d * y + ty,
        );
      }
      ended = this.joinsEnds && verb !== MOVE && x === data[start] && y === data[start + 1];
    }
    if (this.tail) {
      const x = this.tail[0];
      const y = this.tail[1];
      sink.lineTo(a * x + c * y + tx, b * x + d * y + ty);
      ended = x === data[start] && y === data[start + 1];
    }
    if (ended) sink.closePath();
  }
}

export function boxPath({ left, top, right, bottom }: Readonly<Box>): Path {
  const path = new Path();
  path.moveTo(left, top);
  path.lineTo(right, top);
  path.lineTo(right, bottom);
  path.lineTo(left, bottom);
  path.closePath();
  return path;
}

/** One coordinate of a cubic curve at `t`. */
export function cubicAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const u = 1 - t;
  return u * u * (u * p0 + 3 * t * p1) + t * t * (3 * u * p2 + t * p3);
}

/** A third of the rate at which one coordinate of a cubic curve changes at `t`. */
export function cubicSlope(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const u = 1 - t;
  return u * u * (p1 - p0) + 2 * u * t * (p2 - p1) + t * t * (p3 - p2);
}

/** The greatest value that one coordinate of a cubic curve takes. */
export function cubicMax(p0: number, p1: number, p2: number, p3: number): number {
  let max = Math.max(p0, p3);
  if (p1 <= max + 1e-12 && p2 <= max + 1e-12) return max;
  // The roots of the derivative, in the form that stays accurate as the curve nears a quadratic.
  const a = p3 - p0 + 3 * (p1 - p2);
  const b = p0 - 2 * p1 + p2;
  const c = p1 - p0;
  const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
  for (let i = 0; i < 2; i++) {
    const t = i ? q / a : c / q;
    if (t > 0 && t < 1) max = Math.max(max, cubicAt(p0, p1, p2, p3, t));
  }
  return max;
}
