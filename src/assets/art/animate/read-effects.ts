import {
  BevelFilter,
  BlurFilter,
  ColorMatrixFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
  type BitmapFilter,
} from '../../../filters/index.js';
import { RECIPE } from '../../../filters/bitmap-filter.js';
import { plainTint, type Tint } from '../../../geom/tint.js';
import { BLEND_MODES, type BlendModeName } from '../../../pixels/blend-mode.js';
import { describeValue } from '../../../platform/errors.js';
import { adjustColor } from './adjust-color.js';
import { Fields } from './fields.js';
import { checkLimit, MAX_FILTERS } from './limits.js';
import { NO_EFFECTS, type Effects, type Warn } from './rig.js';

/** `share` of the way from the object's own colours to `color`. */
function toward(color: number, share: number): Tint {
  const kept = 1 - share;
  return {
    ...plainTint(),
    redMultiplier: kept,
    greenMultiplier: kept,
    blueMultiplier: kept,
    redOffset: (color >> 16) * share,
    greenOffset: ((color >> 8) & 255) * share,
    blueOffset: (color & 255) * share,
  };
}

function readTint(color: Fields, warn: Warn): Tint | null {
  const mode = color.word('mode', 'M');
  if (mode === 'alpha' || mode === 'ca')
    return { ...plainTint(), alphaMultiplier: color.number(1, 'alphaMultiplier', 'AM') };
  if (mode === 'tint' || mode === 't') {
    return toward(color.color(0, 'tintColor', 'TC').color, color.number(0, 'tintMultiplier', 'TM'));
  }
  if (mode === 'brightness' || mode === 'cbrt') {
    const brightness = color.number(0, 'brightness', 'Brightness', 'BRT');
    return toward(brightness > 0 ? 0xffffff : 0, Math.abs(brightness));
  }
  if (mode === 'advanced' || mode === 'ad') {
    return {
      redMultiplier: color.number(1, 'RedMultiplier', 'redMultiplier', 'RM'),
      greenMultiplier: color.number(1, 'greenMultiplier', 'GM'),
      blueMultiplier: color.number(1, 'blueMultiplier', 'BM'),
      alphaMultiplier: color.number(1, 'alphaMultiplier', 'AM'),
      redOffset: color.number(0, 'redOffset', 'RO'),
      greenOffset: color.number(0, 'greenOffset', 'GO'),
      blueOffset: color.number(0, 'blueOffset', 'BO'),
      alphaOffset: color.number(0, 'AlphaOffset', 'alphaOffset', 'AO'),
    };
  }
  if (mode && mode !== 'none') warn(`the colour effect ${describeValue(color.text('mode', 'M'))} is left out`);
  return null;
}

