import { affine, compose, sameLinear, type Affine } from '../../../geom/affine.js';
import {
  boxContains,
  boxesOverlap,
  intersectBoxes,
  moveBox,
  noBox,
  padBox,
  pixelBox,
  transformBox,
  type Box,
} from '../../../geom/box.js';
import { clampsColors, NO_TINT, composeTints, plainTint, type Tint } from '../../../geom/tint.js';
import type { VectorArt } from '../../art.js';
import { REPAINTED } from '../../scene-node.js';
import type { Raster, RasterRequest } from '../caches/raster-cache.js';
import { chooseWindow } from '../caches/surface-window.js';
import { Survey } from '../survey.js';
import type { Placement } from '../view.js';
import { Motion, QuadContent, tintItem } from './content.js';
import { directPainter } from './paint-directly.js';

/** Positions are told apart to this fraction of a pixel, which is as fine as eight bits of coverage can show. */
const PHASES = 256;
// How far a draft may stretch old pixels before it looks soft or grainy, and fade them before overlaps show.
const LEAST_STRETCH = 0.6;
const MOST_STRETCH = 1.12;
const LEAST_FADE = 0.5;
const MOST_FADE = 1.25;

const placement = /* @__PURE__ */ affine();
const bounds = /* @__PURE__ */ noBox();

export const phaseOf = (position: number): number => Math.round(position * PHASES) / PHASES;

/** The pixels of a raster that holds all of the art. The clear border gives it soft edges when it is resampled. */
export function rasterExtent(art: VectorArt, matrix: Readonly<Affine>, scale: number): Box {
  return padBox(pixelBox(art.paintedBounds(matrix, scale, bounds)), 1);
}

/** A drawing or text: rasterised for its exact transform when at rest, and resampled from that while in motion. */
export class RasterContent extends QuadContent {
  declare resource: Raster | null;
  #where: Readonly<Placement> = this.view;
  #look = 0;
  #alphaMultiplier = 1;
  #alphaOffset = 0;
  #restOfTint: Tint | null = null;
  readonly #motion = new Motion();

  update(changes: number): void {
    const { view } = this;
    const art = view.node.art as VectorArt;
    this.#where = view.pin();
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

  /** Whether the pixels that it holds would serve, at least as a draft, where the art now is. */
  canCarryOn(): boolean {
    this.#where = this.view.pin();
    this.#chooseAlpha(this.view.node.art as VectorArt);
    return this.resource !== null && this.view.layer.mayDraft && this.#canStandIn(this.resource);
  }

  #readArt(art: VectorArt): void {
    const { studio, silhouette } = this.view.layer;
    const survey = new Survey(studio.frame, false).art(art);
    this.#look = survey.look.int(silhouette ? 1 : 0).value;
    this.dependOn(survey);
  }

