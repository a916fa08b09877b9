import { describeValue } from '../../../platform/errors.js';
import { createArtFile } from '../../art-file/art-file.js';
import type { ArtFile, ArtTypes } from '../../art-file/types.js';
import { blaming } from '../load-text.js';
import { Cast } from './cast.js';
import { checkNesting } from './check-nesting.js';
import { ExportFolder, type JsonFile } from './export-folder.js';
import type { Fields } from './fields.js';
import { checkLimit, MAX_SYMBOLS } from './limits.js';
import type { AnimateAtlasOptions, AnimateAtlasSource } from './options.js';
import { readParts } from './read-spritemaps.js';
import { SymbolReader } from './read-symbols.js';
import { forEachElement, isInstance, symbolOf, type Rig, type RigSymbol } from './rig.js';
import { Warnings } from './warnings.js';

type GrowingRig = Rig & { readonly symbols: Map<string, RigSymbol> };

/** Animate's default. */
const USUAL_FRAME_RATE = 24;
/** Few enough for a system's limit on open files. */
const FILES_AT_ONCE = 32;

function whatElse(file: Fields): string {
  if (file.get('ATLAS')) return 'it is a spritemap; load the Animation.json beside it';
  if (file.get('frames', 'textures')) return 'it is a sprite sheet, which loadSpriteSheet reads';
  return "it is no texture atlas of Animate's: it has neither ANIMATION nor AN";
}

function readRig(file: Fields, reader: SymbolReader): GrowingRig {
  const animation = file.object('ANIMATION', 'AN');
  if (!animation) throw new SyntaxError(whatElse(file));
  const symbols = new Map<string, RigSymbol>();
  for (const entry of file.object('SYMBOL_DICTIONARY', 'SD')?.list('Symbols', 'S') ?? []) {
    const name = entry.text('SYMBOL_name', 'SN');
    if (!symbols.has(name)) symbols.set(name, reader.read(name, entry.object('TIMELINE', 'TL') ?? entry));
  }
  const name = animation.text('SYMBOL_name', 'SN') || animation.text('name', 'N');
  const timeline = animation.object('TIMELINE', 'TL');
  const main = timeline ? reader.read(name, timeline) : symbols.get(name);
  if (!main) throw new SyntaxError('its ANIMATION has no TIMELINE');
  // It comes first, unless the dictionary has another of its name.
  return { main, symbols: new Map([...(name ? [[name, main] as const] : []), ...symbols]) };
}

/** BetterTextureAtlas can write each symbol to a file in LIBRARY. Nothing lists them, so their instances lead to them. */
async function addLibrary(name: string, rig: GrowingRig, folder: ExportFolder, reader: SymbolReader): Promise<void> {
  const wanted = new Set<string>();
  const queue: string[] = [];
  const follow = (symbol: RigSymbol): void =>
    forEachElement(symbol, (element) => {
      if (!isInstance(element) || symbolOf(rig, element)) return;
      const path = element.symbol as string;
      // A name must not lead out of the folder.
      if (!wanted.has(path) && !/(^|[/\\])\.\.[/\\]|\p{Cc}/u.test(path) && path.length < 250) queue.push(path);
      wanted.add(path);
    });
  for (const symbol of new Set([rig.main, ...rig.symbols.values()])) follow(symbol);
  while (queue.length > 0) {
    blaming(name, () => checkLimit(wanted.size, MAX_SYMBOLS, 'it has more than # symbols'));
    const paths = queue.splice(0, FILES_AT_ONCE);
    const files = await Promise.all(paths.map((path) => folder.json(`LIBRARY/${path}.json`)));
    files.forEach((file, i) => {
      if (!file) return;
      const symbol = blaming(file.name, () =>
        reader.read(paths[i], file.fields.object('TIMELINE', 'TL') ?? file.fields),
      );
      rig.symbols.set(paths[i], symbol);
      follow(symbol);
    });
  }
}

function readMetadata(file: JsonFile | null): Pick<ArtFile, 'frameRate' | 'width' | 'height' | 'backgroundColor'> {
  if (!file) return { frameRate: USUAL_FRAME_RATE, width: 0, height: 0, backgroundColor: null };
  const { name, fields } = file;
  return blaming(name, () => {
    const frameRate = fields.number(USUAL_FRAME_RATE, 'framerate', 'FRT');
    const { color } = fields.color(-1, 'backgroundColor', 'BGC');
    return {
      frameRate: frameRate > 0 ? frameRate : USUAL_FRAME_RATE,
      width: fields.number(0, 'width', 'W'),
      height: fields.number(0, 'height', 'H'),
      backgroundColor: color < 0 ? null : color,
    };
  });
}

export async function readExport<Types extends ArtTypes>(
  source: AnimateAtlasSource,
  options: AnimateAtlasOptions,
): Promise<ArtFile<Types>> {
  const warnings = new Warnings();
  const reader = new SymbolReader(warnings);
  const folder = new ExportFolder(options, warnings.slips);
  const { name, fields } = await folder.open(source);
  const rig = blaming(name, () => readRig(fields, reader));
  const inline = blaming(name, () => fields.object('metadata', 'MD'));
  const metadata = readMetadata(inline ? { name, fields: inline } : await folder.json('metadata.json'));
  await addLibrary(name, rig, folder, reader);
  for (const symbol of reader.pictureSymbols) if (!rig.symbols.has(symbol.name)) rig.symbols.set(symbol.name, symbol);
  blaming(name, () => checkNesting(rig));

  const symbols = new Set([rig.main, ...rig.symbols.values(), ...reader.pictureSymbols]);
  const needed = new Set<string>();
  for (const symbol of symbols)
    forEachElement(symbol, (element) => element.type === 'part' && needed.add(element.part));
  const parts = await readParts(name, folder, needed);
  options.signal?.throwIfAborted();
  for (const symbol of symbols) {
    forEachElement(symbol, (element, { index }) => {
      if (element.type === 'part' && !parts.has(element.part)) {
        warnings.add(`the part ${describeValue(element.part)} is in no spritemap`, symbol.name, index);
      } else if (isInstance(element) && !symbolOf(rig, element)) {
        warnings.add(`the symbol ${describeValue(element.symbol)} is missing`, symbol.name, index);
      }
    });
  }

  const found = Object.freeze(warnings.list());
  if (found.length > 0) console.warn(`Clipstage: ${name} has ${found.length} warning(s). The first: ${found[0]}.`);
  const cast = new Cast(rig, parts, options.ownFrameRate ? metadata.frameRate : undefined);
  return createArtFile({
    ...metadata,
    name,
    main: cast.clip(rig.main),
    symbols: new Map([...rig.symbols].map(([id, symbol]) => [id, cast.clip(symbol)])),
    warnings: () => found,
  });
}
