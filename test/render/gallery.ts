// Drawings that use every kind of paint, line and text. Each lies within about 100 × 100 stage pixels of its origin.
import { Bitmap, BitmapData, Matrix, Shader, Sprite, TextField, TextFormat } from 'clipstage';

function gradientBox(width, height, turn, x, y) {
  const matrix = new Matrix();
  matrix.createGradientBox(width, height, turn, x, y);
  return matrix;
}

function checks(size = 16) {
  const bitmap = new BitmapData(size, size, true, 0xffe04020);
  bitmap.fillRect({ x: 0, y: 0, width: size / 2, height: size / 2 }, 0xff2040c0);
  bitmap.fillRect({ x: size / 2, y: size / 2, width: size / 2, height: size / 2 }, 0x8020c040);
  return bitmap;
}

export const trace = (graphics, points) => points.forEach(([x, y], i) => graphics[i ? 'lineTo' : 'moveTo'](x, y));
const around = (count, at) => Array.from({ length: count }, (_, i) => at((2 * Math.PI * i) / count, i));
const STAR = around(5, (angle) => [50 + 45 * Math.sin(2 * angle), 50 - 45 * Math.cos(2 * angle)]);
const RAINBOW = [
  [0xff0000, 0xffff00, 0x00a0ff, 0x200060],
  [1, 1, 0.5, 1],
  [0, 80, 160, 255],
];

const RINGS = `<languageVersion: 1.0;> kernel Rings <namespace: "test"; vendor: "test"; version: 1;> {
  output pixel4 dst;
  void evaluatePixel() { float2 p = outCoord(); dst = float4(0.5 + 0.5 * sin(length(p) / 5.0), p.x / 100.0, 0.4, 1.0); }
}`;

function label(parent, text, format, properties = {}) {
  const field = Object.assign(new TextField(), { width: 96, height: 96, wordWrap: true, ...properties });
  field.defaultTextFormat = Object.assign(new TextFormat('Arial', 15, 0x102040), format);
  field.text = text;
  return parent.addChild(field);
}

const joints = (joint, caps, limit?) => (g) =>
  trace(g.lineStyle(12, 0x204080, 0.6, false, 'normal', caps, joint, limit), [
    [12, 88],
    [25, 25],
    [40, 70],
    [80, 60],
    [35, 45],
  ]);

export const GALLERY = {
  'a star by the even-odd rule': (g) => trace(g.beginFill(0xc04020), STAR),
  'a star by the non-zero rule': (g) => g.beginFill(0x208040, 0.7).drawPath([1, 2, 2, 2, 2], STAR.flat(), 'nonZero'),
  'holes and islands': (g) =>
    g.beginFill(0x8020a0).drawCircle(50, 50, 45).drawCircle(35, 50, 20).drawRect(65, 40, 15, 20).drawCircle(35, 50, 8),
  'a spiral': (g) => {
    const arm = (start) =>
      around(60, (angle) => [
        50 + (start + 5.5 * angle) * Math.cos(2 * angle),
        50 + (start + 5.5 * angle) * Math.sin(2 * angle),
      ]);
    trace(g.beginFill(0x006080), [...arm(4), ...arm(12).reverse()]);
  },
  'round joints': joints('round', 'round'),
  'bevelled joints': joints('bevel', 'none'),
  'mitres, whole': joints('miter', 'square', 5),
  'mitres, cut': joints('miter', 'none', 1.5),
  'a wide curve with a loop': (g) =>
    g.lineStyle(14, 0xa02060, 0.5, false, 'normal', 'none').moveTo(12, 85).cubicCurveTo(150, -10, -50, -10, 88, 85),
  'hairlines and a dot': (g) => {
    g.lineStyle(0, 0).drawCircle(50, 50, 40).moveTo(5, 10).lineTo(95, 80);
    g.lineStyle(0.2, 0).moveTo(5, 90).lineTo(95, 20).lineStyle(12, 0xff0000).moveTo(50, 25).lineTo(50, 25);
  },
  'lines that do not scale': (g) => {
    ['none', 'horizontal', 'vertical'].forEach((mode, i) =>
      g
        .lineStyle(4, 0x004000 + 0x500050 * i, 1, false, mode, 'square', 'miter')
        .drawRect(10 + 13 * i, 10 + 13 * i, 80 - 26 * i, 80 - 26 * i),
    );
  },
  'a hinted line': (g) => g.lineStyle(3, 0, 1, true).beginFill(0xffe080).drawRoundRect(10.3, 10.3, 80, 70, 24),
  'a linear gradient': (g) =>
    g.beginGradientFill('linear', ...RAINBOW, gradientBox(70, 70, 0.6, 15, 15)).drawRect(4, 4, 92, 92),
  'a focal gradient that reflects': (g) =>
    g
      .beginGradientFill('radial', ...RAINBOW, gradientBox(70, 60, 0, 15, 20), 'reflect', 'linearRGB', 0.4)
      .drawCircle(50, 50, 46),
  'a gradient on a line': (g) =>
    g
      .lineStyle(16)
      .lineGradientStyle('linear', ...RAINBOW, gradientBox(90, 90, 0, 5, 5))
      .drawCircle(50, 50, 36),
  'bitmap fills': (g) => {
    g.beginBitmapFill(checks(), new Matrix(1.3, 0.4, -0.4, 1.3, 3, 0), true, true).drawRect(4, 4, 92, 44);
    g.beginBitmapFill(checks(), new Matrix(2, 0, 0, 2, 34, 58), false, true).drawRect(4, 52, 92, 44);
  },
  'triangles in perspective': (g) =>
    g
      .beginBitmapFill(checks(32), null, false, true)
      .drawTriangles([30, 10, 70, 10, 95, 90, 5, 90], [0, 1, 2, 0, 2, 3], [0, 0, 0.45, 1, 0, 0.45, 1, 1, 1, 0, 1, 1]),
  'a shader fill': (g) =>
    g.beginShaderFill(Shader.compile(RINGS), new Matrix(1, 0, 0, 1, 20, 20)).drawCircle(50, 50, 44),
  'fills side by side': (g) =>
    around(12, (angle, i) =>
      trace(g.beginFill(0x100408 * i), [
        [50, 50],
        ...[angle, angle + Math.PI / 6].map((a) => [50 + 45 * Math.cos(a), 50 + 45 * Math.sin(a)]),
      ]),
    ),
  sprites: (_, parent) => {
    Object.assign(parent.addChild(new Bitmap(checks())), { x: 6.3, y: 8.6 });
    Object.assign(parent.addChild(new Bitmap(checks(), 'never', true)), { x: 60, y: 6, rotation: 25, scaleX: 1.7 });
    Object.assign(parent.addChild(new Bitmap(checks(256), 'auto', true)), {
      x: 90,
      y: 55,
      scaleX: -0.31,
      scaleY: 0.13,
    });
  },
  'plain text': (_, parent) => label(parent, 'Five office waffles, 1,024 points', {}),
  'a dressed field': (_, parent) =>
    label(
      parent,
      'AVATAR To wait longer than it fits',
      { kerning: true, underline: true, color: 0xffffe0, size: 19 },
      { border: true, background: true, backgroundColor: 0x304060 },
    ),
  'other scripts': (_, parent) => label(parent, 'Ωμέγα e\u0301 שלום سلام', { size: 17 }),
};

/** Adds one exhibit to `parent`. */
export function exhibit(parent, name, properties = {}) {
  const sprite = parent.addChild(Object.assign(new Sprite(), properties));
  GALLERY[name](sprite.graphics, sprite);
  return sprite;
}
