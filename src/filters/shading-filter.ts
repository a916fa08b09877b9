import type { ShadePass } from '../pixels/pass.js';
import { blurPass, BlurringFilter, type BlurSettings } from './blurring-filter.js';
import { toFinite, toRange } from './coerce.js';
import { SETTINGS } from './stock-filter.js';

export interface ShadeSettings extends BlurSettings {
  strength: number;
  knockout: boolean;
}

export interface OffsetSettings extends ShadeSettings {
  distance: number;
  angle: number;
}

/** The properties of every filter that paints from the object's blurred outline. */
export abstract class ShadingFilter<Settings extends ShadeSettings> extends BlurringFilter<Settings> {
  /** Multiplies the blurred outline, 0–255. More is denser, with a harder edge. */
  get strength(): number {
    return this[SETTINGS].strength;
  }
  set strength(value: number) {
    this[SETTINGS].strength = Math.floor(toRange('strength', value, 255) * 256) / 256;
  }

  /** Cuts the object out and leaves only the effect. */
  get knockout(): boolean {
    return this[SETTINGS].knockout;
  }
  set knockout(value: boolean) {
    this[SETTINGS].knockout = Boolean(value);
  }
}

/** The properties of every shading filter that has a direction. */
export abstract class OffsetFilter<Settings extends OffsetSettings> extends ShadingFilter<Settings> {
  /** How far the effect is moved, in stage pixels. */
  get distance(): number {
    return this[SETTINGS].distance;
  }
  set distance(value: number) {
    this[SETTINGS].distance = toFinite('distance', value);
  }

  /** The way that light falls, in degrees: 0 is to the right, 90 is down. */
  get angle(): number {
    return this[SETTINGS].angle;
  }
  set angle(value: number) {
    this[SETTINGS].angle = toFinite('angle', value) % 360;
  }
}

export function shadePass(
  settings: ShadeSettings & Partial<OffsetSettings>,
  scale: number,
  shape: ShadePass['shape'],
  ramp: Uint32Array,
  placement: ShadePass['placement'],
  keepSource = !settings.knockout,
): ShadePass {
  const { distance = 0, angle = 0, strength } = settings;
  const radians = (angle * Math.PI) / 180;
  // Snapped, so that a right angle gives no offset at all on the other axis.
  const offset = (share: number): number => Math.round(distance * scale * share * 65536) / 65536;
  const dx = offset(Math.cos(radians));
  const dy = offset(Math.sin(radians));
  return { kind: 'shade', blur: blurPass(settings, scale), dx, dy, strength, shape, ramp, placement, keepSource };
}
