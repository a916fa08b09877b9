import { affine, copyAffine, sameLinear, type Affine } from '../../../geom/affine.js';
import {
  areaOf,
  boxContains,
  growBox,
  hasArea,
  intersectBoxes,
  noBox,
  padBox,
  pixelBox,
  type Box,
} from '../../../geom/box.js';
import { passReach, type Pass } from '../../../pixels/pass.js';
import { BELOW, MOVED, REGROUPED, REPAINTED, RESTYLED, SceneNode } from '../../scene-node.js';
import { NO_FILTERS } from '../caches/filter-stack.js';
import type { Surface } from '../caches/surface-cache.js';
import { ALWAYS_WHOLE, chooseWindow, MAX_SIDE } from '../caches/surface-window.js';
import { contentBounds, cornerOf, snapCorner } from '../painted-bounds.js';
import { Survey } from '../survey.js';
import type { Layer } from '../view.js';
import { QuadContent, tintItem } from './content.js';
import { composeSurface, MOST_SAMPLED_PIXELS } from './draw-surface.js';

/** After this many redraws that only moved it, a surface that can be moved whole is better shared again. */
const MOST_MOVES = 30;
/** Content that fills the view is measured only once in this many redraws. */
const MEASURE_EVERY = 120;

/** Whether a pass gives the same pixels however much emptiness lies around the object. */
function ignoresBounds(pass: Pass): boolean {
  if (pass.kind === 'colorMatrix') return pass.matrix[19] <= 0;
  if (pass.kind !== 'shade') return pass.kind === 'blur';
  return pass.placement === 'inner' || (pass.shape === 'shadow' && pass.ramp[0] === 0);
}

/**
 * A large flattened object that keeps changing, such as a whole world under a filter. It keeps its layer, as the stage
 * does, so a frame costs what changed inside it. Its pixels are those of the layer around it.
 */
export class LiveSurface extends QuadContent {
  /** Set once it is no longer worth keeping. */
  isIdle = false;
  readonly #root = new SceneNode();
  #layer: Layer | null = null;
  #filters: SceneNode['filters'] | null = null;
  #stack = NO_FILTERS;
  #fillsView = false;
  #movable = false;
  #moves = 0;
  #redraws = 0;

  update(changes: number): void {
    const { view } = this;
    const { node, layer: outer } = view;
    const place = view.pin();
    const matrix = affine(place.a, place.b, place.c, place.d, place.tx, place.ty);
    const { x, y } = cornerOf(node, matrix);
    if (node.cached) Object.assign(matrix, { tx: snapCorner(place.tx, x) - x, ty: snapCorner(place.ty, y) - y });
    const refiltered = node.filters !== this.#filters;
    if (refiltered) this.#readFilters();
    if (refiltered || changes & REPAINTED) {
      // The root of the layer has no parent to tell when its art's bitmaps change.
      const needs = new Survey(outer.studio.frame, false).art(node.art);
      needs.sources.push(...node.filters.flatMap((filter) => filter.sources));
      this.dependOn(needs);
    }
    const edited = this.#mirror(matrix, changes);

    const bounds = edited || refiltered || this.#root.changes ? this.#measure() : null;
    if (bounds) this.#redraw(bounds);
    else if (this.#layer!.update()) this.#redraw(this.#measure());
    node.forgetChangedChildren();
    if (this.isIdle) return;
    if (edited || refiltered) this.#moves = 0;
    else if (bounds && this.#movable) this.#moves++;
    this.isIdle = this.#moves > MOST_MOVES || node.opaqueBackground !== null || view.blend === 'shader';

    const surface = this.resource as Surface | null;
    if (surface) this.quad.placeAt(surface.window.left, surface.window.top, place.clip.box);
    tintItem(this.quad, place.tint, changes);
    const { drafts } = this.#layer!;
    view.noteDraft(1, drafts.any, drafts.patience);
  }

  override dispose(): void {
    this.drop();
    super.dispose();
    this.#layer?.dispose();
  }

  #readFilters(): void {
    const { node, layer } = this.view;
    this.#filters = node.filters;
    this.#stack = layer.studio.stacks.find(node.filters, layer.studio.scale);
    this.#fillsView = false;
  }

  /** Passes the node's content and change marks on to the root of the layer. Returns whether more than its place changed. */
  #mirror(matrix: Readonly<Affine>, changes: number): boolean {
    const root = this.#root;
    const { art, children, scrollRect, changedChildren, changedCount } = this.view.node;
    const reshaped = !sameLinear(root, matrix);
    const edits = (changes & (REPAINTED | REGROUPED | BELOW)) | (scrollRect === root.scrollRect ? 0 : RESTYLED);
    root.changes = edits | (reshaped || root.tx !== matrix.tx || root.ty !== matrix.ty ? MOVED : 0);
    copyAffine(matrix, root);
    Object.assign(root, { art, children, scrollRect, changedChildren, changedCount });
    return edits !== 0 || reshaped;
  }

  /** The pixels that the unfiltered content covers, or more if that makes no difference. */
  #measure(): Box {
    const { box, studio } = this.view.layer;
    const { passes } = this.#stack;
    if (this.#fillsView && ++this.#redraws % MEASURE_EVERY !== 0) {
      return padBox(
        box,
        passes.reduce((sum, pass) => sum + passReach(pass), 0),
      );
    }
    const bounds = pixelBox(contentBounds(this.#root, this.#root, studio.scale));
    const seen = intersectBoxes(bounds, box);
    this.#fillsView = hasArea(seen) && areaOf(seen) >= areaOf(box) / 2 && passes.every(ignoresBounds);
    this.#movable = areaOf(bounds) <= 2 * areaOf(box);
    return hasArea(bounds) ? bounds : noBox();
  }

  #redraw(bounds: Box): void {
    const outer = this.view.layer;
    const { studio } = outer;
    const extent = growBox(bounds, this.#stack.growth);
    const maxSide = Math.min(MAX_SIDE, studio.backend.maxImageSize);
    const worthwhile = hasArea(intersectBoxes(extent, outer.box)) && areaOf(extent) > ALWAYS_WHOLE / 2;
    const part = worthwhile ? chooseWindow(extent, outer.box, this.#stack.passes, maxSide) : null;
    if (!part || areaOf(part.window) > MOST_SAMPLED_PIXELS) {
      this.isIdle = true;
      return;
    }
    const { window } = part;
    const clip = { box: window, coverage: null };
    const layer = (this.#layer ??= outer.inner(this.#root, {
      clip,
      polled: outer.polled!,
      mayDraft: true,
      direct: true,
    }));
    if (!boxContains(layer.box, window)) {
      // With room to spare, so that bounds which wobble do not move everything on every frame.
      layer.box = padBox(window, 128);
      this.#root.changes |= MOVED;
    }
    layer.update();
    this.drop();
    const surface = composeSurface(studio, layer.list, { bounds, part, stack: this.#stack, mayDraft: false }, []);
    layer.markDrawn();
    this.hold(studio.surfaces.add(NaN, surface));
  }
}
