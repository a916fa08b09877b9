import { Bitmap, BitmapData, Point } from 'clipstage';
import { image, member, mosaic, point, rect, rgb, sprite } from 'clipstage/director';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addressed, fromSketch, imageFrom, rowsOf, sketch } from './pictures.js';

describe('image', () => {
  it('starts white, and divides as Lingo did', () => {
    const picture = image(10 / 4, 7 / 4, 16);
    expect([picture.width, picture.height, picture.depth]).toEqual([2, 1, 16]);
    expect(picture.rect).toEqual(rect(0, 0, 2, 1));
    expect(sketch(picture)).toEqual(['..']);
  });

  it('shares its pixels with its BitmapData, both ways', () => {
    const bitmap = new BitmapData(2, 1, false, 0x102030);
    const picture = image(bitmap);
    expect(picture.bitmapData).toBe(bitmap);
    picture.setPixel(point(1, 0), rgb('#f80'));
    bitmap.setPixel(0, 0, 0x010203);
    expect([picture.getPixel(new Point(0, 0)), bitmap.getPixel(1, 0)]).toEqual([0x010203, 0xff8800]);
    expect(image(image(1, 1, 4).bitmapData).depth).toBe(4);
    bitmap.dispose();
    expect(() => picture.width).toThrow(/disposed/);
  });

  it('ignores pixels off its edge', () => {
    const picture = image(2, 2, 32);
    expect([picture.setPixel(2, 0, 0), picture.setPixel(-1, 1, 0), picture.getPixel(2, 0)]).toEqual([false, false, 0]);
    expect(sketch(picture)).toEqual(['..', '..']);
  });

  it('crops and trims into new images', () => {
    const picture = fromSketch('....', '.#o.', '..#.');
    expect(sketch(picture.crop(rect(2, 1, 5, 3)))).toEqual(['o..', '#..']);
    expect(sketch(picture.trimWhiteSpace())).toEqual(['#o', '.#']);
    expect(image(4, 4, 8).crop(0, 0, 2, 2).depth).toBe(8);
    expect(picture.width).toBe(4);
  });

  it('makes masks from darkness and from alpha', () => {
    expect(sketch(imageFrom([[0x707070, 0x909090]]).createMask())).toEqual(['#.']);
    const picture = imageFrom([[0xff0000, 0xff0000]]);
    picture.setAlpha(imageFrom([[0, 0xcccccc]]));
    expect([0, 1].map((x) => picture.bitmapData.getPixel32(x, 0))).toEqual([0xffff0000, 0x33ff0000]);
    expect(rowsOf(picture.extractAlpha())).toEqual([[0, 0xcccccc]]);
  });

  it('has Lingo’s rect and point arithmetic', () => {
    const area = rect(point(1, 2), point(5, 8));
    expect([area.width, area.height, point(3, 4).locV]).toEqual([4, 6, 4]);
    expect(String(area.offset(1, 1).inflate(2, 0))).toBe('rect(0, 3, 8, 9)');
    expect(area.intersect(rect(4, 0, 9, 3))).toEqual(rect(4, 2, 5, 3));
    expect(area.union(rect(4, 0, 9, 3))).toEqual(rect(1, 0, 9, 8));
    expect([point(1, 2).inside(area), point(5, 2).inside(area)]).toEqual([true, false]);
  });

  it.each([
    [() => image(1, 1, 24 as never), /depth must be one of 1, 2, 4, 8, 16, 32; got 24/],
    [() => image(0.5, 1), /width must be a number of 1 or more/],
    [() => image(1, NaN), /height must be/],
    [() => image(1e6, 1e6), /1000000/],
    [() => image(1, 1, 16, 8), /alphaDepth at depth 16 must be 0/],
    [() => image(1, 1, 8, 'plaid' as never), /systemMac, grayscale, web216/],
    [() => image(1, 1, 1, [1, 2, 3]), /from 1 to 2; got 3/],
    [() => image(1, 1, 32, 'grayscale'), /one of 1, 2, 4, 8; got 32/],
    [() => rgb(0, 300, 0), /green must be a number from 0 to 255/],
    [() => image(1, 1).fill(0, 0, 1, 1, { shapeType: 'star' as never }), /line, rect, oval, roundRect/],
    [() => image(1, 1).fill(rect(0, 0, 1, 1), undefined as never), /color must be/],
  ])('refuses nonsense: %#', (attempt, message) => expect(attempt).toThrow(message));
});

