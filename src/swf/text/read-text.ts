import type { SwfFile } from '../characters.js';
import * as Code from '../format/tag-codes.js';
import { readEditText } from '../format/text/edit-text.js';
import { whenNeeded } from '../when-needed.js';
import { openTypeFont, outlineFont } from './export-font.js';
import { fieldCharacter } from './field.js';
import { FileFonts } from './file-fonts.js';
import { staticText } from './static-text.js';

/** Adds a file's fonts, static text and fields. */
export function readText(file: SwfFile): void {
  const { characters, movie } = file;
  const fonts = new FileFonts(file);
  const exported = new Set(movie.exports.values());
  for (const id of fonts.ids) characters.set(id, outlineFont(fonts, id));
  for (const [id, tag] of movie.definitions) {
    if (tag.code === Code.DefineText || tag.code === Code.DefineText2) {
      characters.set(id, staticText(file, fonts, id, tag));
    } else if (tag.code === Code.DefineEditText) {
      const edit = whenNeeded(
        () => readEditText(tag),
        (cause) => file.warn(id, `a field is left out, since ${cause}`),
      )();
      if (edit) characters.set(id, fieldCharacter(file, fonts, id, edit));
    } else if (tag.code === Code.DefineFont4) {
      characters.set(id, openTypeFont(file, id, tag));
      if (!exported.has(id)) file.warn(id, 'its font is for TLF text, which only code draws');
    }
  }
}
