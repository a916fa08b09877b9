import type { FilterRecipe, Pass } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { toAlpha, toColor, toType } from './coerce.js';
import type { BitmapFilterType } from './constants.js';
import { bevelRamp } from './ramps.js';
import { OffsetFilter, shadePass, type OffsetSettings } from './shading-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

interface BevelSettings extends OffsetSettings {
  highlightColor: number;
  highlightAlpha: number;
  shadowColor: number;
  shadowAlpha: number;
  type: BitmapFilterType;
}

/** Any of a {@link BevelFilter}'s properties. */
export type BevelFilterOptions = Partial<BevelSettings>;

const DEFAULTS: BevelSettings = {
  distance: 4,
  angle: 45,
  highlightColor: 0xffffff,
  highlightAlpha: 1,
  shadowColor: 0,
  shadowAlpha: 1,
  blurX: 4,
  blurY: 4,
  strength: 1,
  quality: 1,
  type: 'inner',
  knockout: false,
};

/**
 * Lights one side of an outline and shades the other, so that the object looks raised.
 *
 * @example
 * ```ts
 * button.filters = [new BevelFilter({ distance: 2, shadowAlpha: 0.6 })];
 * ```
 */
export class BevelFilter extends OffsetFilter<BevelSettings> {
  constructor(
    distance?: number,
    angle?: number,
    highlightColor?: number,
    highlightAlpha?: number,
    shadowColor?: number,
    shadowAlpha?: number,
    blurX?: number,
    blurY?: number,
    strength?: number,
    quality?: number,
    type?: BitmapFilterType,
    knockout?: boolean,
  );
  constructor(options: BevelFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** The colour of the lit side, as 0xRRGGBB. */
  get highlightColor(): number {
    return this[SETTINGS].highlightColor;
  }
  set highlightColor(value: number) {
    this[SETTINGS].highlightColor = toColor('highlightColor', value);
  }

  /** The opacity of the lit side, 0–1. */
  get highlightAlpha(): number {
    return this[SETTINGS].highlightAlpha;
  }
  set highlightAlpha(value: number) {
    this[SETTINGS].highlightAlpha = toAlpha('highlightAlpha', value);
  }

  /** The colour of the shaded side, as 0xRRGGBB. */
  get shadowColor(): number {
    return this[SETTINGS].shadowColor;
  }
  set shadowColor(value: number) {
    this[SETTINGS].shadowColor = toColor('shadowColor', value);
  }

  /** The opacity of the shaded side, 0–1. */
  get shadowAlpha(): number {
    return this[SETTINGS].shadowAlpha;
  }
  set shadowAlpha(value: number) {
    this[SETTINGS].shadowAlpha = toAlpha('shadowAlpha', value);
  }

  /** Whether the bevel lies on the object, around it, or both. */
  get type(): BitmapFilterType {
    return this[SETTINGS].type;
  }
  set type(value: BitmapFilterType) {
    this[SETTINGS].type = toType(value);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('bevel', this[SETTINGS], toPass);
  }
}

function toPass(settings: BevelSettings, scale: number): Pass {
  const ramp = bevelRamp(settings.highlightColor, settings.highlightAlpha, settings.shadowColor, settings.shadowAlpha);
  return shadePass(settings, scale, 'bevel', ramp, settings.type);
}
