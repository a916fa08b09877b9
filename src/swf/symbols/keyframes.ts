import type { FileKeyframe } from '../../assets/art-file/import-timeline.js';
import type { Character } from '../../display/timeline/layer.js';
import { BevelFilter } from '../../filters/bevel-filter.js';
import type { BitmapFilter } from '../../filters/bitmap-filter.js';
import { BlurFilter } from '../../filters/blur-filter.js';
import { ColorMatrixFilter } from '../../filters/color-matrix-filter.js';
import { ConvolutionFilter } from '../../filters/convolution-filter.js';
import { DropShadowFilter } from '../../filters/drop-shadow-filter.js';
import { GlowFilter } from '../../filters/glow-filter.js';
import { GradientBevelFilter } from '../../filters/gradient-bevel-filter.js';
import { GradientGlowFilter } from '../../filters/gradient-glow-filter.js';
import { NO_TINT } from '../../geom/tint.js';
import type { FilterKind, FilterRecord } from '../format/filters.js';
import type { TrackKey } from '../format/timelines.js';

/** Null for a character that is missing, or cannot be shown. */
export type FindCharacter = (id: number) => Character | null;

const FILTER_CLASSES: Record<FilterKind, new (settings: object) => BitmapFilter> = {
  dropShadow: DropShadowFilter,
  blur: BlurFilter,
  glow: GlowFilter,
  bevel: BevelFilter,
  gradientGlow: GradientGlowFilter,
  convolution: ConvolutionFilter,
  colorMatrix: ColorMatrixFilter,
  gradientBevel: GradientBevelFilter,
};

export function toKeyframes(keys: readonly TrackKey[], find: FindCharacter): FileKeyframe[] {
  let records: readonly FilterRecord[] | undefined;
  let filters: BitmapFilter[] = [];
  return keys.map(({ frame, look }) => {
    if (!look) return { frame, character: null };
    if (look.filters !== records) {
      records = look.filters;
      filters = records.map(({ kind, settings }) => new FILTER_CLASSES[kind](settings));
    }
    const tint = look.tint === NO_TINT ? null : look.tint;
    return { ...look, frame, character: find(look.id), masksTo: look.clipDepth || null, tint, filters };
  });
}
