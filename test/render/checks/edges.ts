// Where things meet, end and shrink.
import { Bitmap, BitmapData, loadSvg, Matrix, Rectangle, Shape } from 'clipstage';
import { trace } from '../gallery.js';
import { crowded, expectPixel, expectThat, expectValues, group, rectangle, screenOf } from './kit.js';

/** The least and the most blue in a box of the picture. */
function blueRange(picture, x, y, width, height) {
  const levels = picture.getVector(new Rectangle(x, y, width, height)).map((pixel) => pixel & 255);
  return [Math.min(...levels), Math.max(...levels)];
}

function expectBlueWithin(picture, area, least, most, what) {
  const [low, high] = blueRange(picture, ...area);
  expectThat(low >= least && high <= most, `blue from ${least} to ${most} ${what}, not from ${low} to ${high}`);
}

const tilesAt = (resolution, size) => async (open) => {
  const stage = await open({ width: 6 * size, height: 3 * size, resolution });
  const tile = new BitmapData(size, size, true, 0x80000000);
  for (const world of [group(stage), crowded(group(stage))]) {
    for (let i = 0; i < 64; i++)
      Object.assign(world.addChild(new Bitmap(tile)), { x: ((i % 8) - 1) * size, y: ((i >> 3) - 1) * size });
    for (const [x, zoom] of [
      [0, 1],
      [0.35, 1],
      [-7.5, 1],
      [0.2, 1.37],
      [3, 1.5],
    ]) {
      Object.assign(world, { x, y: x, scaleX: zoom, scaleY: zoom });
      const picture = screenOf(stage);
      // A gap would be white, and an overlap dark.
      expectBlueWithin(picture, [0, 0, picture.width, picture.height], 126, 128, `at ${x}, times ${zoom}`);
    }
    stage.removeChild(world);
  }
};

const SEAMS = {
  squares: (g) => [0, 1, 2, 3, 4, 5].forEach((i) => g.beginFill(i << 20).drawRect(i * 16, 0, 16, 60)),
  bricks: (g) =>
    [0, 1, 2, 3].forEach((row) =>
      [0, 1, 2, 3].forEach((i) => g.beginFill((row * 4 + i) << 16).drawRect(i * 31 - (row % 2) * 13, row * 15, 31, 15)),
    ),
  triangles: (g) => {
    trace(g.beginFill(0), [
      [0, 0],
      [96, 0],
      [0, 60],
    ]);
    trace(g.beginFill(0x400000), [
      [96, 0],
      [96, 60],
      [0, 60],
    ]);
  },
  'a disc in a hole': (g) =>
    g.beginFill(0x004000).drawRect(0, 0, 96, 60).drawCircle(45, 30, 21).beginFill(0x400000).drawCircle(45, 30, 21),
  'a gradient beside a bitmap': (g) => {
    g.beginGradientFill('linear', [0xff0000, 0x00ff00], null, null).drawRect(0, 0, 47, 60);
    g.beginBitmapFill(new BitmapData(4, 4, false, 0x202000)).drawRect(47, 0, 49, 60);
  },
};

const seamless = (draw) => async (open) => {
  const stage = await open({ resolution: 1.37 });
  const shape = stage.addChild(new Shape());
  draw(shape.graphics);
  expectBlueWithin(screenOf(stage), [3, 3, 120, 74], 0, 8, 'in the drawing');
  rectangle(stage, 0, 0, 0, 100, 80, { mask: shape });
  expectBlueWithin(stage.snapshot(), [3, 3, 120, 74], 0, 8, 'under it as a mask');
};

/** One-pixel stripes, which shrink to an even grey. */
function stripes(upright) {
  const image = new BitmapData(256, 256, false, 0xffffff);
  for (let i = 0; i < 256; i += 2)
    image.fillRect(upright ? new Rectangle(i, 0, 1, 256) : new Rectangle(0, i, 256, 1), 0xff000000);
  return image;
}

const SHRUNK = {
  bitmap: (image) => new Bitmap(image, 'auto', true),
  'frame of a sheet': (image) =>
    Object.assign(new Bitmap(image, 'auto', true), { sourceRect: new Rectangle(6, 6, 240, 240) }),
  ...Object.fromEntries(
    [true, false].map((repeat) => [
      repeat ? 'repeating fill' : 'fill',
      (image) => {
        const shape = new Shape();
        shape.graphics.beginBitmapFill(image, new Matrix(), repeat, true).drawRect(0, 0, 256, 256);
        return shape;
      },
    ]),
  ),
};

const evenWhenShrunk = (make) => async (open) => {
  const stage = await open();
  for (const [upright, scaleX, scaleY] of [
    [true, 0.13, 0.13],
    [true, 0.13, 1],
    [false, 1, 0.21],
  ]) {
    for (const world of [group(stage), crowded(group(stage))]) {
      world.addChild(make(stripes(upright)));
      stage.render();
      Object.assign(world, { scaleX, scaleY });
      expectBlueWithin(screenOf(stage), [2, 2, 26, 26], 124, 132, `at ${scaleX} × ${scaleY}`);
      stage.removeChild(world);
    }
  }
};

