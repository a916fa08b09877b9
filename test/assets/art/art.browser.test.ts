import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';
import { blockFont } from './block-font.js';
import { LATE_FONT } from './font-check.js';

let browser;
beforeAll(async () => (browser = await openPage(BLANK_PAGE)));
afterAll(() => browser.close());

test('text on show takes a web font when it arrives', async () => {
  const shown = await browser.page.evaluate(
    async (bytes) => {
      const { showLateFont } = await import('/test/assets/art/font-check.ts');
      const stage = await window.clipstage.createStage({ width: 100, height: 40 });
      return showLateFont(stage, Uint8Array.from(bytes));
    },
    [...blockFont()],
  );
  expect(shown).toEqual(LATE_FONT);
});

test.each(['castle', 'whale'])("the %s as a vector symbol on WebGL is Chromium's own picture of it", async (name) => {
  const text = readFileSync(new URL(`../../../games/coloring/pages/${name}.svg`, import.meta.url), 'utf8');
  const { outliers } = await browser.page.evaluate(async (text) => {
    const { BitmapData, createStage, loadSvg } = window.clipstage;
    const { difference } = await import('/test/render/difference.ts');
    const stage = await createStage({ width: 1400, height: 1400, renderer: 'webgl', autoStart: false });
    stage.addChild((await loadSvg(text)).create());
    return difference(stage.snapshot(), await BitmapData.load(new Blob([text])), 96);
  }, text);
  expect(outliers).toBeLessThan(200);
});

test('a script in an SVG runs neither as a symbol nor as a bitmap', async () => {
  const ran = await browser.page.evaluate(async () => {
    const text =
      '<svg width="9" height="9" onload="top.ran = 1"><script>top.ran = 1</script><rect width="9" height="9"/></svg>';
    const widths = [
      (await window.clipstage.loadSvg(text)).create().width,
      (await window.clipstage.BitmapData.load(new Blob([text]))).width,
    ];
    return [...widths, 'ran' in window];
  });
  expect(ran).toEqual([9, 9, false]);
  expect(browser.errors).toEqual([]);
});
