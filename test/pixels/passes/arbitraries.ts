import fc from 'fast-check';
import { box } from '../../../src/geom/box.js';
import { createBuffer, premultiply } from '../../../src/pixels/buffer.js';
import type { Pass } from '../../../src/pixels/pass.js';
import { PixelSource } from '../../../src/pixels/source.js';

const int = (min: number, max: number) => fc.integer({ min, max });
/** Evenly spread, unlike `fc.double`, which favours tiny numbers. */
export const real = (min: number, max: number) =>
  fc.oneof(
    int(min, max),
    int(min * 997, max * 997).map((n) => n / 997),
  );

/** `raw` pixels may have colours above their alpha, as Perlin noise does. */
export function randomPixels(width: number, height: number, seed: number, kind: 'opaque' | 'mixed' | 'raw') {
  const buffer = createBuffer(width, height);
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 16;
  for (let i = 0; i < buffer.data.length; i++) {
    const alpha = kind === 'opaque' ? 255 : [0, 255, 255, next() & 255][next() & 3];
    const pixel = (alpha << 24) | ((next() & 255) << 16) | next();
    buffer.data[i] = kind === 'raw' ? pixel : premultiply(pixel);
  }
  return buffer;
}

export const pictures = (side: number) =>
  fc
    .tuple(int(1, side), int(1, side), fc.nat(), fc.constantFrom('opaque', 'mixed', 'raw'))
    .map((args) => randomPixels(...args));

export function areas(side: number) {
  const boxes = fc
    .tuple(int(-6, side >> 1), int(-6, side >> 1), int(1, side + 6), int(1, side + 6))
    .map(([x, y, width, height]) => box(x, y, x + width, y + height));
  return fc.record({ input: boxes, output: boxes, originX: int(-4, 4), originY: int(-4, 4) });
}

export const blurs = (size: fc.Arbitrary<number>, quality: number) =>
  fc.record({ kind: fc.constant('blur'), x: size, y: size, quality: int(0, quality) });

/** Neighbouring entries differ by at most 1, so an index that is 1 off is a pixel that is 1 off. */
export const SMOOTH_RAMP = new Uint32Array(256).map((_, i) => premultiply((i << 24) | 0x40c0ff));

export const shades = (blur: ReturnType<typeof blurs>, strength: number, ramp: fc.Arbitrary<Uint32Array>) =>
  fc.record({
    kind: fc.constant('shade'),
    blur,
    dx: fc.oneof(real(-3, 3), real(-40, 40)),
    dy: real(-9, 9),
    strength: int(0, strength * 256).map((n) => n / 256),
    shape: fc.constantFrom('shadow', 'innerShadow', 'bevel'),
    ramp,
    placement: fc.constantFrom('inner', 'outer', 'full'),
    keepSource: fc.boolean(),
  });

export const colorMatrices = (weight: fc.Arbitrary<number>, offset: fc.Arbitrary<number>) =>
  fc.record({
    kind: fc.constant('colorMatrix'),
    matrix: fc
      .array(fc.tuple(weight, weight, weight, weight, offset), { minLength: 4, maxLength: 4 })
      .map((rows) => rows.flat()),
  });

export const convolutions = (side: number, weight: fc.Arbitrary<number>): fc.Arbitrary<Pass> =>
  fc.tuple(int(1, side), int(1, side)).chain(([columns, rows]) =>
    fc.record({
      kind: fc.constant('convolve'),
      columns: fc.constant(columns),
      rows: fc.constant(rows),
      weights: fc.array(fc.oneof(fc.constant(0), weight), { minLength: columns * rows, maxLength: columns * rows }),
      step: int(1, 3),
      bias: real(-200, 200),
      preserveAlpha: fc.boolean(),
      outside: fc.option(int(0, 0xffffffff), { freq: 2 }),
    }),
  );

export const displacements = fc.record({
  kind: fc.constant('displace'),
  map: pictures(20).map((buffer) => new PixelSource(buffer)),
  mapX: int(-4, 4),
  mapY: int(-4, 4),
  mapScale: fc.constantFrom(1, 2, 2.625),
  channelX: int(-1, 3),
  channelY: int(-1, 3),
  scaleX: int(-90, 90),
  scaleY: int(-20, 20),
  mode: fc.constantFrom('wrap', 'clamp', 'ignore', 'color'),
  color: fc.constant(0x80102030),
});
