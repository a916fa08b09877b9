import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { writeExamples } from './examples.js';

const examples = writeExamples('examples-browser').filter(({ kind }) => kind === 'browser');

let browser;
beforeAll(async () => {
  browser = await openPage(BLANK_PAGE);
});
afterAll(() => browser?.close());

test.each(examples.map(({ place, path }) => [place, path]))('%s runs in a page', async (_, path) => {
  const { page, errors } = browser;
  await page.reload();
  errors.length = 0;
  await page.evaluate(async (url) => {
    await import(url);
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  }, `/${path}`);
  expect(errors).toEqual([]);
});
