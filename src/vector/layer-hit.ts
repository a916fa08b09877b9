import { IDENTITY } from '../geom/affine.js';
import type { Layer } from './layer.js';
import { cubicAt, type PathSink } from './path.js';

/** Counts how a path winds round a point, and notes whether its line passes over it. */
class HitSink implements PathSink {
  winding = 0;
  touched = false;
  #x = 0;
  #y = 0;
  #startX = 0;
  #startY = 0;
  #running = false;
  /** Whether the last segment's end covers the point, if a joint or a round cap follows. */
  #nearEnd = false;

  constructor(
    readonly px: number,
    readonly py: number,
    readonly radius: number,
    readonly cap: CanvasLineCap | null,
  ) {}

  moveTo(x: number, y: number): void {
    if (!this.cap) this.closePath();
    this.#running = this.#nearEnd = false;
    this.#x = this.#startX = x;
    this.#y = this.#startY = y;
  }

  lineTo(x: number, y: number): void {
    const { radius, cap } = this;
    const dx = x - this.#x;
    const dy = y - this.#y;
    const px = this.px - this.#x;
    const py = this.py - this.#y;
    const side = dx * py - dy * px;
    if (cap) {
      const length = Math.hypot(dx, dy);
      const along = (px * dx + py * dy) / length;
      const overhang = cap === 'square' ? radius : 0;
      const nearStart = (this.#running || cap === 'round') && Math.hypot(px, py) <= radius;
      this.#nearEnd = Math.hypot(px - dx, py - dy) <= radius;
      this.touched ||=
        nearStart ||
        (this.#nearEnd && cap === 'round') ||
        (Math.abs(side) <= radius * length && along >= -overhang && along <= length + overhang);
    } else if (this.#y <= this.py !== y <= this.py && side * dy > 0) {
      this.winding += Math.sign(dy);
    }
    this.#running = true;
    this.#x = x;
    this.#y = y;
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const { px, py, radius } = this;
    const x0 = this.#x;
    const y0 = this.#y;
    const away =
      px + radius < Math.min(x0, x1, x2, x) ||
      px - radius > Math.max(x0, x1, x2, x) ||
      py + radius < Math.min(y0, y1, y2, y) ||
      py - radius > Math.max(y0, y1, y2, y);
    // Seen from outside the box of its control points, a curve is as good as its chord.
    if (!away)
      for (let t = 1 / 64; t < 1; t += 1 / 64) this.lineTo(cubicAt(x0, x1, x2, x, t), cubicAt(y0, y1, y2, y, t));
    this.lineTo(x, y);
  }

  closePath(): void {
    if (!this.#running) return;
    this.lineTo(this.#startX, this.#startY);
    this.touched ||= this.#nearEnd;
  }
}

export function layerContains({ path, stroke, nonZero }: Layer, x: number, y: number): boolean {
  const radius = !stroke ? 0 : (stroke.scaling === 'exact' ? stroke.width : Math.max(1, stroke.width)) / 2;
  // A nudge left, and a far smaller one down, puts right and top edges inside whatever the rounding.
  const sink = new HitSink(x - 1e-5, y + 1e-9, radius, stroke?.cap ?? null);
  path.play(sink, IDENTITY);
  if (stroke) return sink.touched;
  sink.closePath();
  return (nonZero ? sink.winding : sink.winding & 1) !== 0;
}
