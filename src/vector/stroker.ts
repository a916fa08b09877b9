import type { Affine } from '../geom/affine.js';
import { curveSteps, MOST_STEPS } from './contours.js';
import type { Stroke } from './layer.js';
import { cubicAt, cubicSlope, type Path, type PathSink } from './path.js';

/** Takes the pieces of a line, which may overlap. Offsets count in half widths, so the pieces suit any width. */
export interface StrokeSink {
  /** The four points (x0, y0) ± (u0, v0) and (x1, y1) ± (u1, v1). */
  band(x0: number, y0: number, u0: number, v0: number, x1: number, y1: number, u1: number, v1: number): void;
  /** The point (x, y), and the three at these offsets from it. */
  wedge(x: number, y: number, u0: number, v0: number, u1: number, v1: number, u2: number, v2: number): void;
}

/** How far each side of a mitre runs on past the joint, in half widths, if its point is cut off `limit` from there. */
export function cutMiterReach(cosine: number, limit: number): number {
  return (limit - Math.sqrt(Math.max(0, 1 + cosine) / 2)) / Math.sqrt((1 - cosine) / 2);
}

const passesMiterLimit = (cosine: number, limit: number): boolean => (1 + cosine) * limit * limit < 2;

/** Cuts lines into bands and wedges, with their caps and joints. */
export class Stroker implements PathSink {
  /** Whether the last line had a mitre that was cut off. */
  cutMiter = false;
  #sink!: StrokeSink;
  #stroke!: Stroke;
  #tolerance = 1;
  /** The widest angle that one side of a round joint may span, and the cosine of a turn too slight to need a joint. */
  #arcStep = 1;
  #slight = 1;
  #running = false;
  // The start of the run and its direction; the pen and its direction; the start of the band that ends at the pen.
  #startX = 0;
  #startY = 0;
  #firstDx = 0;
  #firstDy = 0;
  #x = 0;
  #y = 0;
  #dx = 0;
  #dy = 0;
  #bandX = 0;
  #bandY = 0;
  #bandU = 0;
  #bandV = 0;

  /** `radius` and `tolerance` are measured after `matrix`. The path reaches the stroker through `front`, if given. */
  trace(
    path: Path,
    matrix: Readonly<Affine>,
    stroke: Stroke,
    radius: number,
    tolerance: number,
    sink: StrokeSink,
    front: PathSink = this,
  ): void {
    this.#sink = sink;
    this.#stroke = stroke;
    this.#tolerance = tolerance;
    this.#arcStep = Math.max(0.01, Math.min(Math.PI / 2, Math.sqrt((8 * tolerance) / radius)));
    this.#slight = Math.max(0.8, 2 * (radius / (radius + tolerance)) ** 2 - 1);
    this.cutMiter = this.#running = false;
    path.play(front, matrix);
    this.#endRun();
  }

  moveTo(x: number, y: number): void {
    this.#endRun();
    this.#x = this.#startX = x;
    this.#y = this.#startY = y;
  }

