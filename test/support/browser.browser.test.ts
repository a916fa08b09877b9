import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from './browser.js';

const hasWebgl2 = () => document.createElement('canvas').getContext('webgl2') !== null;

test('a test page has Clipstage and WebGL2, and its errors are collected', async () => {
  const { page, errors, close } = await openPage(BLANK_PAGE);
  try {
    expect(await page.evaluate(hasWebgl2)).toBe(true);
    expect(await page.evaluate(() => new window.clipstage.ArgumentError().name)).toBe('ArgumentError');
    expect(errors).toEqual([]);
    await page.evaluate(() => {
      console.error('logged');
      setTimeout(() => JSON.parse('{'));
    });
    await expect
      .poll(() => errors)
      .toEqual([expect.stringContaining('logged'), expect.stringContaining('SyntaxError')]);
  } finally {
    await close();
  }
});

test('WebGL can be turned off', async () => {
  const { page, close } = await openPage(BLANK_PAGE, { webgl: false });
  try {
    expect(await page.evaluate(hasWebgl2)).toBe(false);
  } finally {
    await close();
  }
});
