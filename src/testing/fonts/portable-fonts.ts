import { nodeCanvas, nodeFiles, requireInNode } from '../../platform/node.js';
import { DEVICE_FONTS, FontSet, fontSets, loadedFonts } from '../../text/fonts.js';
import type { Style } from '../../text/style.js';
import type { Clock } from '../../time/clock.js';
import { clockFor } from '../../time/current-clock.js';
import { boxFont } from './box-font.js';

/** The three have the widths of Arial, Times New Roman and Courier New. The first pattern that a name fits counts. */
const STAND_INS = [
  ['cousine', /^_typewriter$|mono(space)?\b|courier|consol|menlo|monaco|cousine/i],
  ['arimo', /^_?sans|sans\b|arial|helvetica|verdana|tahoma|trebuchet|segoe|system-ui|arimo/i],
  ['tinos', /serif\b|times|georgia|garamond|palatino|cambria|baskerville|tinos/i],
] as const;
/** Each package has a file for each. The first gives a line its height. */
const SUBSETS = ['latin', 'latin-ext', 'greek', 'greek-ext', 'cyrillic', 'cyrillic-ext', 'hebrew', 'vietnamese'];

interface FontRegistry {
  register(bytes: Uint8Array, family: string, descriptors: object): unknown;
}

/** The CSS list for each face that has been registered. Its names are private, so no other text can reach them. */
const registered = new Map<string, string>();
const portableClocks = new WeakSet<Clock>();

function readPackaged(file: string): Uint8Array {
  const { createRequire } = requireInNode!<{ createRequire(from: string): { resolve(id: string): string } }>(
    'node:module',
  );
  return nodeFiles()!.readFileSync(createRequire(import.meta.url).resolve(file));
}

function packagedFamilies(family: string, { bold, italic }: Style): string {
  const descriptors = { weight: bold ? '700' : '400', style: italic ? 'italic' : 'normal' };
  const face = `${descriptors.weight}-${descriptors.style}`;
  const register = (part: string, bytes: Uint8Array): string => {
    const name = `clipstage ${family} ${part} ${face}`;
    if ((nodeCanvas()!.GlobalFonts as FontRegistry).register(bytes, name, descriptors)) return `"${name}"`;
    throw new Error(`portableFonts cannot read a file of @fontsource/${family}. Install that package again`);
  };
  let list = registered.get(family + face);
  if (!list) {
    const names = SUBSETS.map((subset) =>
      register(subset, readPackaged(`@fontsource/${family}/files/${family}-${subset}-${face}.woff2`)),
    );
    registered.set(family + face, (list = [...names, register('missing', boxFont())].join()));
  }
  return list;
}

/** The game's own fonts, up to the first name that has a stand-in; then that stand-in, or else the one for `_sans`. */
function portableFamilies(names: string[], style: Style): string {
  const own: string[] = [];
  for (const name of names) {
    const standIn = STAND_INS.find(([, pattern]) => pattern.test(name));
    if (loadedFonts.get(name.toLowerCase()) === null) own.push(`"${name}"`);
    else if (standIn) return [...own, packagedFamilies(standIn[0], style)].join();
  }
  return [...own, packagedFamilies('arimo', style)].join();
}

// The language would otherwise be the machine's, and some have letters of their own.
const PORTABLE_FONTS = /* @__PURE__ */ new FontSet(portableFamilies, 'en');

/** From now on, text on the stage with this clock never uses a font of the machine's. */
export function usePortableFonts(clock: Clock): void {
  if (!requireInNode) throw new Error('portableFonts needs Node. In a page, load a font with loadFont');
  portableClocks.add(clock);
  fontSets.of = (object = {}) => (portableClocks.has(clockFor(object)) ? PORTABLE_FONTS : DEVICE_FONTS);
}
