// A small BMFont of two pages, in each of its forms. It runs in Node and in a page.
import { BitmapData, loadFont, TextField } from 'clipstage';

const char = (id, x, y, width, height, xoffset, yoffset, xadvance, page = 0) => ({
  id,
  x,
  y,
  width,
  height,
  xoffset,
  yoffset,
  xadvance,
  page,
  chnl: 15,
});

/** At size 10 a line is 12 high, with its baseline at 9. A, V and the emoji are solid, and touch on their page. */
export const FONT = {
  info: { face: 'Blocks', size: 10, smooth: 1 },
  common: { lineHeight: 12, base: 9, scaleW: 16, scaleH: 16, pages: 2, packed: 0 },
  pages: ['blocks_0.png', 'blocks_1.png'],
  chars: [
    char(32, 0, 0, 0, 0, 0, 0, 5),
    char(65, 0, 0, 6, 8, 1, 1, 10),
    char(86, 6, 0, 4, 4, 0, 5, 8),
    char(0x1f600, 0, 8, 8, 8, 0, 1, 12),
    // A chequer of single pixels, white at its top left.
    char(66, 2, 2, 4, 4, 0, 2, 6, 1),
  ],
  kernings: [
    { first: 65, second: 86, amount: -3 },
    { first: 32, second: 65, amount: -2 },
    { first: 65, second: 32, amount: -1 },
    { first: 0x1f600, second: 65, amount: 4 },
  ],
};

export function makePages(ofA = 0xffffffff, ofV = ofA, ground = 0) {
  const pages = [0, 1].map(() => new BitmapData(16, 16, true, ground));
  pages[0].fillRect({ x: 0, y: 0, width: 6, height: 8 }, ofA);
  pages[0].fillRect({ x: 6, y: 0, width: 4, height: 4 }, ofV);
  pages[0].fillRect({ x: 0, y: 8, width: 8, height: 8 }, ofA);
  for (let i = 0; i < 16; i++) if ((i + (i >> 2)) % 2 === 0) pages[1].setPixel32(2 + (i % 4), 2 + (i >> 2), ofA);
  return pages;
}

const entriesOf = ({ info, common, distanceField, pages, chars, kernings }) => [
  ['info', info],
  ['common', common],
  ...(distanceField ? [['distanceField', distanceField]] : []),
  ...pages.map((file, id) => ['page', { id, file }]),
  ['chars', { count: chars.length }],
  ...chars.map((fields) => ['char', fields]),
  ...kernings.map((fields) => ['kerning', fields]),
];
const written = (fields, quoteAll) =>
  Object.entries(fields)
    .map(([key, value]) => (quoteAll || typeof value === 'string' ? `${key}="${value}"` : `${key}=${value}`))
    .join(' ');

export const asText = (font) =>
  entriesOf(font)
    .map(([tag, fields]) => `${tag} ${written(fields, false)}\n`)
    .join('');
export const asXml = (font) =>
  `<?xml version="1.0"?>\n<font>\n${entriesOf(font)
    .map(([tag, fields]) => `<${tag} ${written(fields, true)}/>\n`)
    .join('')}</font>`;
export const bytesOf = (text) => new TextEncoder().encode(text);

export const loadBlocks = (family = 'Blocks', changes = {}, options = {}) =>
  loadFont(family, bytesOf(asText({ ...FONT, ...changes })), { image: makePages(), ...options });

export function addField(parent, properties = {}, format = {}) {
  const field = parent.addChild(new TextField());
  field.defaultTextFormat = { font: 'Blocks', size: 10, color: 0xffffff, ...format };
  return Object.assign(field, properties);
}

/** The box of the pixels that have just this colour, as x, y, width and height. */
export function boxOf(picture, color) {
  const { x, y, width, height } = picture.getColorBoundsRect(0xffffff, color);
  return [x, y, width, height];
}
