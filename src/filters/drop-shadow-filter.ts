import type { FilterRecipe, Pass } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { toAlpha, toColor } from './coerce.js';
import { glowRamp } from './ramps.js';
import { OffsetFilter, shadePass, type OffsetSettings } from './shading-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

interface DropShadowSettings extends OffsetSettings {
  color: number;
  alpha: number;
  inner: boolean;
  hideObject: boolean;
}

/** Any of a {@link DropShadowFilter}'s properties. */
export type DropShadowFilterOptions = Partial<DropShadowSettings>;

const DEFAULTS: DropShadowSettings = {
  distance: 4,
  angle: 45,
  color: 0,
  alpha: 1,
  blurX: 4,
  blurY: 4,
  strength: 1,
  quality: 1,
  inner: false,
  knockout: false,
  hideObject: false,
};

/**
 * A shadow behind an object, or inside it as if it were a hole.
 *
 * @example
 * ```ts
 * card.filters = [new DropShadowFilter({ distance: 6, alpha: 0.5, blurX: 8, blurY: 8 })];
 * ```
 */
export class DropShadowFilter extends OffsetFilter<DropShadowSettings> {
  constructor(
    distance?: number,
    angle?: number,
    color?: number,
    alpha?: number,
    blurX?: number,
    blurY?: number,
    strength?: number,
    quality?: number,
    inner?: boolean,
    knockout?: boolean,
    hideObject?: boolean,
  );
  constructor(options: DropShadowFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** The colour of the shadow, as 0xRRGGBB. */
  get color(): number {
    return this[SETTINGS].color;
  }
  set color(value: number) {
    this[SETTINGS].color = toColor('color', value);
  }

  /** The opacity of the shadow, 0–1. */
  get alpha(): number {
    return this[SETTINGS].alpha;
  }
  set alpha(value: number) {
    this[SETTINGS].alpha = toAlpha('alpha', value);
  }

  /** Casts the shadow inside the object. */
  get inner(): boolean {
    return this[SETTINGS].inner;
  }
  set inner(value: boolean) {
    this[SETTINGS].inner = Boolean(value);
  }

  /** Draws the whole shadow, and not the object. */
  get hideObject(): boolean {
    return this[SETTINGS].hideObject;
  }
  set hideObject(value: boolean) {
    this[SETTINGS].hideObject = Boolean(value);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('shadow', this[SETTINGS], toPass);
  }
}

function toPass(settings: DropShadowSettings, scale: number): Pass {
  const { color, alpha, inner, knockout, hideObject } = settings;
  const placement = inner ? 'inner' : hideObject && !knockout ? 'full' : 'outer';
  const shape = inner ? 'innerShadow' : 'shadow';
  return shadePass(settings, scale, shape, glowRamp(color, alpha), placement, !knockout && !hideObject);
}
