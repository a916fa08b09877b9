import { affine, sameLinear } from '../../../geom/affine.js';
import {
  areaOf,
  boxContains,
  growBox,
  hasArea,
  intersectBoxes,
  moveBox,
  noBox,
  pixelBox,
  type Box,
} from '../../../geom/box.js';
import { Fingerprint } from '../../../geom/fingerprint.js';
import type { PointLike } from '../../../geom/point.js';
import { warnOnce } from '../../../platform/warn.js';
import { BELOW, REGROUPED, REPAINTED, RESTYLED } from '../../scene-node.js';
import { NO_FILTERS } from '../caches/filter-stack.js';
import type { Resource } from '../caches/resources.js';
import type { Surface, SurfaceHolder } from '../caches/surface-cache.js';
import { ALWAYS_WHOLE, chooseWindow, MAX_SIDE } from '../caches/surface-window.js';
import { contentBounds, cornerOf, snapCorner } from '../painted-bounds.js';
import { Survey } from '../survey.js';
import type { Placement } from '../view.js';
import { Motion, QuadContent, SETTLED, tintItem } from './content.js';
import { drawSurface } from './draw-surface.js';

/** Two redraws within this many frames make a surface busy. */
const BUSY_FRAMES = 30;
const seen = /* @__PURE__ */ noBox();

/** An object that is flattened before it is drawn, because it is cached, filtered, blended or given a background. */
export class SurfaceContent extends QuadContent implements SurfaceHolder {
  declare resource: Surface | null;
  /** Past the budget: it has a surface only between `borrow` and `giveBack`. */
  overBudget = false;
  #busy = false;
  #redrawnAt = -Infinity;
  #where: Readonly<Placement> = this.view;
  #look = NaN;
  /** From the node's space to the surface's, whose origin is at the pixel (x, y) of the layer. */
  #matrix = affine(NaN);
  #x = 0;
  #y = 0;
  #corner!: Readonly<PointLike>;
  #stack = NO_FILTERS;
  /** The pixels covered before and after the filters. */
  #bounds = noBox();
  #extent = noBox();
  /** The part of the extent that may not be clear. Only this is drawn, since a clear pixel costs as much as any. */
  #painted: Readonly<Box> = noBox();
  #kernelImages: Resource[] = [];
  readonly #motion = new Motion();

