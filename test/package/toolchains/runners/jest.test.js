/* global test, expect */
/* eslint-disable @typescript-eslint/no-require-imports -- Jest's default mode */
const clipstage = require('clipstage');
const { image } = require('clipstage/director');
const { createTestStage, dumpTree, matchers } = require('clipstage/testing');
require('../load-everything.js');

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

test('the entry points share their classes, which keep their names', () => {
  const stage = createTestStage();
  stage.root.createTextField('score', 1).text = '10';
  expect(stage.snapshot()).toBeInstanceOf(clipstage.BitmapData);
  expect(dumpTree(stage.root)).toBe('MovieClip "root"\n  TextField "score" text="10"');
  expect(image(4, 3, 32).width).toBe(4);
});

test("bytes from Node's own modules load", async () => {
  const bytes = require('node:fs').readFileSync('public/red.png');
  for (const source of [bytes, bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length)]) {
    expect((await clipstage.BitmapData.load(source)).getPixel(0, 0)).toBe(0xff0000);
  }
});

test('createStage points to the test stage', () => expect(clipstage.createStage()).rejects.toThrow('createTestStage'));
