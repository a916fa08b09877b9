import { greatestStretch, IDENTITY, type Affine } from '../../geom/affine.js';
import { includeBox, noBox, padBox, transformBox, type Box } from '../../geom/box.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import type { PixelSource } from '../../pixels/source.js';
import type { VectorArt } from '../../render/art.js';
import { includeLayer } from '../../vector/layer-bounds.js';
import { layerContains } from '../../vector/layer-hit.js';
import { sourcesOf, type Layer } from '../../vector/layer.js';
import { paintLayer } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';
import type { JoinedFills } from './joined-fills.js';

/** A fill or a line. The first of several fills that share edges has what paints them all. */
export interface ShapeLayer extends Layer {
  joined?: JoinedFills;
}

/** What is worked out from the layers. */
interface Decoded {
  readonly layers: readonly ShapeLayer[];
  readonly sources: readonly PixelSource[];
  /** Of each layer's path, and of all of them. */
  readonly boxes: readonly Box[];
  readonly edges: Box;
  /** How far a line of one pixel can paint from its path, and how far those that scale and that do not. */
  readonly hairReach: number;
  readonly scaledReach: number;
  readonly fixedReach: number;
}

let count = 0;

function measure(layers: readonly ShapeLayer[]): Decoded {
  const boxes = layers.map((layer) => includeLayer(noBox(), { ...layer, stroke: null }, IDENTITY, 1));
  let [hairReach, scaledReach, fixedReach] = [0, 0, 0];
  for (const { stroke } of layers) {
    if (!stroke) continue;
    const radius = (stroke.join === 'miter' ? Math.hypot(1, stroke.miterLimit) : stroke.cap === 'square' ? 1.5 : 1) / 2;
    hairReach = Math.max(hairReach, radius);
    if (stroke.scaling === 'none') fixedReach = Math.max(fixedReach, radius * stroke.width);
    else scaledReach = Math.max(scaledReach, radius * stroke.width);
  }
  const sources = [...new Set(layers.flatMap(({ paint }) => sourcesOf(paint)))];
  return { layers, sources, boxes, edges: boxes.reduce(includeBox, noBox()), hairReach, scaledReach, fixedReach };
}

/** Art from a file, which never changes. It is decoded when first needed, and all its instances share it. */
export class ShapeArt implements VectorArt, ArtGeometry {
  readonly kind = 'vector';
  readonly stock = true;
  readonly key = new Fingerprint().text('swf').int(count++).value;
  /** What places it within a cached clip, if its bounds do not. */
  snapBox?: () => Readonly<Box> | null;
  readonly #decode: () => readonly ShapeLayer[];
  readonly #bounds: Readonly<Box>;
  readonly #edgeBounds: Readonly<Box>;
  #known: Decoded | undefined;

  /** As in Flash, its bounds are the ones that the file states, with lines and without. */
  constructor(decode: () => readonly ShapeLayer[], bounds: Readonly<Box>, edgeBounds = bounds) {
    this.#decode = decode;
    this.#bounds = bounds;
    this.#edgeBounds = edgeBounds;
  }

  get #decoded(): Decoded {
    return (this.#known ??= measure(this.#decode()));
  }

  get layers(): readonly Layer[] {
    return this.#decoded.layers;
  }

  get sources(): readonly PixelSource[] {
    return this.#decoded.sources;
  }

  get layered(): boolean {
    return this.layers.length > 1;
  }

  get roughBounds(): Readonly<Box> {
    return this.#decoded.edges;
  }

  localBounds(withStrokes: boolean): Box {
    return { ...(withStrokes ? this.#bounds : this.#edgeBounds) };
  }

  contains(x: number, y: number, fillsOnly: boolean): boolean {
    const near = ({ left, top, right, bottom }: Readonly<Box>, margin: number): boolean =>
      x >= left - margin && x <= right + margin && y >= top - margin && y <= bottom + margin;
    if (!near(this.#bounds, 1)) return false;
    const { layers, boxes } = this.#decoded;
    return layers.some(
      (layer, i) =>
        !(fillsOnly && layer.stroke) && near(boxes[i], 1 + (layer.stroke?.width ?? 0)) && layerContains(layer, x, y),
    );
  }

  /** From its box and not its edges, so that turning costs the same however many it has. */
  paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box {
    const { edges, hairReach, scaledReach, fixedReach } = this.#decoded;
    transformBox(edges, matrix, out);
    if (!hairReach) return out;
    const reach = Math.max(Math.max(1, scale) * hairReach, scale * fixedReach, greatestStretch(matrix) * scaledReach);
    // Hinting rounds a line's place and its width.
    return Object.assign(out, padBox(out, reach + 0.5 + hairReach / 2));
  }

  paint(context: CanvasRenderingContext2D, options: PaintOptions): void {
    const { layers } = this.#decoded;
    for (let i = 0; i < layers.length; i += layers[i].joined?.fills.length ?? 1) {
      const { joined } = layers[i];
      if (joined) joined.paint(context, options);
      else paintLayer(context, layers[i], options);
    }
  }
}
