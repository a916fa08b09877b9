// Small pictures whose every value is worked out by hand.
import {
  BevelFilter,
  BitmapData,
  BitmapDataChannel,
  BlurFilter,
  ColorMatrixFilter,
  ConvolutionFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
  Point,
  type BitmapFilter,
} from 'clipstage';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { setWasmEnabled } from '../../src/pixels/wasm/workspace.js';

const [CLEAR, BLACK, WHITE, RED, GREEN, BLUE] = [0, 0xff000000, 0xffffffff, 0xffff0000, 0xff00ff00, 0xff0000ff];
const grey = (level: number) => BLACK + level * 0x010101;

function bitmapOf(rows: number[][], transparent = true) {
  const bitmap = new BitmapData(rows[0].length, rows.length, transparent);
  bitmap.setVector(bitmap.rect, rows.flat());
  return bitmap;
}

function filtered(filter: BitmapFilter, rows: number[][], transparent = true) {
  const bitmap = bitmapOf(rows, transparent);
  bitmap.applyFilter(bitmap, bitmap.rect, new Point(), filter);
  return bitmap.getVector(bitmap.rect);
}

const alphas = (pixels: number[]) => pixels.map((pixel) => pixel >>> 24);
const blues = (pixels: number[]) => pixels.map((pixel) => pixel & 255);

// A box 5 wide blurs this bar's alpha to 0 0 51 102 153 204 255 204 153 102 51 0 0.
const BAR = [[0, 0, 0, 0, WHITE, WHITE, WHITE, WHITE, WHITE, 0, 0, 0, 0]];
const ALONG = { blurX: 5, blurY: 0, angle: 0 };