/** The corner at (40, 40) has a half angle whose sine is 1 / √26, so its whole mitre is 5.1 half widths long. */
const CORNER = [
  [-60, 20],
  [40, 40],
  [-60, 60],
];
const inkEnd = (picture) => picture.getColorBoundsRect(0x80, 0).right;

const named = (title, cases, check) =>
  Object.fromEntries(Object.entries(cases).map(([name, each]) => [title.replace('%s', name), check(each)]));

export const edges = {
  'tiles meet at ratio 1.8': tilesAt(1.8, 24),
  'tiles meet at ratio 1.25': tilesAt(1.25, 25),
  'tiles meet at ratio 1': tilesAt(1, 25),
  ...named('no seam shows between %s', SEAMS, seamless),
  ...named('a shrunk %s has no moiré', SHRUNK, evenWhenShrunk),

  async 'a bitmap with no neighbour keeps its size wherever it is'(open) {
    const stage = await open({ resolution: 1.8 });
    const bitmap = stage.addChild(new Bitmap(new BitmapData(24, 24, false, 0)));
    for (const x of [0, 0.2, 0.4, 24, 48]) {
      bitmap.x = x;
      expectValues(stage.snapshot().getColorBoundsRect(0xff, 0), { x: Math.round(1.8 * x), width: 43 });
    }
  },

  async 'turned tiles leave no hole'(open) {
    const stage = await open();
    const tile = new BitmapData(9, 9, false, 0);
    const world = group(stage, { x: 50, y: 40 });
    for (let i = 0; i < 400; i++)
      Object.assign(world.addChild(new Bitmap(tile)), { x: (i % 20) * 9 - 90, y: Math.floor(i / 20) * 9 - 90 });
    for (const rotation of [7, 45, 90, 133]) {
      world.rotation = rotation;
      expectBlueWithin(stage.snapshot(), [0, 0, 100, 80], 0, 0, `at ${rotation}°`);
    }
  },

  async 'a shrunk frame takes no colour from its neighbours on the sheet'(open) {
    const stage = await open();
    const sheet = new BitmapData(200, 200, false, 0x0000ff);
    const sourceRect = new Rectangle(13, 13, 150, 150);
    sheet.fillRect(sourceRect, 0xffff0000);
    stage.addChild(Object.assign(new Bitmap(sheet, 'auto', true), { sourceRect, scaleX: 0.1, scaleY: 0.1 }));
    expectBlueWithin(screenOf(stage), [0, 0, 15, 15], 0, 0, 'in the frame');
  },

  async 'a mitre is cut off at its limit'(open) {
    const stage = await open();
    const { graphics } = group(stage);
    for (const [limit, reach] of [
      [20, 51],
      [3, 30],
      [1.5, 15],
    ]) {
      trace(graphics.clear().lineStyle(20, 0, 1, false, 'normal', 'none', 'miter', limit), CORNER);
      const found = inkEnd(screenOf(stage)) - 40;
      // The last pixels of a whole point are too thin to count.
      expectThat(
        found <= reach && found >= reach - (limit > 5 ? 4 : 0),
        `a reach of ${reach} at the limit ${limit}, not ${found}`,
      );
    }
  },

  async 'a cut mitre is inside the cache of its drawing, and is painted once'(open) {
    const stage = await open();
    trace(
      group(stage, { cacheAsBitmap: true }).graphics.lineStyle(20, 0, 0.5, false, 'normal', 'none', 'miter', 3),
      CORNER,
    );
    expectBlueWithin(screenOf(stage), [20, 38, 50, 4], 125, 130, 'along the middle');
  },

  async "an SVG's mitre past its limit is a bevel"(open) {
    const stage = await open();
    const path = `<path d="M${CORNER.join('L')}" fill="none" stroke="#000" stroke-width="20" stroke-miterlimit="3"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-100 0 200 80" width="200" height="80">${path}</svg>`;
    stage.addChild((await loadSvg(new TextEncoder().encode(svg))).create()).x = -100;
    expectThat(inkEnd(screenOf(stage)) === 42, `ink up to 42, not ${inkEnd(stage.snapshot())}`);
  },

  async 'a translucent line darkens once where it crosses itself, and twice where it crosses another'(open) {
    const stage = await open();
    const { graphics } = group(stage);
    trace(graphics.lineStyle(10, 0, 0.5), [
      [10, 10],
      [70, 70],
      [70, 10],
      [10, 70],
    ]);
    trace(graphics.lineStyle(10, 0, 0.5), [
      [60, 40],
      [95, 40],
    ]);
    const picture = screenOf(stage);
    for (const [x, y] of [
      [40, 40],
      [70, 70],
      [70, 10],
      [90, 40],
    ])
      expectPixel(picture, x, y, [127, 127, 127]);
    expectPixel(picture, 70, 40, [64, 64, 64]);
  },
};
