// Runs in a page.
import { TextField } from 'clipstage';
import { blockFont } from '../assets/art/block-font.js';

/** The width of an A, set in a font before and after the page has brought that font by itself. */
export async function pageFontWidths(stage) {
  const show = (font) => Object.assign(new TextField(), { defaultTextFormat: { font, size: 10 }, text: 'A' });
  const widthOnceChanged = async (field, before) => {
    for (let i = 0; i < 500 && field.textWidth === before; i++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      stage.render();
    }
    return Math.round(field.textWidth);
  };
  const url = URL.createObjectURL(new Blob([blockFont(3)]));
  document.head.insertAdjacentHTML('beforeend', `<style>@font-face { font-family: Ruled; src: url(${url}) }</style>`);
  const fallback = show('_sans').textWidth;
  const ruled = await widthOnceChanged(show('Ruled'), fallback);
  const added = show('Added');
  const before = added.textWidth;
  document.fonts.add(await new FontFace('Added', blockFont(4)).load());
  return [ruled, await widthOnceChanged(added, before)];
}

/** The measured width of some kerning pairs, and where their ink ends, without and with kerning. */
export function kerningWidths(stage) {
  return [false, true].flatMap((kerning) => {
    const defaultTextFormat = { font: '_sans', size: 13, kerning };
    const field = stage.addChild(
      Object.assign(new TextField(), { defaultTextFormat, text: 'AV'.repeat(10), width: 200 }),
    );
    const { right } = stage.snapshot().getColorBoundsRect(0x80, 0);
    stage.removeChild(field);
    return [field.textWidth, right - 2];
  });
}

// In Arial and the fonts with its widths, A and V advance 1,366 of 2,048 units, and kern by 152 either way round.
const [PLAIN, KERNED] = [20 * 1366, 20 * 1366 - 19 * 152].map((units) => (units * 13) / 2048);
export const KERNING_WIDTHS = [PLAIN, PLAIN, KERNED, KERNED];