describe.each([
  ['WebAssembly', true],
  ['TypeScript', false],
])('in %s', (_, enabled) => {
  beforeAll(() => setWasmEnabled(enabled));
  afterAll(() => setWasmEnabled(true));

  describe('BlurFilter', () => {
    const dot = [[0, 0, 0, 0xf0000000, 0, 0, 0]];

    test('an even box gives half weight to its ends', () => {
      expect(alphas(filtered(new BlurFilter(4, 0), dot))).toEqual([0, 30, 60, 60, 60, 30, 0]);
    });

    test('quality repeats the box, rounding down, and 0 does nothing', () => {
      expect(alphas(filtered(new BlurFilter(3, 0, 2), dot))).toEqual([0, 26, 53, 80, 53, 26, 0]);
      expect(filtered(new BlurFilter(9, 9, 0), dot)).toEqual(dot[0]);
    });
  });

  describe('glow, shadow and bevel', () => {
    test('a glow is strength times the blur, behind the object', () => {
      const glow = new GlowFilter({ blurX: 5, blurY: 0, strength: 2 });
      expect(filtered(glow, BAR).slice(1, 5)).toEqual([CLEAR, 0x66ff0000, 0xccff0000, WHITE]);
    });

    test('an inner glow is what the blur has lost', () => {
      const glow = new GlowFilter({ color: 0, blurX: 5, blurY: 0, strength: 1, inner: true });
      expect(filtered(glow, BAR).slice(3, 7)).toEqual([CLEAR, grey(153), grey(204), WHITE]);
    });

    test('knockout cuts the object out of its shadow, and hideObject does not', () => {
      const shadow = (options: object) => new DropShadowFilter({ ...ALONG, distance: 2, ...options });
      expect(alphas(filtered(shadow({ knockout: true }), BAR))).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 204, 153, 102, 51]);
      expect(alphas(filtered(shadow({ hideObject: true }), BAR)).slice(3, 9)).toEqual([0, 51, 102, 153, 204, 255]);
    });

    test('a bevel lights the side that faces the light', () => {
      const bevel = new BevelFilter({ distance: 1, angle: 90, blurX: 0, blurY: 0, highlightColor: 0xff0000 });
      expect(filtered(bevel, [[0], [GREEN], [GREEN], [GREEN], [0]])).toEqual([CLEAR, RED, GREEN, BLACK, CLEAR]);
    });
  });

  describe('GradientGlowFilter', () => {
    // Index 51 is red, 102 half way from red to blue, and from 153 on it is blue.
    const stops = {
      ...ALONG,
      distance: 0,
      colors: [0xc80000, 0xc80000, 0xc8],
      alphas: [0, 1, 1],
      ratios: [0, 51, 153],
    };
    const [red, purple, blue] = [0xffc80000, 0xff640064, 0xff0000c8];
    const glow = (options: object) => filtered(new GradientGlowFilter({ ...stops, ...options }), BAR).slice(1, 6);

    test.each([
      ['outer', false, [CLEAR, red, purple, WHITE, WHITE]],
      ['outer', true, [CLEAR, red, purple, CLEAR, CLEAR]],
      ['inner', false, [CLEAR, CLEAR, CLEAR, blue, blue]],
      ['full', false, [CLEAR, red, purple, blue, blue]],
    ])('%s, knockout %s', (type, knockout, expected) => {
      expect(glow({ type, knockout })).toEqual(expected);
    });

    test('strength scales the index, and distance moves it', () => {
      expect(glow({ type: 'full', strength: 2 })).toEqual([CLEAR, purple, blue, blue, blue]);
      expect(glow({ type: 'full', distance: 1 })).toEqual([CLEAR, CLEAR, red, purple, blue]);
    });

    test('alpha is mixed between stops, and lets the object through', () => {
      // Black with alpha equal to the index: 153 and 204 leave 102 and 51 of the white.
      const fade = { colors: [0, 0], alphas: [0, 1], ratios: [0, 255], type: 'full' };
      expect(glow(fade)).toEqual([CLEAR, 0x33000000, 0x66000000, grey(102), grey(51)]);
    });

    test('without stops it leaves the object alone', () => {
      expect(filtered(new GradientGlowFilter(), BAR)).toEqual(BAR[0]);
    });
  });

  describe('GradientBevelFilter', () => {
    const bevel = (options: object) => filtered(new GradientBevelFilter({ ...ALONG, distance: 1, ...options }), BAR);

    test('the index is 128 plus half the rise of the blur across the pixel', () => {
      // This ramp shows its index as blue. With strength 2 the index is 128 + B(x + 1) − B(x − 1).
      const indices = blues(bevel({ colors: [0, 255], alphas: [1, 1], ratios: [0, 255], type: 'full', strength: 2 }));
      expect(indices).toEqual([128, 179, 230, 230, 230, 230, 128, 26, 26, 26, 26, 77, 128]);
    });

    test.each([
      ['inner', false, [CLEAR, RED, WHITE, BLUE, CLEAR]],
      ['inner', true, [CLEAR, RED, CLEAR, BLUE, CLEAR]],
      ['outer', false, [RED, WHITE, WHITE, WHITE, BLUE]],
      ['full', true, [RED, RED, CLEAR, BLUE, BLUE]],
    ])('%s, knockout %s', (type, knockout, expected) => {
      // The slopes are at 128 ± 51, on the outer stops.
      const pixels = bevel({ colors: [0xff, 0, 0xff0000], alphas: [1, 0, 1], ratios: [77, 128, 179], type, knockout });
      expect([3, 4, 6, 8, 9].map((x) => pixels[x])).toEqual(expected);
    });
  });

  describe('ColorMatrixFilter', () => {
    test('rows are outputs, columns inputs, and the fifth column counts to 255', () => {
      const matrix = [0, 1, 0, 0, 5, 0.5, 0, 0.25, 0, 0, -1, 0, 0, 0, 20, 0, 0, 0, 1, 0];
      expect(filtered(new ColorMatrixFilter(matrix), [[0xff643228]])).toEqual([0xff373c00]);
    });

    test('it works on straight colour, and an alpha offset paints empty pixels', () => {
      const matrix = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 255];
      expect(filtered(new ColorMatrixFilter(matrix), [[0x33ff0000, 0]])).toEqual([RED, BLACK]);
    });
  });

  describe('ConvolutionFilter', () => {
    const row = [[10, 20, 40, 80].map(grey)];

    test('weights run from the top left neighbour, unflipped', () => {
      const dot = [0, 1, 0].map((y) => [0, 10, 0].map((x) => grey(x * y)));
      const kernel = new ConvolutionFilter(3, 3, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
      expect(blues(filtered(kernel, dot))).toEqual([90, 80, 70, 60, 50, 40, 30, 20, 10]);
    });

    test('an even kernel reaches further left and up', () => {
      expect(blues(filtered(new ConvolutionFilter(2, 1, [1, 2]), row))).toEqual([30, 50, 100, 200]);
      const column = row[0].map((pixel) => [pixel]);
      expect(blues(filtered(new ConvolutionFilter(1, 2, [1, 2]), column))).toEqual([30, 50, 100, 200]);
    });

    test('the far corner of a 15×15 kernel is 7 pixels away', () => {
      const field = Array.from({ length: 9 }, (_, y) => Array.from({ length: 9 }, (_, x) => grey(10 * y + x)));
      const kernel = new ConvolutionFilter(15, 15, Array(225).fill(0).with(14, 1));
      expect(blues(filtered(kernel, field)).slice(-9, -6)).toEqual([17, 18, 18]);
    });

    test('the bias follows the divisor, and a divisor of 0 is 1', () => {
      expect(blues(filtered(new ConvolutionFilter(3, 1, [-1, 0, 3], 2, 100), row))).toEqual([125, 155, 210, 200]);
      expect(blues(filtered(new ConvolutionFilter(1, 1, [4], 0, -50), row))).toEqual([0, 30, 110, 255]);
    });

    test('without clamp, the colour lies off the image', () => {
      const filter = new ConvolutionFilter({
        matrix: [0, 0, 1],
        matrixY: 1,
        clamp: false,
        color: 0xff0000,
        alpha: 0.2,
      });
      expect(filtered(filter, row).slice(2)).toEqual([grey(80), RED]);
      filter.preserveAlpha = false;
      expect(filtered(filter, row).slice(2)).toEqual([grey(80), 0x33ff0000]);
    });
  });

  describe('DisplacementMapFilter', () => {
    const row = [[10, 20, 40, 80].map(grey)];
    /** Red 192 fetches from scaleX / 4 pixels to the right. */
    const displace = (options: object, mapWidth = 4) => {
      const mapBitmap = new BitmapData(mapWidth, 1, false, 0xc04080);
      const settings = { mapBitmap, componentX: BitmapDataChannel.RED, scaleX: 8, color: 7, alpha: 1 };
      return blues(filtered(new DisplacementMapFilter({ ...settings, ...options }), row));
    };

    test.each([
      ['wrap', [40, 80, 10, 20]],
      ['clamp', [40, 80, 80, 80]],
      ['ignore', [40, 80, 40, 80]],
      ['color', [40, 80, 7, 7]],
    ])('mode %s', (mode, expected) => {
      expect(displace({ mode })).toEqual(expected);
    });

    test('any channel steers, and fractions mix', () => {
      expect(displace({ componentX: BitmapDataChannel.GREEN, scaleX: 2, mode: 'clamp' })).toEqual([10, 15, 30, 60]);
      expect(displace({ componentX: BitmapDataChannel.BLUE })).toEqual([10, 20, 40, 80]);
      expect(displace({ componentX: BitmapDataChannel.ALPHA, scaleX: 256 })).toEqual([80, 10, 20, 40]);
      expect(displace({ componentX: 3 })).toEqual([10, 20, 40, 80]);
    });

    test('pixels off the map stay', () => {
      expect(displace({ mapPoint: new Point(1, 0) }, 1)).toEqual([10, 80, 40, 80]);
    });
  });
});
