import { Fingerprint } from '../geom/fingerprint.js';
import { clamp, coordinate, rgb } from '../graphics/paints.js';
import { describeValue, oneOf } from '../platform/errors.js';

/** Where a paragraph's lines lie between its margins. */
export type TextAlign = 'left' | 'center' | 'right' | 'justify';

/** A format with every property set. Characters share these, so they never change. */
export type Style = Readonly<{
  font: string;
  size: number;
  color: number;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  url: string;
  target: string;
  align: TextAlign;
  leftMargin: number;
  rightMargin: number;
  indent: number;
  leading: number;
  blockIndent: number;
  bullet: boolean;
  kerning: boolean;
  letterSpacing: number;
  tabStops: readonly number[];
}>;

/** Changes to a style. A property that is null or missing stays as it was. */
export type Format = { [Key in keyof Style]?: Style[Key] | null };

export const ALIGNMENTS: readonly TextAlign[] = ['left', 'center', 'right', 'justify'];
const MAX_FONT_SIZE = 2048;

export const DEFAULT_STYLE: Style = {
  font: 'Times New Roman',
  size: 12,
  color: 0,
  bold: false,
  italic: false,
  underline: false,
  url: '',
  target: '',
  align: 'left',
  leftMargin: 0,
  rightMargin: 0,
  indent: 0,
  leading: 0,
  blockIndent: 0,
  bullet: false,
  kerning: false,
  letterSpacing: 0,
  tabStops: [],
};

export const styleKeys = (): (keyof Style)[] => Object.keys(DEFAULT_STYLE) as (keyof Style)[];

export function coerce(key: keyof Style, value: unknown): unknown {
  if (key === 'align') return oneOf('align', value, ALIGNMENTS);
  if (key === 'color') return rgb(value as number);
  if (key === 'size') return clamp(parseFloat(value as string), 1, MAX_FONT_SIZE);
  if (key === 'tabStops') return Array.from(value as number[], coordinate);
  const type = typeof DEFAULT_STYLE[key];
  return type === 'number' ? coordinate(value as number) : type === 'boolean' ? !!value : String(value);
}

/** `style` with the properties that `format` sets. */
export function applyFormat(style: Style, format: Format): Style {
  if (typeof format !== 'object' || !format) throw new TypeError(`Expected a TextFormat; got ${describeValue(format)}`);
  const result: Record<string, unknown> = { ...style };
  for (const key of styleKeys()) if ((format[key] ?? null) !== null) result[key] = coerce(key, format[key]);
  // Flash takes an empty name for none.
  result.font ||= style.font;
  return result as Style;
}

const prints = /* @__PURE__ */ new WeakMap<Style, number>();

function printOf(style: Style): number {
  let print = prints.get(style);
  if (print === undefined) prints.set(style, (print = new Fingerprint().text(JSON.stringify(style)).value));
  return print;
}

export function sameStyle(a: Style, b: Style): boolean {
  return a === b || printOf(a) === printOf(b);
}
