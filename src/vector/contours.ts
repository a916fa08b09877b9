import type { Affine } from '../geom/affine.js';
import { cubicAt, type Path, type PathSink } from './path.js';

/** How far, in device pixels, a polygon may stray from the curve that it stands for. */
export const FLATNESS = 1 / 8;
/** Enough for a curve a million pixels long. */
export const MOST_STEPS = 2048;

/**
 * The even steps that bring a cubic curve within `tolerance` of its chords (Wang's bound). It is the same from either
 * end, so two fills that share a curve share its points.
 */
export function curveSteps(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  x3: number,
  y3: number,
  tolerance: number,
): number {
  const first = (x0 - 2 * x1 + x2) ** 2 + (y0 - 2 * y1 + y2) ** 2;
  const second = (x3 - 2 * x2 + x1) ** 2 + (y3 - 2 * y2 + y1) ** 2;
  const steps = Math.sqrt((0.75 * Math.sqrt(Math.max(first, second))) / tolerance);
  return Math.min(MOST_STEPS, Math.ceil(steps - 1e-6) || 1);
}

/** The outlines of a fill as closed polygons of three or more points. One object serves path after path. */
export class Contours implements PathSink {
  /** x and y of each point. */
  points = new Float64Array(256);
  /** Where in `points` each polygon ends. Only the first `count` count. */
  readonly ends: number[] = [];
  count = 0;
  /** Whether any curve went into them. */
  curved = false;
  #length = 0;
  #tolerance = 1;

  /** `tolerance` is measured after `matrix`. */
  trace(path: Path, matrix: Readonly<Affine>, tolerance: number): this {
    this.#length = this.count = 0;
    this.curved = false;
    this.#tolerance = tolerance;
    path.play(this, matrix);
    this.#finish();
    return this;
  }

  startOf(contour: number): number {
    return contour === 0 ? 0 : this.ends[contour - 1];
  }

  /** Visits the edges of all the polygons. */
  eachEdge(visit: (x0: number, y0: number, x1: number, y1: number) => void): void {
    const { points, ends } = this;
    for (let contour = 0; contour < this.count; contour++) {
      for (let i = this.startOf(contour), before = ends[contour] - 2; i < ends[contour]; before = i, i += 2) {
        visit(points[before], points[before + 1], points[i], points[i + 1]);
      }
    }
  }

  moveTo(x: number, y: number): void {
    this.#finish();
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    let { points } = this;
    const at = this.#length;
    if (at > this.startOf(this.count) && points[at - 2] === x && points[at - 1] === y) return;
    if (at === points.length) {
      this.points = new Float64Array(2 * at);
      this.points.set(points);
      points = this.points;
    }
    points[at] = x;
    points[at + 1] = y;
    this.#length = at + 2;
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const x0 = this.points[this.#length - 2];
    const y0 = this.points[this.#length - 1];
    const steps = curveSteps(x0, y0, x1, y1, x2, y2, x, y, this.#tolerance);
    for (let i = 1; i < steps; i++) this.lineTo(cubicAt(x0, x1, x2, x, i / steps), cubicAt(y0, y1, y2, y, i / steps));
    this.lineTo(x, y);
    this.curved = true;
  }

  /** What follows starts where the closed outline did. */
  closePath(): void {
    const start = this.startOf(this.count);
    if (this.#length > start) this.moveTo(this.points[start], this.points[start + 1]);
  }

  #finish(): void {
    const { points } = this;
    const start = this.startOf(this.count);
    let end = this.#length;
    if (end > start && points[end - 2] === points[start] && points[end - 1] === points[start + 1]) end -= 2;
    if (end - start >= 6) this.ends[this.count++] = end;
    this.#length = this.startOf(this.count);
  }
}

/**
 * 1 or −1, by its direction, for a polygon whose every edge can be seen from (x, y); otherwise 0. Such a polygon does
 * not cross itself, and a fan from that point fills it.
 */
export function turnAround(points: Float64Array, start: number, end: number, x: number, y: number): number {
  let direction = 0;
  let crossings = 0;
  let px = points[end - 2] - x;
  let py = points[end - 1] - y;
  for (let i = start; i < end; i += 2) {
    const qx = points[i] - x;
    const qy = points[i + 1] - y;
    const turn = px * qy - py * qx;
    if (direction === 0) direction = turn > 0 ? 1 : -1;
    if (!(turn * direction > 0)) return 0;
    if (py < 0 !== qy < 0) crossings++;
    px = qx;
    py = qy;
  }
  return crossings === 2 ? direction : 0;
}

/** The mean of a polygon's x (with `axis` 0) or y (1). */
export function meanOf(points: Float64Array, start: number, end: number, axis: 0 | 1): number {
  let sum = 0;
  for (let i = start + axis; i < end; i += 2) sum += points[i];
  return (2 * sum) / (end - start);
}
