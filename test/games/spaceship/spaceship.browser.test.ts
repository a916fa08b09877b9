import { expect, it, onTestFinished } from 'vitest';
import { openPage, PHONE, type PageOptions } from '../../support/browser.js';
import { LONG } from '../../support/length.js';

async function openGame(options?: PageOptions) {
  const { page, errors, close } = await openPage('/games/spaceship/', options);
  onTestFinished(close);
  const until = (condition: string) => page.waitForFunction(`window.game && ${condition}`);
  await until('game.screen.active');
  return { page, errors, until };
}

const SHIP = 'game.screen.world.ship';

it('plays Classic on WebGL with real keys', async () => {
  const { page, errors, until } = await openGame({ asGpu: true, viewport: { width: 480, height: 360 } });
  expect(await page.evaluate('!!document.querySelector("canvas").getContext("webgl2")')).toBe(true);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await until('game.screen.mode === "classic" && game.screen.active');
  await until('window.Howler?.ctx?.state === "running"');

  // Every meteor goes through the middle, where the ship waits.
  await until('game.screen.rules.score === 90');
  await page.keyboard.press('p');
  await until('game.stage.paused');
  await page.keyboard.press('Enter');
  await page.keyboard.down('ArrowRight');
  await until(`${SHIP}.x > 40 && ${SHIP}.filters[1]?.blurX === 50`);
  await page.keyboard.down('w');
  await page.keyboard.up('ArrowRight');
  await until(`${SHIP}.y < -40 && ${SHIP}.filters[1]?.blurY === 50`);
  await page.keyboard.up('w');
  await until(`${SHIP}.filters.length === 1`);

  await page.keyboard.press('m');
  await page.reload();
  await until('game.saved.data.muted');
  expect(errors).toEqual([]);
});

it('plays Arcade by touch on a phone, either way up', LONG, async () => {
  const { page, errors, until } = await openGame({ ...PHONE, deviceScaleFactor: 1, reducedMotion: 'reduce' });
  const devtools = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchEnd', ...points: number[][]) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });

  await page.touchscreen.tap(195, 480);
  await until('game.screen.mode === "arcade" && game.screen.active');
  await page.evaluate('Object.assign(game.screen.rules, { lives: 1000, charge: 8 })');
  await touch('touchStart', [60, 700]);
  await until(`${SHIP}.x < -140 && ${SHIP}.y > 200`);
  await touch('touchStart', [60, 700], [300, 300]);
  await until('game.screen.rules.charge < 8');
  await touch('touchEnd');

  await page.setViewportSize({ width: 844, height: 390 });
  await until(`game.stage.stageWidth > 2 * game.stage.stageHeight && ${SHIP}.y < game.stage.stageHeight / 2`);
  expect(await page.locator('canvas').boundingBox()).toMatchObject({ x: 0, y: 0, width: 844, height: 390 });
  expect(errors).toEqual([]);
});
