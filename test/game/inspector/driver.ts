import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';

declare global {
  const scene: any;
  const inspector: any;
}

const SCENE = '/test/game/inspector/scene.ts';

/** One page for the tests of a file, and what a user does in it. */
export function usePage(options = {}) {
  let opened;
  const driver = {
    get page(): import('playwright-core').Page {
      return opened.page;
    },
    setUp: (settings = {}) =>
      driver.page.evaluate(
        async ([path, settings]) => (await import(path as string)).setUp(settings),
        [SCENE, settings],
      ),
    /** Opens the inspector on a member of the scene. */
    open: (target = 'stage') =>
      driver.page.evaluate(async (name) => void ((window as any).inspector = await scene.inspect(scene[name])), target),
    marksOf: (color) =>
      driver.page.evaluate(async ([path, color]) => (await import(path)).marksOf(color), [SCENE, color]),
    async press(...keys) {
      for (const key of keys) await driver.page.keyboard.press(key);
    },
    field: (name) => driver.page.locator(`label:has(> [title="${name}"]) > :last-child`),
    async edit(name, text) {
      await driver.field(name).fill(text);
      await driver.press('Enter');
    },
    rows: () => driver.page.getByRole('treeitem').evaluateAll((rows) => rows.map((row) => row.children[2].textContent)),
    selectedName: () => driver.page.evaluate(() => inspector.selected?.name),
  };
  beforeAll(async () => void (opened = await openPage(BLANK_PAGE, { deviceScaleFactor: 2, ...options })));
  afterEach(() => expect(opened.errors.splice(0)).toEqual([]));
  afterAll(() => opened?.close());
  return driver;
}
