import { BitmapData, Point, Rectangle } from 'clipstage';
import { image, point, rect, rgb, type CopyParams } from 'clipstage/director';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addressed, fromSketch, grid, imageFrom, rowsOf, sketch } from './pictures.js';

const W = 0xffffff;
const side = fc.integer({ min: 1, max: 24 });
const corners = (...xy: number[]) => [0, 2, 4, 6].map((i) => point(xy[i], xy[i + 1]));

describe('stretching', () => {
  it.each([
    [5, 2, [1, 3]],
    [4, 2, [1, 3]],
    [3, 7, [0, 0, 1, 1, 1, 2, 2]],
    [2, 3, [0, 1, 1]],
    [7, 1, [3]],
  ])('takes %i pixels to %i by their centres', (from, to, expected) => {
    const wide = image(to, 1, 32);
    wide.copyPixels(addressed(from, 1), wide.rect, rect(0, 0, from, 1));
    expect(rowsOf(wide)).toEqual([expected]);
    const tall = image(1, to, 32);
    tall.copyPixels(addressed(1, from), tall.rect, rect(0, 0, 1, from));
    expect(rowsOf(tall).flat()).toEqual(expected.map((y) => y << 8));
  });

  it('keeps its phase when either rect hangs off its image, and a rectangular quad does the same', () => {
    const edge = fc.integer({ min: -8, max: 12 });
    const source = addressed(13, 11);
    const property = fc.property(fc.tuple(edge, edge, side, side), fc.tuple(edge, edge, side, side), (to, from) => {
      const expected = grid(16, 14, (x, y) => {
        if (x < to[0] || y < to[1] || x >= to[0] + to[2] || y >= to[1] + to[3]) return W;
        const sx = from[0] + Number((BigInt(2 * (x - to[0]) + 1) * BigInt(from[2])) / BigInt(2 * to[2]));
        const sy = from[1] + Number((BigInt(2 * (y - to[1]) + 1) * BigInt(from[3])) / BigInt(2 * to[3]));
        return sx < 0 || sy < 0 || sx >= 13 || sy >= 11 ? W : (sy << 8) | sx;
      });
      const { left, top, right, bottom } = new Rectangle(...to);
      for (const where of [
        rect(left, top, right, bottom),
        corners(left, top, right, top, right, bottom, left, bottom),
      ]) {
        const target = image(16, 14, 32);
        target.copyPixels(source, where, new Rectangle(...from));
        expect(rowsOf(target)).toEqual(expected);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it('reads an image that is its own source as it was', () => {
    const picture = imageFrom([[1, 2, 3, 4]]);
    picture.copyPixels(picture, rect(1, 0, 4, 1), rect(0, 0, 3, 1));
    expect(rowsOf(picture)).toEqual([[1, 1, 2, 3]]);
  });

  it('copies nothing for an empty or inside-out rect, and only the visible part of a vast one', () => {
    const picture = imageFrom([[9, 9]]);
    const source = imageFrom([[1, 2]]);
    picture.copyPixels(source, rect(2, 0, 0, 1), source.rect);
    picture.copyPixels(source, picture.rect, rect(1, 0, 1, 1));
    expect(rowsOf(picture)).toEqual([[9, 9]]);
    picture.copyPixels(source, rect(-9_999_999, -9_999_999, 10_000_001, 10_000_001), source.rect);
    expect(rowsOf(picture)).toEqual([[1, 2]]);
  });
});

describe('quads', () => {
  const source = () => imageFrom(grid(3, 2, (x, y) => 1 + x + 3 * y));

  it('turn and flip', () => {
    const turned = image(2, 3, 32);
    turned.copyPixels(source(), corners(2, 0, 2, 3, 0, 3, 0, 0), rect(0, 0, 3, 2));
    expect(rowsOf(turned).flat()).toEqual([4, 1, 5, 2, 6, 3]);
    const flipped = image(3, 2, 32);
    flipped.copyPixels(source(), [new Point(3, 0), new Point(0, 0), new Point(0, 2), new Point(3, 2)], flipped.rect);
    expect(rowsOf(flipped).flat()).toEqual([3, 2, 1, 6, 5, 4]);
  });

  it('narrow into a trapezium and leave the rest alone', () => {
    const target = image(8, 4, 32);
    target.copyPixels(fromSketch('#o'), corners(3, 0, 5, 0, 8, 4, 0, 4), rect(0, 0, 2, 1));
    expect(sketch(target)).toEqual(['...#o...', '..##oo..', '.###ooo.', '####oooo']);
  });

  it('put the middle of each source pixel where the bilinear patch says', () => {
    const wobble = fc.integer({ min: 0, max: 18 });
    const property = fc.property(fc.array(wobble, { minLength: 8, maxLength: 8 }), (w) => {
      const quad = corners(w[0], w[1], 80 - w[2], w[3], 80 - w[4], 80 - w[5], w[6], 80 - w[7]);
      const target = image(80, 80, 32);
      target.copyPixels(addressed(5, 5), quad, rect(0, 0, 5, 5));
      const landed = grid(5, 5, (x, y) => {
        const [u, v] = [(x + 0.5) / 5, (y + 0.5) / 5];
        const weights = [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
        const along = (axis: 'x' | 'y') => quad.reduce((sum, corner, i) => sum + corner[axis] * weights[i], 0);
        return target.getPixel(along('x'), along('y'));
      });
      expect(landed).toEqual(rowsOf(addressed(5, 5)));
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('draw both halves of a bow tie, and nothing when flat', () => {
    const target = image(6, 4, 32);
    target.copyPixels(fromSketch('#', 'o'), corners(1, 1, 1, 1, 1, 1, 1, 1), rect(0, 0, 1, 2));
    target.copyPixels(fromSketch('#', 'o'), corners(0, 0, 2, 2, 4, 4, 1, 1), rect(0, 0, 1, 2));
    expect(sketch(target).join('')).toBe('.'.repeat(24));
    target.copyPixels(fromSketch('#', 'o'), corners(0, 0, 6, 0, 0, 4, 6, 4), rect(0, 0, 1, 2));
    expect(sketch(target)).toEqual(['.####.', '..##..', '..oo..', '.oooo.']);
  });
});

function inked(source: number, below: number, params: CopyParams) {
  const target = imageFrom([[below]]);
  target.copyPixels(imageFrom([[source]]), target.rect, target.rect, params);
  return target.getPixel(0, 0);
}

describe('inks', () => {
  it.each([
    ['copy', 0, 0xc83c0f],
    ['transparent', 1, 0x40300a],
    ['reverse', 2, 0x53335a],
    ['ghost', 3, 0x77f3fa],
    ['notCopy', 4, 0x37c3f0],
    ['notTransparent', 5, 0x24c0a0],
    ['notReverse', 6, 0xaccca5],
    ['notGhost', 7, 0xecfcaf],
    ['matte', 8, 0xc83c0f],
    ['mask', 9, 0xc83c0f],
    ['blend', 32, 0xc83c0f],
    ['addPin', 33, 0xffffb9],
    ['add', 34, 0x2c2cb9],
    ['subtractPin', 35, 0x00b49b],
    ['backgroundTransparent', 36, 0xc83c0f],
    ['lightest', 37, 0xc8f0aa],
    ['subtract', 38, 0x9cb49b],
    ['darkest', 39, 0x643c0f],
    ['lighten', 40, 0xc83c0f],
    ['darken', 41, 0xc83c0f],
  ] as const)('%s (%i) puts C83C0F on 64F0AA', (name, code, expected) => {
    expect(inked(0xc83c0f, 0x64f0aa, { ink: name })).toBe(expected);
    expect(inked(0xc83c0f, 0x64f0aa, { ink: code })).toBe(expected);
  });

  it.each([
    ['transparent', '.###'],
    ['reverse', '.##.'],
    ['ghost', '.#..'],
    ['notCopy', '##..'],
    ['notTransparent', '##.#'],
    ['notReverse', '#..#'],
    ['notGhost', '...#'],
  ] as const)('%s follows its truth table at one bit', (ink, expected) => {
    const target = image(4, 1, 1);
    target.copyPixels(fromSketch('.#.#'), target.rect, target.rect);
    target.copyPixels(fromSketch('..##'), target.rect, target.rect, { ink });
    expect(sketch(target)).toEqual([expected]);
  });

  it('blends by level or percentage, whatever the ink', () => {
    expect(inked(0xff0064, 0x00ffc8, { blendLevel: 51 })).toBe(0x33ccb4);
    expect(inked(0xff0064, 0x00ffc8, { blend: 20, ink: 'add' })).toBe(0x33ccb4);
    expect(inked(0xff0064, 0x00ffc8, { blendLevel: 0 })).toBe(0x00ffc8);
  });

  it('turns black into color and white into bgColor', () => {
    const colors = { color: rgb(255, 0, 0), bgColor: rgb(0, 0, 255) };
    expect([0, W, 0x333333].map((gray) => inked(gray, 0, colors))).toEqual([0xff0000, 0x0000ff, 0xcc0033]);
  });

  it('darkens and lightens through bgColor, then adds color', () => {
    const colors = { color: 0x00000a, bgColor: 0x33ff00 };
    expect(inked(0x646464, 0, { ink: 'darken', ...colors })).toBe(0x14640a);
    expect(inked(0x646464, 0, { ink: 'lighten', ...colors })).toBe(0xe064ff);
  });

  it('leaves out bgColor for backgroundTransparent, and tints nothing with it', () => {
    expect(inked(W, 7, { ink: '#backgroundTransparent' as never })).toBe(7);
    expect(inked(0x00ff00, 7, { ink: 36, bgColor: 0x00ff00 })).toBe(7);
    expect(inked(W, 7, { ink: 36, bgColor: 0x00ff00 })).toBe(W);
  });

  it('removes only the white joined to the edge for matte', () => {
    const ring = fromSketch('..#..', '.#.#.', '..#..');
    expect(sketch(ring.createMatte())).toEqual(['..#..', '.###.', '..#..']);
    for (const params of [{ ink: 'matte' }, { maskImage: ring.createMatte() }] as const) {
      const target = fromSketch('ooooo', 'ooooo', 'ooooo');
      target.copyPixels(ring, target.rect, ring.rect, params);
      expect(sketch(target)).toEqual(['oo#oo', 'o#.#o', 'oo#oo']);
    }
  });
});

describe('masks and alpha', () => {
  it('copies under black, protects under white and beyond the mask, and mixes under grey', () => {
    const target = imageFrom([[0, 0, 0, 0]]);
    const maskImage = imageFrom([[0, W, 0xcccccc]]);
    target.copyPixels(image(4, 1, 32), target.rect, target.rect, { ink: 'mask', maskImage });
    expect(rowsOf(target)).toEqual([[W, 0, 0x333333, 0]]);
  });

  it('stretches and offsets the mask with the source', () => {
    const target = image(6, 1, 32);
    const params = { maskImage: fromSketch('#.'), maskOffset: point(1, 0) };
    target.copyPixels(fromSketch('ooo'), target.rect, rect(0, 0, 3, 1), params);
    expect(sketch(target)).toEqual(['..oo..']);
  });

  it('copies alpha where it can be held, and otherwise lays the source over', () => {
    const glass = new BitmapData(1, 1, true, 0x33ff0000);
    const result = (target: ReturnType<typeof image>, params?: CopyParams) => {
      target.copyPixels(glass, target.rect, glass.rect, params);
      return target.bitmapData.getPixel32(0, 0);
    };
    expect(result(image(1, 1, 32))).toBe(0x33ff0000);
    expect(result(image(1, 1, 32, 0))).toBe(0xffffcccc);
    expect(result(image(1, 1, 32), { ink: 'blend' })).toBe(0xffffcccc);
    expect(result(image(new BitmapData(1, 1, true, 0)), { ink: 'darkest' })).toBe(0x33ff0000);
  });
});

it('names what is allowed and leaves the image as it was', () => {
  const target = imageFrom([[5]]);
  const copy = (params: any, where: any = target.rect, source: any = image(1, 1, 32)) =>
    target.copyPixels(source, where, target.rect, params);
  expect(() => copy({ ink: 12 })).toThrow(/ink must be one of copy \(0\), .*darken \(41\); got 12/);
  expect(() => copy({ ink: 'constructor' })).toThrow(/ink must be one of/);
  expect(() => copy({ blendLevel: 256 })).toThrow(/blendLevel must be a number from 0 to 255/);
  expect(() => copy({ color: 'red' })).toThrow(/color must be rgb/);
  expect(() => copy({ maskImage: {} })).toThrow(/maskImage must be an image or a BitmapData/);
  expect(() => copy({}, [point(0, 0)])).toThrow(/points in a quad must be 4; got 1/);
  expect(() => copy({}, { left: NaN })).toThrow(/destination.left must be a number/);
  expect(() => copy({}, target.rect, null)).toThrow(/source must be an image/);
  expect(rowsOf(target)).toEqual([[5]]);
});
