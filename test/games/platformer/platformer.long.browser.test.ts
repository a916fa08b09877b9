import { SharedObject } from 'clipstage';
import { replay } from 'clipstage/testing';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Game, loadAssets } from '../../../games/platformer/game.js';
import { openPage } from '../../support/browser.js';

test('the game fills any window with whole pixels, and a run saved in the page replays in Node', async () => {
  const { page, errors, close } = await openPage('/games/platformer/?record&level=hills', { asGpu: true });
  onTestFinished(close);
  await page.waitForFunction('window.game.level?.runner.body.onGround');
  await page.keyboard.down('ArrowRight');
  await page.waitForFunction('game.level.state.coins > 0');
  await page.keyboard.press('Space', { delay: 100 });

  for (const [width, height, canvas] of [
    [1000, 420, [500, 210, 1000, 420]],
    [640, 417, [320, 208, 640, 416]],
  ] as const) {
    await page.setViewportSize({ width, height });
    const sizes = `(({ width, height, clientWidth, clientHeight }) => [width, height, clientWidth, clientHeight])(game.scene.stage.canvas)`;
    await expect.poll(() => page.evaluate(sizes)).toEqual(canvas);
  }

  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('F8')]);
  const run = readFileSync(await download.path(), 'utf8');
  await loadAssets();
  SharedObject.useStorage();
  const { game } = await replay(run, (stage) => new Game(stage, 'hills'), { state: (game) => game.level?.state });
  expect(game.level.state.coins).toBeGreaterThan(0);
  expect(errors).toEqual([]);
});
