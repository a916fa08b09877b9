import * as clipstage from 'clipstage';
import { createTestStage, matchers } from 'clipstage/testing';
import { expect, test } from 'vitest';
import '../load-everything.js';
import imported from '../pages/imported.png';

expect.extend(matchers);

test.each([
  ['path', (name) => `public/${name}`],
  ['file URL', (name) => new URL(name, process.env.FILES_AS_URL)],
  ['HTTP', (name) => process.env.FILES_BY_HTTP + name],
])('files load by %s', async (_, at) => {
  clipstage.library.clear();
  const stage = createTestStage({ width: 50, height: 10 });
  expect(await globalThis.loadEverything(clipstage, stage, at)).toEqual(globalThis.EVERYTHING_LOADED);
  expect(stage).toMatchPicture('loaded');
  expect(stage).not.toMatchPicture('blank');
});

test('files load as Vite names them', async () => {
  for (const source of [imported, new URL('../pages/imported.png', import.meta.url)]) {
    expect((await clipstage.BitmapData.load(source)).getPixel(0, 0)).toBe(0xff0000);
  }
});

test('createStage points to the test stage', () => expect(clipstage.createStage()).rejects.toThrow('createTestStage'));
