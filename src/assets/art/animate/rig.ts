import type { BitmapFilter } from '../../../filters/bitmap-filter.js';
import type { Affine } from '../../../geom/affine.js';
import type { Tint } from '../../../geom/tint.js';
import type { BlendModeName } from '../../../pixels/blend-mode.js';
import type { PointLike } from '../../../geom/point.js';
import { describeValue } from '../../../platform/errors.js';

// An export's symbols, checked, and the same whichever spelling they had. Frames count from 0, as in the file.

export interface Effects {
  readonly tint: Readonly<Tint> | null;
  readonly filters: readonly BitmapFilter[];
  readonly blendMode: BlendModeName;
}

export const NO_EFFECTS: Effects = { tint: null, filters: [], blendMode: 'normal' };

interface BaseElement {
  readonly name: string;
  readonly matrix: Readonly<Affine>;
  readonly effects: Effects;
}

/** A piece of a spritemap. */
export interface PartElement extends BaseElement {
  readonly type: 'part';
  readonly part: string;
}

export interface Looping {
  readonly mode: 'loop' | 'once' | 'single';
  readonly reverse: boolean;
  readonly first: number;
  readonly last: number | null;
}

export interface SymbolElement extends BaseElement {
  readonly type: 'graphic' | 'clip' | 'button';
  /** The symbol's name; or the symbol itself, where the file has no entry for it. */
  readonly symbol: string | RigSymbol;
  readonly looping: Looping;
  /** What a tween turns it around, in its own coordinates. */
  readonly pivot: Readonly<PointLike>;
}

export interface TextRun {
  readonly from: number;
  readonly to: number;
  readonly format: Readonly<Record<string, string | number | boolean>>;
}

export interface TextElement extends BaseElement {
  readonly type: 'text';
  readonly text: string;
  readonly runs: readonly TextRun[];
}

export type RigElement = PartElement | SymbolElement | TextElement;

/** A classic tween that the exporter did not bake. */
export interface RigTween {
  /** From the share of its time to the share of its way. */
  ease(time: number): number;
  /** 1 is clockwise, −1 anticlockwise, and 0 the shorter way. */
  readonly direction: number;
  readonly turns: number;
}

export interface RigFrame {
  readonly index: number;
  readonly duration: number;
  /** Back to front. */
  readonly elements: readonly RigElement[];
  /** Those of the layer as a whole. */
  readonly effects: Effects;
  readonly tween: RigTween | null;
}

export interface RigLayer {
  /** In order, and none overlaps the next. */
  readonly frames: readonly RigFrame[];
  /** For a mask layer: those that it masks, back to front. */
  readonly masked: readonly RigLayer[] | null;
}

export interface RigSymbol {
  readonly name: string;
  readonly totalFrames: number;
  readonly labels: readonly { readonly name: string; readonly frame: number }[];
  /** Back to front. */
  readonly layers: readonly RigLayer[];
}

export interface Rig {
  readonly main: RigSymbol;
  readonly symbols: ReadonlyMap<string, RigSymbol>;
}

/** Takes what cannot be drawn. */
export type Warn = (problem: string) => void;

export const isInstance = (element: RigElement): element is SymbolElement => 'symbol' in element;

export const symbolOf = ({ symbols }: Rig, { symbol }: SymbolElement): RigSymbol | undefined =>
  typeof symbol === 'string' ? symbols.get(symbol) : symbol;

export const allLayers = ({ layers }: RigSymbol): RigLayer[] =>
  layers.flatMap((layer) => [layer, ...(layer.masked ?? [])]);

export function forEachElement(symbol: RigSymbol, visit: (element: RigElement, frame: RigFrame) => void): void {
  for (const { frames } of allLayers(symbol)) {
    for (const frame of frames) for (const element of frame.elements) visit(element, frame);
  }
}

/** Messages count frames from 1, as Animate and clips do. */
export const placeName = (symbol: string, index?: number): string =>
  `the symbol ${describeValue(symbol)}${index === undefined ? '' : ` at frame ${index + 1}`}`;
