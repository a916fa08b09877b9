import { BitReader, decodeString } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';

export interface FontName {
  /** Empty for a DefineFont that has no DefineFontInfo. */
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

export interface FontLayout {
  readonly ascent: number;
  readonly descent: number;
  /** One for each glyph. */
  readonly advances: readonly number[];
  readonly kernings: readonly (readonly [first: number, second: number, amount: number])[];
}

/** A DefineFont, DefineFont2 or DefineFont3. Lengths are in its own units. */
export interface FontRecord extends FontName {
  readonly em: number;
  readonly glyphCount: number;
  /** The bytes from the start of a glyph's SHAPE on. */
  shapeOf(index: number): Uint8Array;
  /** The character of each glyph, as far as the file says. */
  readonly codes: readonly number[];
  /** Flash writes it only for a font that a field uses. */
  readonly layout: FontLayout | null;
}

const EM = 1024;

export const isOutlineFont = (code: number): boolean =>
  code === Code.DefineFont || code === Code.DefineFont2 || code === Code.DefineFont3;

const listOf = <T>(length: number, read: () => T): T[] => Array.from({ length }, read);

/** Flash often counts a closing zero in the length. */
const readName = (reader: BitReader): string => decodeString(reader.bytes(reader.u8())).split('\0')[0];

function readCode(reader: BitReader, wide: boolean): number {
  return wide ? reader.u16() : decodeString(reader.bytes(1)).charCodeAt(0);
}

function readFirstFont({ body }: Tag, info: Tag | undefined): FontRecord {
  const table = new BitReader(body.subarray(2));
  // The first offset leads past them all.
  const glyphCount = table.left < 2 ? 0 : new BitReader(table.data).u16() >> 1;
  const offsets = listOf(glyphCount, () => table.u16());
  const glyphs = { em: EM, glyphCount, shapeOf: (index: number) => table.data.subarray(offsets[index]), layout: null };
  if (!info) return { ...glyphs, name: '', bold: false, italic: false, codes: [] };
  const reader = new BitReader(info.body, 2);
  const [name, flags] = [readName(reader), reader.u8()];
  // Its language.
  if (info.code === Code.DefineFontInfo2) reader.u8();
  const wide = flags & 1;
  const codes = listOf(Math.min(glyphCount, reader.left >> wide), () => readCode(reader, !!wide));
  return { ...glyphs, name, bold: !!(flags & 2), italic: !!(flags & 4), codes };
}

function readLayout(reader: BitReader, glyphCount: number, wide: boolean): FontLayout {
  // Flash takes no notice of the leading, nor of the glyphs' bounds. Old files may end before either table.
  const [ascent, descent] = [reader.u16(), reader.u16(), reader.s16()];
  const advances = listOf(glyphCount, () => reader.u16());
  for (let i = 0; i < glyphCount && reader.left > 0; i++) reader.rect();
  const count = reader.left < 2 ? 0 : Math.min(reader.u16(), Math.floor(reader.left / (wide ? 6 : 4)));
  const kernings = listOf(count, () => [readCode(reader, wide), readCode(reader, wide), reader.s16()] as const);
  return { ascent, descent, advances, kernings };
}

/** `additions` are the tags that say more of the font. */
export function readFont(tag: Tag, additions: readonly Tag[]): FontRecord {
  if (tag.code === Code.DefineFont) {
    const isInfo = ({ code }: Tag): boolean => code === Code.DefineFontInfo || code === Code.DefineFontInfo2;
    return readFirstFont(tag, additions.findLast(isInfo));
  }
  const reader = new BitReader(tag.body, 2);
  const [flags, , name, glyphCount] = [reader.u8(), reader.u8(), readName(reader), reader.u16()];
  const table = new BitReader(reader.bytes());
  const readOffset = (): number => (flags & 8 ? table.u32() : table.u16());
  const offsets = listOf(glyphCount, readOffset);
  // A font with no glyphs only names a device font, and may end here.
  if (glyphCount > 0) table.at = readOffset();
  const wide = !!(flags & 4);
  const codes = listOf(glyphCount, () => readCode(table, wide));
  return {
    name,
    bold: !!(flags & 1),
    italic: !!(flags & 2),
    em: tag.code === Code.DefineFont3 ? 20 * EM : EM,
    glyphCount,
    shapeOf: (index) => table.data.subarray(offsets[index]),
    codes,
    layout: flags & 128 && glyphCount > 0 ? readLayout(table, glyphCount, wide) : null,
  };
}

/** A DefineFont4, whose data, if it has any, is an OpenType file. */
export function readOpenTypeFont({ body }: Tag): FontName & { readonly data: Uint8Array } {
  const reader = new BitReader(body, 2);
  const flags = reader.u8();
  return { name: reader.string(), bold: !!(flags & 1), italic: !!(flags & 2), data: reader.bytes() };
}
