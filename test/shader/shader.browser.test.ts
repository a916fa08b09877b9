import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BLANK_PAGE, openPage, type OpenPage } from '../support/browser.js';
import { LONG } from '../support/length.js';

type InPage = typeof import('./in-page.js');

function call({ page }: OpenPage, name: keyof InPage, argument?: number) {
  const request = { url: '/test/shader/in-page.ts', name, argument };
  return page.evaluate(async ({ url, name, argument }) => (await import(url))[name](argument), request);
}

describe('in Chromium', () => {
  let open: OpenPage;
  beforeAll(async () => void (open = await openPage(BLANK_PAGE)));
  afterAll(() => open.close());

  test('every case gives its result as GLSL', async () => {
    expect([await call(open, 'failedCases'), open.errors]).toEqual([[], []]);
  });

  test.each([1, 2])('every use gives its picture on the WebGL renderer at resolution %i', async (resolution) => {
    expect([await call(open, 'failedUses', resolution), open.errors]).toEqual([[], []]);
  });

  test('a job runs on workers', async () => {
    expect(await call(open, 'runJob')).toEqual({ right: true, onWorkers: true, pageRan: true });
  });
});

test.each([
  ["script-src 'self'; worker-src blob:", true],
  ["script-src 'self'", false],
])('under the policy %s', LONG, async (policy, onWorkers) => {
  const open = await openPage(BLANK_PAGE);
  try {
    await open.page.evaluate((content) => {
      document.head.append(
        Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }),
      );
    }, policy);
    expect(await call(open, 'runJob')).toEqual({ right: true, onWorkers, pageRan: true });
    expect(await call(open, 'failedUses', 1)).toEqual([]);
    expect(open.warnings.join()).toContain("'unsafe-eval'");
  } finally {
    await open.close();
  }
});
