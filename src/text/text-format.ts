import { fontSets } from './fonts.js';
import { GUTTER, Layout, toTwips } from './layout.js';
import { RichText } from './rich-text.js';
import { applyFormat, coerce, DEFAULT_STYLE, styleKeys, type Style, type TextAlign } from './style.js';

/** What `TextFormat.getTextExtent` measures, in pixels. */
export interface TextExtent {
  width: number;
  height: number;
  /** Of the first line. */
  ascent: number;
  descent: number;
  /** The size of a field that just holds the text. */
  textFieldWidth: number;
  textFieldHeight: number;
}

function extentOf(text: string, style: Style, width: number | null): TextExtent {
  const wrap = width !== null;
  const layout = new Layout(
    RichText.plain(text, style),
    (each) => fontSets.of().fontOf(each),
    style,
    wrap ? width - 2 * GUTTER : null,
    wrap,
  );
  const { ascent, descent } = layout.lines[0];
  const height = toTwips(layout.heightOfText(false));
  return {
    width: toTwips(layout.textWidth),
    height,
    ascent,
    descent,
    textFieldWidth: width ?? toTwips(layout.fullWidth) + 2 * GUTTER,
    textFieldHeight: height + 2 * GUTTER,
  };
}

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

  /**
   * Measures text in this format. With `width`, the text is wrapped as in a field that wide.
   * @example
   * const { textFieldWidth } = new TextFormat('_sans', 18).getTextExtent('Continue');
   */
  // Typed as a property, so that a copy made with `{ ...format }` still passes for a TextFormat.
  declare getTextExtent: (text: string, width?: number) => TextExtent;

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

TextFormat.prototype.getTextExtent = function (text, width) {
  return extentOf(String(text), applyFormat(DEFAULT_STYLE, this), width ?? null);
};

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
