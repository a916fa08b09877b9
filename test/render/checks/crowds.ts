// WebGL filters small surfaces many at a time. Each must come out as it does alone.
import { BevelFilter, BlurFilter, ColorMatrixFilter, ConvolutionFilter, DropShadowFilter, GlowFilter } from 'clipstage';
import { crop, disc, expectPixel, expectSamePicture, expectThat, group, rectangle } from './kit.js';

const SWAP_RED_AND_BLUE = [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0];

const STACKS = [
  (i) => [new GlowFilter(0x010305 * i, 1, 2 + (i % 5), 2 + (i % 3), 3, 1 + (i % 2))],
  (i) => [new BevelFilter(2, 20 * i), new DropShadowFilter(3, 7 * i, 0x030100 * (i % 80))],
  (i) => [new BlurFilter(i % 4, i % 7), new ColorMatrixFilter(SWAP_RED_AND_BLUE), new GlowFilter(i, 1, 3, 3)],
  () => [],
  () => [new ConvolutionFilter(3, 1, [1, 1, 1], 3)],
];

/** Puts an object in each cell of a grid, and compares some cells with the same object on an empty stage. */
async function expectSameAlone(open, { cell, columns, rows, every }, make) {
  const stage = await open({ width: cell * columns, height: cell * rows });
  const cornerOf = (i) => [cell * (i % columns), cell * Math.floor(i / columns)];
  const add = (i) => make(group(stage, { x: cornerOf(i)[0] + cell / 2, y: cornerOf(i)[1] + cell / 2 }), i);
  for (let i = 0; i < columns * rows; i++) add(i);
  const together = stage.snapshot();
  const { drawCalls } = stage.stats;
  for (let i = 0; i < columns * rows; i += every) {
    stage.removeChildren();
    stage.render();
    add(i);
    const cellOf = (picture) => crop(picture, ...cornerOf(i), cell, cell);
    expectSamePicture(cellOf(together), cellOf(stage.snapshot()));
  }
  return { stage, drawCalls };
}

export const crowds = {
  async '300 glows of as many colours take a few calls'(open) {
    const grid = { cell: 32, columns: 20, rows: 15, every: 23 };
    const { stage, drawCalls } = await expectSameAlone(open, grid, (parent, i) =>
      disc(parent, 0xff8000, 0, 0, 4 + (i % 6), { filters: [new GlowFilter(0x00d9a7 * i, 1, 5, 5, 4)] }),
    );
    expectThat(stage.renderer === 'cpu' || drawCalls <= 12, `at most 12 calls, not ${drawCalls}`);
  },

  async 'mixed stacks, some inside others'(open) {
    await expectSameAlone(open, { cell: 56, columns: 7, rows: 5, every: 1 }, (parent, i) => {
      const look = (n) => ({ cacheAsBitmap: true, filters: STACKS[n % STACKS.length](i) });
      if (i % 3) Object.assign(parent, look(i >> 1));
      disc(parent, 0x20a0f0, -2, 1, 3 + (i % 4), look(i));
      disc(parent, 0xe04010, 3, 0, 2 + i / 20);
    });
  },

  async 'more pixels than one sheet holds'(open) {
    await expectSameAlone(open, { cell: 300, columns: 4, rows: 3, every: 2 }, (parent, i) =>
      disc(parent, 0x151515 * i, 0, 0, 140 - 3 * i, { filters: [new GlowFilter(0xff0000, 1, 4, 4)] }),
    );
  },

  async 'a surface that is freed before its reader is drawn keeps its pixels'(open) {
    const stage = await open();
    const cached = { cacheAsBitmap: true };
    const twin = rectangle(stage, 0xff0000, 50, 0, 30, 30, cached);
    stage.render();
    // There is room for the parent, but not for its parts as well, so the twin is left as the red surface's only user.
    stage.surfaceBudget = 2 * stage.stats.surfaceBytes;
    const parent = stage.addChildAt(group(stage, cached), 0);
    rectangle(parent, 0xff0000, 0, 0, 30, 30, cached);
    rectangle(parent, 0x00ff00, 0, 0, 4, 4, cached);
    twin.graphics.clear().beginFill(0x0000ff).drawRect(0, 0, 29, 30);
    const picture = stage.snapshot();
    expectPixel(picture, 15, 15, 0xff0000, 0);
    expectPixel(picture, 65, 15, 0x0000ff, 0);
  },

  async 'a budget too small for the crowd changes no pixel'(open) {
    const stage = await open({ width: 200, height: 80 });
    for (let i = 0; i < 20; i++) {
      const parent = group(stage, { filters: STACKS[1](i) });
      disc(parent, 0x0c0b0a * i, 10 * i, 20 + 2 * i, 5 + i / 3, { filters: STACKS[0](i) });
    }
    const roomy = stage.snapshot();
    stage.surfaceBudget = 12_000;
    expectSamePicture(stage.snapshot(), roomy);
  },
};
