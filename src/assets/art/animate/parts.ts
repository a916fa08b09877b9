import { wrapPixels, type BitmapData } from '../../../bitmap/bitmap-data.js';
import { Bitmap } from '../../../display/bitmap.js';
import type { DisplayObject } from '../../../display/display-object.js';
import type { Character } from '../../../display/timeline/layer.js';
import type { Order } from '../../../display/tree/construction.js';
import { affine, compose, type Affine } from '../../../geom/affine.js';
import { Rectangle } from '../../../geom/rectangle.js';
import { createBuffer } from '../../../pixels/buffer.js';
import { PIXELS } from '../../../pixels/source.js';

/** A piece of a spritemap. */
export class Part implements Character {
  readonly kind = 'Bitmap';
  #solid: Part | null = null;

  /** `area` is where it lies in the picture. A `rotated` part lies there turned a quarter clockwise. */
  constructor(
    readonly picture: BitmapData,
    readonly area: Rectangle,
    readonly rotated: boolean,
    readonly smoothing: boolean,
  ) {}

  order(): Order<DisplayObject> {
    return { type: Bitmap };
  }

  draw(object: DisplayObject): void {
    const bitmap = object as Bitmap;
    // Parts that each snapped by themselves would shake against each other.
    bitmap.pixelSnapping = 'never';
    bitmap.smoothing = this.smoothing;
    bitmap.sourceRect = this.area;
    bitmap.bitmapData = this.picture;
  }

  /** The matrix of its bitmap, for an element that has `matrix`. */
  placedBy(matrix: Readonly<Affine>): Readonly<Affine> {
    return this.rotated ? compose(matrix, affine(0, -1, 1, 0, 0, this.area.width)) : matrix;
  }

  /** The part as a mask, where a translucent fill counts in full, and only an outline is soft. */
  get solid(): Part {
    if (this.#solid) return this.#solid;
    const { x, y, width, height } = this.area.intersection(this.picture.rect);
    const source = this.picture[PIXELS].buffer;
    if (!source || width * height === 0) return this;
    const alphaAt = (across: number, down: number): number =>
      source.data[(y + down) * source.width + x + across] >>> 24;
    const solid = createBuffer(width, height);
    for (let down = 0; down < height; down++) {
      for (let across = 0; across < width; across++) {
        const own = alphaAt(across, down);
        let [least, most] = [own, own];
        for (let i = 0; i < 9 && own > 0 && own < 255; i++) {
          const column = Math.min(Math.max(across + (i % 3) - 1, 0), width - 1);
          const near = alphaAt(column, Math.min(Math.max(down + Math.trunc(i / 3) - 1, 0), height - 1));
          least = Math.min(least, near);
          most = Math.max(most, near);
        }
        solid.data[down * width + across] = own && (least > 0 ? 255 : Math.round((255 * own) / most)) << 24;
      }
    }
    const picture = wrapPixels(solid, true);
    const area = new Rectangle(0, 0, this.area.width, this.area.height);
    return (this.#solid = new Part(picture, area, this.rotated, this.smoothing));
  }
}
