import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitmapData, Rectangle } from 'clipstage';
import { bitmapOf, colors, random, SEEDED } from './helpers';
import { LONG } from '../support/length.js';

const [WALL, FLOOR, PAINT] = [0xff000000, 0xffffffff, 0xffff0000];

function naiveFill(bitmap: BitmapData, x: number, y: number, paint: number) {
  const { width, height } = bitmap;
  const pixels = colors(bitmap);
  const old = bitmap.getPixel32(x, y);
  for (const todo = [[x, y]]; todo.length;) {
    const [px, py] = todo.pop()!;
    if (px < 0 || py < 0 || px >= width || py >= height || pixels[py * width + px] !== old) continue;
    pixels[py * width + px] = paint;
    todo.push([px + 1, py], [px - 1, py], [px, py + 1], [px, py - 1]);
  }
  return pixels;
}

/** Corridors one pixel wide, all joined, dug by a random walk that backs up at dead ends. */
function maze(side: number, seed: number) {
  const bitmap = new BitmapData(side, side, false, WALL);
  const next = random(seed);
  const steps = [1, 0, -1, 0, 1];
  bitmap.setPixel32(1, 1, FLOOR);
  for (const path = [1, 1]; path.length;) {
    const x = path[path.length - 2];
    const y = path[path.length - 1];
    const first = Math.floor(next() * 4);
    let turn = 0;
    for (; turn < 4; turn++) {
      const dx = steps[(first + turn) & 3];
      const dy = steps[((first + turn) & 3) + 1];
      if (bitmap.getPixel32(x + 2 * dx, y + 2 * dy) !== WALL) continue;
      bitmap.setPixel32(x + dx, y + dy, FLOOR);
      bitmap.setPixel32(x + 2 * dx, y + 2 * dy, FLOOR);
      path.push(x + 2 * dx, y + 2 * dy);
      break;
    }
    if (turn === 4) path.length -= 2;
  }
  return bitmap;
}

function spiral(side: number, pitch: number) {
  return bitmapOf(side, side, false, (x, y) => {
    const turns =
      Math.hypot(x - side / 2, y - side / 2) / pitch + Math.atan2(y - side / 2, x - side / 2) / (2 * Math.PI);
    return (turns + 1) % 1 < 0.45 ? WALL : FLOOR;
  });
}

const side = fc.integer({ min: 1, max: 90 });
const pictures = {
  mazes: fc.tuple(side, fc.integer()).map(([n, seed]) => maze(n + 2, seed)),
  spirals: fc.tuple(side, fc.integer({ min: 3, max: 30 })).map(([n, pitch]) => spiral(n, pitch)),
  scatter: fc.tuple(side, side, fc.integer({ min: 0, max: 55 }), fc.integer()).map(([width, height, density, seed]) => {
    const next = random(seed);
    return bitmapOf(width, height, true, () => (next() * 100 < density ? 0 : FLOOR));
  }),
  // The same few blocks over and over, whole or in pieces, as in a tiled map.
  tilings: fc.tuple(side, side, fc.integer({ min: 5, max: 45 }), fc.integer()).map(([width, height, density, seed]) => {
    const next = random(seed);
    const blocks = Array.from({ length: 3 * 64 }, () => (next() * 100 < density ? WALL : FLOOR));
    const blockAt = (x: number, y: number) => ((x >> 3) * (y >> 3)) % 3;
    return bitmapOf(width, height, false, (x, y) => blocks[64 * blockAt(x, y) + 8 * (y & 7) + (x & 7)]);
  }),
};

test.each(Object.entries(pictures))('floodFill matches a naive fill on %s', (_, picture) => {
  fc.assert(
    fc.property(picture, fc.nat(), fc.nat(), (bitmap, x, y) => {
      const expected = naiveFill(bitmap, x % bitmap.width, y % bitmap.height, PAINT);
      bitmap.floodFill(x % bitmap.width, y % bitmap.height, PAINT);
      return colors(bitmap).every((color, i) => color === expected[i]);
    }),
    SEEDED,
  );
});

test('a large fill of scattered walls matches a naive one', () => {
  const next = random(9);
  const bitmap = bitmapOf(701, 523, false, (x, y) => (x + y > 20 && next() < 0.37 ? WALL : FLOOR));
  const expected = naiveFill(bitmap, 0, 0, PAINT);
  expect(expected.filter((color) => color === PAINT).length).toBeGreaterThan(200_000);
  bitmap.floodFill(0, 0, PAINT);
  expect(colors(bitmap).findIndex((color, i) => color !== expected[i])).toBe(-1);
});

test('a 4096×4096 maze fills completely', LONG, () => {
  const bitmap = maze(4096, 1);
  bitmap.floodFill(1, 1, PAINT);
  // A tree through 2048² cells has one fewer passages than cells.
  const [red, green] = bitmap.histogram();
  expect([red[255], green[255]]).toEqual([2 * 2048 ** 2 - 1, 0]);
});

test('a colour one step away, a diagonal neighbour and a point outside are left alone', () => {
  const bitmap = new BitmapData(2, 2, false);
  bitmap.setVector(new Rectangle(0, 0, 2, 2), [FLOOR, FLOOR - 1, WALL, FLOOR]);
  bitmap.floodFill(0, 0, FLOOR);
  bitmap.floodFill(2, 0, PAINT);
  bitmap.floodFill(0, -1, PAINT);
  bitmap.floodFill(0, 0, PAINT);
  expect(colors(bitmap)).toEqual([PAINT, FLOOR - 1, WALL, FLOOR]);
});
