import type { BitmapData } from '../bitmap/bitmap-data.js';
import { box, hasArea, intersectBoxes, noBox, sameBox, type Box } from '../geom/box.js';
import { toRectangle } from '../geom/rectangle-boxes.js';
import type { Rectangle } from '../geom/rectangle.js';
import type { ArtGeometry } from '../graphics/art-geometry.js';
import { PIXELS } from '../pixels/source.js';
import { describeValue, oneOf } from '../platform/errors.js';
import type { BitmapArt } from '../render/art.js';
import { NODE, REPAINTED } from '../render/scene-node.js';
import { PixelSnapping } from './constants.js';
import { DisplayObject } from './display-object.js';
import { toShownArea } from './tree/shown-area.js';

/** It keeps the size that it was made with, as a bitmap on show does when its pixels are disposed. */
class PlacedBitmap implements BitmapArt, ArtGeometry {
  readonly kind = 'bitmap';

  constructor(
    readonly source: BitmapArt['source'],
    readonly frame: Readonly<Box> | null,
    readonly smoothing: boolean,
    readonly snapping: PixelSnapping,
    readonly width: number,
    readonly height: number,
  ) {}

  localBounds(): Box {
    return box(0, 0, this.width, this.height);
  }

  contains(x: number, y: number): boolean {
    // The same edges count as for a filled rectangle.
    return x > 0 && x <= this.width && y >= 0 && y < this.height;
  }
}

/**
 * Shows a `BitmapData`, and follows every change to its pixels.
 * @example
 * stage.addChild(new Bitmap(await BitmapData.load('title.png'), 'auto', true));
 */
export class Bitmap extends DisplayObject {
  #bitmapData: BitmapData | null = null;
  /** The bitmap's area when it was assigned. */
  #whole: Readonly<Box> = noBox();
  #sourceRect: Readonly<Box> | null = null;
  #snapping: PixelSnapping = 'auto';
  #smoothing = false;

  constructor(bitmapData: BitmapData | null = null, pixelSnapping: PixelSnapping = 'auto', smoothing = false) {
    super();
    this.pixelSnapping = pixelSnapping;
    this.smoothing = smoothing;
    this.bitmapData = bitmapData;
  }

  get bitmapData(): BitmapData | null {
    return this.#bitmapData;
  }
  set bitmapData(value: BitmapData | null) {
    if (value != null && !value[PIXELS]) {
      throw new TypeError(`bitmapData must be a BitmapData or null; got ${describeValue(value)}`);
    }
    const buffer = value?.[PIXELS].buffer;
    if (value === this.#bitmapData && buffer) return;
    this.#bitmapData = value ?? null;
    this.#whole = buffer ? box(0, 0, buffer.width, buffer.height) : noBox();
    this.#update();
  }

  /** The whole pixels of the bitmap to show, such as one frame of a sheet; null for all of it. A copy. */
  get sourceRect(): Rectangle | null {
    return this.#sourceRect && toRectangle(this.#sourceRect);
  }
  set sourceRect(rect: Rectangle | null) {
    const next = toShownArea(rect, 'sourceRect');
    if (sameBox(next, this.#sourceRect)) return;
    this.#sourceRect = next;
    this.#update();
  }

  /** Whether it lands on whole device pixels. `auto`, the default, does while it is neither scaled nor rotated. */
  get pixelSnapping(): PixelSnapping {
    return this.#snapping;
  }
  set pixelSnapping(value: PixelSnapping) {
    if (value === this.#snapping) return;
    this.#snapping = oneOf('pixelSnapping', value, Object.values(PixelSnapping));
    this.#update();
  }

  /** Whether the pixels are blended when scaled or rotated. */
  get smoothing(): boolean {
    return this.#smoothing;
  }
  set smoothing(value: boolean) {
    if (!!value === this.#smoothing) return;
    this.#smoothing = !!value;
    this.#update();
  }

  #update(): void {
    const source = this.#bitmapData?.[PIXELS];
    const frame = this.#sourceRect && intersectBoxes(this.#sourceRect, this.#whole);
    const shown = frame ?? this.#whole;
    const { left, top, right, bottom } = shown;
    this[NODE].art =
      source && hasArea(shown)
        ? new PlacedBitmap(source, frame, this.#smoothing, this.#snapping, right - left, bottom - top)
        : null;
    this[NODE].touch(REPAINTED);
  }
}
