import { areaOf, hasArea, intersectBoxes, noBox } from '../../../geom/box.js';
import type { VectorArt } from '../../art.js';
import { REPAINTED, TINTED } from '../../scene-node.js';
import type { Shared } from '../caches/resources.js';
import type { Figures } from '../view.js';
import { Content, Motion, NO_ITEMS, SETTLED } from './content.js';
import { RasterContent } from './raster-content.js';

/** Frames at rest before art is rasterised. Art that changes twice a second never is. */
const PATIENCE = 40;
/** Painting more pixels than this in one go, or reading a longer list again, would be felt as a hitch. */
const LARGEST_AT_REST = 400 * 400;
const LONGEST_LIST = 2048;
/** Where figures are a last resort, art up to this size is rasterised on every frame instead. */
const LARGEST_IN_MOTION = 256 * 256;

const bounds = /* @__PURE__ */ noBox();

/** A drawing or text on a backend that can draw those as they are. What it cannot, or would rather not, is a raster. */
export class VectorContent extends Content {
  #direct: Figures | null = null;
  #raster: RasterContent | null = null;
  /** Whether the raster was chosen because the art had come to rest. */
  #resting = false;
  /** What the direct content has not been told of. */
  #missed = 0;
  readonly #motion = new Motion();

  update(changes: number): void {
    const { view } = this;
    const { layers, setType } = view.node.art as VectorArt;
    // Most containers have a drawing, and most of those are empty.
    if (layers?.length === 0) return this.#showNothing();
    if (!layers && !setType) return this.#showRaster(changes, false);
    const { isLastResort } = view.layer.direct!;
    if (isLastResort && !this.#outrunsRasters(changes)) return this.#showRaster(changes, false);
    if (this.#resting && !(changes & REPAINTED) && this.#mayGoOnResting()) return this.#showRaster(changes, true);

    const direct = (this.#direct ??= view.layer.direct!.createContent(view));
    if (direct.restsAsRaster && this.#isAtRest(changes)) return this.#showRaster(changes, true);
    direct.update(changes | this.#missed);
    this.#missed = 0;
    if (direct.refused) return this.#showRaster(changes, false);
    this.#dropRaster();
    this.items = direct.items;
    if (direct.restsAsRaster || isLastResort) view.noteDraft(1, true, PATIENCE);
  }

  collect(used: Shared[]): void {
    (this.#raster ?? this.#direct)?.collect(used);
  }

  override dispose(): void {
    this.#direct?.dispose();
    this.#direct = null;
    this.#dropRaster();
  }

  /** Whether it is large, and would need a new raster on this frame as it did on the last. */
  #outrunsRasters(changes: number): boolean {
    const { view } = this;
    const { mayDraft, polled, studio } = view.layer;
    if (!mayDraft || (!(changes & REPAINTED) && this.#raster?.canCarryOn())) return false;
    if (polled && !this.#motion.note(studio.frame, changes)) return false;
    // Its group must come back to ask again.
    const place = view.pin();
    return areaOf((view.node.art as VectorArt).paintedBounds(place, studio.scale, bounds)) > LARGEST_IN_MOTION;
  }

  /** A raster in a group would have to be visited at each of its moves. */
  #mayGoOnResting(): boolean {
    const { space, layer } = this.view;
    return space?.movedAt !== layer.studio.frame && this.#direct!.restsAsRaster && this.#raster!.canCarryOn();
  }

  #isAtRest(changes: number): boolean {
    const { view } = this;
    if (!view.layer.mayDraft) return true;
    if (!(changes & SETTLED)) return false;
    (view.node.art as VectorArt).paintedBounds(view.pixelMatrix(), view.layer.studio.scale, bounds);
    if (!hasArea(intersectBoxes(bounds, view.layer.box, bounds))) return false;
    return !view.layer.direct!.retains || (areaOf(bounds) <= LARGEST_AT_REST && view.list.items.length <= LONGEST_LIST);
  }

  #showRaster(changes: number, resting: boolean): void {
    const fresh = this.#raster ? 0 : REPAINTED | TINTED;
    this.#raster ??= new RasterContent(this.view);
    this.#raster.update(changes | fresh);
    this.items = this.#raster.items;
    this.#resting = resting;
    this.#missed |= changes & (REPAINTED | TINTED);
  }

  #showNothing(): void {
    this.dispose();
    this.items = NO_ITEMS;
    this.#missed = TINTED;
    this.view.noteDraft(1, false);
  }

  #dropRaster(): void {
    this.#raster?.dispose();
    this.#raster = null;
    this.#resting = false;
  }
}
