import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { writeAtlas } from '../../package/art-files.js';
import { openPage, PHONE, type OpenPage } from '../../support/browser.js';
import { scratchFolder } from '../../support/commands.js';
import { as2, doAction } from '../../swf/support/build-scripts.js';
import { boxShape, exportAssets, label, place, sprite, swf } from '../../swf/support/build-swf.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const [RED, BLUE] = [0xff0000, 0x0000ff];
/** Nothing on the main timeline. The first symbol stops on red, and its second frame is blue. */
const file = swf([
  [
    [boxShape(1, RED, 50, 50), boxShape(2, BLUE, 50, 50)],
    sprite(3, [
      [place(1, { id: 1, name: MARKUP }), doAction(as2.stop)],
      [place(1, { id: 2, move: true }), label(MARKUP), doAction(as2.trace('hello'))],
    ]),
    sprite(4, [[place(1, { id: 2 })]]),
    exportAssets({ [MARKUP]: 3, Blue: 4 }),
  ],
]);

let viewer: OpenPage;
beforeAll(async () => void (viewer = await openPage('/games/lab/viewer/')));
afterEach(() => expect(viewer.errors).toEqual([]));
afterAll(() => viewer.close());

const find = (selector: string) => viewer.page.locator(selector);
const texts = (selector: string) => () => find(selector).allTextContents();
const pick = (name: string, content: Uint8Array) =>
  find('#file').setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });

async function middleOf(selector: string) {
  const { data, width, height } = PNG.sync.read(await find(selector).screenshot());
  return data.readUIntBE(4 * ((height >> 1) * width + (width >> 1)), 3);
}
const shown = () => middleOf('#view');

test('it opens on the sample, playing, and a label jumps', async () => {
  await expect.poll(texts('#gallery small')).toEqual(['1 frame', '129 frames', '26 frames', '30 frames', '18 frames']);
  await expect.poll(texts('#labels [aria-current=true]')).toEqual(['walk 1']);
  await viewer.page.getByRole('button', { name: 'wave' }).click();
  await expect.poll(texts('#labels [aria-current=true]')).toEqual(['idle 26']);
});

test("a file's symbols get thumbnails, and its names stay text", async () => {
  await pick(`${MARKUP}.swf`, file);
  await expect.poll(texts('#gallery span')).toEqual(['Main timeline', MARKUP, 'Blue']);
  await expect.poll(shown).toBe(RED);
  await expect.poll(() => middleOf('#gallery button:last-child canvas')).toBe(BLUE);
  for (const part of ['#file-name', '#symbol-name', '#labels', '#children', '#warnings', '#snippet']) {
    expect(await find(part).textContent()).toContain(MARKUP);
  }
  expect([await find('img').count(), await find('#play-on').isVisible()]).toEqual([0, true]);
});

test('the keyboard scrubs, plays and chooses', async () => {
  const { keyboard } = viewer.page;
  await find('#frame').press('ArrowRight');
  await expect.poll(shown).toBe(BLUE);
  expect([await find('#counter').textContent(), await find('#play').getAttribute('aria-label')]).toEqual([
    '2 / 2',
    'Play',
  ]);
  await keyboard.press(' ');
  await expect.poll(shown).toBe(RED);
  await find('#open').press('Tab');
  await keyboard.press('Home');
  expect(await find('#empty').isVisible()).toBe(true);
  await keyboard.press('End');
  await expect.poll(shown).toBe(BLUE);
});

test('every kind of filter can be added, and one changes the picture', async () => {
  for (const kind of await find('#kinds button').all()) {
    await find('#add summary').click();
    await kind.click();
  }
  await expect.poll(shown).not.toBe(BLUE);
  expect(await find('#problem').isHidden()).toBe(true);
  while (await find('#stack .remove').count()) await find('#stack .remove').first().click();
  await expect.poll(shown).toBe(BLUE);
});

test.each([
  ['cut.swf', file.subarray(0, 40)],
  ['notes.txt', new TextEncoder().encode('hello')],
  ['Animation.json', new TextEncoder().encode('{')],
])('%s is named in an error, and the last file stays', async (name, content) => {
  await pick(name, content);
  await expect.poll(texts('#problem-text')).toEqual([expect.stringContaining(name)]);
  await find('#dismiss').click();
  expect(await shown()).toBe(BLUE);
});

test('an atlas opens from its files, or from its folder when that is dropped', async () => {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  writeAtlas(scratch.path);
  await find('#file').setInputFiles(readdirSync(scratch.path).map((name) => join(scratch.path, name)));
  await expect.poll(texts('#gallery span')).toContain('Arm');

  await pick('again.swf', file);
  await expect.poll(texts('#gallery span')).toContain('Blue');
  const devtools = await viewer.page.context().newCDPSession(viewer.page);
  const data = { items: [], files: [scratch.path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await expect.poll(texts('#gallery span')).toContain('Arm');
});

test('on a phone nothing is wider than the screen, and tabs lead to the rest', async () => {
  await viewer.page.setViewportSize(PHONE.viewport);
  await pick(`${'long'.repeat(40)}.swf`, file);
  await expect.poll(texts('#gallery span')).toContain('Blue');
  await viewer.page.getByRole('button', { name: 'Warnings' }).click();
  expect(await find('#warnings li').isVisible()).toBe(true);
  expect(await viewer.page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);
});
