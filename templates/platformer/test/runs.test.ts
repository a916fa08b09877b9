// To record a run anew, open the game with ?record&level=hills, reach the beacon, and press F8.
import { SharedObject } from 'clipstage';
import { replay } from 'clipstage/testing';
import { beforeAll, expect, test } from 'vitest';
import { Game, LEVELS, loadAssets } from '../../../games/platformer/game.js';

beforeAll(loadAssets);

test.each(LEVELS)('the recorded run through %s reaches the beacon without a fall', async (id) => {
  SharedObject.useStorage();
  const run = new URL(`runs/${id}.json`, import.meta.url);
  const { stage, game } = await replay(run, (stage) => new Game(stage, id), {
    state: (game) => game.level?.state,
    stage: { pixelArt: true, portableFonts: true },
  });
  expect(game.level).toMatchObject({ id, finished: true, state: { falls: 0 } });
  expect(game.saved.data.best[id]).toBeGreaterThan(game.level!.coinsInAll / 2);
  expect(stage.find({ text: 'Beacon lit!' }).visible).toBe(true);
});