/** `listed` says that it is BetterTextureAtlas's, whose strengths are percentages, and whose `A` may be an angle. */
function readFilter(kind: string, filter: Fields, listed: boolean, warn: Warn): BitmapFilter | null {
  const blur = {
    blurX: filter.number(4, 'blurX', 'BLX'),
    blurY: filter.number(4, 'blurY', 'BLY'),
    quality: filter.number(1, 'quality', 'Q'),
  };
  const full = listed ? 100 : 1;
  const shade = {
    ...blur,
    strength: filter.number(full, 'strength', 'STR') / full,
    knockout: filter.flag('knockout', 'KK'),
  };
  const angleIsA = listed && filter.get('angle', 'AL') === undefined;
  const offset = {
    distance: filter.number(4, 'distance', 'DST', 'D'),
    angle: angleIsA ? filter.number(45, 'A') : filter.number(45, 'angle', 'AL'),
  };
  const inner = filter.flag('inner', 'IN');
  const typeOr = (usual: 'inner' | 'outer'): 'inner' | 'outer' | 'full' =>
    (['inner', 'outer', 'full'] as const).find((type) => type === filter.word('type', 'TP', 'T')) ?? usual;
  const gradient = (): { colors: number[]; alphas: number[]; ratios: number[] } => {
    const stops = filter.list('GradientEntries', 'GE');
    return {
      colors: stops.map((stop) => stop.color(0, 'color', 'C').color),
      alphas: stops.map((stop) => stop.number(1, 'alpha', 'A')),
      ratios: stops.map((stop) => Math.round(255 * stop.number(0, 'ratio', 'R'))),
    };
  };
  // Animate numbers the keys of a filter that is there twice.
  switch (kind.toLowerCase().replace(/(filter)?(_?\d{1,3})?$/, '')) {
    case 'blur':
    case 'blf':
      return new BlurFilter(blur);
    case 'glow':
    case 'gf': {
      const { color, alpha } = filter.color(0xff0000, 'color', 'C');
      return new GlowFilter({ ...shade, color, alpha: filter.number(alpha, 'alpha', 'A'), inner });
    }
    case 'dropshadow':
    case 'dsf': {
      const { color, alpha: written } = filter.color(0, 'color', 'C');
      const alpha = angleIsA ? filter.number(written, 'alpha') : filter.number(written, 'alpha', 'A');
      return new DropShadowFilter({
        ...shade,
        ...offset,
        color,
        alpha,
        inner,
        hideObject: filter.flag('hideObject', 'HO'),
      });
    }
    case 'bevel':
    case 'bf': {
      const light = filter.color(0xffffff, 'highlightColor', 'HC');
      const dark = filter.color(0, 'shadowColor', 'SC');
      return new BevelFilter({
        ...shade,
        ...offset,
        highlightColor: light.color,
        highlightAlpha: filter.number(light.alpha, 'highlightAlpha', 'HA'),
        shadowColor: dark.color,
        shadowAlpha: filter.number(dark.alpha, 'shadowAlpha', 'SA'),
        type: typeOr('inner'),
      });
    }
    case 'gradientglow':
    case 'ggf':
      // BetterTextureAtlas leaves its distance out.
      return new GradientGlowFilter({
        ...shade,
        ...offset,
        ...gradient(),
        distance: filter.number(0, 'distance', 'DST', 'D'),
        type: typeOr('outer'),
      });
    case 'gradientbevel':
    case 'gbf':
      return new GradientBevelFilter({ ...shade, ...offset, ...gradient(), type: typeOr('inner') });
    case 'adjustcolor':
    case 'acf':
      return new ColorMatrixFilter(
        adjustColor(
          filter.number(0, 'brightness', 'BRT'),
          filter.number(0, 'contrast', 'CT'),
          filter.number(0, 'saturation', 'SAT'),
          filter.number(0, 'hue', 'H'),
        ),
      );
  }
  warn(`the filter ${describeValue(kind)} is left out`);
  return null;
}

/** Animate keys them by kind. BetterTextureAtlas lists them. */
function readFilters(owner: Fields, warn: Warn): BitmapFilter[] {
  const listed = Array.isArray(owner.get('filters', 'F'));
  const byKind = listed ? null : owner.object('filters', 'F');
  const found = listed
    ? owner.list('filters', 'F').map((filter) => ({ kind: filter.text('name', 'N'), filter }))
    : (byKind?.keys.map((kind) => ({ kind, filter: new Fields('a filter', byKind.get(kind)) })) ?? []);
  checkLimit(found.length, MAX_FILTERS, 'an object has more than # filters');
  return found.flatMap(({ kind, filter }) => readFilter(kind, filter, listed, warn) ?? []);
}

function readBlendMode(owner: Fields, warn: Warn): BlendModeName {
  const word = owner.word('blend', 'blendMode', 'B') || 'normal';
  // BetterTextureAtlas numbers the modes in alphabetical order.
  const mode = /^\d+$/.test(word) ? [...BLEND_MODES].sort().at(+word) : BLEND_MODES.find((name) => name === word);
  if (mode && mode !== 'shader') return mode;
  warn(`the blend mode ${describeValue(word)} is left out`);
  return 'normal';
}

/** Reads the effects of instances and frames. Equal tints and filters become one object, which the player then skips. */
export class EffectsReader {
  readonly #tints = new Map<string, Tint | null>();
  readonly #filters = new Map<string, readonly BitmapFilter[]>();

  read(owner: Fields, warn: Warn): Effects {
    const color = owner.object('color', 'C');
    const hasFilters = owner.get('filters', 'F') !== undefined;
    const blendMode = readBlendMode(owner, warn);
    if (!color && !hasFilters && blendMode === 'normal') return NO_EFFECTS;
    const filters = hasFilters ? shared(this.#filters, readFilters(owner, warn), filtersKey) : NO_EFFECTS.filters;
    return { tint: color && shared(this.#tints, readTint(color, warn), JSON.stringify), filters, blendMode };
  }
}

const filtersKey = (filters: readonly BitmapFilter[]): string => filters.map((filter) => filter[RECIPE]().key).join();

function shared<Value>(known: Map<string, Value>, value: Value, keyOf: (value: Value) => string): Value {
  const key = keyOf(value);
  if (!known.has(key)) known.set(key, value);
  return known.get(key)!;
}
