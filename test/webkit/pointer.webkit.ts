import { expect, test } from 'vitest';
import { casesMissed } from '../display/interaction/css-cases.js';
import { BLANK_PAGE } from '../support/browser.js';
import { useWebKit } from './webkit.js';

const webkit = useWebKit();

test('the pointer is found whatever CSS is on or above the canvas', async () => {
  await webkit.page.goto(BLANK_PAGE);
  expect(await casesMissed(webkit.page)).toEqual([]);
});
