import { IDENTITY, type Affine } from '../geom/affine.js';
import { noBox, type Box } from '../geom/box.js';
import { stretches, strokeWidth, type Layer, type Stroke } from './layer.js';
import { cubicMax, type PathSink } from './path.js';
import { cutMiterReach } from './stroker.js';

/** Grows a box by what a path paints. It works where the pen is round, and `#after` leads from there to the box. */
class BoundsSink implements PathSink {
  #box = noBox();
  #after = IDENTITY;
  #stroke: Stroke | null = null;
  #radius = 0;
  #reachX = 0;
  #reachY = 0;
  #slack = 0;
  #x = 0;
  #y = 0;
  #startX = 0;
  #startY = 0;
  // Unit directions, at the start of the run and at the pen.
  #firstDx = 0;
  #firstDy = 0;
  #dx = 0;
  #dy = 0;
  #running = false;

  measure({ path, stroke }: Layer, matrix: Readonly<Affine>, scale: number, into: Box): void {
    const exact = stroke !== null && stretches(stroke, matrix);
    const { a, b, c, d } = (this.#after = exact ? matrix : IDENTITY);
    this.#box = into;
    this.#stroke = stroke;
    this.#radius = stroke ? strokeWidth(stroke, matrix, scale) / 2 : 0;
    this.#reachX = this.#radius * Math.sqrt(a * a + c * c);
    this.#reachY = this.#radius * Math.sqrt(b * b + d * d);
    this.#slack = stroke?.hinted ? 0.5 : 0;
    path.play(this, exact ? IDENTITY : matrix);
    this.#endRun();
  }

  moveTo(x: number, y: number): void {
    this.#endRun();
    this.#x = this.#startX = x;
    this.#y = this.#startY = y;
  }

  lineTo(x: number, y: number): void {
    if (!this.#turn(x - this.#x, y - this.#y)) {
      if (this.#stroke && this.#stroke.cap !== 'butt') this.#point(x, y, this.#stroke.cap === 'round' ? 1 : Math.SQRT2);
      return;
    }
    this.#across(this.#x, this.#y, this.#dx, this.#dy);
    this.#across((this.#x = x), (this.#y = y), this.#dx, this.#dy);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const x0 = this.#x;
    const y0 = this.#y;
    if (!this.#turn(x1 - x0, y1 - y0) && !this.#turn(x2 - x0, y2 - y0)) return this.lineTo(x, y);
    if (!this.#aim(x - x2, y - y2) && !this.#aim(x - x1, y - y1)) this.#aim(x - x0, y - y0);
    const { a, b, c, d, tx, ty } = this.#after;
    const u0 = a * x0 + c * y0;
    const u1 = a * x1 + c * y1;
    const u2 = a * x2 + c * y2;
    const u3 = a * x + c * y;
    const v0 = b * x0 + d * y0;
    const v1 = b * x1 + d * y1;
    const v2 = b * x2 + d * y2;
    const v3 = b * x + d * y;
    this.#include(tx + cubicMax(u0, u1, u2, u3), ty + cubicMax(v0, v1, v2, v3), 1);
    this.#include(tx - cubicMax(-u0, -u1, -u2, -u3), ty - cubicMax(-v0, -v1, -v2, -v3), 1);
    this.#x = x;
    this.#y = y;
  }

  closePath(): void {
    this.lineTo(this.#startX, this.#startY);
    if (this.#running) this.#turn(this.#firstDx, this.#firstDy);
    this.#running = false;
  }

  #aim(dx: number, dy: number): boolean {
    const length = Math.sqrt(dx * dx + dy * dy);
    if (!(length > 1e-9)) return false;
    this.#dx = dx / length;
    this.#dy = dy / length;
    return true;
  }

  /** Starts a segment in the given direction, with its joint. False if that is no direction. */
  #turn(dx: number, dy: number): boolean {
    const inX = this.#dx;
    const inY = this.#dy;
    if (!this.#aim(dx, dy)) return false;
    const stroke = this.#stroke;
    if (!this.#running) {
      this.#running = true;
      this.#firstDx = this.#dx;
      this.#firstDy = this.#dy;
    } else if (stroke?.join === 'round') {
      this.#point(this.#x, this.#y, 1);
    } else if (stroke?.join === 'miter') {
      const cosine = inX * this.#dx + inY * this.#dy;
      // The margin covers a mitre right at the limit, which a canvas may still draw.
      if ((1 + cosine) * stroke.miterLimit ** 2 > 1.99) {
        const reach = (Math.sign(inX * this.#dy - inY * this.#dx) * this.#radius) / (1 + cosine);
        this.#point(this.#x + (inY + this.#dy) * reach, this.#y - (inX + this.#dx) * reach, 0);
      } else if (stroke.cutsMiters) {
        const reach = cutMiterReach(cosine, stroke.miterLimit) * this.#radius;
        this.#across(this.#x + inX * reach, this.#y + inY * reach, inX, inY);
        this.#across(this.#x - this.#dx * reach, this.#y - this.#dy * reach, this.#dx, this.#dy);
      }
    }
    // A dash may end, with a cap, anywhere.
    if (stroke?.dashes && stroke.cap !== 'butt') this.#slack = 1.5 * Math.max(this.#reachX, this.#reachY);
    return true;
  }

  #endRun(): void {
    if (!this.#running) return;
    this.#running = false;
    this.#cap(this.#x, this.#y, this.#dx, this.#dy);
    this.#cap(this.#startX, this.#startY, -this.#firstDx, -this.#firstDy);
  }

  #cap(x: number, y: number, dx: number, dy: number): void {
    const cap = this.#stroke?.cap;
    if (cap === 'round') this.#point(x, y, 1);
    if (cap === 'square') this.#across(x + dx * this.#radius, y + dy * this.#radius, dx, dy);
  }

  #across(x: number, y: number, dx: number, dy: number): void {
    const radius = this.#radius;
    this.#point(x - dy * radius, y + dx * radius, 0);
    if (radius) this.#point(x + dy * radius, y - dx * radius, 0);
  }

  #point(x: number, y: number, radii: number): void {
    const m = this.#after;
    this.#include(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty, radii);
  }

  #include(x: number, y: number, radii: number): void {
    includePoint(this.#box, x, y, radii * this.#reachX + this.#slack, radii * this.#reachY + this.#slack);
  }
}

export function includePoint(into: Box, x: number, y: number, reachX: number, reachY = reachX): void {
  if (x - reachX < into.left) into.left = x - reachX;
  if (x + reachX > into.right) into.right = x + reachX;
  if (y - reachY < into.top) into.top = y - reachY;
  if (y + reachY > into.bottom) into.bottom = y + reachY;
}

const sink = /* @__PURE__ */ new BoundsSink();

/** Grows `into` by the paint of a layer under `matrix`, caps and mitres included. */
export function includeLayer(into: Box, layer: Layer, matrix: Readonly<Affine>, scale: number): Box {
  sink.measure(layer, matrix, scale, into);
  return into;
}
