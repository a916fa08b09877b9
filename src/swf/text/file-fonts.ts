import { cutToTwips } from '../../geom/twips.js';
import { pairOf, type Character, type GlyphFont } from '../../text/glyph-fonts/glyph-font.js';
import type { Style } from '../../text/style.js';
import { Path } from '../../vector/path.js';
import type { SwfFile } from '../characters.js';
import { checkLimit } from '../format/limits.js';
import { traceGlyph } from '../format/shapes/glyph.js';
import { isOutlineFont, readFont, type FontName, type FontRecord } from '../format/text/font.js';
import { whenNeeded } from '../when-needed.js';
import { OutlineGlyph } from './outline-glyph.js';

/** In numbers of a path, of which a letter has about 200. Many glyphs and texts can point at one outline. */
const MAX_GLYPH_SIZE = 2 ** 16;
const MAX_TEXT_SIZE = 2 ** 25;
/** Flash's tab, in ems, where a field has no tab stops. */
const TAB = 2.7;

/** For a face that a family lacks, Flash takes the first that it has of these. Bold counts 1, and italic 2. */
const PREFERENCES = [
  [0, 1, 2, 3],
  [1, 3, 0, 2],
  [2, 3, 0, 1],
  [3, 0, 1, 2],
];
const faceNumber = ({ bold, italic }: Omit<FontName, 'name'>): number => +bold + 2 * +italic;

/** Flash cuts each advance to twentieths of a pixel. */
const cutAdvance = (length: number): number => cutToTwips(length + 1e-7);

/** One font of a file. Its glyphs are traced when they are first shown. */
export class FileFont {
  readonly #glyphs = new Map<number, OutlineGlyph | null>();
  readonly #trace: (index: number) => OutlineGlyph | null;
  #forFields: GlyphFont | undefined;

  constructor(
    readonly record: FontRecord,
    private readonly fileVersion: number,
    trace: (index: number) => OutlineGlyph | null,
  ) {
    this.#trace = trace;
  }

  /** Null if there is none, or it has no ink. */
  glyph(index: number): OutlineGlyph | null {
    if (index >= this.record.glyphCount) return null;
    if (!this.#glyphs.has(index)) this.#glyphs.set(index, this.#trace(index));
    return this.#glyphs.get(index)!;
  }

  /** Where the file gives no measures, a glyph has as much room after it as before. */
  get forFields(): GlyphFont {
    if (this.#forFields) return this.#forFields;
    const { name, bold, italic, em, codes, layout } = this.record;
    const characterAt = (index: number): Character => {
      const glyph = (): OutlineGlyph | null => this.glyph(index);
      return {
        glyph,
        get advance() {
          if (layout) return layout.advances[index];
          const ink = glyph()?.ink;
          return ink ? ink.right + Math.max(ink.left, em / 32) : em / 4;
        },
      };
    };
    return (this.#forFields = {
      ...{ name, bold, italic, em, round: cutAdvance },
      rules: ({ size, tabStops }, descent) => ({
        tabFrom: (x) => (tabStops.length > 0 ? x : (Math.floor(x / (TAB * size)) + 1) * TAB * size),
        underline: Math.max(descent / 2, 0.05),
        hangsSpaces: this.fileVersion >= 8,
      }),
      ascent: layout?.ascent ?? 0.9 * em,
      descent: layout?.descent ?? 0.2 * em,
      characters: new Map(codes.map((code, index) => [code, characterAt(index)])),
      kernings: new Map(layout?.kernings.map(([first, second, amount]) => [pairOf(first, second), amount])),
    });
  }
}

/** The fonts of one file, each read when it is first needed. */
export class FileFonts {
  readonly #fonts = new Map<number, () => FileFont | null>();
  #families: Map<string, FileFont[]> | undefined;
  #spent = 0;

  constructor(private readonly file: SwfFile) {
    const { definitions, additions } = file.movie;
    for (const [id, tag] of definitions) {
      if (!isOutlineFont(tag.code)) continue;
      const read = (): FileFont => this.#open(id, readFont(tag, additions.get(id) ?? []));
      this.#fonts.set(
        id,
        whenNeeded(read, (cause) => file.warn(id, `a font is left out, since ${cause}`)),
      );
    }
  }

  get ids(): Iterable<number> {
    return this.#fonts.keys();
  }

  byId(id: number): FileFont | null {
    return this.#fonts.get(id)?.() ?? null;
  }

  /** The font with glyphs that a style names, by its own name or one that it is exported by. */
  byStyle(style: Pick<Style, 'font' | 'bold' | 'italic'>): FileFont | undefined {
    const family = (this.#families ??= this.#sortByName()).get(style.font.toLowerCase()) ?? [];
    // A font with no measures has only the letters of some static text.
    const rank = ({ record }: FileFont): number =>
      PREFERENCES[faceNumber(style)].indexOf(faceNumber(record)) + (record.layout ? 0 : 4);
    return family.reduce<FileFont | undefined>(
      (best, font) => (best && rank(best) <= rank(font) ? best : font),
      undefined,
    );
  }

  /** Counts outlines towards the file's limit. */
  spend(size: number): void {
    checkLimit((this.#spent += size), MAX_TEXT_SIZE, "the file's text has more coordinates than #");
  }

  #open(id: number, record: FontRecord): FileFont {
    const trace = (index: number): OutlineGlyph | null => {
      const path = new Path();
      this.spend(1);
      traceGlyph(record.shapeOf(index), 1, path);
      this.spend(path.size);
      checkLimit(path.size, MAX_GLYPH_SIZE, 'it has more coordinates than #');
      return path.size > 0 ? new OutlineGlyph(path) : null;
    };
    const leaveOut = (cause: string): void => this.file.warn(id, `a glyph is left out, since ${cause}`);
    return new FileFont(record, this.file.movie.version, (index) => whenNeeded(() => trace(index), leaveOut)());
  }

  #sortByName(): Map<string, FileFont[]> {
    const families = new Map<string, FileFont[]>();
    const add = (id: number, exportName?: string): void => {
      const font = this.byId(id);
      if (!font?.record.codes.length) return;
      const name = (exportName ?? font.record.name).toLowerCase();
      if (!families.get(name)?.push(font)) families.set(name, [font]);
    };
    for (const id of this.ids) add(id);
    for (const [name, id] of this.file.movie.exports) add(id, name);
    return families;
  }
}
