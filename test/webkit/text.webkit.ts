import { expect, test } from 'vitest';
import { BLANK_PAGE } from '../support/browser.js';
import { FACE_WIDTHS, SYNTHESISED } from '../text/font-faces.js';
import { KERNING_WIDTHS } from '../text/page-checks.js';
import { useWebKit } from './webkit.js';

const webkit = useWebKit();

/** Runs an async function's body in a new page that has a `stage`. */
async function onStage(renderer, body) {
  await webkit.page.goto(BLANK_PAGE);
  return webkit.page.evaluate(`(async () => {
    const checks = { ...(await import('/test/text/font-faces.ts')), ...(await import('/test/text/page-checks.ts')) };
    const { createStage, TextField } = clipstage;
    const stage = await createStage({ width: 200, height: 100, renderer: '${renderer}', autoStart: false });
    ${body}
  })()`);
}

test('a multiline field takes Enter, spaces and editing keys', async () => {
  const { page } = webkit;
  await onStage(
    'cpu',
    `window.field = Object.assign(stage.addChild(new TextField()), { type: 'input', multiline: true })`,
  );
  await page.mouse.click(20, 20);
  await page.keyboard.type('a  b');
  await page.keyboard.press('Enter');
  await page.keyboard.type('cd');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await page.keyboard.type(' e');
  await expect.poll(() => page.evaluate('field.text')).toBe('a  b\nc\n e');
});

test('fonts take their faces as in Node, and those of the page are noticed', async () => {
  const all =
    'return [await checks.loadInOrders(), await checks.synthesised(stage), await checks.pageFontWidths(stage)]';
  expect(await onStage('cpu', all)).toEqual([FACE_WIDTHS, SYNTHESISED, [30, 40]]);
});

test.each(['cpu', 'webgl'])(
  '%s measures and draws text as wide as its font says, with kerning or without',
  async (renderer) => {
    const widths = await onStage(renderer, 'return checks.kerningWidths(stage)');
    // Measures are in twips, and ink ends within a pixel or so of the last advance.
    widths.forEach((width, i) => expect(Math.abs(width - KERNING_WIDTHS[i])).toBeLessThan(i % 2 ? 1.5 : 0.06));
    expect(widths).toHaveLength(4);
  },
);
