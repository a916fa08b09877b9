import { BitmapData, PNGEncoderOptions } from 'clipstage';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openPage, PHONE, type OpenPage } from '../../support/browser.js';

let lab: OpenPage;
const button = (name: string) => lab.page.getByRole('button', { name, exact: true });
const field = (name: string) => lab.page.getByLabel(name, { exact: true });
const code = async () => (await lab.page.textContent('#code'))!;
const stack = async () => [...(await code()).matchAll(/new (\w+)Filter/g)].map((match) => match[1]);

/** What the page shows at a point of the stage, as 0xRRGGBB in hex. */
async function colorAt(x: number, y: number) {
  const { data, width, height } = PNG.sync.read(await lab.page.locator('#screen canvas').screenshot());
  return data.toString(
    'hex',
    ...[0, 3].map((i) => 4 * (Math.round((y * height) / 440) * width + Math.round((x * width) / 640)) + i),
  );
}

async function sepiaOnGrey() {
  const pixels = new BitmapData(30, 20, false, 0x646464);
  const buffer = Buffer.from(pixels.encode(pixels.rect, new PNGEncoderOptions()));
  await button('Sepia').click();
  await lab.page.setInputFiles('#file', { name: 'grey.png', mimeType: 'image/png', buffer });
}

afterEach(() => expect(lab.errors).toEqual([]));

describe('on a desktop', () => {
  beforeAll(async () => {
    lab = await openPage('/games/lab/', { permissions: ['clipboard-read', 'clipboard-write'] });
  });
  afterAll(() => lab.close());

  test("one's own picture takes a preset, and a bad file leaves it there", async () => {
    await sepiaOnGrey();
    // Grey 100 becomes 1.05 · 100 + 16, 0.95 · 100 + 4 and 0.8 · 100.
    await expect.poll(() => colorAt(320, 220)).toBe('796350');
    expect(await code()).toContain("BitmapData.load('grey.png')");

    await lab.page.setInputFiles('#file', {
      name: '<b>notes.png',
      mimeType: 'image/png',
      buffer: Buffer.from('hello'),
    });
    await expect.poll(() => lab.page.textContent('#problem')).toContain('<b>notes.png');
    expect(await colorAt(320, 220)).toBe('796350');
  });

  test('filters are edited, reordered, switched off and removed', async () => {
    await sepiaOnGrey();
    await lab.page.locator('.layer .down').first().click();
    // The tint first: 0.3 · 121 + 0.59 · 99 + 0.11 · 80 = 103.5.
    await expect.poll(() => colorAt(320, 220)).toMatch(/^(6[78])\1\1$/);
    await field('row 1, column 5').fill('255');
    await expect.poll(() => colorAt(320, 220)).toMatch(/^ff6[78]6[78]$/);
    await field('Apply Colour matrix').last().uncheck();
    await expect.poll(() => colorAt(320, 220)).toBe('796350');
    await button('Remove Colour matrix').first().click();
    await expect.poll(() => colorAt(320, 220)).toBe('646464');

    await field('blendMode').selectOption('subtract');
    await expect.poll(() => colorAt(320, 230)).toMatch(/^00000/);
  });

  test('a filter is added, set, dragged to the top and copied', async () => {
    await button('Sticker').click();
    await lab.page.click('#add summary');
    await button('Blur').click();
    await field('blurX value').fill('999');
    await field('quality').press('ArrowRight');
    await lab.page
      .locator('.grip')
      .last()
      .dragTo(lab.page.locator('.grip').first(), { targetPosition: { x: 9, y: 2 } });
    await expect.poll(stack).toEqual(['Blur', 'Glow', 'GradientGlow', 'DropShadow']);

    await button('Copy code').click();
    const copied = await lab.page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toContain('new BlurFilter({ blurX: 255, blurY: 8, quality: 3 })');
    expect(copied).toBe(await code());
  });

  test('typed markup stays text', async () => {
    await button('Gold').click();
    await lab.page.fill('#subject-fields input[type=text]', "<img src=x>'");
    await expect.poll(code).toContain("text: '\\u003cimg src=x>\\''");
    expect(await lab.page.locator('img').count()).toBe(0);
  });

  test('it links to the shader page', async () => {
    await lab.page.getByRole('link', { name: 'Shaders' }).click();
    await lab.page.waitForURL('**/games/lab/shaders/');
    expect(await lab.page.title()).toMatch(/shader/i);
  });
});

describe('on a phone without WebGL that asks for less motion', () => {
  beforeAll(async () => {
    lab = await openPage('/games/lab/#static', { ...PHONE, webgl: false, reducedMotion: 'reduce' });
  });
  afterAll(() => lab.close());

  test('static waits for Play', async () => {
    const frame = async () => (await lab.page.locator('#screen canvas').screenshot()).toString('base64');
    await button('Play').waitFor();
    // Art is sharpened once, soon after it appears. Static that played would never give the same picture twice.
    let still;
    const holdsStill = async () => {
      still = await frame();
      await lab.page.waitForTimeout(1000);
      return (await frame()) === still;
    };
    await expect.poll(holdsStill).toBe(true);
    await button('Play').tap();
    await expect.poll(async () => (await frame()) === still).toBe(false);
  });

  test('a tap picks the colour to find, and every tab fits the screen', async () => {
    await button('Find a colour').tap();
    const { width, height } = (await lab.page.locator('#screen').boundingBox())!;
    // On the boat's amber sail.
    await lab.page.tap('#screen', { position: { x: (280 * width) / 640, y: (304 * height) / 440 } });
    await expect.poll(code).toContain('{ color: 0xffc247, tolerance');
    for (const tab of ['Edit', 'Code', 'Presets']) {
      await button(tab).tap();
      expect(await lab.page.locator(`.lab > .${tab.toLowerCase()}`).isVisible()).toBe(true);
      expect(await lab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    }
  });
});
