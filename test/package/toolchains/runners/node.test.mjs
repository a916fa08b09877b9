import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as clipstage from 'clipstage';
import { assertPicture, createTestStage } from 'clipstage/testing';
import '../load-everything.js';

test('files load, and the scene matches its picture', async () => {
  const stage = createTestStage({ width: 50, height: 10 });
  const loaded = await globalThis.loadEverything(clipstage, stage, (name) => `public/${name}`);
  assert.deepEqual(loaded, globalThis.EVERYTHING_LOADED);
  assertPicture(stage, new URL('__pictures__/loaded.png', import.meta.url));
  assert.throws(() => assertPicture(stage, new URL('__pictures__/blank.png', import.meta.url)), /pixels differ/);
});

test('require and import give one copy', () => {
  assert.equal(createRequire(import.meta.url)('clipstage').library, clipstage.library);
});
