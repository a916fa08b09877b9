import { composeTints, NO_TINT, type Tint } from './tint.js';

/**
 * Turns each channel c (0–255) into c · multiplier + offset.
 * @example
 * ship.transform.colorTransform = new ColorTransform(1, 0.5, 0.5, 1, 60);
 */
export class ColorTransform {
  constructor(
    public redMultiplier = 1,
    public greenMultiplier = 1,
    public blueMultiplier = 1,
    public alphaMultiplier = 1,
    public redOffset = 0,
    public greenOffset = 0,
    public blueOffset = 0,
    public alphaOffset = 0,
  ) {}

  /** The offsets as 0xRRGGBB. Setting it paints everything in that colour and leaves alpha alone. */
  get color(): number {
    return ((this.redOffset << 16) | (this.greenOffset << 8) | this.blueOffset) >>> 0;
  }
  set color(value: number) {
    this.redMultiplier = this.greenMultiplier = this.blueMultiplier = 0;
    this.redOffset = (value >> 16) & 255;
    this.greenOffset = (value >> 8) & 255;
    this.blueOffset = value & 255;
  }

  /** ActionScript 2's name for `color`. */
  get rgb(): number {
    return this.color;
  }
  set rgb(value: number) {
    this.color = value;
  }

  /** Applies `first` before this transform. */
  concat(first: Readonly<Tint>): void {
    composeTints(this, first, this);
  }

  clone(): ColorTransform {
    const copy = new ColorTransform();
    composeTints(NO_TINT, this, copy);
    return copy;
  }

  toString(): string {
    const fields = Object.keys(NO_TINT).map((key) => `${key}=${this[key as keyof Tint]}`);
    return `(${fields.join(', ')})`;
  }
}
