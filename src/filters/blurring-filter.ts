import type { BlurPass } from '../pixels/pass.js';
import { toRange } from './coerce.js';
import { SETTINGS, StockFilter } from './stock-filter.js';

export interface BlurSettings {
  blurX: number;
  blurY: number;
  quality: number;
}

/** The properties of every filter that blurs. */
export abstract class BlurringFilter<Settings extends BlurSettings> extends StockFilter<Settings> {
  /** The width of the blur in stage pixels, 0–255. */
  get blurX(): number {
    return this[SETTINGS].blurX;
  }
  set blurX(value: number) {
    this[SETTINGS].blurX = toRange('blurX', value, 255);
  }

  /** The height of the blur in stage pixels, 0–255. */
  get blurY(): number {
    return this[SETTINGS].blurY;
  }
  set blurY(value: number) {
    this[SETTINGS].blurY = toRange('blurY', value, 255);
  }

  /** How many times the blur is repeated, 0–15. */
  get quality(): number {
    return this[SETTINGS].quality;
  }
  set quality(value: number) {
    this[SETTINGS].quality = Math.floor(toRange('quality', value, 15));
  }
}

export function blurPass({ blurX, blurY, quality }: BlurSettings, scale: number): BlurPass {
  // A box 1 wide is no blur, so only the rest of it grows with the stage.
  const side = (size: number): number => (quality > 0 && size > 1 ? (size - 1) * scale + 1 : 1);
  return { kind: 'blur', x: side(blurX), y: side(blurY), quality };
}
