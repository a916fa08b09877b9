import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';

// Every fixture is 32×24: red and green above, blue and white below.
export const FIXTURES = new URL('fixtures/', import.meta.url);
export const FILES = readdirSync(FIXTURES);
export const bytesOf = (file) => readFileSync(new URL(file, FIXTURES));

/** Also runs in a page. */
export const summarise = (picture) => ({
  size: [picture.width, picture.height],
  corners: [
    [4, 4],
    [28, 4],
    [4, 21],
    [28, 21],
  ].map(([x, y]) => picture.getPixel32(x, y)),
});

export function expectPicture(file, { size, corners }) {
  const colours = file.startsWith('1-bit') ? [0, 0xffffff, 0, 0xffffff] : [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
  const wanted = colours.map((colour, i) => (i === 3 && file.includes('alpha') ? 0 : 0xff000000 + colour));
  const gaps = corners.flatMap((pixel, i) =>
    [0, 8, 16, 24].map((at) => Math.abs(((pixel >>> at) & 255) - ((wanted[i] >>> at) & 255))),
  );
  expect(size).toEqual([32, 24]);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(/jpg|lossy/.test(file) ? 6 : 0);
}