describe('depths', () => {
  it.each([
    [32, undefined, 0x123456, 0x123456],
    [16, undefined, 0x123456, 0x103152],
    [16, undefined, 0xff0708, 0xff0008],
    [8, undefined, 0x3060a0, 0x336699],
    [8, undefined, 0xdc0101, 0xdd0000],
    [8, 'web216', 0xdc0101, 0xcc0000],
    [8, 'grayscale', 0x306090, 0x606060],
    [4, undefined, 0xff0000, 0xdd0806],
    [4, 'grayscale', 0x353535, 0x333333],
    [2, undefined, 0x606060, 0x555555],
    [2, [0xff0000, 0x0000ff, 0xffffff], 0x2000c0, 0x0000ff],
    [1, undefined, 0x7f7f7f, 0x000000],
    [1, undefined, 0x808080, 0xffffff],
  ] as const)('%i bits, palette %s: case %#, by every route', (depth, palette, color, held) => {
    const picture = image(5, 1, depth, 0, palette).duplicate();
    picture.setPixel(0, 0, color);
    picture.fill(1, 0, 2, 1, color);
    picture.draw(2, 0, 2, 0, color);
    picture.copyPixels(imageFrom([[color]]), rect(3, 0, 4, 1), rect(0, 0, 1, 1));
    picture.copyPixels(imageFrom([[color]]), rect(4, 0, 5, 1), rect(0, 0, 1, 1), { ink: 'darkest' });
    expect(rowsOf(picture)).toEqual([Array(5).fill(held)]);
  });

  it.each([1, 2, 4, 8] as const)('%i bits have a full palette from white to black, and hold each entry', (depth) => {
    const palette = image(1, 1, depth).palette!;
    expect([new Set(palette).size, palette[0], palette.at(-1)]).toEqual([2 ** depth, 0xffffff, 0]);
    const picture = image(palette.length, 1, depth);
    picture.copyPixels(imageFrom([[...palette]]), picture.rect, picture.rect);
    expect(rowsOf(picture)).toEqual([palette]);
  });
});

describe('fill and draw', () => {
  const drawn = (width: number, height: number, paint: (picture: ReturnType<typeof image>) => void) => {
    const picture = image(width, height, 32);
    paint(picture);
    return sketch(picture);
  };

  it('take a rect, two points or four numbers', () => {
    const expected = ['....', '.###', '....'];
    expect(drawn(4, 3, (p) => p.fill(rect(1, 1, 9, 2), 0))).toEqual(expected);
    expect(drawn(4, 3, (p) => p.fill(point(1, 1), point(9, 2), { color: rgb(0, 0, 0) }))).toEqual(expected);
    expect(drawn(4, 3, (p) => p.fill(9, 2, 1, 1, 0))).toEqual(expected);
    expect(drawn(4, 3, (p) => p.fill(-9, 0, -1, 3, 0))).toEqual(['....', '....', '....']);
  });

  it('paint ovals, borders and round corners', () => {
    const oval = { shapeType: 'oval' } as const;
    expect(drawn(7, 5, (p) => p.fill(p.rect, oval))).toEqual(['.#####.', '#######', '#######', '#######', '.#####.']);
    expect(drawn(7, 5, (p) => p.draw(p.rect, oval))).toEqual(['.#####.', '#.....#', '#.....#', '#.....#', '.#####.']);
    const bordered = { color: 0xff0000, bgColor: 0, lineSize: 2 };
    expect(drawn(6, 5, (p) => p.fill(p.rect, bordered))).toEqual(['######', '######', '##oo##', '######', '######']);
    const rounded = drawn(10, 10, (p) => p.fill(p.rect, { shapeType: 'roundRect', radius: 4 }));
    expect(rounded.slice(0, 3)).toEqual(['..######..', '.########.', '##########']);
  });

  it('leave no gap in an outline', () => {
    const side = fc.integer({ min: 1, max: 60 });
    const property = fc.property(
      side,
      side,
      fc.constantFrom('oval', 'roundRect', 'rect'),
      (width, height, shapeType) => {
        const [outline, solid] = [image(width, height), image(width, height)];
        outline.draw(outline.rect, { shapeType });
        solid.fill(solid.rect, { shapeType });
        expect(sketch(outline.createMatte())).toEqual(sketch(solid));
      },
    );
    fc.assert(property, { seed: 5 });
  });

  it('draw lines with both ends, either way round', () => {
    expect(drawn(6, 3, (p) => p.draw(0, 0, 5, 2, 0))).toEqual(['##....', '..##..', '....##']);
    expect(drawn(6, 3, (p) => p.draw(point(0, 2), point(5, 0), 0))).toEqual(['....##', '..##..', '##....']);
    expect(drawn(2, 4, (p) => p.draw(1, 3, 0, 0, 0))).toEqual(['#.', '#.', '.#', '.#']);
    expect(drawn(6, 4, (p) => p.draw(1, 1, 3, 1, { lineSize: 3 }))).toEqual(['#####.', '#####.', '#####.', '......']);
    expect(drawn(3, 3, (p) => p.draw(-1e7, -1e7, 1e7, 1e7, 0))).toEqual(['#..', '.#.', '..#']);
  });
});

