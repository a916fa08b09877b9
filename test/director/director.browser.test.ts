import { BitmapData, PNGEncoderOptions } from 'clipstage';
import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { LONG } from '../support/length.js';

test('both renderers draw every transition alike', LONG, async () => {
  const { page, errors, close } = await openPage(BLANK_PAGE);
  const gaps = await page.evaluate(async () => {
    const { playThrough, SIZE } = await import('/test/director/scenes.ts');
    const { difference } = await import('/test/render/difference.ts');
    const open = (renderer) => window.clipstage.createStage({ ...SIZE, resolution: 2.625, renderer, autoStart: false });
    const stages = [await open('webgl'), await open('cpu')];
    return ['mosaic', ...window.director.transitionNames].map((effect) => {
      const [webgl, cpu] = stages.map((stage) => playThrough(stage, effect));
      return { effect, worst: Math.max(...webgl.map((frame, i) => difference(frame, cpu[i]).worst)) };
    });
  });
  await close();
  expect(gaps).toHaveLength(53);
  expect(gaps.filter(({ effect, worst }) => worst > (effect.startsWith('zoom') ? 2 : 0))).toEqual([]);
  expect(errors).toEqual([]);
});

test("the demo steps the mosaic, changes slides, and takes one's own pictures", LONG, async () => {
  const { page, errors, close } = await openPage('/games/mosaic/');
  const text = (id) => expect.poll(() => page.textContent(id));
  const shown = async () => BitmapData.load(await page.locator('#screen canvas').screenshot());
  /** How often the colour changes along a row. */
  const changes = (picture) => new Set(picture.getVector({ x: 20, y: 200, width: picture.width - 40, height: 1 })).size;
  try {
    await text('#readout').toContain('Step 0');
    const original = changes(await shown());
    await page.fill('#factor', '16');
    for (let i = 0; i < 3; i++) await page.click('#screen');
    await text('#readout').toBe('Step 3 · 48 px blocks · 30×20');
    await expect.poll(async () => changes(await shown())).toBeLessThan(Math.min(original, 61));

    await page.fill('#duration', '200');
    await page.click('#picker label:has([value=pushLeft])');
    await text('#call').toContain("'pushLeft'");
    await text('#readout').toContain('Step 0');
    expect(await page.textContent('#title')).not.toBe('Last light');

    const tall = new BitmapData(3, 900, false, 0x00ff00);
    const buffer = Buffer.from(tall.encode(tall.rect, new PNGEncoderOptions()));
    await page.setInputFiles('#files', [
      { name: '<b>tall.png', mimeType: 'image/png', buffer },
      { name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('shopping list') },
    ]);
    await text('#title').toBe('<b>tall');
    await text('#problem').toMatch(/"notes\.png".*not a PNG/);
    await expect
      .poll(async () => ((picture) => picture.getPixel(picture.width / 2, 100) >> 8)(await shown()))
      .toBeGreaterThan(0xc0);
    await expect.poll(async () => (await shown()).getPixel(100, 100) & 0xff00ff).toBe(0);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
