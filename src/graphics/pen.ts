import { includePoint } from '../vector/layer-bounds.js';
import type { Layer, Paint, Stroke } from '../vector/layer.js';
import { cubicMax, Path } from '../vector/path.js';
import type { Drawing } from './drawing.js';

/** Turns Flash's stream of style changes and edges into layers: each fill lies under its own lines, and over earlier ones. */
export class Pen {
  x = 0;
  y = 0;
  fill: Paint | null = null;
  nonZero = false;
  stroke: Stroke | null = null;
  linePaint: Paint | null = null;
  // Where the present outline began.
  private startX = 0;
  private startY = 0;
  // A layer is opened by its first edge, so that styles never used leave no trace.
  private fillLayer: Layer | null = null;
  private lineLayer: Layer | null = null;
  private filling = false;
  private lining = false;

  constructor(readonly drawing: Drawing) {}

  /** A pen in the same state for `drawing`, which has just become a copy of this pen's. */
  cloneFor(drawing: Drawing): Pen {
    // Finished layers never change, so the two drawings share them.
    const own = (layer: Layer | null): Layer | null =>
      layer && (drawing.layers[drawing.layers.lastIndexOf(layer)] = { ...layer, path: layer.path.clone() });
    const fillLayer = own(this.fillLayer);
    const lineLayer = own(this.lineLayer);
    return Object.assign(new Pen(drawing), this, { drawing, fillLayer, lineLayer });
  }

  setFill(paint: Paint | null, nonZero = false): void {
    if (!paint && !this.fill) return;
    this.moveTo(this.x, this.y);
    this.fill = paint;
    this.nonZero = nonZero;
    this.fillLayer = this.lineLayer = null;
  }

  setLine(stroke: Stroke | null, paint: Paint | null): void {
    if (this.lineLayer?.path.tail) {
      this.lineLayer.path.tail = null;
      this.drawing.print.int(-1);
    }
    this.stroke = stroke;
    this.linePaint = paint;
    this.lineLayer = null;
    this.lining = false;
  }

  /** Closes the outline of a fill, with the present line style. */
  moveTo(x: number, y: number): void {
    if (this.filling && (this.x !== this.startX || this.y !== this.startY)) this.lineTo(this.startX, this.startY);
    this.x = this.startX = x;
    this.y = this.startY = y;
    this.filling = this.lining = false;
  }

  lineTo(x: number, y: number): void {
    // Browsers disagree on whether a line of no length has caps. In Flash it is a dot.
    const dot = !this.lining && x === this.x && y === this.y;
    this.#begin(x, y, 2);
    this.fillLayer?.path.lineTo(x, y);
    this.lineLayer?.path.lineTo(dot ? x + 0.01 : x, y);
    this.#include(x, y);
  }

  curveTo(cx: number, cy: number, x: number, y: number): void {
    const toward = (end: number, control: number): number => end + ((control - end) * 2) / 3;
    this.cubicTo(toward(this.x, cx), toward(this.y, cy), toward(x, cx), toward(y, cy), x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const { x: x0, y: y0 } = this;
    this.#begin(x, y, 6);
    this.drawing.print.number(x1).number(y1).number(x2).number(y2);
    this.fillLayer?.path.bezierCurveTo(x1, y1, x2, y2, x, y);
    this.lineLayer?.path.bezierCurveTo(x1, y1, x2, y2, x, y);
    this.#include(cubicMax(x0, x1, x2, x), cubicMax(y0, y1, y2, y));
    this.#include(-cubicMax(-x0, -x1, -x2, -x), -cubicMax(-y0, -y1, -y2, -y));
  }

  /** Readies the layers for an edge to (x, y), and moves the pen there. */
  #begin(x: number, y: number, verb: number): void {
    const { drawing, fill, stroke, linePaint, startX, startY } = this;
    const { print } = drawing;
    if (fill && !this.filling) {
      this.fillLayer ??= drawing.open({ path: new Path(), paint: fill, stroke: null, nonZero: this.nonZero });
      this.fillLayer.path.moveTo(this.x, this.y);
      print.int(-2).number(this.x).number(this.y);
      this.filling = true;
    }
    if (stroke && linePaint) {
      this.lineLayer ??= drawing.open({ path: new Path(true), paint: linePaint, stroke, nonZero: false });
      const { path } = this.lineLayer;
      if (!this.lining) {
        path.moveTo(this.x, this.y);
        print.int(-3).number(this.x).number(this.y);
        this.lining = true;
      }
      path.tail = fill && (x !== startX || y !== startY) ? [startX, startY] : null;
      if (path.tail) this.#include(startX, startY);
    }
    print
      .int(verb + 8 * +this.filling + 16 * +this.lining)
      .number(x)
      .number(y);
    this.#include(this.x, this.y);
    this.x = x;
    this.y = y;
  }

  #include(x: number, y: number): void {
    includePoint(this.drawing.edges, x, y, 0);
    includePoint(this.drawing.edgesWithStrokes, x, y, (this.stroke?.width ?? 0) / 2);
  }
}
