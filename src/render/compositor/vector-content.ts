import { affine, compose, sameLinear } from '../../geom/affine.js';
import { boxContains, boxesOverlap, intersectBoxes, moveBox, noBox, pixelBox, transformBox } from '../../geom/box.js';
import { NO_TINT, composeTints, plainTint, type Tint } from '../../geom/tint.js';
import type { VectorArt } from '../art.js';
import { REPAINTED } from '../scene-node.js';
import { Content, Motion } from './content.js';
import type { Raster, RasterRequest } from './raster-cache.js';
import { chooseWindow, pad } from './surface-window.js';
import { Survey } from './survey.js';

/** Positions are told apart to this fraction of a pixel, which is as fine as eight bits of coverage can show. */
const PHASES = 256;
// How far a draft may stretch old pixels before it looks soft or grainy, and fade them before overlaps show.
const LEAST_STRETCH = 0.6;
const MOST_STRETCH = 1.12;
const LEAST_FADE = 0.5;
const MOST_FADE = 1.25;

const placement = /* @__PURE__ */ affine();
const bounds = /* @__PURE__ */ noBox();

/** A drawing or text: rasterised for its exact transform when at rest, and resampled from that while in motion. */
export class VectorContent extends Content {
  declare resource: Raster | null;
  #look = 0;
  #alphaMultiplier = 1;
  #alphaOffset = 0;
  #restOfTint: Tint | null = null;
  readonly #motion = new Motion();

  update(changes: number): void {
    const { view } = this;
    const art = view.node.art as VectorArt;
    if (changes & REPAINTED) this.#readArt(art);
    this.#chooseAlpha(art);

    const { studio, mayDraft } = view.layer;
    const held = this.resource;
    let draft = false;
    if (!held || !this.#isExact(held)) {
      const moving = this.#motion.note(studio.frame, changes) && mayDraft;
      draft = moving && held !== null && this.#canStandIn(held) ? true : this.#findRaster(art, mayDraft);
    }
    view.noteDraft(1, draft);
    if (this.resource) this.#place(this.resource, draft, changes);
  }

  #readArt(art: VectorArt): void {
    const { studio, silhouette } = this.view.layer;
    const survey = new Survey(studio.frame, false).art(art);
    this.#look = survey.look.int(silhouette ? 1 : 0).value;
    this.dependOn(survey);
  }

  /** Flash fades each fill and line by itself. Where that differs from fading the raster, the alpha is painted in. */
  #chooseAlpha(art: VectorArt): void {
    const { tint, blend } = this.view;
    const { alphaMultiplier, alphaOffset } = tint;
    const painted =
      alphaOffset !== 0 || alphaMultiplier > 1 || (alphaMultiplier < 1 && blend === 'normal' && art.layered);
    this.#alphaMultiplier = painted ? alphaMultiplier : 1;
    this.#alphaOffset = painted ? alphaOffset : 0;
  }

  #isExact(raster: Raster): boolean {
    const { view } = this;
    const { toImage } = raster;
    const x = view.tx - toImage.tx;
    const y = view.ty - toImage.ty;
    return (
      Math.abs(x - Math.round(x)) * PHASES <= 0.5 &&
      Math.abs(y - Math.round(y)) * PHASES <= 0.5 &&
      sameLinear(view, toImage) &&
      raster.look === this.#look &&
      raster.alphaMultiplier === this.#alphaMultiplier &&
      raster.alphaOffset === this.#alphaOffset &&
      this.#covers(raster)
    );
  }

  #canStandIn(raster: Raster): boolean {
    const { view } = this;
    if (raster.look !== this.#look || !raster.fromImage || raster.alphaOffset !== this.#alphaOffset) return false;
    if (raster.alphaMultiplier !== this.#alphaMultiplier) {
      const fade = this.#alphaMultiplier / raster.alphaMultiplier;
      if (raster.alphaOffset !== 0 || !(fade >= LEAST_FADE && fade <= MOST_FADE)) return false;
    }
    if (sameLinear(view, raster.toImage)) return this.#covers(raster);
    const { a, b, c, d } = compose(view, raster.fromImage, placement);
    const across = Math.sqrt(a * a + b * b);
    const down = Math.sqrt(c * c + d * d);
    return raster.whole && Math.min(across, down) >= LEAST_STRETCH && Math.max(across, down) <= MOST_STRETCH;
  }

  /** Whether a raster of part of the art still holds all that can be seen. */
  #covers(raster: Raster): boolean {
    if (raster.whole) return true;
    const { view } = this;
    if (!raster.fromImage) return false;
    (view.node.art as VectorArt).paintedBounds(view, view.layer.studio.scale, bounds);
    const covered = pad(transformBox(raster.frame, compose(view, raster.fromImage, placement)), 0.01);
    return boxContains(covered, intersectBoxes(bounds, view.clip.box, bounds));
  }

  /** Finds or paints the exact raster; returns true if it made do with another. */
  #findRaster(art: VectorArt, mayDraft: boolean): boolean {
    const { rasters } = this.view.layer.studio;
    const hurried = mayDraft && !rasters.hasTime;
    if (hurried && this.resource && this.#canStandIn(this.resource)) return true;
    const request = this.#request(art);
    if (!request) {
      this.hold(null);
      return false;
    }
    const key = rasters.keyOf(request);
    const exact = rasters.find(key);
    const standIn = hurried && !exact ? rasters.latest(this.#look) : undefined;
    const draft = standIn !== undefined && this.#canStandIn(standIn);
    this.hold(draft ? standIn : (exact ?? rasters.paint(key, request)));
    return draft;
  }

  /** Null when there is nothing to see. */
  #request(art: VectorArt): RasterRequest | null {
    const { view } = this;
    const { studio, silhouette } = view.layer;
    const { alphaMultiplier, alphaOffset } = view.tint;
    if (alphaMultiplier <= 0 && alphaOffset <= 0) return null;
    const tx = Math.round(view.tx * PHASES) / PHASES;
    const ty = Math.round(view.ty * PHASES) / PHASES;
    const x = Math.floor(tx);
    const y = Math.floor(ty);
    const matrix = affine(view.a, view.b, view.c, view.d, tx - x, ty - y);
    const visible = moveBox(view.clip.box, -x, -y);
    if (!boxesOverlap(art.paintedBounds(matrix, studio.scale, bounds), visible)) return null;
    // The clear border gives a resampled raster soft edges.
    const extent = pad(pixelBox(bounds), 1);
    const window = chooseWindow(extent, visible, [], studio.backend.maxImageSize)?.window;
    if (!window) return null;
    return {
      art,
      look: this.#look,
      matrix,
      window,
      whole: boxContains(window, extent),
      alphaMultiplier: this.#alphaMultiplier,
      alphaOffset: this.#alphaOffset,
      silhouette,
    };
  }

  #place(raster: Raster, draft: boolean, changes: number): void {
    const { view, quad } = this;
    if (draft) quad.place(compose(view, raster.fromImage!, placement), true, view.clip.box);
    else quad.placeAt(Math.round(view.tx - raster.toImage.tx), Math.round(view.ty - raster.toImage.ty), view.clip.box);

    if (raster.alphaMultiplier === 1 && raster.alphaOffset === 0) return this.tintWith(view.tint, changes);
    const rest = composeTints(view.tint, NO_TINT, (this.#restOfTint ??= plainTint()));
    rest.alphaMultiplier = raster.alphaOffset === 0 ? rest.alphaMultiplier / raster.alphaMultiplier : 1;
    rest.alphaOffset = 0;
    this.tintWith(rest, changes);
  }
}
