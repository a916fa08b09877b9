import { affine, compose, copyAffine, sameLinear, type Affine } from '../../../geom/affine.js';
import { box, frameOf, hasArea, heightOf, widthOf } from '../../../geom/box.js';
import type { BlendModeName } from '../../../pixels/blend-mode.js';
import { createBuffer, type PixelBuffer } from '../../../pixels/buffer.js';
import { halvingsAcross, halvingsDown, halvingsFor, type Halvings } from '../../../pixels/shrink.js';
import type { BitmapArt } from '../../art.js';
import { drawQuad } from '../../cpu/draw-quad.js';
import { Quad } from '../../quad.js';
import { MOVED, REPAINTED } from '../../scene-node.js';
import { Resource } from '../caches/resources.js';
import { snap, snapsToPixels } from '../painted-bounds.js';
import type { Placement, View } from '../view.js';
import { QuadContent, tintItem } from './content.js';

const placement = /* @__PURE__ */ affine();

/** Whether a GPU's blender can do the mode on any target, with no need to know which pixels it covers. */
export function blendsBlindly(mode: BlendModeName): boolean {
  return (
    mode === 'normal' ||
    mode === 'add' ||
    mode === 'layer' ||
    mode === 'screen' ||
    mode === 'subtract' ||
    mode === 'erase'
  );
}

/** The halvings for a smoothed picture under `matrix`. The view is updated when its group zooms past them. */
export function holdHalvings(view: View, matrix: Readonly<Affine>): Halvings {
  const halvings = halvingsFor(matrix);
  if (!view.space) return halvings;
  for (let axis = 0; axis < 2; axis++) {
    const times = axis ? halvingsDown(halvings) : halvingsAcross(halvings);
    const squared = axis ? matrix.c * matrix.c + matrix.d * matrix.d : matrix.a * matrix.a + matrix.b * matrix.b;
    const least = 0.5 / (1 << times) / Math.sqrt(squared);
    view.holdWithin(Math.min(1, least), times ? 2 * least * (1 - 1e-9) : Infinity);
  }
  return halvings;
}

export class BitmapContent extends QuadContent {
  /** The halvings of the upload that is held, or −1. */
  #halvings = -1;
  #width = 0;
  #height = 0;

  update(changes: number): void {
    const { view, quad } = this;
    const { studio, silhouette } = view.layer;
    const art = view.node.art as BitmapArt;
    const smooth = (studio.smoothing ?? art.smoothing) && !silhouette;
    if (changes === MOVED && quad.carried && sameLinear(view, quad)) {
      // Most of a frame's work: a sprite that only moves needs the pixels that it has, at the zooms that it had.
      if (smooth) view.holdWithin(0, Infinity);
      return quad.carry(view, this.#width, this.#height, smooth);
    }
    const { source, frame } = art;
    if (changes & REPAINTED) this.dependOn({ sources: [source], masks: [], live: false });
    const { buffer } = source;
    if (!buffer) return this.hold(null);
    this.#width = frame ? widthOf(frame) : buffer.width;
    this.#height = frame ? heightOf(frame) : buffer.height;

    const halvings = smooth ? holdHalvings(view, view.pixelMatrix()) : 0;
    if (changes & REPAINTED || halvings !== this.#halvings) {
      // In a mask, a bitmap counts as its whole rectangle.
      const upload = silhouette ? studio.bitmaps.white() : studio.bitmaps.find(source, halvings, frame);
      this.#halvings = upload ? halvings : -1;
      this.hold(upload);
      if (upload) quad.show(upload.image, frame && !halvings && !silhouette ? frame : upload.frame);
    }
    if (view.space && this.#halvings >= 0 && blendsBlindly(view.blend)) {
      quad.snapping = art.snapping;
      quad.carry(view, this.#width, this.#height, smooth);
      return tintItem(quad, view.tint, changes);
    }
    const place = view.pin();
    if (this.#halvings >= 0) this.#place(quad, art, place, smooth);
    else this.#showVisiblePart(art, buffer, place, smooth);
    tintItem(quad, place.tint, changes);
  }

  /** Stretches the quad's frame over the bitmap's place. */
  #place(quad: Quad, art: BitmapArt, place: Readonly<Placement>, smooth: boolean): void {
    const { frame } = quad;
    const { layer } = this.view;
    const snaps = snapsToPixels(art, place, layer.studio.scale);
    copyAffine(place, placement);
    if (snaps) {
      placement.tx = snap(place.tx);
      placement.ty = snap(place.ty);
    }
    if (widthOf(frame) !== this.#width || heightOf(frame) !== this.#height) {
      compose(placement, affine(this.#width / widthOf(frame), 0, 0, this.#height / heightOf(frame)), placement);
    }
    placement.tx -= placement.a * frame.left + placement.c * frame.top;
    placement.ty -= placement.b * frame.left + placement.d * frame.top;
    const { a, b, c, d, tx, ty, clip } = place;
    quad.place(placement, smooth, clip.box);
    if (!(snaps && b === 0 && c === 0 && a > 0 && d > 0)) {
      quad.tile = null;
      return;
    }
    quad.meetTilesAt(snap(tx + a * this.#width), snap(ty + d * this.#height), clip.box);
    layer.hasLooseTiles ||= quad.right !== quad.tile!.loneRight || quad.bottom !== quad.tile!.loneBottom;
  }

  /** A bitmap too large for a texture is resampled on the CPU into one the size of the screen. */
  #showVisiblePart(art: BitmapArt, buffer: PixelBuffer, place: Readonly<Placement>, smooth: boolean): void {
    const { backend, resources } = this.view.layer.studio;
    const whole = new Quad();
    whole.show(buffer, art.frame ?? frameOf(buffer));
    this.#place(whole, art, place, smooth);
    if (!hasArea(whole)) return this.hold(null);
    const part = createBuffer(widthOf(whole), heightOf(whole));
    drawQuad(part, whole, box(whole.left, whole.top, whole.right, whole.bottom));
    this.hold(resources.add(new Resource(backend.upload(part))));
    this.quad.placeAt(whole.left, whole.top, place.clip.box);
  }
}
