import {
  BevelFilter,
  BitmapData,
  BitmapFilter,
  BlurFilter,
  ColorMatrixFilter,
  ConvolutionFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
  Point,
} from 'clipstage';
import { describe, expect, test } from 'vitest';

const IDENTITY = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];
const map = new BitmapData(2, 2);

/** In the order of Flash's arguments: the default, and another value that is stored as it is. */
type Properties = Record<string, [standard: unknown, other: unknown]>;
const offset: Properties = { distance: [4, -2.5], angle: [45, 200] };
const shading: Properties = { blurX: [4, 7.5], blurY: [4, 9], strength: [1, 2.25], quality: [1, 3] };
const placing: Properties = { type: ['inner', 'full'], knockout: [false, true] };
const stops: Properties = { colors: [[], [5, 6]], alphas: [[], [0.2, 1]], ratios: [[], [10, 200]] };
const CLASSES: [new (...args: any[]) => BitmapFilter, Properties][] = [
  [BlurFilter, { blurX: [4, 7.5], blurY: [4, 9], quality: [1, 3] }],
  [
    GlowFilter,
    {
      ...{ color: [0xff0000, 0x123456], alpha: [1, 0.2], blurX: [6, 7.5], blurY: [6, 9], strength: [2, 2.25] },
      ...{ quality: [1, 3], inner: [false, true], knockout: [false, true] },
    },
  ],
  [
    DropShadowFilter,
    {
      ...{ ...offset, color: [0, 0x123456], alpha: [1, 0.2], ...shading },
      ...{ inner: [false, true], knockout: [false, true], hideObject: [false, true] },
    },
  ],
  [
    BevelFilter,
    {
      ...{ ...offset, highlightColor: [0xffffff, 0x123456], highlightAlpha: [1, 0.2] },
      ...{ shadowColor: [0, 0x654321], shadowAlpha: [1, 0.4], ...shading, ...placing },
    },
  ],
  [GradientGlowFilter, { ...offset, ...stops, ...shading, ...placing }],
  [GradientBevelFilter, { ...offset, ...stops, ...shading, ...placing }],
  [ColorMatrixFilter, { matrix: [IDENTITY, IDENTITY.map((_, i) => i - 3.5)] }],
  [
    ConvolutionFilter,
    {
      ...{ matrixX: [0, 2], matrixY: [0, 1], matrix: [[], [3, -1]], divisor: [1, 2], bias: [0, -8] },
      ...{ preserveAlpha: [true, false], clamp: [true, false], color: [0, 0x123456], alpha: [0, 0.2] },
    },
  ],
  [
    DisplacementMapFilter,
    {
      ...{ mapBitmap: [null, map], mapPoint: [new Point(), new Point(3, -4)], componentX: [0, 1], componentY: [0, 8] },
      ...{ scaleX: [0, 12], scaleY: [0, -0.5], mode: ['wrap', 'color'], color: [0, 0x123456], alpha: [0, 0.2] },
    },
  ],
];

describe.each(CLASSES.map(([Filter, properties]) => ({ name: Filter.name, Filter, properties })))(
  '$name',
  ({ Filter, properties }) => {
    const names = Object.keys(properties);
    const [defaults, others] = [0, 1].map((i) => names.map((name) => properties[name][i]));
    const read = (filter: any) => names.map((name) => filter[name]);

    test("has Flash's defaults", () => {
      expect(read(new Filter())).toEqual(defaults);
      expect(read(new Filter({}))).toEqual(defaults);
    });

    test("takes arguments in Flash's order", () => {
      for (let count = 1; count <= names.length; count++) {
        expect(read(new Filter(...others.slice(0, count)))[count - 1]).toEqual(others[count - 1]);
      }
      expect(read(new Filter(...others))).toEqual(others);
    });

    test('takes options in any order, and names one that it does not know', () => {
      expect(read(new Filter(Object.fromEntries(names.map((name, i) => [name, others[i]]).reverse())))).toEqual(others);
      expect(() => new Filter({ colour: 1 })).toThrow(new RegExp(`no option .colour.*${names[0]}`));
    });

    test('clones to an equal filter that changes on its own', () => {
      const original = new Filter();
      const copy: any = original.clone();
      names.forEach((name, i) => (copy[name] = others[i]));
      expect(copy).toBeInstanceOf(Filter);
      expect(read(copy.clone())).toEqual(others);
      expect(read(original)).toEqual(defaults);
    });

    test('shares no array with its caller', () => {
      const given = others.map((value) => (Array.isArray(value) ? [...value] : value));
      const filter = new Filter(...given);
      for (const value of [...given, ...read(filter)]) if (Array.isArray(value)) value.fill(99);
      expect(read(filter)).toEqual(others);
    });
  },
);

