import { BitmapData } from 'clipstage';
import { expect, test } from 'vitest';
import { openStage } from './page.js';
import { LONG } from '../../support/length.js';

const ROOM = '<div id="room" style="width: 400px; height: 400px"></div>';

/** Where the red square is on the screen, in device pixels. */
async function squareOnScreen(page) {
  const screen = await BitmapData.load(await page.screenshot());
  const { x, y, width, height } = screen.getColorBoundsRect(0xffffffff, 0xffff0000);
  return [x, y, width, height];
}

test('each scale mode places the stage in its parent, and the pointer follows', LONG, async () => {
  const { page, run, read } = await openStage({ parent: '#room' }, { html: ROOM });
  await run('box.x = 80; box.onPress = () => calls.push([box._xmouse, box._ymouse])');
  const places = {
    noScale: [90, 10, 20, 20],
    showAll: [180, 120, 40, 40],
    exactFit: [180, 40, 40, 80],
    noBorder: [160, 40, 80, 80],
  };
  for (const [mode, [x, y, width, height]] of Object.entries(places)) {
    await run(`stage.scaleMode = '${mode}'`);
    await expect.poll(() => squareOnScreen(page)).toEqual([x, y, width, height]);
    await page.mouse.click(x + width / 2, y + height / 2);
    expect(await read('calls.splice(0)')).toEqual([[20, 20]]);
  }
});

test('a stage with no size follows its parent, and stays sharp when the pixel ratio changes', async () => {
  const { page, run, soon } = await openStage({ parent: '#room', width: undefined, height: undefined }, { html: ROOM });
  await run(`stage.addEventListener('resize', () => calls.push(stage.stageWidth)); room.style.width = '300px'`);
  await soon('calls').toEqual([300]);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 800,
    height: 600,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await soon('[stage.canvas.width, stage.snapshot().getColorBoundsRect(0xffffff, 0xff0000).width]').toEqual([600, 40]);
});

test('a stage stays sharp under CSS zoom', async () => {
  const { page, read } = await openStage({ parent: 'div' }, { html: '<div style="zoom: 2"></div>' });
  await expect.poll(() => squareOnScreen(page)).toEqual([20, 20, 40, 40]);
  expect(await read('[stage.canvas.width, stage.stageWidth]')).toEqual([400, 200]);
});

test('a click can take the stage to full screen', async () => {
  const { page, run, soon } = await openStage({ parent: '#room', scaleMode: 'showAll' }, { html: ROOM });
  await run(
    `box.onRelease = () => (stage.displayState = 'fullScreen'); stage.addEventListener('fullScreen', () => calls.push(stage.displayState))`,
  );
  await page.mouse.click(40, 140);
  await soon('[calls, stage.canvas.width === innerWidth]').toEqual([['fullScreen'], true]);
  await run(`stage.displayState = 'normal'`);
  await soon('[calls, stage.canvas.width]').toEqual([['fullScreen', 'normal'], 400]);
});

test('without WebGL the CPU draws, and says so once', async () => {
  const { page, read, warnings } = await openStage({}, { webgl: false });
  await expect.poll(() => squareOnScreen(page)).toEqual([10, 10, 20, 20]);
  expect([await read('stage.renderer'), warnings.filter((text) => text.includes('drawing on the CPU')).length]).toEqual(
    ['cpu', 1],
  );
});

test('a browser that falsifies read-backs is named in a warning, and an honest one is not', async () => {
  const { page, warnings } = await openStage({ renderer: 'cpu' });
  const said = () => warnings.filter((text) => text.includes('read from a canvas'));
  for (const bits of [1, 255]) {
    await page.reload();
    await page.evaluate(async (bits) => {
      const { getImageData } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.getImageData = function (...args) {
        const image = getImageData.apply(this, args);
        image.data[5] ^= bits;
        return image;
      };
      const shape = new window.clipstage.Shape();
      shape.graphics.beginFill(0).drawCircle(5, 5, 4);
      new window.clipstage.BitmapData(10, 10).draw(shape);
    }, bits);
  }
  await expect.poll(said).toEqual([expect.stringContaining('adds noise'), expect.stringContaining('scrambles')]);
});
