import { readFileSync } from 'node:fs';
import { replay } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { openStage } from '../../display/page/page.js';
import { startGame } from './game.js';

test('a run that a player saves in a page replays in Node to the same state and picture', async () => {
  // At 47 frames a second, the screen's refreshes fall between the frames.
  const { page, run, read, soon } = await openStage({ frameRate: 47, renderer: 'cpu' }, { hasTouch: true });
  await run(`
    box.removeMovieClip();
    const { record, startGame } = await import('/test/game/replay/game.ts');
    window.pads = [];
    navigator.getGamepads = () => pads;
    window.recorder = record(stage);
    window.game = startGame(stage);
    window.play = async (count) => { for (const end = recorder.frames + count; recorder.frames < end; ) await new Promise(requestAnimationFrame); };
    setInterval(Math.random, 5);`);
  await page.keyboard.down('ArrowRight');
  await read('play(3)');
  await page.keyboard.up('ArrowRight');
  await page.keyboard.press('Space');
  await page.mouse.click(30.5, 70);
  await run(`
    // A slow refresh, which then runs several frames at once.
    for (const end = performance.now() + 90; performance.now() < end; );
    await play(3);
    pads[1] = { connected: true, axes: [-0.8123, 0.01], buttons: [{ pressed: true, value: 1 }] };
    await play(3);
    pads[1] = null;`);
  await soon(`game.log.includes('unplugged')`).toBe(true);
  await page.touchscreen.tap(183, 81);
  await page.mouse.click(160, 10);
  await page.keyboard.type('hey');
  await page.keyboard.press('Backspace');
  await run('await play(2); stage.stop()');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('F8')]);
  const shown = await read(
    `({ log: game.log, x: game.hero.x, pixels: [...stage.snapshot().getVector({ x: 0, y: 0, width: 160, height: 100 })] })`,
  );

  const { stage, game } = await replay(readFileSync(await download.path()), startGame);
  expect([game.log, game.hero.x, game.field.text]).toEqual([shown.log, shown.x, 'he']);
  expect(game.log.filter(([kind]: any) => kind === 'fire')).toHaveLength(3);
  // Left of the pad, whose curves each canvas smooths in its own way.
  expect([...stage.snapshot().getVector({ x: 0, y: 0, width: 160, height: 100 } as any)]).toEqual(shown.pixels);
});
