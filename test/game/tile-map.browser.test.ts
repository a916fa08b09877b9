import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { LONG } from '../support/length.js';

test('a long scroll there and back shows each cell on the screen, on both renderers', LONG, async () => {
  const data = Array.from({ length: 1000 }, (_, i) => ((i * i) % 7) % 3);
  const there = Array.from({ length: 40 }, (_, i) => 24 * i);
  const columns = [...there, ...[...there].reverse()];
  const { page, errors, close } = await openPage(BLANK_PAGE, { asGpu: true });
  try {
    const seen = await page.evaluate(
      async (scroll) => {
        const { scrollThrough } = await import('/test/game/tile-map-in-page.ts');
        return [await scrollThrough('webgl', ...scroll), await scrollThrough('cpu', ...scroll)];
      },
      [data, columns],
    );
    const expected = columns.map((column) => [0, 0xff0000, 0x0000ff][data[column]]);
    expect(seen).toEqual([expected, expected]);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
