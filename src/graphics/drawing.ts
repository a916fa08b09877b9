import { affine, greatestStretch, IDENTITY, type Affine } from '../geom/affine.js';
import { includeBox, noBox, type Box } from '../geom/box.js';
import { Fingerprint } from '../geom/fingerprint.js';
import type { PixelSource } from '../pixels/source.js';
import type { VectorArt } from '../render/art.js';
import { FLATNESS } from '../vector/contours.js';
import { includeLayer } from '../vector/layer-bounds.js';
import { layerContains } from '../vector/layer-hit.js';
import { mixStyle, sourcesOf, type Layer } from '../vector/layer.js';
import { paintLayer, paintUnderSeams } from '../vector/paint-layer.js';
import type { PaintOptions } from '../vector/paint-options.js';
import { findSeams, type Seams } from '../vector/seams.js';
import type { ArtGeometry } from './art-geometry.js';

const NO_SOURCES: readonly PixelSource[] = [];
const linear = /* @__PURE__ */ affine();

/** Fills and lines, back to front. */
export class Drawing implements VectorArt, ArtGeometry {
  readonly kind = 'vector';
  layers: Layer[] = [];
  sources = NO_SOURCES;
  /** Whoever extends a layer's path mixes the change in here, and grows the two boxes. */
  print = new Fingerprint();
  edges = noBox();
  edgesWithStrokes = noBox();

  // The last painted bounds, before translation, and what they were measured for. A shape that only moves reuses them.
  readonly #painted = noBox();
  #key = NaN;
  #a = 0;
  #b = 0;
  #c = 0;
  #d = 0;
  #scale = 0;

  #seams: { key: number; seams: Seams } | null = null;

  get key(): number {
    return this.print.value;
  }

  get roughBounds(): Readonly<Box> {
    return this.edgesWithStrokes;
  }

  get layered(): boolean {
    return this.layers.length > 1;
  }

  /** Adds a layer whose path is yet to be drawn. */
  open(layer: Layer): Layer {
    this.layers.push(layer);
    mixStyle(this.print, layer);
    for (const source of sourcesOf(layer.paint)) {
      if (!this.sources.includes(source)) this.sources = [...this.sources, source];
    }
    return layer;
  }

  /** Adds a finished layer. */
  add(layer: Layer): void {
    this.open(layer).path.mixInto(this.print);
    includeLayer(this.edges, { ...layer, stroke: null }, IDENTITY, 1);
    includeLayer(includeBox(this.edgesWithStrokes, this.edges), layer, IDENTITY, 1);
  }

  /** Becomes a copy of `other`, sharing its layers, or else empty. */
  reset(other?: Drawing): void {
    this.layers = other?.layers.slice() ?? [];
    this.#seams = null;
    this.sources = other?.sources ?? NO_SOURCES;
    this.print = Object.assign(new Fingerprint(), other?.print);
    this.edges = other?.localBounds(false) ?? noBox();
    this.edgesWithStrokes = other?.localBounds(true) ?? noBox();
  }

  localBounds(withStrokes: boolean): Box {
    return { ...(withStrokes ? this.edgesWithStrokes : this.edges) };
  }

  contains(x: number, y: number, fillsOnly: boolean): boolean {
    const { left, top, right, bottom } = this.edgesWithStrokes;
    // The margin is for hairlines, which add nothing to the bounds.
    if (!(x >= left - 1 && x <= right + 1 && y >= top - 1 && y <= bottom + 1)) return false;
    return this.layers.some((layer) => !(fillsOnly && layer.stroke) && layerContains(layer, x, y));
  }

  paintedBounds({ a, b, c, d, tx, ty }: Readonly<Affine>, scale: number, out: Box): Box {
    const painted = this.#painted;
    const { key, layers } = this;
    if (
      key !== this.#key ||
      a !== this.#a ||
      b !== this.#b ||
      c !== this.#c ||
      d !== this.#d ||
      scale !== this.#scale
    ) {
      this.#key = key;
      this.#scale = scale;
      this.#a = linear.a = a;
      this.#b = linear.b = b;
      this.#c = linear.c = c;
      this.#d = linear.d = d;
      painted.left = painted.top = Infinity;
      painted.right = painted.bottom = -Infinity;
      for (let i = 0; i < layers.length; i++) includeLayer(painted, layers[i], linear, scale);
    }
    out.left = painted.left + tx;
    out.top = painted.top + ty;
    out.right = painted.right + tx;
    out.bottom = painted.bottom + ty;
    return out;
  }

  paint(context: CanvasRenderingContext2D, options: PaintOptions): void {
    // Faded fills show what is behind them anyway.
    const opaque = options.silhouette || options.alphaMultiplier + options.alphaOffset / 255 >= 1;
    const seams = this.layered && opaque ? this.#seamsFor(options) : null;
    for (const layer of this.layers) {
      const edges = seams?.get(layer);
      if (edges) paintUnderSeams(context, layer, edges, options);
      paintLayer(context, layer, options);
    }
  }

  #seamsFor({ matrix, silhouette }: PaintOptions): Seams {
    const tolerance = FLATNESS / 4 ** Math.ceil(Math.log2(greatestStretch(matrix)) / 2 - 0.3);
    const print = new Fingerprint().number(this.key).number(tolerance).int(+silhouette);
    const key = print.numbers(this.sources.map(({ version }) => version)).value;
    if (this.#seams?.key !== key) this.#seams = { key, seams: findSeams(this.layers, tolerance, silhouette) };
    return this.#seams.seams;
  }
}