describe('mosaic', () => {
  it('has the pixels worked out for 10 × 1 at step 1', () => {
    expect(rowsOf(mosaic(addressed(10, 1), 1))).toEqual([[2, 2, 2, 2, 2, 7, 7, 7, 7, 7]]);
    expect(rowsOf(mosaic(addressed(10, 1), 1, 3))).toEqual([[1, 1, 1, 5, 5, 5, 5, 8, 8, 8]]);
  });

  it('equals the two copyPixels calls at any size, depth and alpha, and leaves its source alone', () => {
    const side = fc.integer({ min: 1, max: 50 });
    const small = fc.integer({ min: 1, max: 6 });
    const property = fc.property(
      side,
      side,
      small,
      small,
      fc.constantFrom(1, 8, 16, 32),
      (w, h, step, factor, depth) => {
        const noise = new BitmapData(w, h, true, 0);
        noise.noise(w * h, 0, 255, 15);
        const source = image(w, h, depth);
        source.copyPixels(noise, source.rect, source.rect);
        const before = source.duplicate();
        const shrunk = image(Math.max(1, w / (step * factor)), Math.max(1, h / (step * factor)), depth);
        shrunk.copyPixels(source, shrunk.rect, source.rect);
        const expected = source.duplicate();
        expected.copyPixels(shrunk, expected.rect, shrunk.rect);
        const result = mosaic(source, step, factor);
        expect([result.bitmapData.compare(expected.bitmapData), result.depth]).toEqual([0, depth]);
        expect(source.bitmapData.compare(before.bitmapData)).toBe(0);
      },
    );
    fc.assert(property, { seed: 5 });
  });

  it('runs from a copy at step 0 to one block', () => {
    const source = addressed(3, 3);
    expect(mosaic(source, 0).bitmapData).not.toBe(source.bitmapData);
    expect(rowsOf(mosaic(source, 0))).toEqual(rowsOf(source));
    expect(rowsOf(mosaic(source.bitmapData, 1e9)).flat()).toEqual(Array(9).fill(0x0101));
  });

  it('refuses a step or factor that makes no sense', () => {
    for (const factor of [0, -4, NaN, Infinity, '4']) {
      expect(() => mosaic(image(1, 1), 1, factor as number)).toThrow(/factor must be a number of 1 or more/);
    }
    for (const step of [-1, 1.5]) expect(() => mosaic(image(1, 1), step)).toThrow(/step must be a whole number of 0/);
  });
});

describe('cast members', () => {
  it('show edits to their image, and not edits to a duplicate', async () => {
    const stage = await createTestStage({ width: 4, height: 1 });
    const shown = () => rowsOf(image(stage.snapshot()))[0];
    const cast = member(imageFrom([[1, 2]]));
    stage.addChild(sprite(cast));
    const second = stage.addChild(sprite(cast));
    second.x = 2;
    expect(second).toBeInstanceOf(Bitmap);
    expect(shown()).toEqual([1, 2, 1, 2]);

    cast.image.duplicate().setPixel(0, 0, 9);
    cast.duplicate().image.setPixel(0, 0, 9);
    expect(shown()).toEqual([1, 2, 1, 2]);
    cast.image.setPixel(0, 0, 3);
    expect(shown()).toEqual([3, 2, 3, 2]);

    const replacement = imageFrom([[5, 6]]);
    cast.image = replacement;
    replacement.fill(1, 0, 2, 1, 7);
    expect(shown()).toEqual([5, 7, 5, 7]);

    second.member = member(new BitmapData(2, 1, false, 8));
    cast.image = imageFrom([[4, 4]]);
    expect(shown()).toEqual([4, 4, 8, 8]);
    stage.destroy();
  });
});
