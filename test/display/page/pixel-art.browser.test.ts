import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { LONG, oneIn } from '../../support/length.js';
import { openStage } from './page.js';

const ROOM =
  '<div id="room" style="position: absolute; left: 0; top: 0; width: 101px; height: 75px; background: #f00"></div>';
const SCREEN = { viewport: { width: 120, height: 90 } };

/** Covers the stage with a board of black and blue squares of one pixel. */
const DRAW_BOARD = `
  const board = new clipstage.BitmapData(21, 13, false, 0);
  for (let i = 0; i < 21 * 13; i += 2) board.setPixel(i % 21, Math.floor(i / 21), 0x0000ff);
  stage.addChild(new clipstage.Bitmap(board, 'never', true));`;

/** The runs of one colour along a line of pixels, but for the room and the page. */
function runsOf(colors) {
  const runs = [];
  colors.forEach((color, i) =>
    color === colors[i - 1] ? runs.at(-1).length++ : runs.push({ color, start: i, length: 1 }),
  );
  return runs.filter(({ color }) => color >> 16 !== 0xff);
}

async function runsOnScreen(page) {
  const { width, height, data } = PNG.sync.read(await page.screenshot());
  const at = (x, y) => data.readUIntBE(4 * (y * width + x), 3);
  const middle = await page.evaluate(() => {
    const { left, top, width, height } = window.stage.canvas.getBoundingClientRect();
    return [left + width / 2, top + height / 2].map((place) => Math.floor(place * devicePixelRatio));
  });
  return [
    runsOf(Array.from({ length: width }, (_, x) => at(x, middle[1]))),
    runsOf(Array.from({ length: height }, (_, y) => at(middle[0], y))),
  ];
}

// The room is 4.81 by 5.77 times the stage.
[
  [1.5, 'cpu', { showAll: [7, 7], exactFit: [7, 8], noBorder: [9, 9], noScale: [1, 1] }],
  [2.625, 'webgl', { showAll: [12, 12], exactFit: [12, 15], noBorder: [16, 16], noScale: [2, 2] }],
  [1, 'webgl', { showAll: [4, 4], exactFit: [4, 5], noBorder: [6, 6], noScale: [1, 1] }],
].forEach(([ratio, renderer, modes], i) =>
  test(`at a ratio of ${ratio}, every pixel is sharp, of one size and under the pointer`, oneIn(3, i), async () => {
    const options = { parent: '#room', width: 21, height: 13, pixelArt: true, renderer };
    const { page, run, read } = await openStage(options, { html: ROOM, ...SCREEN, deviceScaleFactor: ratio });
    await run(DRAW_BOARD);
    for (const [mode, sizes] of Object.entries(modes)) {
      await run(`stage.scaleMode = '${mode}'; stage.render()`);
      const lines = await runsOnScreen(page);
      lines.forEach((runs, axis) => {
        // The room may cut through the first and the last.
        const whole = mode === 'noBorder' ? runs.slice(1, -1) : runs;
        expect([mode, new Set(whole.map(({ length }) => length))]).toEqual([mode, new Set([sizes[axis]])]);
        expect(new Set(whole.map(({ color }) => color))).toEqual(new Set([0, 0x0000ff]));
        if (mode !== 'noBorder') expect(runs.length).toBe([21, 13][axis]);
      });
      const [x, y] = lines.map((runs, axis) => (runs[runs.length >> 1].start + sizes[axis] / 2) / ratio);
      await page.mouse.move(x, y);
      expect(await read('[stage.mouseX, stage.mouseY].map(Math.floor)')).toEqual([10, 6]);
    }
  }),
);

test('a stage that follows its parent fills it, also after a resize', LONG, async () => {
  const options = { parent: '#room', width: undefined, height: undefined, pixelArt: true };
  const { run, read, soon } = await openStage(options, { html: ROOM, ...SCREEN, deviceScaleFactor: 2.5 });
  // Two of the screen's pixels to each of the stage's.
  expect(await read('[stage.stageWidth, stage.stageHeight]')).toEqual([127, 94]);
  await run(`room.style.width = '80px'`);
  await soon('[stage.stageWidth, stage.canvas.width]').toEqual([100, 100]);
});
