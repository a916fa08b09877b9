import { affine, compose, copyAffine, type Affine } from '../../geom/affine.js';
import { box, frameOf, hasArea, heightOf, widthOf } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import type { BitmapArt } from '../art.js';
import { drawQuad } from '../cpu/draw-quad.js';
import { Quad } from '../quad.js';
import { REPAINTED } from '../scene-node.js';
import { Content } from './content.js';
import { bitmapBox, snap, snapsToPixels } from './painted-bounds.js';
import { Resource } from './resources.js';

const placement = /* @__PURE__ */ affine();

/** How many times to halve a smoothed bitmap so that shrinking it skips no pixels. */
function levelFor({ a, b, c, d }: Readonly<Affine>): number {
  const squared = Math.max(a * a + b * b, c * c + d * d);
  return squared >= 0.25 ? 0 : Math.min(15, Math.ceil(-Math.log2(squared) / 2) - 1);
}

export class BitmapContent extends Content {
  /** The level of the upload that is held, or −1. */
  #level = -1;

  update(changes: number): void {
    const { view, quad } = this;
    const { studio, silhouette } = view.layer;
    const art = view.node.art as BitmapArt;
    if (changes & REPAINTED) this.dependOn({ sources: [art.source], masks: [], live: false });
    this.tintWith(view.tint, changes);
    const { buffer } = art.source;
    if (!buffer) return this.hold(null);

    copyAffine(view, placement);
    if (snapsToPixels(art, view, studio.scale)) {
      placement.tx = snap(view.tx);
      placement.ty = snap(view.ty);
    }
    if (silhouette) return this.#coverRectangle(art);

    const { frame } = art;
    const smooth = art.smoothing || studio.smoothAll;
    const level = smooth && !frame ? levelFor(view) : 0;
    if (changes & REPAINTED || level !== this.#level) {
      const upload = studio.bitmaps.find(art.source, level);
      this.#level = upload ? level : -1;
      this.hold(upload);
      if (upload) quad.show(upload.image, frame ?? upload.frame);
    }
    if (frame) {
      placement.tx -= placement.a * frame.left + placement.c * frame.top;
      placement.ty -= placement.b * frame.left + placement.d * frame.top;
    }
    if (this.#level < 0) return this.#showVisiblePart(art, buffer, smooth);
    if (level > 0) {
      compose(placement, affine(buffer.width / quad.frame.right, 0, 0, buffer.height / quad.frame.bottom), placement);
    }
    quad.place(placement, smooth, view.clip.box);
  }

  /** In a mask, a bitmap counts as its whole rectangle. */
  #coverRectangle(art: BitmapArt): void {
    const { right, bottom } = bitmapBox(art);
    this.hold(this.view.layer.studio.bitmaps.white());
    this.quad.place(compose(placement, affine(right, 0, 0, bottom)), false, this.view.clip.box);
  }

  /** A bitmap too large for a texture is resampled on the CPU into one the size of the screen. */
  #showVisiblePart(art: BitmapArt, buffer: PixelBuffer, smooth: boolean): void {
    const { clip, layer } = this.view;
    const { backend, resources } = layer.studio;
    const whole = new Quad();
    whole.show(buffer, art.frame ?? frameOf(buffer));
    whole.place(placement, smooth, clip.box);
    if (!hasArea(whole)) return this.hold(null);
    const part = createBuffer(widthOf(whole), heightOf(whole));
    drawQuad(part, whole, box(whole.left, whole.top, whole.right, whole.bottom));
    this.hold(resources.add(new Resource(backend.upload(part))));
    this.quad.placeAt(whole.left, whole.top, clip.box);
  }
}
