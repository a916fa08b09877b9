import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { box } from '../../../src/geom/box.js';
import { createBuffer, type PixelBuffer } from '../../../src/pixels/buffer.js';
import type { Kernel } from '../../../src/pixels/kernel.js';
import type { Pass, PassArea } from '../../../src/pixels/pass.js';
import { applyPass, runPass } from '../../../src/pixels/passes/run-pass.js';
import { filtersWasm } from '../../../src/pixels/wasm/filters.generated.js';
import { openWorkspace, setWasmEnabled } from '../../../src/pixels/wasm/workspace.js';
import {
  areas,
  blurs,
  colorMatrices,
  convolutions,
  displacements,
  pictures,
  randomPixels,
  real,
  shades,
  SMOOTH_RAMP,
} from './arbitraries.js';
import { channelsOf, naivePass } from './naive.js';

const shifts = fc.integer({ min: -8, max: 8 });
const copyOf = (buffer: PixelBuffer) => ({ ...buffer, data: buffer.data.slice() });
const bytes = ({ data }: PixelBuffer) => Buffer.from(data.buffer);
const smallWhole = fc.integer({ min: 0, max: 12 });

function areaOf(width: number, height: number): PassArea {
  return { input: box(0, 0, width, height), output: box(0, 0, width, height), originX: 0, originY: 0 };
}

afterEach(() => setWasmEnabled(true));

describe('a pass follows its formula, and writes only its output', () => {
  const cases: [string, fc.Arbitrary<Pass>, number][] = [
    ['blur by whole pixels', blurs(smallWhole, 3), 0],
    ['blur by fractions', blurs(real(0, 12), 2), 1],
    ['wide blur', blurs(real(0, 700), 1).map((pass) => ({ ...pass, y: pass.y % 7 })), 1],
    ['tall blur', blurs(real(0, 700), 1).map((pass) => ({ ...pass, x: 0 })), 1],
    ['shade', shades(blurs(smallWhole, 2), 6, fc.constant(SMOOTH_RAMP)), 1.5],
    ['colour matrix', colorMatrices(real(-2, 2), real(-255, 255)), 1.5],
    ['convolution', convolutions(5, real(-2, 2)), 1.5],
    ['displacement', displacements, 1],
  ];
  test.each(cases)('%s', (_, passes, tolerance) => {
    const property = fc.property(passes, pictures(20), areas(20), shifts, shifts, (pass, source, area, dx, dy) => {
      const before = randomPixels(21, 18, 1, 'mixed');
      const target = copyOf(before);
      applyPass(pass, source, area, target, dx, dy);
      const expected = naivePass(pass, source, area);
      const { left, top, right, bottom } = area.output;
      let worst = 0;
      target.data.forEach((pixel, i) => {
        const [x, y] = [(i % 21) - dx, Math.floor(i / 21) - dy];
        if (x < left || x >= right || y < top || y >= bottom) worst = pixel === before.data[i] ? worst : Infinity;
        else worst = Math.max(worst, ...expected(x, y).map((value, c) => Math.abs(value - channelsOf(pixel)[c])));
      });
      expect(worst).toBeLessThanOrEqual(tolerance + 1e-9);
    });
    fc.assert(property, { seed: 7, numRuns: 120 });
  });
});

const extreme = fc.oneof(real(-2, 2), real(-300, 300), fc.constantFrom(1e-9, 1e9, -1e12));
const flattenings = fc.constantFrom(null, null, 'keepColors', 'onBlack');
const anyRamp = fc.nat().map((seed) => randomPixels(256, 1, seed, 'mixed').data);
const anyPass: [string, fc.Arbitrary<Pass>][] = [
  ['blur', blurs(fc.oneof(real(0, 9), real(0, 300)), 15)],
  ['shade', shades(blurs(real(0, 30), 3), 255, anyRamp)],
  ['gentle shade', shades(blurs(real(0, 9), 3), 2, anyRamp)],
  ['colour matrix', colorMatrices(extreme, extreme)],
  ['gentle colour matrix', colorMatrices(real(-1, 1), real(0, 128))],
  ['convolution', convolutions(15, extreme)],
  ['gentle convolution', convolutions(4, real(-1, 1))],
  ['displacement', displacements],
];

