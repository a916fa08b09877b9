import { BitmapData, Matrix, Shape, type Graphics } from 'clipstage';

export const WIDTH = 640;
export const HEIGHT = 480;
const SHORE = 330;

/** Begins a fill that runs evenly through the colours, from `top` down to `bottom`. */
function fade(pen: Graphics, colors: number[], top: number, bottom: number): Graphics {
  const matrix = new Matrix();
  matrix.createGradientBox(WIDTH, bottom - top, Math.PI / 2, 0, top);
  const ratios = colors.map((_, i) => (255 * i) / (colors.length - 1));
  return pen.beginGradientFill('linear', colors, Array<number>(colors.length).fill(1), ratios, matrix);
}

function polygon(pen: Graphics, points: number[]): void {
  pen.moveTo(points[0], points[1]);
  for (let i = 2; i < points.length; i += 2) pen.lineTo(points[i], points[i + 1]);
  pen.endFill();
}

function pine(pen: Graphics, x: number, foot: number, height: number): void {
  for (let tier = 0; tier < 4; tier++) {
    const [top, half] = [foot - height * (1 - 0.2 * tier), height * (0.11 + 0.045 * tier)];
    polygon(pen.beginFill(0x120d33), [x, top, x + half, top + 0.4 * height, x - half, top + 0.4 * height]);
  }
}

/** A lake at sunset, with strong shapes and colours for kernels to work on. */
export function landscape(): Shape {
  const shape = new Shape();
  const pen = shape.graphics;
  fade(pen, [0x1c1660, 0x6b2fa0, 0xf0508c, 0xffa85c], 0, SHORE - 30)
    .drawRect(0, 0, WIDTH, SHORE)
    .endFill();
  for (let i = 1; i < 46; i++) {
    const y = 8 + ((i * i * 29) % 130);
    pen
      .beginFill(0xffffff, 1 - y / 160)
      .drawCircle(8 + ((i * 233) % 624), y, 0.8 + (i % 3) * 0.5)
      .endFill();
  }
  for (const radius of [150, 118]) pen.beginFill(0xffd98a, 0.14).drawCircle(330, 205, radius).endFill();
  fade(pen, [0xfff7c2, 0xffc247], 120, 280).drawCircle(330, 205, 88).endFill();
  for (const [x, y, width] of [
    [60, 132, 170],
    [120, 152, 150],
    [390, 170, 180],
    [470, 106, 120],
  ]) {
    pen.beginFill(0xffc4d6, 0.75).drawRoundRect(x, y, width, 12, 12).endFill();
  }

  fade(pen, [0x9a3fa8, 0xe9608f], 190, SHORE);
  polygon(pen, [
    0,
    SHORE,
    0,
    240,
    84,
    186,
    170,
    252,
    222,
    228,
    322,
    298,
    430,
    232,
    474,
    256,
    560,
    196,
    640,
    250,
    640,
    SHORE,
  ]);
  fade(pen, [0x35207a, 0x6a3499], 240, SHORE);
  polygon(pen, [
    0,
    SHORE,
    0,
    282,
    56,
    254,
    160,
    304,
    204,
    288,
    300,
    326,
    380,
    322,
    500,
    272,
    560,
    296,
    640,
    268,
    640,
    SHORE,
  ]);

  fade(pen, [0x35c9d6, 0x1c6bb8, 0x1b2470], SHORE, HEIGHT)
    .drawRect(0, SHORE, WIDTH, HEIGHT - SHORE)
    .endFill();
  for (let row = 0; row < 8; row++) {
    const width = 190 - 20 * row + (row % 2) * 24;
    const x = 330 - width / 2 + ((row % 3) - 1) * 10;
    pen
      .beginFill(0xffe7a0, 0.95 - 0.08 * row)
      .drawRoundRect(x, SHORE + 8 + 16 * row, width, 7, 7)
      .endFill();
  }
  polygon(pen.beginFill(0xffffff), [498, 318, 498, 392, 452, 392]);
  polygon(pen.beginFill(0xff5c8a), [503, 334, 534, 392, 503, 392]);
  polygon(pen.beginFill(0x120d33), [450, 397, 540, 397, 526, 411, 464, 411]);

  pen.beginFill(0x120d33).moveTo(0, 418).curveTo(130, 410, 230, HEIGHT).lineTo(0, HEIGHT).endFill();
  for (const [x, foot, height] of [
    [44, 424, 160],
    [104, 434, 116],
    [152, 452, 80],
  ])
    pine(pen, x, foot, height);
  return shape;
}

/** What lies in front in a blend. It is as large as the landscape, so that the two share their coordinates. */
export function ornaments(): Shape {
  const shape = new Shape();
  const pen = shape.graphics;
  pen.beginFill(0, 0).drawRect(0, 0, WIDTH, HEIGHT).endFill();
  fade(pen, [0x57d9ff, 0xb49bff], 90, 370).drawCircle(250, 230, 140).drawCircle(250, 230, 62).endFill();
  fade(pen, [0xffc247, 0xff5c8a], 80, 230).drawRoundRect(420, 80, 150, 150, 70).endFill();
  fade(pen, [0x63e6b0, 0x57d9ff], 340, 430).drawRoundRect(350, 340, 230, 90, 90).endFill();
  return shape;
}

/** The outline that a fill is shown in: a badge with a scalloped edge. */
export function drawBadge(pen: Graphics): void {
  const [left, top, step, radius] = [48, 48, 32, 16];
  const sides = [
    [17, 1, 0],
    [12, 0, 1],
    [17, -1, 0],
    [12, 0, -1],
  ];
  let [x, y] = [left, top];
  pen.moveTo(x, y);
  for (const [count, dx, dy] of sides) {
    for (let i = 0; i < count; i++) {
      const [outX, outY] = [dy * radius * 1.2, -dx * radius * 1.2];
      pen.cubicCurveTo(
        x + outX,
        y + outY,
        x + dx * step + outX,
        y + dy * step + outY,
        (x += dx * step),
        (y += dy * step),
      );
    }
  }
  pen.endFill();
}

export function toBitmap(shape: Shape): BitmapData {
  const bitmap = new BitmapData(WIDTH, HEIGHT, true, 0);
  bitmap.draw(shape);
  return bitmap;
}
