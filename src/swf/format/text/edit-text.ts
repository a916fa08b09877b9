import type { Box } from '../../../geom/box.js';
import { BitReader } from '../bit-reader.js';
import type { Tag } from '../tags.js';

const ALIGNMENTS = ['left', 'right', 'center', 'justify'] as const;
const TWIPS = 20;

/** A DefineEditText. Lengths are in pixels. */
export interface EditText {
  readonly bounds: Box;
  readonly wordWrap: boolean;
  readonly multiline: boolean;
  readonly password: boolean;
  readonly readOnly: boolean;
  readonly autoSize: boolean;
  readonly selectable: boolean;
  readonly border: boolean;
  readonly html: boolean;
  /** Otherwise its fonts are the device's. */
  readonly embedsFonts: boolean;
  readonly fontId: number | null;
  /** The class of a font in another file. */
  readonly fontClass: string | null;
  readonly size: number | null;
  /** 0xRRGGBB. */
  readonly color: number;
  readonly maxChars: number;
  readonly paragraph: {
    readonly align: (typeof ALIGNMENTS)[number];
    readonly leftMargin: number;
    readonly rightMargin: number;
    readonly indent: number;
    readonly leading: number;
  } | null;
  /** The ActionScript 2 variable that it shows; empty for none. */
  readonly variable: string;
  readonly text: string;
}

export function readEditText({ body }: Tag): EditText {
  const reader = new BitReader(body, 2);
  const bounds = reader.rect();
  const flags = (): boolean[] => Array.from({ length: 8 }, () => reader.flag());
  const [hasText, wordWrap, multiline, password, readOnly, hasColor, hasMaxChars, hasFont] = flags();
  const [hasFontClass, autoSize, hasParagraph, noSelect, border, , html, embedsFonts] = flags();
  // In the order of the file.
  return {
    ...{ bounds, wordWrap, multiline, password, readOnly, autoSize, selectable: !noSelect, border, html, embedsFonts },
    fontId: hasFont ? reader.u16() : null,
    fontClass: hasFontClass ? reader.string() : null,
    // The specification leaves the size out after a class, and Flash does not.
    size: hasFont || hasFontClass ? reader.u16() / TWIPS : null,
    color: hasColor ? reader.rgba() & 0xffffff : 0,
    maxChars: hasMaxChars ? reader.u16() : 0,
    paragraph: hasParagraph
      ? {
          align: ALIGNMENTS[reader.u8()] ?? 'left',
          leftMargin: reader.u16() / TWIPS,
          rightMargin: reader.u16() / TWIPS,
          indent: reader.s16() / TWIPS,
          leading: reader.s16() / TWIPS,
        }
      : null,
    variable: reader.string(),
    text: hasText ? reader.string() : '',
  };
}
