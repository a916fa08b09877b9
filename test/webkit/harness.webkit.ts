import { expect, test } from 'vitest';
import { BLANK_PAGE } from '../support/browser.js';
import { useWebKit } from './webkit.js';

const webkit = useWebKit();

test('errors, failed requests and warnings are collected', async () => {
  const { page, errors, warnings } = webkit;
  await page.goto(BLANK_PAGE);
  expect(errors).toEqual([]);
  await page.evaluate(async () => {
    console.warn('warned');
    console.error('logged');
    await fetch('/missing.png');
    setTimeout(() => JSON.parse('{'));
  });
  await expect
    .poll(() => errors)
    .toEqual(['logged', '404', 'SyntaxError'].map((text) => expect.stringContaining(text)));
  expect(warnings).toEqual([expect.stringContaining('warned')]);
  await expect(page.evaluate('nothing.here')).rejects.toThrow('ReferenceError');
});

test('clicks and keys reach the page', async () => {
  const { page } = webkit;
  await page.goto(BLANK_PAGE);
  await page.evaluate(`document.body.innerHTML = '<textarea id="field" rows="5"></textarea>'`);
  await page.mouse.click(20, 20);
  await page.keyboard.type('Ab');
  await page.keyboard.press('Enter');
  await page.keyboard.type('c');
  await expect.poll(() => page.evaluate('field.value')).toBe('Ab\nc');
});
