import { ColorTransform } from '../../geom/color-transform.js';
import type { Tint } from '../../geom/tint.js';
import { describeValue } from '../../platform/errors.js';

/** The `a` of each channel is its multiplier in percent, and the `b` its offset, from −255 to 255. */
export interface ColorSettings {
  ra: number;
  rb: number;
  ga: number;
  gb: number;
  ba: number;
  bb: number;
  aa: number;
  ab: number;
}

const CHANNELS = [
  ['ra', 'rb', 'red'],
  ['ga', 'gb', 'green'],
  ['ba', 'bb', 'blue'],
  ['aa', 'ab', 'alpha'],
] as const;

/** Flash keeps each setting in 16 bits, and a multiplier in 256ths. */
const toShort = (value: number): number => (value << 16) >> 16;

interface Tintable {
  readonly transform: { get colorTransform(): ColorTransform; set colorTransform(value: Readonly<Tint>) };
}

/**
 * ActionScript 2's handle on a display object's colour transform.
 * @example
 * new Color(ship).setRGB(0xff0000);
 * new Color(ship).setTransform({ ra: 50, rb: 128 });
 */
export class Color {
  readonly #transform: Tintable['transform'];

  constructor(target: Tintable) {
    if (!(target?.transform?.colorTransform instanceof ColorTransform)) {
      throw new TypeError(`Color takes a display object; got ${describeValue(target)}`);
    }
    this.#transform = target.transform;
  }

  /** The offsets as 0xRRGGBB. */
  getRGB(): number {
    return this.#transform.colorTransform.color | 0;
  }

  /** Paints the whole object in one colour, and leaves its alpha alone. */
  setRGB(color: number): void {
    this.#transform.colorTransform = Object.assign(this.#transform.colorTransform, { color });
  }

  getTransform(): ColorSettings {
    const tint = this.#transform.colorTransform;
    const settings = {} as ColorSettings;
    for (const [percent, offset, channel] of CHANNELS) {
      settings[percent] = tint[`${channel}Multiplier`] * 100;
      settings[offset] = tint[`${channel}Offset`];
    }
    return settings;
  }

  /** Changes the settings that are given, and keeps the rest. Numerals such as `'50'` count as numbers. */
  setTransform(settings: { readonly [Key in keyof ColorSettings]?: number | string }): void {
    const tint = this.#transform.colorTransform;
    for (const [percent, offset, channel] of CHANNELS) {
      if (percent in settings) tint[`${channel}Multiplier`] = toShort((Number(settings[percent]) * 256) / 100) / 256;
      if (offset in settings) tint[`${channel}Offset`] = toShort(Number(settings[offset]));
    }
    this.#transform.colorTransform = tint;
  }
}
