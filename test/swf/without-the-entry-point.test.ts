import { Loader, preloadLibrary } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { swf } from './support/build-swf.js';

test('Loader and preloadLibrary say what to import for a SWF, and take one once it is', async () => {
  const loader = createTestStage().addChild(new Loader());
  const errors = [];
  loader.contentLoaderInfo.addEventListener('ioError', ({ text }) => errors.push(text));
  const load = () => (loader.loadBytes(swf([[]])), loader.finished);
  await load();
  await expect(preloadLibrary({ swfs: { Art: swf([[]]) } })).rejects.toThrow(/imports 'clipstage\/swf'/);
  await import('clipstage/swf');
  await load();
  expect(errors).toEqual([expect.stringMatching(/a SWF movie.*imports 'clipstage\/swf'/)]);
  expect(loader.numChildren).toBe(1);
});
