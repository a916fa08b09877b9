import { STATE } from '../../display/fields/text-box.js';
import type { TextField } from '../../display/text-field.js';
import { heightOf, widthOf } from '../../geom/box.js';
import { NODE } from '../../render/scene-node.js';
import { roundEven } from '../../geom/twips.js';
import { fontSets, type Face } from '../../text/fonts.js';
import { faceOf } from '../../text/glyph-fonts/glyph-font.js';
import { DEFAULT_STYLE, type Style } from '../../text/style.js';
import type { FieldCharacter, SwfFile } from '../characters.js';
import type { EditText } from '../format/text/edit-text.js';
import { isExportedFamily } from './export-font.js';
import { FieldArt } from './field-art.js';
import type { FileFonts } from './file-fonts.js';

/** Here `embedFonts` has an effect: it chooses between the file's fonts and the device's. */
function useFonts(field: TextField, fonts: FileFonts, embeds: boolean): void {
  const state = field[STATE];
  state.embedded = (style: Style): Face | undefined => {
    if (!embeds) return isExportedFamily(style.font) ? fontSets.of(field).canvasFontOf(style) : undefined;
    const font = fonts.byStyle(style);
    return font && faceOf(font.forFields, style);
  };
  Object.defineProperty(field, 'embedFonts', {
    get: () => embeds,
    set(value: boolean) {
      embeds = !!value;
      state.fontsChanged();
    },
  });
}

/** Flash drops the fraction of a size in HTML, and before version 13 went no higher than 127. */
function withFlashSizes(html: string, version: number): string {
  const most = version < 13 ? 127 : Infinity;
  return html.replace(
    /(<font\b[^<>]*?\ssize=["'])(\d{1,9})[.\d]*/gi,
    (_, start: string, size: string) => start + Math.min(+size, most),
  );
}

export function fieldCharacter(file: SwfFile, fonts: FileFonts, id: number, edit: EditText): FieldCharacter {
  const { bounds, html, text, fontId, fontClass, paragraph } = edit;
  const record = fontId === null ? undefined : fonts.byId(fontId)?.record;
  const format = {
    ...paragraph,
    indent: roundEven(paragraph?.indent ?? 0),
    font: fontClass || record?.name || DEFAULT_STYLE.font,
    size: edit.size,
    color: edit.color,
    // HTML says for itself what is bold.
    bold: !html && !!record?.bold,
    italic: !html && !!record?.italic,
  };
  if (edit.variable)
    file.warn(id, `its text does not follow the variable ${JSON.stringify(edit.variable.slice(0, 200))}`);
  if (html && /<img\b/i.test(text)) file.warn(id, 'the images in its text are left out');
  if (edit.embedsFonts && !fonts.byStyle(format)) {
    file.warn(
      id,
      `the file lacks the glyphs of its font, so it uses any other called ${JSON.stringify(format.font.slice(0, 200))}`,
    );
  }
  return {
    kind: 'field',
    setUp(field) {
      const { multiline, selectable, maxChars, wordWrap, password, border } = edit;
      field[NODE].art = new FieldArt(field[STATE], edit.embedsFonts);
      useFonts(field, fonts, edit.embedsFonts);
      const [width, height] = [widthOf(bounds), heightOf(bounds)].map((length) => Math.max(0, length));
      field[STATE].set({ left: bounds.left, top: bounds.top, width, height, wordWrap, password });
      Object.assign(field, { multiline, selectable, maxChars, border, background: border });
      if (!edit.readOnly) field.type = 'input';
      if (edit.autoSize) field.autoSize = 'left';
      field.defaultTextFormat = format;
      if (!html) return void (field.text = text);
      // Before version 8, only its tags align HTML.
      if (file.movie.version < 8) field.defaultTextFormat = { align: 'left' };
      field.htmlText = withFlashSizes(text, file.movie.version);
      field.defaultTextFormat = format;
    },
  };
}
