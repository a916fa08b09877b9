// The demo site as `npm run build` writes it, served from a sub-path by a plain static server.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage } from '../support/browser.js';
import { demos, expectPicture, pokeAt, scriptsWithNodeCode, serveSite } from '../support/smoke.js';

let site;
beforeAll(async () => {
  site = await serveSite();
});
afterAll(() => site?.close());

test('the site holds no code for Node', () => {
  expect(scriptsWithNodeCode(site.folder)).toEqual([]);
});

test('the front page links each demo by its folder name, and stays within the sub-path', async () => {
  const { page, errors, close } = await openPage(site.url);
  onTestFinished(close);
  await page.waitForLoadState('networkidle');
  const links = await page.$$eval('a', (anchors) => anchors.map(({ href }) => href));
  expect(links).toEqual(expect.arrayContaining(demos.map((demo) => site.url + demo)));
  expect(
    links.filter((link) => new URL(link).origin === new URL(site.url).origin && !link.startsWith(site.url)),
  ).toEqual([]);
  expect(errors).toEqual([]);
});

describe.each([
  ['with WebGL', true, 'webgl'],
  ['with WebGL off', false, 'cpu'],
])('%s', (_, webgl, renderer) => {
  test.each(demos)(`%s draws on the ${renderer} renderer and takes input`, async (demo) => {
    const { page, errors, close } = await openPage(site.url + demo, {
      webgl,
      asGpu: webgl,
      viewport: { width: 1000, height: 700 },
    });
    onTestFinished(close);
    expect(await expectPicture(page)).toBe(renderer);
    await pokeAt(page);
    await expectPicture(page);
    expect(errors).toEqual([]);
  });
});
