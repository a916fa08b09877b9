import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';

// Runs in the page.
function filterEveryWay() {
  const c = window.clipstage;
  const source = new c.BitmapData(70, 50);
  source.noise(5, 0, 255, 15);
  const stops = { colors: [0xff0000, 0xff00, 0xff], alphas: [0.2, 0, 1] };
  const pictures = [
    new c.BlurFilter(7.5, 3, 3),
    new c.GlowFilter(),
    new c.DropShadowFilter(),
    new c.BevelFilter(),
    new c.GradientGlowFilter(stops),
    new c.GradientBevelFilter(stops),
    new c.ColorMatrixFilter([0.2, 0.7, 0, 0, 9, 1, 0, 0, 0, 0, 0, 0, -1, 0, 255, 0, 0, 0, 0.8, 0]),
    new c.ConvolutionFilter(3, 2, [1, -2, 3, 4, 0, 1], 6),
    new c.DisplacementMapFilter(source, null, 1, 2, 9, 30),
  ].map((filter) => {
    const result = new c.BitmapData(70, 50);
    result.applyFilter(source, source.rect, new c.Point(), filter);
    return result.getVector(result.rect).join();
  });
  try {
    return { pictures, allowed: !!new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)) };
  } catch {
    return { pictures, allowed: false };
  }
}

test('a page whose policy forbids WebAssembly gets the same pixels from all nine filters', async () => {
  const { page, errors, close } = await openPage(BLANK_PAGE);
  try {
    const free = await page.evaluate(filterEveryWay);
    await page.reload();
    await page.evaluate(() => {
      const policy = { httpEquiv: 'Content-Security-Policy', content: "script-src 'self'" };
      document.head.append(Object.assign(document.createElement('meta'), policy));
    });
    // From a timer, because the policy does not bind what a debugger evaluates.
    const bound = await page.evaluate(`new Promise((done) => setTimeout(() => done((${filterEveryWay})())))`);

    expect(free.allowed).toBe(true);
    expect(new Set(free.pictures).size).toBe(9);
    expect(bound).toEqual({ allowed: false, pictures: free.pictures });
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
