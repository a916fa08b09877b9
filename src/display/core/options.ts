import { describeValue, oneOf } from '../../platform/errors.js';
import type { Sprite } from '../sprite.js';
import type { GameParameters } from './game-info.js';

/** How the stage fits its parent element. */
export const StageScaleMode = {
  /** One stage pixel is one CSS pixel. */
  NO_SCALE: 'noScale',
  /** As large as fits, in proportion. */
  SHOW_ALL: 'showAll',
  /** Covers the parent in proportion, and is cropped. */
  NO_BORDER: 'noBorder',
  /** Stretched to the parent's shape. */
  EXACT_FIT: 'exactFit',
} as const;
export type StageScaleMode = (typeof StageScaleMode)[keyof typeof StageScaleMode];

/** The edges that the stage keeps to when it is not the parent's size. */
export const StageAlign = {
  CENTER: '',
  TOP: 'T',
  BOTTOM: 'B',
  LEFT: 'L',
  RIGHT: 'R',
  TOP_LEFT: 'TL',
  TOP_RIGHT: 'TR',
  BOTTOM_LEFT: 'BL',
  BOTTOM_RIGHT: 'BR',
} as const;
export type StageAlign = (typeof StageAlign)[keyof typeof StageAlign];

/** A browser has one kind of full screen, in which the keyboard works, so Flash's two are the same. */
export const StageDisplayState = {
  NORMAL: 'normal',
  FULL_SCREEN: 'fullScreen',
  FULL_SCREEN_INTERACTIVE: 'fullScreen',
} as const;
export type StageDisplayState = (typeof StageDisplayState)[keyof typeof StageDisplayState];

/** `LOW` stops every `Bitmap` from being smoothed. The others draw alike, and edges are smooth at all of them. */
export const StageQuality = {
  LOW: 'low',
  MEDIUM: 'medium',
  HIGH: 'high',
  BEST: 'best',
  HIGH_8X8: '8x8',
  HIGH_8X8_LINEAR: '8x8linear',
  HIGH_16X16: '16x16',
  HIGH_16X16_LINEAR: '16x16linear',
} as const;
export type StageQuality = (typeof StageQuality)[keyof typeof StageQuality];

/** What both stage factories take. */
export interface StageOptions<Root extends Sprite = Sprite> {
  /** The document class: a subclass of `Sprite` or `MovieClip`. Its constructor finds `this.stage` ready. */
  root?: new () => Root;
  /** For `loaderInfo.parameters`, as text. In a page they join those of the address's query. */
  parameters?: GameParameters;
  /** In stage pixels. Default 550. */
  width?: number;
  /** Default 400. */
  height?: number;
  /** Default 60. */
  frameRate?: number;
  /** 0xRRGGBB. Default white. */
  backgroundColor?: number;
  /** Device pixels per stage pixel. By default whatever is sharp on the screen, and 1 in tests. */
  resolution?: number;
  /**
   * Draws one pixel for each of the stage's, smooths no `Bitmap`, and enlarges the picture only by a whole number of the
   * screen's pixels, so that all are sharp and of one size. Default false.
   */
  pixelArt?: boolean;
  /** The most bytes of cached surfaces to keep. */
  surfaceBudget?: number;
  /** By default the system's setting, and false in tests. */
  reducedMotion?: boolean;
}

/** The longest side of a stage's canvas, in device pixels. */
export const MAX_CANVAS_SIDE = 8192;

export function checkRange(what: string, value: unknown, lowest: number, highest: number): number {
  if (typeof value === 'number' && value >= lowest && value <= highest) return value;
  throw new RangeError(`${what} must be a number from ${lowest} to ${highest}; got ${describeValue(value)}`);
}

export function checkSize(width: number, height: number, resolution: number | null): void {
  const longest = Math.floor(
    MAX_CANVAS_SIDE / (resolution === null ? 1 : checkRange('resolution', resolution, 0.01, 64)),
  );
  const at = resolution === null || resolution === 1 ? '' : ` at resolution ${resolution}`;
  checkRange(`A stage's width${at}`, width, 1, longest);
  checkRange(`A stage's height${at}`, height, 1, longest);
}

/** Flash takes a quality in either case. */
export function checkQuality(quality: unknown): StageQuality {
  return oneOf('quality', typeof quality === 'string' ? quality.toLowerCase() : quality, Object.values(StageQuality));
}

export function checkColor(color: unknown): number {
  if (typeof color === 'number') return color & 0xffffff;
  throw new TypeError(`backgroundColor must be a number such as 0x336699; got ${describeValue(color)}`);
}
