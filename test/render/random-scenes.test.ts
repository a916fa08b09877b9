import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { editedAgainstFresh, SIZE } from './random-scene.js';
import { RATIOS, seedsFor } from './seeds.js';

test.each(RATIOS)('after random edits a cached scene equals a fresh one, at ratio %s', (resolution) => {
  const stage = createTestStage({ ...SIZE, resolution, backgroundColor: 0x8899aa });
  const results = seedsFor(resolution).map((seed) => editedAgainstFresh(stage, seed, 25));
  expect(results.filter(({ worst, surfacesLeft }) => worst > 0 || surfacesLeft > 0)).toEqual([]);
  expect(stage.stats.textureBytes).toBe(0);
  stage.destroy();
});
