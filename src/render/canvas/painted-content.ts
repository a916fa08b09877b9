import { greatestStretch } from '../../geom/affine.js';
import { hasArea, intersectBoxes, noBox, padBox, pixelBox, transformBox, type Box } from '../../geom/box.js';
import { onlyFades } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { isNative } from '../../vector/paint-layer.js';
import type { VectorArt } from '../art.js';
import { DirectContent, NO_ITEMS } from '../compositor/content/content.js';
import { Figure } from '../item.js';
import { REPAINTED } from '../scene-node.js';
import { OutlineImage } from './outline-image.js';

/** The blend modes that a canvas does as Flash did. */
export const OPERATIONS: Partial<Record<BlendModeName, GlobalCompositeOperation>> = {
  normal: 'source-over',
  layer: 'source-over',
  add: 'lighter',
  multiply: 'multiply',
  screen: 'screen',
  lighten: 'lighten',
  darken: 'darken',
  difference: 'difference',
  overlay: 'overlay',
  hardlight: 'hard-light',
  erase: 'destination-out',
};

/** Art of more layers than this is quicker to copy than to paint. */
const MOST_PLAIN_LAYERS = 16;
const bounds = /* @__PURE__ */ noBox();

/** Art that paints itself on the target. */
export class PaintedFigure extends Figure {
  art!: VectorArt;
  silhouette = false;
  /** Whether anything in its own layer clips it. */
  scrolled = false;
}

/** Vector art painted straight on a canvas. */
export class PaintedContent extends DirectContent {
  restsAsRaster = false;
  readonly #figure = new PaintedFigure();
  override items = [this.#figure];
  #native = true;
  /** The widest line, or Infinity if a line may reach further than its width. */
  #lineWidth = 0;

  update(changes: number): void {
    const { view } = this;
    const { tint, blend, clip, layer } = view;
    const art = view.node.art as VectorArt;
    if (changes & REPAINTED) this.#read(art);
    const single = art.layers ? art.layers.length === 1 : !art.layered;
    const blends = single ? blend in OPERATIONS : blend === 'normal' && (art.layered || tint.alphaMultiplier === 1);
    const clips = !clip.coverage || clip.coverage.image instanceof OutlineImage;
    this.refused = !(this.#native && blends && clips && onlyFades(tint));
    if (this.refused) return;

    const figure = this.#figure;
    figure.art = art;
    figure.silhouette = layer.silhouette;
    figure.scrolled = clip.box !== layer.box;
    figure.tint = tint;
    figure.setMatrix(view);
    figure.limitTo(this.#boxOf(art));
    view.noteDraft(1, false);
  }

  collect(): void {}

  #read(art: VectorArt): void {
    const { layers, sources } = art;
    this.dependOn({ sources, masks: NO_ITEMS, live: false });
    this.#native = true;
    this.#lineWidth = 0;
    this.restsAsRaster = layers ? layers.length > MOST_PLAIN_LAYERS : false;
    for (const layer of layers ?? NO_ITEMS) {
      const { stroke, paint } = layer;
      this.#native &&= this.view.layer.silhouette || isNative(layer);
      this.restsAsRaster ||= paint.kind !== 'solid';
      if (stroke) this.#lineWidth = stroke.join === 'miter' ? Infinity : Math.max(this.#lineWidth, stroke.width);
    }
    this.restsAsRaster &&= this.view.layer.polled !== null;
  }

  /** Its clip, or nothing if it lies outside that; in a mask, just what it paints. */
  #boxOf(art: VectorArt): Readonly<Box> {
    const { view } = this;
    const { measured, studio } = view.layer;
    const { box } = view.clip;
    if (measured) return intersectBoxes(pixelBox(art.paintedBounds(view, studio.scale, bounds)), box);
    if (!art.roughBounds || this.#lineWidth === Infinity) return box;
    const margin = (this.#lineWidth + 1) * Math.max(1, studio.scale, greatestStretch(view));
    const seen = intersectBoxes(padBox(transformBox(art.roughBounds, view, bounds), margin), box, bounds);
    return hasArea(seen) ? box : seen;
  }
}
