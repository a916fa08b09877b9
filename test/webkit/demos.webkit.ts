import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { demos, expectPicture, pokeAt, serveSite } from '../support/smoke.js';
import { useWebKit } from './webkit.js';

let site;
beforeAll(async () => void (site = await serveSite()));
afterAll(() => site?.close());

// WebKit calls every device "Apple GPU", so software WebGL passes for a GPU.
describe.each([
  ['with WebGL', true, 'webgl'],
  ['without WebGL', false, 'cpu'],
])('in WebKit, %s', (_, webgl, renderer) => {
  const webkit = useWebKit({ webgl });

  test.each(demos)(`%s draws on the ${renderer} renderer and takes input`, async (demo) => {
    const { page, errors } = webkit;
    await page.setViewportSize({ width: 1000, height: 700 });
    await page.goto(site.url + demo);
    expect(await expectPicture(page)).toBe(renderer);
    await pokeAt(page);
    await expectPicture(page);
    expect(errors.splice(0)).toEqual([]);
  });
});
