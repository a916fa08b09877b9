import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { CHECKS } from './bitmap-font-checks.js';

let browser;
beforeAll(async () => void (browser = await openPage(BLANK_PAGE, { asGpu: true })));
afterEach(() => expect(browser.errors.splice(0)).toEqual([]));
afterAll(() => browser.close());

describe.each(['webgl', 'cpu'])('in a page, on %s', (renderer) => {
  test.each(Object.keys(CHECKS))('%s', (name) =>
    browser.page.evaluate(
      async ([name, renderer]) => {
        const { openStage } = await import('/test/render/in-page.ts');
        const { runCheck } = await import('/test/text/bitmap-font-checks.ts');
        await runCheck(name, (options) => openStage({ ...options, renderer }));
      },
      [name, renderer],
    ),
  );
});
