import { affine, compose, greatestStretch, IDENTITY, inverse, type Affine } from '../../../geom/affine.js';
import { Contours, FLATNESS } from '../../../vector/contours.js';
import {
  stretches,
  strokeWidth,
  type BitmapPaint,
  type GradientPaint,
  type PlacedLayer,
  type Stroke,
} from '../../../vector/layer.js';
import { hinting, Stroker } from '../../../vector/stroker.js';
import { triangulate } from '../../../vector/triangulate.js';
import { CellWriter } from './cells.js';
import { Mesh } from './mesh.js';

/** How a drawing is cut. */
export interface Cut {
  /** The mesh is fine enough for up to this many device pixels to one of its own. */
  readonly fineness: number;
  /** Device pixels per stage pixel. */
  readonly scale: number;
  readonly silhouette: boolean;
  /** Given for a mesh that is made in device pixels, for this matrix alone. */
  readonly matrix: Readonly<Affine> | null;
}

/** A run of cells, and the layer whose bitmap or shader they may read. */
export interface Part {
  readonly first: number;
  layer: PlacedLayer | null;
}

/** A layer as it was when it was cut, and where the mesh had got to before it. */
interface Done {
  readonly layer: PlacedLayer;
  readonly size: number;
  readonly tail: unknown;
  readonly cells: number;
  readonly paints: number;
}

/** Bits of the last number of a paint's second entry. */
export const GRADIENT_FLAGS = { radial: 1, repeat: 2, reflect: 4, linearRGB: 8 } as const;
export const PATTERN_FLAGS = { repeat: 1, smooth: 2 } as const;

const writer = /* @__PURE__ */ new CellWriter();
const contours = /* @__PURE__ */ new Contours();
const stroker = /* @__PURE__ */ new Stroker();

/** Three rows that lead from the mesh's space to the paint's, and then a gradient's stops. */
function gradientEntries({ kind, stops, spread, linearRGB, focus }: GradientPaint, m: Readonly<Affine>): number[] {
  const flags =
    (kind === 'radial' ? GRADIENT_FLAGS.radial : 0) +
    (spread === 'pad' ? 0 : GRADIENT_FLAGS[spread]) +
    (linearRGB ? GRADIENT_FLAGS.linearRGB : 0);
  const rows = [m.a, m.c, m.tx, stops.length, m.b, m.d, m.ty, flags, 0, 0, 1, focus];
  return rows.concat(stops.flatMap(({ offset, color, alpha }) => [offset, color, alpha, 0]));
}

const patternFlags = ({ repeat, smooth }: BitmapPaint): number =>
  (repeat ? PATTERN_FLAGS.repeat : 0) + (smooth ? PATTERN_FLAGS.smooth : 0);

/** Whether two layers can read one image. A smoothed bitmap is shrunk to suit its own matrix. */
function shareImage({ paint, matrix }: PlacedLayer, other: PlacedLayer): boolean {
  if (paint.kind !== 'bitmap' || other.paint.kind !== 'bitmap' || paint.source !== other.paint.source) return false;
  return (paint === other.paint && matrix === other.matrix) || !(paint.smooth || other.paint.smooth);
}

/** A drawing as triangles. When the drawing grows, only the layers that changed are cut again. */
export class DrawingMesh extends Mesh {
  key = NaN;
  /** The art that it was last cut from. */
  origin: object | null = null;
  cut: Cut | null = null;
  readonly runs: Part[] = [];
  /** False if it is right at any size. */
  dependsOnSize = false;
  readonly #done: Done[] = [];
  #paintCount = 0;
  #newPaints: number[] = [];
  #keptCells = 0;

