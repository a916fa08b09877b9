import { describeValue, oneOf } from '../../platform/errors.js';
import { clamp, coordinate, rgb } from '../graphics/paints.js';

export type TextAlign = 'left' | 'center' | 'right' | 'justify';

/**
 * How text looks. A null property is left as it was when the format is applied.
 *
 * @example
 * field.defaultTextFormat = new TextFormat('_sans', 24, 0xffffff, true);
 * field.setTextFormat(new TextFormat({ align: 'center', leading: 4 }));
 */
export class TextFormat {
  /** A family, `_sans`, `_serif` or `_typewriter`, or several with commas between. */
  font: string | null = null;
  size: number | null = null;
  color: number | null = null;
  bold: boolean | null = null;
  italic: boolean | null = null;
  underline: boolean | null = null;
  /** Clicking the text dispatches a `link` event with this. */
  url: string | null = null;
  target: string | null = null;
  align: TextAlign | null = null;
  leftMargin: number | null = null;
  rightMargin: number | null = null;
  indent: number | null = null;
  /** Extra pixels between lines. */
  leading: number | null = null;
  blockIndent: number | null = null;
  bullet: boolean | null = null;
  kerning: boolean | null = null;
  letterSpacing: number | null = null;
  tabStops: readonly number[] | null = null;

  constructor(options: Partial<TextFormat>);
  constructor(
    font?: string | null,
    size?: number | null,
    color?: number | null,
    bold?: boolean | null,
    italic?: boolean | null,
    underline?: boolean | null,
    url?: string | null,
    target?: string | null,
    align?: TextAlign | null,
    leftMargin?: number | null,
    rightMargin?: number | null,
    indent?: number | null,
    leading?: number | null,
  );
  constructor(...args: unknown[]) {
    const options = typeof args[0] === 'object' ? (args[0] as Partial<TextFormat> | null) : null;
    // The properties above are in the order of Flash's arguments.
    const keys = Object.keys(this) as (keyof TextFormat)[];
    keys.forEach((key, i) => Object.assign(this, { [key]: (options ? options[key] : args[i]) ?? null }));
  }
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
