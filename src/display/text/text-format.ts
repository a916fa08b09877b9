import { describeValue, oneOf } from '../../platform/errors.js';
import { clamp, coordinate, rgb } from '../graphics/paints.js';

export type TextAlign = 'left' | 'center' | 'right' | 'justify';

/**
 * How text looks. A null property is left as it was when the format is applied.
 *
 * @example
 * field.defaultTextFormat = new TextFormat('_sans', 24, 0xffffff, true);
 */
export class TextFormat {
  blockIndent: number | null = null;
  bullet: boolean | null = null;
  kerning: boolean | null = null;
  letterSpacing: number | null = null;
  tabStops: readonly number[] | null = null;

  constructor(
    /** A family, `_sans`, `_serif` or `_typewriter`, or several with commas between. */
    public font: string | null = null,
    public size: number | null = null,
    public color: number | null = null,
    public bold: boolean | null = null,
    public italic: boolean | null = null,
    public underline: boolean | null = null,
    /** Clicking the text dispatches a `link` event with this. */
    public url: string | null = null,
    public target: string | null = null,
    public align: TextAlign | null = null,
    public leftMargin: number | null = null,
    public rightMargin: number | null = null,
    public indent: number | null = null,
    /** Extra pixels between lines. */
    public leading: number | null = null,
  ) {}
}

/** A format with every property set. Characters share these, so they never change. */
export type Style = { readonly [Key in keyof TextFormat]: NonNullable<TextFormat[Key]> };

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

const styleKeys = (): (keyof Style)[] => Object.keys(DEFAULT_STYLE) as (keyof Style)[];

function coerce(key: keyof Style, value: unknown): unknown {
  if (key === 'align') return oneOf('align', value, ALIGNMENTS);
  if (key === 'color') return rgb(value as number);
  if (key === 'size') return clamp(parseFloat(value as string), 1, MAX_FONT_SIZE);
  if (key === 'tabStops') return Array.from(value as number[], coordinate);
  const type = typeof DEFAULT_STYLE[key];
  return type === 'number' ? coordinate(value as number) : type === 'boolean' ? !!value : String(value);
}

/** `style` with the properties that `format` sets. */
export function applyFormat(style: Style, format: Partial<TextFormat>): Style {
  if (typeof format !== 'object' || !format) throw new TypeError(`Expected a TextFormat; got ${describeValue(format)}`);
  const result: Record<string, unknown> = { ...style };
  for (const key of styleKeys()) if ((format[key] ?? null) !== null) result[key] = coerce(key, format[key]);
  return result as Style;
}

/** What the styles agree on; the rest is null. */
export function commonFormat(styles: readonly Style[]): TextFormat {
  const format = new TextFormat();
  const [first, ...others] = new Set(styles);
  for (const key of first ? styleKeys() : []) {
    if (others.every((style) => String(style[key]) === String(first[key]))) {
      Object.assign(format, { [key]: coerce(key, first[key]) });
    }
  }
  return format;
}