  update(changes: number): void {
    const { view } = this;
    const { studio, polled } = view.layer;
    this.#where = view.pin();
    let stale = false;
    if (changes & (REPAINTED | REGROUPED | RESTYLED | BELOW)) {
      const survey = new Survey(studio.frame, polled !== null).content(view.node);
      stale = survey.look.value !== this.#look;
      this.#look = survey.look.value;
      if (stale) this.#stack = studio.stacks.find(view.node.filters, studio.scale);
      survey.sources.push(...(view.node.blendKernel?.sources ?? []));
      this.dependOn(survey);
    }
    stale = this.#locate(stale);
    // A layer that is not kept allows drafts only when the surface that it is for is in motion.
    const mayDraft = stale && (this.#motion.note(studio.frame, changes) || !polled) && view.layer.mayDraft;
    const held = this.resource;
    if (stale || held?.draft || (held && !this.#covers(held))) this.#drop();
    this.#setOverBudget(false);
    if (!this.resource && this.#isSeen()) this.#acquire(mayDraft, view.layer.budgeted);
    if (this.resource && this.resource !== held && !(changes & SETTLED)) this.#noteRedraw(this.resource);
    view.noteDraft(1, this.resource?.draft ?? false);
    tintItem(this.quad, this.#where.tint, changes);
    this.#place();
  }

  /** Whether it is large, and has been redrawn twice of late. */
  get isBusy(): boolean {
    return this.#busy && this.view.layer.studio.frame - this.#redrawnAt <= BUSY_FRAMES;
  }

  borrow(): void {
    this.#acquire(false, false);
    this.#place();
  }

  /** Keeps the borrowed surface if there is room for it by now. */
  giveBack(): void {
    if (this.view.layer.studio.surfaces.overBudget) this.#drop();
    else this.#setOverBudget(false);
  }

  dropIfUnseen(): void {
    if (this.#isSeen()) return;
    this.#drop();
    this.view.list.noteChange(this.quad);
  }

  override dispose(): void {
    super.dispose();
    this.#setOverBudget(false);
    this.#holdKernelImages([]);
    this.view.layer.studio.surfaces.holders.delete(this);
  }

  /** Finds the surface's origin, and its size if that may have changed. Returns whether it needs new pixels. */
  #locate(stale: boolean): boolean {
    const { view } = this;
    const { node } = view;
    const place = this.#where;
    // A cached object lands on whole pixels, which is why moving it redraws nothing.
    const matrix = this.#matrix;
    stale ||= !sameLinear(matrix, place);
    if (stale) this.#corner = cornerOf(node, place);
    const { x, y } = this.#corner;
    this.#x = snapCorner(place.tx, x);
    this.#y = snapCorner(place.ty, y);
    const phaseX = node.cached ? -x : Math.round((place.tx - this.#x) * 256) / 256;
    const phaseY = node.cached ? -y : Math.round((place.ty - this.#y) * 256) / 256;
    if (!stale && matrix.tx === phaseX && matrix.ty === phaseY) return false;

    const { scale } = view.layer.studio;
    this.#matrix = affine(place.a, place.b, place.c, place.d, phaseX, phaseY);
    this.#bounds = pixelBox(contentBounds(node, this.#matrix, scale));
    this.#extent = hasArea(this.#bounds) ? growBox(this.#bounds, this.#stack.growth) : noBox();
    this.#painted = hasArea(this.#bounds) ? growBox(this.#bounds, this.#stack.paintedGrowth) : this.#extent;
    return true;
  }

  /** The part of the extent that can be seen. Valid until the next call. */
  #seen(): Box {
    const { box } = this.#where.clip;
    seen.left = box.left - this.#x;
    seen.top = box.top - this.#y;
    seen.right = box.right - this.#x;
    seen.bottom = box.bottom - this.#y;
    return intersectBoxes(seen, this.#extent, seen);
  }

  #isSeen(): boolean {
    return hasArea(this.#seen());
  }

  #covers(surface: Surface): boolean {
    return !this.#isSeen() || boxContains(surface.valid, seen);
  }

  #drop(): void {
    this.view.layer.studio.surfaces.holders.delete(this);
    this.drop();
  }

  #noteRedraw({ window }: Surface): void {
    const { node, layer, blend } = this.view;
    const { frame } = layer.studio;
    const large = areaOf(window) > ALWAYS_WHOLE && node.opaqueBackground === null && blend !== 'shader';
    this.#busy = large && frame - this.#redrawnAt <= BUSY_FRAMES;
    this.#redrawnAt = frame;
  }

  #acquire(mayDraft: boolean, withinBudget: boolean): void {
    const { node, layer } = this.view;
    const { clip } = this.#where;
    const { surfaces, resources, backend } = layer.studio;
    const visible = moveBox(clip.box, -this.#x, -this.#y);
    const maxSide = Math.min(MAX_SIDE, backend.maxImageSize);
    let stack = this.#stack;
    let part = chooseWindow(this.#extent, visible, stack.passes, maxSide);
    if (!part) {
      warnOnce('an object is drawn without its filters, which need more pixels than a surface may have.');
      stack = NO_FILTERS;
      part = chooseWindow(this.#extent, visible, stack.passes, backend.maxImageSize);
      if (!part) return;
    }
    const matrix = this.#matrix;
    const { window, valid } = part;
    const print = new Fingerprint().number(this.#look).int(stack.passes.length);
    print.int(layer.direct && areaOf(window) > ALWAYS_WHOLE ? 1 : 0);
    print.number(matrix.a).number(matrix.b).number(matrix.c).number(matrix.d).number(matrix.tx).number(matrix.ty);
    print.number(window.left).number(window.top).number(window.right).number(window.bottom);
    if (valid !== window) print.number(valid.left).number(valid.top).number(valid.right).number(valid.bottom);
    const key = print.value;

    let surface = surfaces.find(key);
    if (!surface || (surface.draft && !mayDraft)) {
      if (withinBudget && !surfaces.makeRoom(4 * areaOf(window))) return this.#setOverBudget(true);
      const request = { node, matrix, bounds: this.#bounds, part, stack, mayDraft };
      surface = surfaces.add(key, drawSurface(layer, request));
    }
    this.hold(surface);
    if (!layer.polled) return;
    surfaces.holders.add(this);
    if (surfaces.overBudget) resources.dropParts(surface);
  }

  #setOverBudget(overBudget: boolean): void {
    if (overBudget === this.overBudget) return;
    this.overBudget = overBudget;
    const borrowers = (this.view.layer.borrowers ??= new Map());
    if (overBudget) borrowers.set(this.quad, this);
    else borrowers.delete(this.quad);
  }

  #place(): void {
    const { quad, resource, view } = this;
    if (!resource) return;
    quad.placeAt(this.#x + resource.window.left, this.#y + resource.window.top, this.#where.clip.box);
    const kernel = view.blend === 'shader' ? view.node.blendKernel : null;
    if (!kernel) this.#trimQuad();
    if (!kernel && !quad.blendKernel) return;

    const { bitmaps, scale } = view.layer.studio;
    this.#holdKernelImages((kernel?.sources ?? []).flatMap((source) => bitmaps.find(source) ?? []));
    quad.blendKernel = kernel && {
      kernel,
      x: this.#x + this.#bounds.left,
      y: this.#y + this.#bounds.top,
      scale,
      imageOf: (source) => bitmaps.find(source)?.image ?? null,
    };
  }

  /** Without `moveBox`, which would allocate for every surface that moves. */
  #trimQuad(): void {
    const { quad } = this;
    const { left, top, right, bottom } = this.#painted;
    quad.left = Math.max(quad.left, this.#x + left);
    quad.top = Math.max(quad.top, this.#y + top);
    quad.right = Math.min(quad.right, this.#x + right);
    quad.bottom = Math.min(quad.bottom, this.#y + bottom);
  }

  #holdKernelImages(images: Resource[]): void {
    this.#kernelImages = this.view.layer.studio.resources.swapAll(this.#kernelImages, images);
  }
}
