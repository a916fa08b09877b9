import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';

const channels = (color) => [color >> 16, (color >> 8) & 255, color & 255];

test('a particle moves, changes colour and ends, on both renderers', async () => {
  const { page, errors, close } = await openPage(BLANK_PAGE, { asGpu: true });
  try {
    const flights = await page.evaluate(async () => {
      const { flightOn } = await import('/test/game/particles-in-page.ts');
      return [await flightOn('webgl', 'normal'), await flightOn('webgl', 'add'), await flightOn('cpu', 'normal')];
    });
    // Each half second is 10 pixels, and two fifths of its life.
    const expected = [
      [0xfa0000, 0, 0, 0],
      [0, 0x960064, 0, 0],
      [0, 0, 0x3200c8, 0],
      [0, 0, 0, 0],
    ];
    const wanted = expected.flat().flatMap(channels);
    for (const rows of flights) {
      const off = rows
        .flat()
        .flatMap(channels)
        .map((value, i) => Math.abs(value - wanted[i]));
      expect(Math.max(...off), JSON.stringify(rows)).toBeLessThanOrEqual(2);
    }
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
