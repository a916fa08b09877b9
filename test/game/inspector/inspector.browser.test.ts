import { expect, test } from 'vitest';
import { usePage } from './driver.js';

const ui = usePage();

test('a user finds, edits and steps an object by keyboard, and the game hears none of it', async () => {
  const { page } = ui;
  await ui.setUp();
  const pageBefore = await page.content();
  await ui.open();
  expect(await ui.rows()).toEqual(['', 'root', 'level', 'label']);
  await ui.press('End', 'ArrowUp', 'ArrowRight', 'ArrowRight', 'ArrowDown');
  expect(await ui.selectedName()).toBe('hero');

  await ui.edit('x', '50');
  await ui.press('Shift+ArrowUp', 'Escape', 'n', 'n');
  // A step is a tenth of a second, at ten pixels a second.
  expect(await page.evaluate(() => [scene.hero.x, scene.stage.paused, scene.heard])).toEqual([62, true, []]);
  expect(await ui.field('x').inputValue()).toBe('62');

  await ui.press('Escape');
  expect(await page.evaluate(() => [inspector.closed, scene.stage.paused])).toEqual([true, false]);
  expect(await page.content()).toBe(pageBefore);
  await ui.press('a');
  expect(await page.evaluate(() => scene.heard)).toContain('keyDown');
});