  /** False if it does not fit in the table. */
  build(layers: readonly PlacedLayer[], cut: Cut): boolean {
    const done = this.#done;
    const kept = this.cut && !cut.matrix && !this.cut.matrix ? this.#unchanged(layers) : 0;
    const keptPaints = kept < done.length ? done[kept].paints : this.#paintCount;
    this.#keptCells = kept < done.length ? done[kept].cells : this.count;
    this.#paintCount = keptPaints;
    this.#newPaints = [];
    this.cut = cut;
    done.length = kept;
    if (kept === 0) this.dependsOnSize = this.hasLines = false;
    while (this.runs.length > 0 && this.runs[this.runs.length - 1].first >= this.#keptCells) this.runs.pop();
    if (this.runs.length === 0) this.runs.push({ first: 0, layer: null });

    writer.count = 0;
    for (let i = kept; i < layers.length; i++) {
      const layer = layers[i];
      const { size, tail } = layer.path;
      done.push({ layer, size, tail, cells: this.#keptCells + writer.count, paints: this.#paintCount });
      if (!(layer.stroke && cut.silhouette)) this.#addLayer(layer, cut);
    }
    this.hasEdges = true;
    this.setPaints(keptPaints, this.#newPaints);
    this.hasPaints ||= this.runs.some(({ layer }) => layer);
    return this.setCells(this.#keptCells, writer);
  }

  #unchanged(layers: readonly PlacedLayer[]): number {
    const done = this.#done;
    let count = 0;
    for (; count < done.length && done[count].layer === layers[count]; count++) {
      const { path } = layers[count];
      if (done[count].size !== path.size || done[count].tail !== path.tail) break;
    }
    return count;
  }

  #addLayer(layer: PlacedLayer, cut: Cut): void {
    const { paint, stroke } = layer;
    const own = layer.matrix ?? IDENTITY;
    const matrix = cut.matrix ? compose(cut.matrix, own) : own;
    if (cut.silhouette) writer.setPaint('solid', 0xffffff, 1);
    else if (paint.kind === 'solid') writer.setPaint('solid', paint.color, paint.alpha);
    else if (paint.kind === 'bitmap' && paint.mesh) return this.#addTextured(layer, paint, paint.mesh, matrix);
    else if (!this.#beginPaint(layer, matrix)) return;

    if (stroke) return this.#addLine(layer, stroke, matrix, cut);
    triangulate(contours.trace(layer.path, matrix, FLATNESS / cut.fineness), layer.nonZero, writer);
    this.dependsOnSize ||= contours.curved;
  }

  /** False if the paint is flat or gone. */
  #beginPaint(layer: PlacedLayer, matrix: Readonly<Affine>): boolean {
    const { paint } = layer;
    if (paint.kind === 'solid') return false;
    const toPaint = inverse(compose(matrix, paint.matrix));
    if (!toPaint) return false;
    if (paint.kind === 'shader') {
      this.#readImageOf(layer);
      writer.setPaint('screen', 0, 1);
    } else if (paint.kind === 'bitmap') {
      const { buffer } = paint.source;
      if (!buffer) return false;
      const m = compose(affine(1 / buffer.width, 0, 0, 1 / buffer.height), toPaint);
      this.#readImageOf(layer);
      this.#addPaint('pattern', [m.a, m.c, m.tx, 0, m.b, m.d, m.ty, patternFlags(paint), 0, 0, 1, 0]);
    } else {
      this.#addPaint('gradient', gradientEntries(paint, toPaint));
    }
    return true;
  }

  #addPaint(kind: 'gradient' | 'pattern', entries: readonly number[]): void {
    writer.setPaint(kind, this.#paintCount, 1);
    for (const value of entries) this.#newPaints.push(value);
    this.#paintCount += entries.length / 4;
  }

  #readImageOf(layer: PlacedLayer): void {
    const last = this.runs[this.runs.length - 1];
    if (!last.layer) last.layer = layer;
    else if (!shareImage(layer, last.layer)) this.runs.push({ first: this.#keptCells + writer.count, layer });
  }

  #addLine({ path }: PlacedLayer, stroke: Stroke, matrix: Readonly<Affine>, cut: Cut): void {
    const { fineness, scale } = cut;
    this.dependsOnSize = this.hasLines = true;
    if (stroke.scaling === 'exact' || (cut.matrix && stretches(stroke, matrix))) {
      writer.beginLine('exact', stroke.width);
      writer.after = matrix;
      stroker.trace(path, IDENTITY, stroke, stroke.width / 2, FLATNESS / fineness / greatestStretch(matrix), writer);
      writer.after = null;
    } else if (cut.matrix) {
      const width = strokeWidth(stroke, matrix, scale);
      writer.beginLine('exact', width);
      stroker.trace(
        path,
        matrix,
        stroke,
        width / 2,
        FLATNESS,
        writer,
        stroke.hinted ? hinting(stroker, width) : stroker,
      );
    } else {
      // The shader sets the width, so that a hairline stays one under any matrix.
      const widest = strokeWidth(stroke, affine(fineness, 0, 0, fineness), scale);
      writer.beginLine(stroke.scaling, stroke.width);
      stroker.trace(path, matrix, stroke, widest / fineness / 2, FLATNESS / fineness, writer);
    }
  }

  /** Each triangle of `drawTriangles` is a paint of its own, whose rows give u·t, v·t and t. */
  #addTextured(layer: PlacedLayer, paint: BitmapPaint, mesh: readonly number[], matrix: Readonly<Affine>): void {
    this.#readImageOf(layer);
    for (let i = 0; i < mesh.length; i += 15) {
      const [p, q, r] = [i, i + 5, i + 10];
      const xOf = (at: number): number => matrix.a * mesh[at] + matrix.c * mesh[at + 1] + matrix.tx;
      const yOf = (at: number): number => matrix.b * mesh[at] + matrix.d * mesh[at + 1] + matrix.ty;
      const shares = inverse(
        affine(xOf(q) - xOf(p), yOf(q) - yOf(p), xOf(r) - xOf(p), yOf(r) - yOf(p), xOf(p), yOf(p)),
      );
      if (!shares) continue;
      const entries: number[] = [];
      for (let row = 0; row < 3; row++) {
        const valueAt = (at: number): number => mesh[at + 4] * (row < 2 ? mesh[at + 2 + row] : 1);
        const toQ = valueAt(q) - valueAt(p);
        const toR = valueAt(r) - valueAt(p);
        entries.push(toQ * shares.a + toR * shares.b, toQ * shares.c + toR * shares.d);
        entries.push(valueAt(p) + toQ * shares.tx + toR * shares.ty, row === 1 ? patternFlags(paint) : 0);
      }
      this.#addPaint('pattern', entries);
      writer.pair(xOf(p), yOf(p), xOf(q), yOf(q), xOf(r), yOf(r), xOf(r), yOf(r));
    }
  }
}
