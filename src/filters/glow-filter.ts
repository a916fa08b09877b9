import type { FilterRecipe, Pass } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { toAlpha, toColor } from './coerce.js';
import { glowRamp } from './ramps.js';
import { shadePass, ShadingFilter, type ShadeSettings } from './shading-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

interface GlowSettings extends ShadeSettings {
  color: number;
  alpha: number;
  inner: boolean;
}

/** Any of a {@link GlowFilter}'s properties. */
export type GlowFilterOptions = Partial<GlowSettings>;

const DEFAULTS: GlowSettings = {
  color: 0xff0000,
  alpha: 1,
  blurX: 6,
  blurY: 6,
  strength: 2,
  quality: 1,
  inner: false,
  knockout: false,
};

/**
 * A halo of one colour around an object, or inside its edge.
 *
 * @example
 * ```ts
 * ship.filters = [new GlowFilter({ color: 0xff0000, blurX: 20, blurY: 20 })];
 * ```
 */
export class GlowFilter extends ShadingFilter<GlowSettings> {
  constructor(
    color?: number,
    alpha?: number,
    blurX?: number,
    blurY?: number,
    strength?: number,
    quality?: number,
    inner?: boolean,
    knockout?: boolean,
  );
  constructor(options: GlowFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** The colour of the glow, as 0xRRGGBB. */
  get color(): number {
    return this[SETTINGS].color;
  }
  set color(value: number) {
    this[SETTINGS].color = toColor('color', value);
  }

  /** The opacity of the glow, 0–1. */
  get alpha(): number {
    return this[SETTINGS].alpha;
  }
  set alpha(value: number) {
    this[SETTINGS].alpha = toAlpha('alpha', value);
  }

  /** Glows inward from the edge, on top of the object. */
  get inner(): boolean {
    return this[SETTINGS].inner;
  }
  set inner(value: boolean) {
    this[SETTINGS].inner = Boolean(value);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('glow', this[SETTINGS], toPass);
  }
}

function toPass(settings: GlowSettings, scale: number): Pass {
  const { color, alpha, inner } = settings;
  return shadePass(
    settings,
    scale,
    inner ? 'innerShadow' : 'shadow',
    glowRamp(color, alpha),
    inner ? 'inner' : 'outer',
  );
}
