import { frameOf, hasArea, boxContains, intersectBoxes } from '../../../geom/box.js';
import type { ByteSource, LoadedBytes } from '../../../pixels/codecs/load-bytes.js';
import { describeValue } from '../../../platform/errors.js';
import { warnOnce } from '../../../platform/warn.js';
import { addGlyphFont, type Character, type GlyphFont } from '../../../text/glyph-fonts/glyph-font.js';
import type { FontOptions } from '../font-options.js';
import { blaming } from '../load-text.js';
import { Slips } from '../sheets/atlas.js';
import { BitmapGlyph } from './bitmap-glyph.js';
import { readFontData, type FontData } from './font-data.js';
import { readRecords } from './font-records.js';
import { inkOf, looksLikeField, type Cutout } from './glyph-pixels.js';
import { loadPages, type Pages } from './load-pages.js';

const SPACE = 0x20;

/** Where each character that has ink lies. */
function cutoutsOf({ characters }: FontData, pages: Pages, slips: Slips): Map<number, Cutout> {
  const cutouts = new Map<number, Cutout>();
  const strays: number[] = [];
  const inked = [...characters].filter(([, { frame }]) => hasArea(frame));
  for (const [code, { page: id, frame }] of inked) {
    const page = pages.size === 1 && id === 0 ? [...pages.values()][0] : pages.get(id);
    if (!page) throw new SyntaxError(`character ${code} is on page ${id}, which it does not list; export it again`);
    if (!boxContains(frameOf(page), frame)) strays.push(code);
    const within = intersectBoxes(frame, frameOf(page));
    if (hasArea(within)) cutouts.set(code, { page, frame: within });
  }
  const problem = `${strays.length} of its characters, such as number ${strays[0]}, reach outside their page`;
  if (strays.length > inked.length / 2)
    throw new SyntaxError(`${problem}. The page is another font's or was resized; export both again`);
  if (strays.length > 0) slips.add(problem);
  return cutouts;
}

function buildFont(
  name: string,
  data: FontData,
  cutouts: ReadonlyMap<number, Cutout>,
  options: FontOptions,
): GlyphFont {
  const { size, ascent, descent, kernings } = data;
  const { distanceRange = data.distanceRange } = options;
  const ink = distanceRange ? 'white' : inkOf([...cutouts.values()]);
  const smooth = options.smoothing ?? data.smooth;
  const characters = new Map<number, Character>([[SPACE, { advance: Math.round(size / 4), glyph: () => null }]]);
  for (const [code, { frame, x, y, advance }] of data.characters) {
    const cutout = cutouts.get(code);
    const made: BitmapGlyph[] = [];
    const glyph = (pixelArt: boolean): BitmapGlyph | null => {
      if (!cutout) return null;
      const crisp = !distanceRange && (pixelArt || !smooth);
      const [left, top] = [x + cutout.frame.left - frame.left, y + cutout.frame.top - frame.top];
      return (made[+crisp] ??= new BitmapGlyph(cutout, left, top, { ink, distanceRange, crisp }));
    };
    characters.set(code, { advance, glyph });
  }
  // BMFont gives the glyph for missing characters the id −1, and Hiero 0.
  const missing = characters.get(-1) ?? characters.get(0);
  const [bold, italic] = [!!options.bold, !!options.italic];
  return { name, bold, italic, em: size, ascent, descent, characters, missing, kernings, colored: ink === 'colored' };
}

/** Loads a BMFont's pages and adds it to a family. False if the file is no BMFont. */
export async function readBitmapFont(
  family: string,
  source: ByteSource,
  { bytes, name }: LoadedBytes,
  options: FontOptions,
): Promise<boolean> {
  const { distanceRange } = options;
  if (distanceRange !== undefined && !(distanceRange >= 0 && distanceRange < Infinity)) {
    throw new RangeError(`distanceRange must be a number, 0 or more; got ${describeValue(distanceRange)}`);
  }
  const slips = new Slips();
  const records = blaming(name, () => readRecords(bytes, slips));
  if (!records) return false;
  const data = blaming(name, () => readFontData(records, slips));
  const pages = await loadPages(data, source, name, options, slips);
  options.signal?.throwIfAborted();
  const cutouts = blaming(name, () => cutoutsOf(data, pages, slips));
  if (distanceRange === undefined && !data.distanceRange && looksLikeField([...cutouts.values()])) {
    slips.add('its page looks like a distance field. To draw it as one pass the distanceRange option, or else pass 0');
  }
  addGlyphFont(family, buildFont(family, data, cutouts, options));
  for (const slip of slips.list()) warnOnce(`${name}: ${slip}`);
  return true;
}
