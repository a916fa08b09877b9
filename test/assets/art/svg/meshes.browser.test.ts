import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../../../support/browser.js';

let browser;
beforeAll(async () => (browser = await openPage(BLANK_PAGE, { asGpu: true })));
afterAll(() => browser.close());

const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';

test.each([
  ['dots', '<path d="M20 20h0M60 20z" stroke="red" stroke-width="30" stroke-linecap="round"/>'],
  ['handles a hair off their ends', '<path d="M20 80C20.001 80 80 20 80.001 20" stroke="red" stroke-width="30"/>'],
  [
    'gradients on skewed arcs',
    `<radialGradient id="g" fx=".3" r=".3" spreadMethod="reflect">${STOPS}</radialGradient>
    <path d="M20 50a25 35 20 1 1 20 30z" transform="skewX(10)" fill="url(#g)" stroke="#080" stroke-width="6"/>`,
  ],
  [
    'a turned filter over a pattern',
    `<pattern id="p" width=".5" height=".5"><rect width="15" height="15"/></pattern>
    <filter id="f"><feGaussianBlur stdDeviation="2 0"/></filter>
    <rect x="30" width="60" height="60" fill="url(#p)" filter="url(#f)" transform="rotate(20)"/>`,
  ],
])("%s on a GPU are Chromium's own picture", async (_, body) => {
  const text = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100" fill="#fff"/>${body}</svg>`;
  const { outliers } = await browser.page.evaluate(async (text) => {
    const { BitmapData, createStage, loadSvg } = window.clipstage;
    const { differenceOffEdges } = await import('/test/render/difference.ts');
    const stage = (window.stage ??= await createStage({
      width: 100,
      height: 100,
      renderer: 'webgl',
      autoStart: false,
    }));
    const art = stage.addChild((await loadSvg(text)).create());
    const shown = stage.snapshot();
    stage.removeChild(art);
    return differenceOffEdges(shown, await BitmapData.load(new Blob([text])), 24);
  }, text);
  expect(outliers).toBe(0);
});
