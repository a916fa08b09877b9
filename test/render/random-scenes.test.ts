import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { editedAgainstFresh, SIZE } from './random-scene.js';

test.each([1, 2, 2.625])('after random edits a cached scene equals a fresh one, at ratio %s', (resolution) => {
  const stage = createTestStage({ ...SIZE, resolution, backgroundColor: 0x8899aa });
  const first = Math.round(1000 * resolution);
  const results = Array.from({ length: Number(process.env.CLIPSTAGE_SCENES ?? 40) }, (_, i) => editedAgainstFresh(stage, first + i, 25));
  expect(results.filter(({ worst, surfacesLeft }) => worst > 0 || surfacesLeft > 0)).toEqual([]);
  expect(stage.stats.textureBytes).toBe(0);
  stage.destroy();
});
