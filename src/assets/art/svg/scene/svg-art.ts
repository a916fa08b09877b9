import { affine, IDENTITY, sameLinear, type Affine } from '../../../../geom/affine.js';
import { intersectBoxes, type Box } from '../../../../geom/box.js';
import { Fingerprint } from '../../../../geom/fingerprint.js';
import type { ArtGeometry } from '../../../../graphics/art-geometry.js';
import type { VectorArt } from '../../../../render/art.js';
import type { PlacedLayer } from '../../../../vector/layer.js';
import type { PaintOptions } from '../../../../vector/paint-options.js';
import { itemBounds, itemContains } from './item-geometry.js';
import { paintItem } from './paint-item.js';
import { plainLayers } from './plain-layers.js';
import type { Item } from './scene.js';

/** Instances share their art, and each may have its own scale and rotation. */
const REMEMBERED_BOUNDS = 64;
let count = 0;

/** A fingerprint that nothing else has. */
function uniqueKey(): number {
  return new Fingerprint().text('svg').int(count++).value;
}

/** A piece of an SVG, painted whole. Its shadows, clips and masks therefore scale and turn with it. */
export class SvgArt implements VectorArt, ArtGeometry {
  readonly kind = 'vector';
  readonly key = uniqueKey();
  readonly sources = [];
  /** It fades as one picture, as it would in a page. */
  readonly layered = false;
  readonly #item: Item;
  readonly #local: Box[] = [];
  readonly #painted: { linear: Affine; scale: number; box: Box }[] = [];
  #next = 0;
  #layers: readonly PlacedLayer[] | null | undefined;

  constructor(item: Item) {
    this.#item = item;
  }

  get layers(): readonly PlacedLayer[] | null {
    if (this.#layers === undefined) this.#layers = plainLayers(this.#item);
    return this.#layers;
  }

  localBounds(withStrokes: boolean): Box {
    const all = (this.#local[1] ??= itemBounds(this.#item, IDENTITY, 'strokes'));
    if (withStrokes || !(all.left <= all.right)) return { ...all };
    return { ...(this.#local[0] ??= intersectBoxes(itemBounds(this.#item, IDENTITY, 'fills'), all)) };
  }

  contains(x: number, y: number, fillsOnly: boolean): boolean {
    const { left, top, right, bottom } = this.localBounds(true);
    return x >= left && x <= right && y >= top && y <= bottom && itemContains(this.#item, x, y, fillsOnly);
  }

  paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box {
    const { left, top, right, bottom } = this.#boundsAtOrigin(matrix, scale);
    out.left = left + matrix.tx;
    out.top = top + matrix.ty;
    out.right = right + matrix.tx;
    out.bottom = bottom + matrix.ty;
    return out;
  }

  paint(context: CanvasRenderingContext2D, options: PaintOptions): void {
    paintItem(context, this.#item, options);
  }

  #boundsAtOrigin(matrix: Readonly<Affine>, scale: number): Box {
    for (const known of this.#painted) if (known.scale === scale && sameLinear(known.linear, matrix)) return known.box;
    const linear = affine(matrix.a, matrix.b, matrix.c, matrix.d);
    const box = itemBounds(this.#item, linear, scale);
    this.#painted[this.#next++ % REMEMBERED_BOUNDS] = { linear, scale, box };
    return box;
  }
}
