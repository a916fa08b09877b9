// Offers a file's exported fonts to every field. The others often have only a few letters, under a common name.
import { addCanvasFont, isFamilyName } from '../../assets/art/load-font.js';
import { loadedFonts } from '../../text/fonts.js';
import { addGlyphFont } from '../../text/glyph-fonts/glyph-font.js';
import type { FontCharacter, SwfFile } from '../characters.js';
import type { Tag } from '../format/tags.js';
import { readOpenTypeFont } from '../format/text/font.js';
import type { FileFonts } from './file-fonts.js';

const exported = /* @__PURE__ */ new WeakSet<object>();

/** Whether a family's glyphs are a file's, and so not for a field that asks for the device's fonts. */
export function isExportedFamily(name: string): boolean {
  const faces = loadedFonts.get(name.toLowerCase());
  return !!faces && exported.has(faces);
}

const namesFor = (own: string, exportNames: readonly string[]): string[] =>
  exportNames.length > 0 ? [...new Set([own, ...exportNames])].filter(isFamilyName) : [];

export function outlineFont(fonts: FileFonts, id: number): FontCharacter {
  return {
    kind: 'font',
    register(exportNames) {
      const font = exportNames.length > 0 && fonts.byId(id);
      if (!font || font.record.codes.length === 0) return;
      for (const name of namesFor(font.record.name, exportNames)) exported.add(addGlyphFont(name, font.forFields));
    },
  };
}

export function openTypeFont(file: SwfFile, id: number, tag: Tag): FontCharacter {
  return {
    kind: 'font',
    register(exportNames) {
      const { name, bold, italic, data } = readOpenTypeFont(tag);
      for (const family of data.length > 0 ? namesFor(name, exportNames) : []) {
        addCanvasFont(family, file.name, data, { bold, italic }).catch(() =>
          file.warn(id, 'its OpenType font is left out, since it is damaged or too large'),
        );
      }
    },
  };
}
