import { expect, test } from 'vitest';
import { serveSource } from '../../scripts/lib/serve-source.mjs';
import { casesMissed } from '../display/interaction/css-cases.js';
import { BLANK_PAGE } from '../support/browser.js';
import { useFirefox } from './firefox.js';

const firefox = useFirefox();

test('the pointer is found whatever CSS is on or above the canvas', async () => {
  await firefox.page.goto((await serveSource()) + BLANK_PAGE);
  await firefox.page.waitForFunction('window.clipstage');
  expect(await casesMissed(firefox.page)).toEqual([]);
});
