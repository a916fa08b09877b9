// Runs in Node and in a page.
import { loadFont, TextField } from 'clipstage';
import { blockFont } from '../assets/art/block-font.js';

const FACES = [{}, { bold: true }, { italic: true }, { bold: true, italic: true }];

const fieldIn = (format) => Object.assign(new TextField(), { defaultTextFormat: { size: 10, ...format }, text: 'A' });
const widthsOf = (fields) => fields.map((field) => Math.round(field.textWidth));

/** Loads a family's four files in each of several orders, while text is set in all four faces. */
export async function loadInOrders() {
  const widths = [];
  for (const order of ['0123', '3210', '1302']) {
    const fields = FACES.map((face) => fieldIn({ font: `Family${order}`, ...face }));
    for (const i of order) {
      await loadFont(`Family${order}`, blockFont(2 + +i), FACES[i]);
      widthsOf(fields);
    }
    widths.push(widthsOf(fields));
  }
  return widths;
}

export const FACE_WIDTHS = Array(3).fill([20, 30, 40, 50]);

/** How much wider than the regular A, a square, the ink of each face is when the family has only that file. */
export async function synthesised(stage) {
  await loadFont('Lone', blockFont());
  const inks = FACES.map((face) => {
    const field = stage.addChild(
      Object.assign(fieldIn({ font: 'Lone', size: 60, indent: 10, ...face }), { width: 200 }),
    );
    const { width } = stage.snapshot().getColorBoundsRect(0x80, 0);
    stage.removeChild(field);
    return width;
  });
  return { regular: inks[0], bolder: inks[1] > inks[0], slanted: inks[2] > inks[0] + 8 };
}

export const SYNTHESISED = { regular: 60, bolder: true, slanted: true };