  /** Flash fades each fill and line by itself. Where that differs from fading the raster, the alpha is painted in. */
  #chooseAlpha(art: VectorArt): void {
    const { blend } = this.view;
    const { alphaMultiplier, alphaOffset } = this.#where.tint;
    const painted =
      alphaOffset !== 0 || alphaMultiplier > 1 || (alphaMultiplier < 1 && blend === 'normal' && art.layered);
    this.#alphaMultiplier = painted ? alphaMultiplier : 1;
    this.#alphaOffset = painted ? alphaOffset : 0;
  }

  #isExact(raster: Raster): boolean {
    const place = this.#where;
    const { toImage } = raster;
    const x = place.tx - toImage.tx;
    const y = place.ty - toImage.ty;
    return (
      Math.abs(x - Math.round(x)) * PHASES <= 0.5 &&
      Math.abs(y - Math.round(y)) * PHASES <= 0.5 &&
      sameLinear(place, toImage) &&
      raster.look === this.#look &&
      raster.alphaMultiplier === this.#alphaMultiplier &&
      raster.alphaOffset === this.#alphaOffset &&
      this.#covers(raster)
    );
  }

  #canStandIn(raster: Raster): boolean {
    const place = this.#where;
    if (raster.look !== this.#look || !raster.fromImage || raster.alphaOffset !== this.#alphaOffset) return false;
    if (raster.alphaMultiplier !== this.#alphaMultiplier) {
      const fade = this.#alphaMultiplier / raster.alphaMultiplier;
      if (raster.alphaOffset !== 0 || !(fade >= LEAST_FADE && fade <= MOST_FADE)) return false;
    }
    if (sameLinear(place, raster.toImage)) return this.#covers(raster);
    const { a, b, c, d } = compose(place, raster.fromImage, placement);
    const across = Math.sqrt(a * a + b * b);
    const down = Math.sqrt(c * c + d * d);
    return raster.whole && Math.min(across, down) >= LEAST_STRETCH && Math.max(across, down) <= MOST_STRETCH;
  }

  /** Whether a raster of part of the art still holds all that can be seen. */
  #covers(raster: Raster): boolean {
    if (raster.whole) return true;
    const { view } = this;
    const place = this.#where;
    if (!raster.fromImage) return false;
    (view.node.art as VectorArt).paintedBounds(place, view.layer.studio.scale, bounds);
    const covered = padBox(transformBox(raster.frame, compose(place, raster.fromImage, placement)), 0.01);
    return boxContains(covered, intersectBoxes(bounds, place.clip.box, bounds));
  }

  /** Finds or paints the exact raster; returns true if it made do with another. */
  #findRaster(art: VectorArt, mayDraft: boolean): boolean {
    const { rasters, effort } = this.view.layer.studio;
    const hurried = mayDraft && !effort.hasTime;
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
    this.hold(draft ? standIn : (exact ?? rasters.paint(key, request, directPainter(this.view.layer))));
    return draft;
  }

  /** Null when there is nothing to see. */
  #request(art: VectorArt): RasterRequest | null {
    const { view } = this;
    const place = this.#where;
    const { studio, silhouette } = view.layer;
    const { alphaMultiplier, alphaOffset } = place.tint;
    if (alphaMultiplier <= 0 && alphaOffset <= 0) return null;
    const tx = phaseOf(place.tx);
    const ty = phaseOf(place.ty);
    const x = Math.floor(tx);
    const y = Math.floor(ty);
    const matrix = affine(place.a, place.b, place.c, place.d, tx - x, ty - y);
    const visible = moveBox(place.clip.box, -x, -y);
    const extent = rasterExtent(art, matrix, studio.scale);
    if (!boxesOverlap(extent, visible)) return null;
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
      direct: this.#paintsDirectly(art),
    };
  }

  /** Art that is a raster only so that it is blended or tinted as one picture is still quicker for the backend to paint. */
  #paintsDirectly({ layers, layered }: VectorArt): boolean {
    const { layer, blend } = this.view;
    const plain = layered || (this.#alphaMultiplier === 1 && this.#alphaOffset === 0);
    // The layer that paints it has no blend or colour, so art that the backend refuses outright goes to a canvas there.
    const flattened =
      blend !== 'normal' || clampsColors(this.#where.tint) || (!layered && this.#where.tint.alphaMultiplier !== 1);
    return (
      layers !== null &&
      plain &&
      flattened &&
      layer.direct !== null &&
      layer.direct.retains &&
      !layer.direct.isLastResort
    );
  }

  #place(raster: Raster, draft: boolean, changes: number): void {
    const { quad } = this;
    const place = this.#where;
    if (draft) quad.place(compose(place, raster.fromImage!, placement), true, place.clip.box);
    else
      quad.placeAt(Math.round(place.tx - raster.toImage.tx), Math.round(place.ty - raster.toImage.ty), place.clip.box);

    if (raster.alphaMultiplier === 1 && raster.alphaOffset === 0) return tintItem(quad, place.tint, changes);
    const rest = composeTints(place.tint, NO_TINT, (this.#restOfTint ??= plainTint()));
    rest.alphaMultiplier = raster.alphaOffset === 0 ? rest.alphaMultiplier / raster.alphaMultiplier : 1;
    rest.alphaOffset = 0;
    tintItem(quad, rest, changes);
  }
}
