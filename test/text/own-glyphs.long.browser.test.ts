import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { place, swf } from '../swf/support/build-swf.js';
import { A, B, editText, font, staticText } from '../swf/support/text-tags.js';
import { CHECKS } from './bitmap-font-checks.js';

let browser;
beforeAll(async () => void (browser = await openPage(BLANK_PAGE, { asGpu: true })));
afterEach(() => expect(browser.errors.splice(0)).toEqual([]));
afterAll(() => browser.close());

describe.each(['webgl', 'cpu'])('in a page, on %s', (renderer) => {
  test.each(Object.keys(CHECKS))('%s', (name) =>
    browser.page.evaluate(
      async ([name, renderer]) => {
        const { openStage } = await import('/test/render/in-page.ts');
        const { runCheck } = await import('/test/text/bitmap-font-checks.ts');
        await runCheck(name, (options) => openStage({ ...options, renderer }));
      },
      [name, renderer],
    ),
  );
});

test("WebGL draws a SWF's text as the CPU does, and changes it without a raster", async () => {
  const runs = [
    {
      font: 1,
      size: 15,
      color: 0x0000ff,
      y: 40,
      glyphs: [
        [A, 9],
        [B, 3],
      ],
    },
  ];
  const field = editText(9, { text: '<u>AB</u> BA', html: true, border: true, box: [-2, -2, 60, 22] });
  const file = swf([[font(1), staticText(8, runs), field, place(1, { id: 8 }), place(2, { id: 9, name: 'label' })]]);
  const rasters = await browser.page.evaluate(
    async (bytes) => (await import('/test/swf/text-in-page.ts')).compareAndEdit(bytes),
    [...file],
  );
  expect(rasters).toBe(0);
});