describe('WebAssembly and TypeScript give the same bytes', () => {
  test('and the switch does choose between them', () => {
    expect(openWorkspace(filtersWasm, 64)).not.toBeNull();
    setWasmEnabled(false);
    expect(openWorkspace(filtersWasm, 64)).toBeNull();
  });

  test.each(anyPass)('%s', (_, passes) => {
    const property = fc.property(passes, pictures(50), areas(50), flattenings, (pass, source, area, flatten) => {
      const [fast, plain] = [true, false].map((enabled) => {
        setWasmEnabled(enabled);
        // Whatever the last job left in memory must not matter.
        openWorkspace(filtersWasm, 1 << 19)?.bytes.fill(0xa7, 0, 1 << 19);
        const target = copyOf(source);
        applyPass(pass, source, area, target, 0, 0, flatten);
        return bytes(target);
      });
      expect(fast.equals(plain)).toBe(true);
    });
    fc.assert(property, { seed: 11, numRuns: 100 });
  });

  test('for every colour at every alpha, which the identity matrix leaves alone', () => {
    const source = createBuffer(256, 256);
    source.data.forEach((_, i) => (source.data[i] = ((i >> 8) << 24) | (Math.min(i & 255, i >> 8) * 0x10101)));
    const pass: Pass = { kind: 'colorMatrix', matrix: [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0] };
    const opaque: Pass = { ...pass, matrix: pass.matrix.with(19, 255) };
    const straight = [true, false].map((enabled) => {
      setWasmEnabled(enabled);
      expect(bytes(runPass(pass, copyOf(source), areaOf(256, 256))).equals(bytes(source))).toBe(true);
      return bytes(runPass(opaque, copyOf(source), areaOf(256, 256)));
    });
    expect(straight[0].equals(straight[1])).toBe(true);
  });
});

test.each(anyPass)('%s gives the same in place as into a copy', (_, passes) => {
  const source = randomPixels(150, 70, 3, 'mixed');
  const property = fc.property<[Pass, number, number]>(passes, shifts, shifts, (pass, dx, dy) => {
    const [same, other] = [copyOf(source), copyOf(source)];
    applyPass(pass, same, areaOf(150, 70), same, dx, dy);
    applyPass(pass, source, areaOf(150, 70), other, dx, dy);
    expect(bytes(same).equals(bytes(other))).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 12 });
});

test('a blur of any width leaves every flat value as it is', () => {
  const property = fc.property(
    fc.oneof(real(1, 5), real(1, 260), real(1, 2100), fc.constantFrom(2.00001, 128.001)),
    (x) => {
      const width = Math.ceil(x) + 4;
      const source = createBuffer(width, 64);
      for (let y = 0; y < 64; y++) source.data.fill(0x03020100 + 0x04040404 * y, y * width, (y + 1) * width);
      const result = runPass({ kind: 'blur', x, y: 0, quality: 1 }, copyOf(source), areaOf(width, 64));
      const middle = ({ data }: PixelBuffer) => data.filter((_, i) => i % width === width >> 1);
      expect(middle(result)).toEqual(middle(source));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test('runPass clears what lies outside the output', () => {
  const buffer = { width: 4, height: 3, data: new Uint32Array(12).fill(9) };
  runPass({ kind: 'blur', x: 0, y: 0, quality: 1 }, buffer, { ...areaOf(4, 3), output: box(1, 1, 3, 9) });
  expect([...buffer.data]).toEqual([0, 0, 0, 0, 0, 9, 9, 0, 0, 9, 9, 0]);
});

test('a kernel counts from the origin, and is fed the input where it lies', () => {
  const kernel: Kernel = {
    key: 0,
    sources: [],
    glsl: null,
    params: new Float32Array(),
    run({ width, data }, area, placement, [fed]) {
      for (let x = area.left; x < area.right; x++) {
        const at = area.top * width + x;
        data[at] = 1000 * fed.buffer.data[at] + 100 * (placement.a * (x + 0.5) + placement.tx);
      }
    },
  };
  const source = { width: 3, height: 1, data: Uint32Array.of(1, 2, 3) };
  const target = createBuffer(5, 1);
  const area = { input: box(1, 0, 3, 1), output: box(1, 0, 4, 1), originX: 1, originY: 0 };
  applyPass({ kind: 'kernel', kernel, scale: 2, margins: box(0, 0, 1, 0) }, source, area, target, 1, 0);
  expect([...target.data]).toEqual([0, 0, 2025, 3075, 125]);
});

test.each([
  ['keepColors', 0xff0080ff],
  ['onBlack', 0xff002040],
] as const)('flattening with %s makes a translucent result opaque', (flatten, expected) => {
  const buffer = { width: 2, height: 1, data: Uint32Array.of(0x40002040, 7) };
  const area = { ...areaOf(2, 1), output: box(0, 0, 1, 1) };
  applyPass({ kind: 'blur', x: 0, y: 0, quality: 1 }, buffer, area, buffer, 0, 0, flatten);
  expect([...buffer.data]).toEqual([expected, 7]);
});