  lineTo(x: number, y: number): void {
    this.#straightTo(x, y, this.#stroke.join);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const x0 = this.#x;
    const y0 = this.#y;
    // A handle that only rounding keeps off its end has no direction, and would twist the cap there.
    const slight = ((x - x0) ** 2 + (y - y0) ** 2) / 1e6;
    if ((x1 - x0) ** 2 + (y1 - y0) ** 2 < slight) {
      x1 = x0;
      y1 = y0;
    }
    if ((x2 - x) ** 2 + (y2 - y) ** 2 < slight) {
      x2 = x;
      y2 = y;
    }
    // The outer side of a wide line bends with a longer radius than its middle, and needs more steps.
    const bend = angleBetween(x1 - x0, y1 - y0, x2 - x1, y2 - y1) + angleBetween(x2 - x1, y2 - y1, x - x2, y - y2);
    const least = curveSteps(x0, y0, x1, y1, x2, y2, x, y, this.#tolerance);
    const steps = Math.min(MOST_STEPS, Math.ceil(Math.sqrt(least * least + (bend / this.#arcStep) ** 2) - 0.1));
    let dx = 0;
    let dy = 0;
    for (let i = 0; i <= steps; i++) {
      // Just inside the ends, where a curve has a direction even if a control point lies on one.
      const t = Math.max(1e-7, Math.min(1 - 1e-7, i / steps));
      const slopeX = cubicSlope(x0, x1, x2, x, t);
      const slopeY = cubicSlope(y0, y1, y2, y, t);
      const speed = Math.sqrt(slopeX * slopeX + slopeY * slopeY);
      const endDx = slopeX / speed;
      const endDy = slopeY / speed;
      if (i > 0) {
        const toX = i < steps ? cubicAt(x0, x1, x2, x, t) : x;
        const toY = i < steps ? cubicAt(y0, y1, y2, y, t) : y;
        const join = i === 1 ? this.#stroke.join : 'round';
        if (dx * endDx + dy * endDy > 0.5) this.#advance(toX, toY, dx, dy, endDx, endDy, join);
        else this.#straightTo(toX, toY, join);
      }
      dx = endDx;
      dy = endDy;
    }
  }

  closePath(): void {
    this.lineTo(this.#startX, this.#startY);
    if (!this.#running) return;
    this.#running = false;
    this.#endBand(-this.#dy, this.#dx);
    this.#joint(this.#firstDx, this.#firstDy, this.#stroke.join);
  }

  #straightTo(x: number, y: number, join: CanvasLineJoin): void {
    const dx = x - this.#x;
    const dy = y - this.#y;
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length > 1e-9) this.#advance(x, y, dx / length, dy / length, dx / length, dy / length, join);
  }

  /** Begins a band to (x, y), which leaves the pen in one direction and arrives in another. */
  #advance(x: number, y: number, dx: number, dy: number, endDx: number, endDy: number, join: CanvasLineJoin): void {
    let u = -dy;
    let v = dx;
    const cosine = this.#dx * dx + this.#dy * dy;
    if (!this.#running) {
      this.#running = true;
      this.#firstDx = dx;
      this.#firstDy = dy;
    } else if (cosine > this.#slight) {
      u = (u - this.#dy) / (1 + cosine);
      v = (v + this.#dx) / (1 + cosine);
      this.#endBand(u, v);
    } else {
      this.#endBand(-this.#dy, this.#dx);
      this.#joint(dx, dy, join);
    }
    this.#bandX = this.#x;
    this.#bandY = this.#y;
    this.#bandU = u;
    this.#bandV = v;
    this.#x = x;
    this.#y = y;
    this.#dx = endDx;
    this.#dy = endDy;
  }

  #endBand(u: number, v: number): void {
    this.#sink.band(this.#bandX, this.#bandY, this.#bandU, this.#bandV, this.#x, this.#y, u, v);
  }

  /** Fills the outer side of a turn at the pen, to the direction (dx, dy). */
  #joint(dx: number, dy: number, join: CanvasLineJoin): void {
    const x = this.#x;
    const y = this.#y;
    const inX = this.#dx;
    const inY = this.#dy;
    const sine = inX * dy - inY * dx;
    const cosine = inX * dx + inY * dy;
    const side = sine > 0 ? -1 : 1;
    const fromU = -inY * side;
    const fromV = inX * side;
    const toU = -dy * side;
    const toV = dx * side;
    const { miterLimit, cutsMiters } = this.#stroke;
    const sink = this.#sink;
    if (join === 'round') {
      this.#arc(x, y, fromU, fromV, toU, toV, -side * Math.atan2(Math.abs(sine), cosine));
    } else if (join === 'miter' && !passesMiterLimit(cosine, miterLimit)) {
      sink.wedge(x, y, fromU, fromV, (fromU + toU) / (1 + cosine), (fromV + toV) / (1 + cosine), toU, toV);
    } else if (join === 'miter' && cutsMiters && cosine < 0.9999) {
      const reach = cutMiterReach(cosine, miterLimit);
      const cutU = toU - dx * reach;
      const cutV = toV - dy * reach;
      sink.wedge(x, y, fromU, fromV, fromU + inX * reach, fromV + inY * reach, cutU, cutV);
      sink.wedge(x, y, cutU, cutV, toU, toV, toU, toV);
      this.cutMiter = true;
    } else {
      sink.wedge(x, y, fromU, fromV, toU, toV, toU, toV);
    }
  }

  #arc(x: number, y: number, u: number, v: number, lastU: number, lastV: number, angle: number): void {
    const wedges = Math.ceil(Math.abs(angle) / (2 * this.#arcStep));
    const cosine = Math.cos(angle / (2 * wedges));
    const sine = Math.sin(angle / (2 * wedges));
    for (let i = 1; i <= wedges; i++) {
      const middleU = u * cosine - v * sine;
      const middleV = u * sine + v * cosine;
      const endU = i < wedges ? middleU * cosine - middleV * sine : lastU;
      const endV = i < wedges ? middleU * sine + middleV * cosine : lastV;
      this.#sink.wedge(x, y, u, v, middleU, middleV, endU, endV);
      u = endU;
      v = endV;
    }
  }

  #endRun(): void {
    if (!this.#running) return;
    this.#running = false;
    this.#endBand(-this.#dy, this.#dx);
    this.#cap(this.#x, this.#y, this.#dx, this.#dy);
    this.#cap(this.#startX, this.#startY, -this.#firstDx, -this.#firstDy);
  }

  #cap(x: number, y: number, dx: number, dy: number): void {
    const { cap } = this.#stroke;
    if (cap === 'round') this.#arc(x, y, dy, -dx, -dy, dx, Math.PI);
    if (cap !== 'square') return;
    this.#sink.wedge(x, y, dy, -dx, dx + dy, dy - dx, dx - dy, dy + dx);
    this.#sink.wedge(x, y, dx - dy, dy + dx, -dy, dx, -dy, dx);
  }
}

function angleBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by + 0);
}

/** Writes the pieces as outlines that all turn the same way, so that a non-zero fill paints each point once. */
export class StrokeOutline implements StrokeSink {
  constructor(
    readonly out: PathSink,
    readonly radius: number,
  ) {}

  band(x0: number, y0: number, u0: number, v0: number, x1: number, y1: number, u1: number, v1: number): void {
    const r = this.radius;
    this.#triangle(x0 + u0 * r, y0 + v0 * r, x0 - u0 * r, y0 - v0 * r, x1 - u1 * r, y1 - v1 * r);
    this.#triangle(x0 + u0 * r, y0 + v0 * r, x1 - u1 * r, y1 - v1 * r, x1 + u1 * r, y1 + v1 * r);
  }

  wedge(x: number, y: number, u0: number, v0: number, u1: number, v1: number, u2: number, v2: number): void {
    const r = this.radius;
    this.#triangle(x, y, x + u0 * r, y + v0 * r, x + u1 * r, y + v1 * r);
    this.#triangle(x, y, x + u1 * r, y + v1 * r, x + u2 * r, y + v2 * r);
  }

  #triangle(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): void {
    const turn = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (turn === 0) return;
    const { out } = this;
    out.moveTo(ax, ay);
    out.lineTo(turn > 0 ? bx : cx, turn > 0 ? by : cy);
    out.lineTo(turn > 0 ? cx : bx, turn > 0 ? cy : by);
    out.closePath();
  }
}

/** Moves points to where a line `width` pixels wide covers whole pixels. */
export function hinting(sink: PathSink, width: number): PathSink {
  const half = (width % 2) / 2;
  const snap = (value: number): number => Math.round(value - half) + half;
  return {
    moveTo: (x, y) => sink.moveTo(snap(x), snap(y)),
    lineTo: (x, y) => sink.lineTo(snap(x), snap(y)),
    bezierCurveTo: (x1, y1, x2, y2, x, y) =>
      sink.bezierCurveTo(snap(x1), snap(y1), snap(x2), snap(y2), snap(x), snap(y)),
    closePath: () => sink.closePath(),
  };
}
