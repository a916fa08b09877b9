import type { Box } from '../../geom/box.js';
import { BitReader } from './bit-reader.js';
import { Tally } from './limits.js';
import * as Code from './tag-codes.js';
import { readTags, type Tag } from './tags.js';

/** The tags of the main timeline or of a sprite. */
export interface Reel {
  /** As its header says. */
  readonly frameCount: number;
  readonly tags: readonly Tag[];
}

/** A file, sorted into its parts. Definitions are still bytes. */
export interface Movie {
  readonly version: number;
  readonly bounds: Box;
  readonly frameRate: number;
  /** 0xRRGGBB. */
  backgroundColor: number | null;
  /** Its scripts are ActionScript 3. */
  isAs3: boolean;
  /** By character id. Of two with one id, the first counts. */
  readonly definitions: Map<number, Tag>;
  /** By character id, the tags that say more of it: font info and names, text settings, grids, button sounds. */
  readonly additions: Map<number, Tag[]>;
  /** By sprite id. The main timeline is 0, and has every tag of the file's top level. */
  readonly reels: Map<number, Reel>;
  /** Character ids by ActionScript 2 linkage id or ActionScript 3 class name (`a.b.C`). The document class has 0. */
  readonly exports: Map<string, number>;
  /** By id, the ActionScript 3 class names alone. */
  readonly classNames: Map<number, string>;
  jpegTables: Uint8Array | null;
  /** Its last tag is an End tag. */
  hasEnd: boolean;
  readonly tally: Tally;
}

export const MAIN_TIMELINE = 0;

// prettier-ignore
const DEFINITIONS = [
  Code.DefineShape, Code.DefineShape2, Code.DefineShape3, Code.DefineShape4, Code.DefineMorphShape,
  Code.DefineMorphShape2, Code.DefineBits, Code.DefineBitsJPEG2, Code.DefineBitsJPEG3, Code.DefineBitsJPEG4,
  Code.DefineBitsLossless, Code.DefineBitsLossless2, Code.DefineFont, Code.DefineFont2, Code.DefineFont3,
  Code.DefineFont4, Code.DefineText, Code.DefineText2, Code.DefineEditText, Code.DefineButton, Code.DefineButton2,
  Code.DefineSound, Code.DefineSprite, Code.DefineVideoStream, Code.DefineBinaryData,
];
// prettier-ignore
const ADDITIONS = [
  Code.DefineFontInfo, Code.DefineFontInfo2, Code.DefineFontName, Code.CSMTextSettings, Code.DefineScalingGrid,
  Code.DefineButtonSound, Code.DefineButtonCxform, Code.DoInitAction,
];

function readNames(movie: Movie, reader: BitReader, areClasses: boolean): void {
  for (let count = reader.u16(); count > 0; count--) {
    const [id, name] = [reader.u16(), reader.string()];
    movie.tally.add();
    if (!name) continue;
    movie.exports.set(name, id);
    if (areClasses) movie.classNames.set(id, name);
  }
}

/** `body` is what follows the first eight bytes of a file, unpacked. */
export function readMovie(version: number, body: Uint8Array): Movie {
  const header = new BitReader(body);
  const movie: Movie = {
    version,
    bounds: header.rect(),
    frameRate: header.u16() / 256,
    backgroundColor: null,
    isAs3: false,
    definitions: new Map(),
    additions: new Map(),
    reels: new Map(),
    exports: new Map(),
    classNames: new Map(),
    jpegTables: null,
    hasEnd: false,
    tally: new Tally(),
  };
  const readReel = (id: number, reader: BitReader): Reel => {
    const reel = { frameCount: reader.u16(), tags: [] as Tag[] };
    for (const tag of readTags(reader)) {
      movie.tally.add();
      reel.tags.push(tag);
    }
    movie.reels.set(id, reel);
    return reel;
  };

  const start = header.at + 2;
  const { tags } = readReel(MAIN_TIMELINE, header);
  const last = tags.at(-1)?.body;
  movie.hasEnd = header.at > (last ? last.byteOffset + last.length - body.byteOffset : start);

  for (const tag of tags) {
    const { code } = tag;
    const reader = new BitReader(tag.body);
    if (DEFINITIONS.includes(code)) {
      const id = reader.u16();
      if (id === MAIN_TIMELINE || movie.definitions.has(id)) continue;
      movie.definitions.set(id, tag);
      if (code === Code.DefineSprite) readReel(id, reader);
    } else if (ADDITIONS.includes(code)) {
      const id = reader.u16();
      if (!movie.additions.get(id)?.push(tag)) movie.additions.set(id, [tag]);
    } else if (code === Code.ExportAssets || code === Code.SymbolClass) {
      readNames(movie, reader, code === Code.SymbolClass);
    } else if (code === Code.SetBackgroundColor) movie.backgroundColor ??= reader.rgb() & 0xffffff;
    else if (code === Code.FileAttributes) movie.isAs3 = !!(reader.u8() & 8);
    else if (code === Code.JPEGTables) movie.jpegTables ??= tag.body;
  }
  return movie;
}
