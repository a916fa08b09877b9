import { expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';

const channels = (color) => [color >> 16, (color >> 8) & 255, color & 255];

test('a particle moves, changes colour and ends, and a stream looks alike, on both renderers', async () => {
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
    const streams = [
      [{ smoothing: false }, {}],
      [{ color: 0xff8040, alpha: 0.5, size: { min: 0.5, max: 2 } }, { scaleX: -1 }],
      [
        { color: [0xffffff, 0xff0000], alpha: [1, 0], scale: [0, 2], spin: 200, drag: 1 },
        { rotation: 30, alpha: 0.8 },
      ],
    ];
    for (const stream of streams) {
      const [webgl, cpu] = await page.evaluate(async ([look, holding]) => {
        const { streamOn } = await import('/test/game/particles-in-page.ts');
        return [await streamOn('webgl', look, holding), await streamOn('cpu', look, holding)];
      }, stream);
      const apart = (color, i) => channels(color).some((value, c) => Math.abs(value - channels(cpu[i])[c]) > 8);
      expect(cpu.filter((color) => color !== 0x202020).length).toBeGreaterThan(1000);
      expect(webgl.filter(apart).length, JSON.stringify(stream)).toBeLessThanOrEqual(6400 / 500);
    }
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
