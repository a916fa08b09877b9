import { box, type Box } from '../../../geom/box.js';
import { describeValue } from '../../../platform/errors.js';
import { pairOf } from '../../../text/glyph-fonts/glyph-font.js';
import { numberAt, type Slips } from '../sheets/atlas.js';
import type { Fields, FontRecords } from './font-records.js';

/** In pixels of a page. */
const MAX_GLYPH_SIDE = 2048;
const MAX_MEASURE = 2 ** 16;
/** The values of `chnl` for a glyph that has a channel to itself. */
const ONE_CHANNEL = [1, 2, 4, 8];

export interface CharacterData {
  readonly page: number;
  readonly frame: Readonly<Box>;
  /** From its origin on the baseline to the frame's top left. */
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

/** What a BMFont file says, in pixels of its pages. */
export interface FontData {
  readonly size: number;
  readonly ascent: number;
  readonly descent: number;
  readonly smooth: boolean;
  /** For a distance field, how many pixels lie between its least and greatest values; otherwise 0. */
  readonly distanceRange: number;
  /** Their files, by id. */
  readonly pages: ReadonlyMap<number, string>;
  /** By code point; −1 is for those that it lacks. */
  readonly characters: ReadonlyMap<number, CharacterData>;
  readonly kernings: ReadonlyMap<number, number>;
}

function measureIn(fields: Fields, owner: string, name: string, fallback?: number): number {
  const value = numberAt(`the ${name} of ${owner}`, fields[name.toLowerCase()], fallback);
  if (Math.abs(value) > MAX_MEASURE) throw new RangeError(`the ${name} of ${owner} is over ${MAX_MEASURE}`);
  return value;
}

/** Some exporters write the character in place of its number. */
function codeIn(fields: Fields, owner: string, name: string): number {
  const value = fields[name];
  const isLetter = typeof value === 'string' && /^\D$/u.test(value);
  return isLetter ? value.codePointAt(0)! : numberAt(`the ${name} of ${owner}`, value) | 0;
}

function readCharacter(fields: Fields, owner: string, ascent: number): CharacterData {
  const number = (name: string, fallback?: number): number => measureIn(fields, owner, name, fallback);
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => Math.round(number(name)));
  if (Math.max(width, height) > MAX_GLYPH_SIDE)
    throw new RangeError(`${owner} is over ${MAX_GLYPH_SIDE} pixels a side`);
  return {
    page: number('page', 0),
    frame: box(x, y, x + width, y + height),
    x: number('xoffset', 0),
    y: number('yoffset', 0) - ascent,
    advance: number('xadvance'),
  };
}

/** Throws a SyntaxError for a bad font, and a RangeError past a limit. */
export function readFontData(records: FontRecords, slips: Slips): FontData {
  const [info = {}] = records.all('info');
  const [common] = records.all('common');
  const [field] = records.all('distancefield');
  const listed = records.all('char');
  if (!common) throw new SyntaxError('it has no "common" entry, which gives the height of a line');
  if (listed.length === 0) throw new SyntaxError('it lists no characters, and may be cut short');
  if (Number(common.packed) && listed.some(({ chnl }) => ONE_CHANNEL.includes(Number(chnl)))) {
    throw new SyntaxError(
      'its glyphs are packed in colour channels; export it without "Pack chars in multiple channels"',
    );
  }
  // Hiero's count is often one out.
  const count = Number(records.all('chars')[0]?.count);
  if (count > listed.length + 1)
    slips.add(`it counts ${count} characters and lists ${listed.length}, so it may be cut short`);

  const lineHeight = measureIn(common, '"common"', 'lineHeight');
  if (lineHeight < 1) throw new SyntaxError(`its lineHeight must be 1 or more; it is ${describeValue(lineHeight)}`);
  const base = measureIn(common, '"common"', 'base', lineHeight);
  const ascent = base > 0 ? Math.min(base, lineHeight) : lineHeight;
  // BMFont's size is negative when it was matched to the height of the letters.
  const size = Math.abs(measureIn(info, '"info"', 'size', 0));
  const characters = new Map<number, CharacterData>();
  for (const fields of listed) {
    const code = codeIn(fields, 'a character', 'id');
    characters.set(code, readCharacter(fields, `character ${code}`, ascent));
  }
  const kernings = new Map<number, number>();
  for (const fields of records.all('kerning')) {
    const [first, second] = ['first', 'second'].map((name) => codeIn(fields, 'a kerning pair', name));
    kernings.set(pairOf(first, second), measureIn(fields, 'a kerning pair', 'amount'));
  }
  const pages = records
    .all('page')
    .map((page, i) => [measureIn(page, 'a page', 'id', i), String(page.file ?? '')] as const);
  return {
    size: size < 1 ? lineHeight : size,
    ascent,
    descent: lineHeight - ascent,
    smooth: Number(info.smooth ?? 1) !== 0,
    distanceRange: field && field.fieldtype !== 'none' ? measureIn(field, 'the distance field', 'distanceRange', 4) : 0,
    pages: new Map(pages.length > 0 ? pages : [[0, '']]),
    characters,
    kernings,
  };
}
