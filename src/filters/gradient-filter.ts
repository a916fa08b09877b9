import type { Pass, ShadePass } from '../pixels/pass.js';
import { toColor, toList, toNumbers, toRange, toType } from './coerce.js';
import type { BitmapFilterType } from './constants.js';
import { gradientRamp } from './ramps.js';
import { OffsetFilter, shadePass, type OffsetSettings } from './shading-filter.js';
import { isOptions, SETTINGS } from './stock-filter.js';

export interface GradientSettings extends OffsetSettings {
  colors: readonly number[];
  alphas: readonly number[];
  ratios: readonly number[];
  type: BitmapFilterType;
}

const MAX_STOPS = 16;

const DEFAULTS: GradientSettings = {
  distance: 4,
  angle: 45,
  colors: [],
  alphas: [],
  ratios: [],
  blurX: 4,
  blurY: 4,
  strength: 1,
  quality: 1,
  type: 'inner',
  knockout: false,
};

/** The properties of the two gradient filters. */
export abstract class GradientFilter extends OffsetFilter<GradientSettings> {
  constructor(
    distance?: number,
    angle?: number,
    colors?: readonly number[] | null,
    alphas?: readonly number[] | null,
    ratios?: readonly number[] | null,
    blurX?: number,
    blurY?: number,
    strength?: number,
    quality?: number,
    type?: BitmapFilterType,
    knockout?: boolean,
  );
  constructor(options: Partial<GradientSettings>);
  constructor(...args: unknown[]) {
    super(DEFAULTS, isOptions(args[0]) ? [withStops(args[0])] : args);
  }

  /** Up to 16 colours, as 0xRRGGBB. This sets the number of stops, so set it first. Reading gives a copy. */
  get colors(): number[] {
    return [...this[SETTINGS].colors];
  }
  set colors(value: readonly number[]) {
    const count = Math.min(MAX_STOPS, toList('colors', value).length);
    this[SETTINGS].colors = toNumbers('colors', value, count, toColor);
    resize(this[SETTINGS], count);
  }

  /** The opacity of each stop, 0–1; missing ones are 1. Reading gives a copy. */
  get alphas(): number[] {
    return [...this[SETTINGS].alphas];
  }
  set alphas(value: readonly number[]) {
    const list = toList('alphas', value);
    const settings = this[SETTINGS];
    settings.alphas = settings.colors.map((_, i) => Math.round(toRange('alphas', list[i] ?? 1, 1) * 255) / 255);
  }

  /** The place of each stop, rising from 0 to 255. Too few drop the last stops. Reading gives a copy. */
  get ratios(): number[] {
    return [...this[SETTINGS].ratios];
  }
  set ratios(value: readonly number[]) {
    const settings = this[SETTINGS];
    const count = Math.min(settings.colors.length, toList('ratios', value).length);
    settings.ratios = toNumbers('ratios', value, count, (what, ratio) => Math.floor(toRange(what, ratio, 255)));
    resize(settings, count);
  }

  /** Whether the effect lies on the object, around it, or both. */
  get type(): BitmapFilterType {
    return this[SETTINGS].type;
  }
  set type(value: BitmapFilterType) {
    this[SETTINGS].type = toType(value);
  }
}

/** Options may leave out `alphas`, which are then 1, and `ratios`, which are then evenly spread. */
function withStops(options: Partial<GradientSettings>): Partial<GradientSettings> {
  const length = Math.min(MAX_STOPS, toList('colors', options.colors ?? []).length);
  const ratios = options.ratios ?? Array.from({ length }, (_, i) => Math.round((255 * i) / (length - 1)));
  return { ...options, alphas: options.alphas ?? [], ratios };
}

function resize(settings: GradientSettings, count: number): void {
  for (const name of ['colors', 'alphas', 'ratios'] as const) settings[name] = toNumbers(name, settings[name], count);
}

export function gradientPass(settings: GradientSettings, scale: number, shape: ShadePass['shape']): Pass {
  const { colors, alphas, ratios, type } = settings;
  return shadePass(settings, scale, shape, gradientRamp(colors, alphas, ratios), type);
}
