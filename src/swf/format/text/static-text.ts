import type { Affine } from '../../../geom/affine.js';
import type { Box } from '../../../geom/box.js';
import { BitReader } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';

/** Glyphs of one font, size and colour on one baseline. Lengths are in pixels. */
export interface TextRun {
  readonly fontId: number;
  readonly size: number;
  /** 0xAARRGGBB. */
  readonly color: number;
  readonly y: number;
  readonly glyphs: readonly { readonly index: number; readonly x: number }[];
}

export interface StaticText {
  readonly bounds: Box;
  /** From the runs to the character's own space. */
  readonly matrix: Affine;
  runs(): Iterable<TextRun>;
}

const TWIPS = 20;

function* readRuns(reader: BitReader, withAlpha: boolean): Generator<TextRun> {
  const [indexBits, advanceBits] = [reader.u8(), reader.u8()];
  if (indexBits > 32 || advanceBits > 32) throw new SyntaxError('its glyphs are damaged');
  let [fontId, size, color, x, y] = [0, 0, 0, 0, 0];
  for (let flags; reader.left > 0 && (flags = reader.u8());) {
    if (flags & 8) fontId = reader.u16();
    if (flags & 4) color = withAlpha ? reader.rgba() : reader.rgb();
    if (flags & 1) x = reader.s16();
    if (flags & 2) y = reader.s16();
    if (flags & 8) size = reader.u16() / TWIPS;
    const glyphs = Array.from({ length: reader.u8() }, () => {
      const glyph = { index: reader.ub(indexBits), x: x / TWIPS };
      x += reader.sb(advanceBits);
      return glyph;
    });
    yield { fontId, size, color, y: y / TWIPS, glyphs };
  }
}

/** A DefineText or DefineText2. */
export function readStaticText({ code, body }: Tag): StaticText {
  const reader = new BitReader(body, 2);
  const [bounds, matrix] = [reader.rect(), reader.matrix()];
  return { bounds, matrix, runs: () => readRuns(new BitReader(body, reader.at), code === Code.DefineText2) };
}
