import { beforeAll, describe, expect, test } from 'vitest';
import { serveSource } from '../../scripts/lib/serve-source.mjs';
import { testLayouts } from '../display/page/layouts.js';
import { BLANK_PAGE } from '../support/browser.js';
import { useFirefox } from './firefox.js';

function useBlankPage(preferences = {}) {
  const firefox = useFirefox(preferences);
  beforeAll(async () => {
    await firefox.page.goto((await serveSource()) + BLANK_PAGE);
    await firefox.page.evaluate(`clipstage.createStage({ renderer: 'cpu' }).then((stage) => stage.destroy())`);
  });
  return firefox;
}

describe('in Firefox', () => {
  const firefox = useBlankPage();
  testLayouts(() => firefox.page);
  test('there is no warning and no error', () => expect([...firefox.warnings, ...firefox.errors]).toEqual([]));
});

describe('with resistFingerprinting', () => {
  const { warnings } = useBlankPage({ 'privacy.resistFingerprinting': true });
  test('a stage warns that read-backs are scrambled', async () => {
    await expect.poll(() => warnings).toEqual([expect.stringContaining('scrambles what is read from a canvas')]);
  });
});
