// Writes fonts and text, from Adobe's specification. Lengths are in pixels, and in fonts in 1,024ths of an em.
import { BitWriter, bytes, matrix, rect, rgb, rgba, signedBits, string, tag, twips, u16, u32 } from './build-swf.js';

/** A glyph of boxes, each as x, y, width and height. */
function glyphShape(boxes, unit) {
  const bits = new BitWriter().write(4, 1, 0);
  for (const [x, y, width, height] of boxes.map((box) => box.map((length) => length * unit))) {
    bits.write(6, 0b000011).sized(5, x, y).write(1, 1);
    for (const [dx, dy] of [
      [width, 0],
      [0, height],
      [-width, 0],
      [0, -height],
    ]) {
      const size = Math.max(2, signedBits(dx, dy));
      bits
        .write(2, 3)
        .write(4, size - 2)
        .write(1, 1)
        .write(size, dx, dy);
    }
  }
  return bits.write(6, 0).done();
}

/** At size 16, A is 8 wide and 12 high and advances 10; B is 4 by 4 and advances 6, and is two boxes that overlap. */
const GLYPHS = [
  { code: 32, advance: 256, boxes: [] },
  { code: 42, advance: 192, boxes: [[0, -128, 128, 128]] },
  { code: 65, advance: 640, boxes: [[0, -768, 512, 768]] },
  {
    code: 66,
    advance: 384,
    boxes: [
      [0, -256, 192, 256],
      [64, -256, 192, 256],
    ],
  },
];
export const [SPACE, , A, B] = GLYPHS.keys();

const counted = (name) => bytes(string(name).length, string(name));
const offsetsOf = (shapes, start) => [...shapes, []].map((_, i) => start + bytes(shapes.slice(0, i)).length);

/** A line is 16 high at size 16, with its baseline at 12. A then B kerns by -2. `stretch` multiplies the advances. */
export function font(
  id,
  {
    version = 3,
    name = 'Blocks',
    bold = false,
    italic = false,
    layout = true,
    wide = true,
    stretch = 1,
    glyphs = GLYPHS,
  } = {},
) {
  const unit = version === 3 ? 20 : 1;
  const shapes = glyphs.map(({ boxes }) => glyphShape(boxes, unit));
  const code = (value) => (wide ? u16(value) : value);
  const codes = glyphs.map((glyph) => code(glyph.code));
  if (version === 1) {
    const offsets = offsetsOf(shapes, 2 * shapes.length).slice(0, -1);
    const info = tag(wide ? 62 : 13, u16(id), counted(name), +wide + 2 * +bold + 4 * +italic, wide ? 0 : [], codes);
    return bytes(tag(10, u16(id), offsets.map(u16), shapes), info);
  }
  const offsets = offsetsOf(shapes, (wide ? 4 : 2) * (shapes.length + 1)).map(wide ? u32 : u16);
  const measures = [
    [768, 256, 100, ...glyphs.map(({ advance }) => advance * stretch)].map((length) => u16(length * unit)),
    glyphs.map(() => rect(0, 0, 0, 0)),
    [u16(1), code(65), code(66), u16(-128 * unit)],
  ];
  const flags = 128 * +layout + 12 * +wide + 2 * +italic + +bold;
  return tag(
    version === 3 ? 75 : 48,
    u16(id),
    flags,
    0,
    counted(name),
    u16(shapes.length),
    offsets,
    shapes,
    codes,
    layout ? measures : [],
  );
}

/** Each run has `glyphs`, as pairs of an index and an advance, and may change `font` with `size`, `color`, `x` and `y`. */
export function staticText(id, runs, { withAlpha = false, place = {} } = {}) {
  const records = runs.map(({ font, size, color, alpha, x, y, glyphs }) => {
    const bits = new BitWriter();
    for (const [index, advance] of glyphs) bits.write(3, index).write(11, twips(advance));
    const parts = [
      font === undefined ? null : u16(font),
      color === undefined ? null : withAlpha ? rgba(color, alpha) : rgb(color),
      x === undefined ? null : u16(twips(x)),
      y === undefined ? null : u16(twips(y)),
    ];
    const flags = parts.reduce((all, part, i) => all | (part ? [8, 4, 1, 2][i] : 0), 128);
    return [
      flags,
      parts.map((part) => part ?? []),
      font === undefined ? [] : u16(twips(size)),
      glyphs.length,
      bits.done(),
    ];
  });
  return tag(withAlpha ? 33 : 11, u16(id), rect(0, 0, 60, 40), matrix(place), 3, 11, records, 0);
}

const FLAGS =
  'text wordWrap multiline password readOnly color maxChars font fontClass autoSize layout noSelect border static html embed';

export function editText(id, given = {}) {
  const p = { box: [-2, -2, 64, 44], font: 1, size: 16, color: 0xff0000, readOnly: true, embed: true, ...given };
  const { align = 0, left = 0, right = 0, indent = 0, leading = 0 } = p.layout ?? {};
  return tag(
    37,
    u16(id),
    rect(...p.box),
    new BitWriter().write(1, ...FLAGS.split(' ').map((name) => !!p[name])).done(),
    p.font ? u16(p.font) : [],
    p.fontClass ? string(p.fontClass) : [],
    p.font || p.fontClass ? u16(twips(p.size)) : [],
    p.color ? rgba(p.color) : [],
    p.maxChars ? u16(p.maxChars) : [],
    p.layout ? [align, [left, right, indent, leading].map((length) => u16(twips(length)))] : [],
    string(p.variable ?? ''),
    p.text ? string(p.text) : [],
  );
}