test.each<[new () => BitmapFilter, string, unknown, unknown]>([
  [BlurFilter, 'blurX', 300, 255],
  [BlurFilter, 'blurY', -1, 0],
  [BlurFilter, 'blurX', NaN, 0],
  [BlurFilter, 'blurX', '12', 12],
  [BlurFilter, 'quality', 2.9, 2],
  [BlurFilter, 'quality', Infinity, 15],
  [GlowFilter, 'strength', 1.2, 307 / 256],
  [GlowFilter, 'strength', 1000, 255],
  [GlowFilter, 'color', 0xaa112233, 0x112233],
  [GlowFilter, 'color', -1, 0xffffff],
  [GlowFilter, 'alpha', 0.5, 127 / 255],
  [GlowFilter, 'alpha', 50, 1],
  [GlowFilter, 'inner', 1, true],
  [DropShadowFilter, 'angle', 725, 5],
  [DropShadowFilter, 'angle', -370, -10],
  [DropShadowFilter, 'distance', Infinity, 0],
  [BevelFilter, 'highlightAlpha', -1, 0],
  [ColorMatrixFilter, 'matrix', Float32Array.of(2, NaN), [2, ...Array(19).fill(0)]],
  [ConvolutionFilter, 'matrixX', 16, 15],
  [ConvolutionFilter, 'bias', 0.1, Math.fround(0.1)],
  [DisplacementMapFilter, 'scaleY', -1e6, -65535],
  [DisplacementMapFilter, 'mapPoint', { x: 1.9, y: -1.9 }, new Point(1, -1)],
])('%o stores %s = %o as %o', (Filter, name, value, stored) => {
  expect(Object.assign(new Filter(), { [name]: value })[name]).toEqual(stored);
});

test('an alpha that is read and written back stays what it is', () => {
  const filter = new GlowFilter();
  for (let step = 0; step <= 255; step++) {
    filter.alpha = step / 255;
    expect(filter.alpha).toBe(step / 255);
  }
});

test.each<[new () => BitmapFilter, string, unknown, RegExp]>([
  [GlowFilter, 'color', '#ff0000', /color must be a number.*#ff0000/],
  [BevelFilter, 'type', 'outside', /type.*outside/],
  [DisplacementMapFilter, 'mode', 'tile', /mode.*tile/],
  [DisplacementMapFilter, 'mapBitmap', 'map.png', /mapBitmap must be a BitmapData.*map\.png/],
  [ConvolutionFilter, 'matrix', null, /matrix must be an array/],
  [ColorMatrixFilter, 'matrix', [1, 'x'], /matrix must be a number/],
  [GradientGlowFilter, 'colors', ['red'], /colors must be a number.*red/],
])('%o refuses %s = %o, and stays as it was', (Filter, name, value, message) => {
  const filter = new Filter();
  expect(() => Object.assign(filter, { [name]: value })).toThrow(message);
  expect(filter).toEqual(new Filter());
});

describe('the order of assignment', () => {
  test('a convolution matrix set before its size is lost', () => {
    const matrix = [1, 2, 3, 4];
    expect(Object.assign(new ConvolutionFilter(), { matrix, matrixX: 2, matrixY: 2 }).matrix).toEqual([0, 0, 0, 0]);
    expect(Object.assign(new ConvolutionFilter(), { matrixX: 2, matrixY: 2, matrix }).matrix).toEqual(matrix);
  });

  test('a new size cuts or pads the matrix at its end', () => {
    const filter = new ConvolutionFilter(2, 2, [1, 2, 3, 4]);
    expect(Object.assign(filter, { matrixX: 1 }).matrix).toEqual([1, 2]);
    expect(Object.assign(filter, { matrixY: 3 }).matrix).toEqual([1, 2, 0]);
  });

  test('colors set the number of stops, and only ratios can lower it', () => {
    const filter = Object.assign(new GradientBevelFilter(), { alphas: [1, 1], ratios: [9, 9], colors: [1, 2, 3] });
    expect(filter).toMatchObject({ alphas: [0, 0, 0], ratios: [0, 0, 0] });
    expect(Object.assign(filter, { alphas: [0.5] }).alphas).toEqual([128 / 255, 1, 1]);
    expect(Object.assign(filter, { ratios: [7.9, 300] })).toMatchObject({ colors: [1, 2], ratios: [7, 255] });
    expect(Object.assign(filter, { colors: Array(20).fill(1) }).ratios).toHaveLength(16);
  });
});

describe('options fill in what would otherwise draw nothing', () => {
  const ones = (length: number) => Array(length).fill(1);

  test('the size of a kernel', () => {
    expect(new ConvolutionFilter({ matrix: ones(25) })).toMatchObject({ matrixX: 5, matrixY: 5, matrix: ones(25) });
    expect(new ConvolutionFilter({ matrix: ones(6), matrixX: 3 }).matrixY).toBe(2);
    expect(new ConvolutionFilter({ matrix: ones(6), matrixY: 1 }).matrixX).toBe(6);
    for (const options of [{ matrix: ones(8) }, { matrix: ones(256) }, { matrix: ones(8), matrixX: 3, matrixY: 3 }]) {
      expect(() => new ConvolutionFilter(options)).toThrow(`${options.matrix.length} weights`);
    }
  });

  test('the alphas and ratios of a gradient', () => {
    expect(new GradientGlowFilter({ colors: [1, 2, 3] })).toMatchObject({ alphas: [1, 1, 1], ratios: [0, 128, 255] });
    expect(new GradientGlowFilter({ colors: [1] })).toMatchObject({ alphas: [1], ratios: [0] });
  });
});
