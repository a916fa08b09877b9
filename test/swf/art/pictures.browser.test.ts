import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';
import { LONG, oneIn } from '../../support/length.js';
import { PICTURES } from './pictures.js';

let browser;
const call = (name, ...args) => browser.page.evaluate(([name, args]) => window.kit[name](...args), [name, args]);

beforeAll(async () => {
  browser = await openPage(BLANK_PAGE, { asGpu: true });
  await browser.page.evaluate(async () => void (window.kit = await import('/test/swf/art/in-page.ts')));
});
afterEach(() => expect(browser.errors.splice(0)).toEqual([]));
afterAll(() => browser.close());

Object.keys(PICTURES).forEach((name, i) => {
  test(`WebGL: ${name}`, oneIn(6, i), () => call('checkOn', 'webgl', name));
  test(`on a page's canvas: ${name}`, LONG, () => call('checkOn', 'cpu', name));
});

// A loop of 140 frames has one body, 28 steps of the morph and 14 faces, and is longer than other meshes are kept.
test('200 copies share their meshes, and none is cut again after one loop', async () => {
  expect(await call('countMeshes', 200, 140, 0)).toEqual([1 + 28 + 14, 0]);
});

test('nor do copies that are out of step need more', LONG, async () => {
  expect(await call('countMeshes', 200, 140, 3)).toEqual([1 + 28 + 14, 0]);
});
