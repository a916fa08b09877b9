import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box } from '../../../src/geom/box.js';
import { createBuffer } from '../../../src/pixels/buffer.js';
import { paintedBy, stackAreas, type Pass } from '../../../src/pixels/pass.js';
import { runPass } from '../../../src/pixels/passes/run-pass.js';
import { blurs, colorMatrices, convolutions, displacements, real, shades, SMOOTH_RAMP } from './arbitraries.js';
import { searchLength } from '../../support/length.js';

const SIDE = 140;
const BOUNDS = box(64, 66, 76, 74);

const ramps = fc.constantFrom(SMOOTH_RAMP, SMOOTH_RAMP, new Uint32Array(256).fill(0xff0000ff));
const anyPass = fc.oneof(
  { weight: 6, arbitrary: shades(blurs(real(0, 6), 2), 255, ramps) },
  blurs(real(0, 6), 2),
  colorMatrices(real(-1, 1), real(0, 128)),
  convolutions(3, real(-1, 1)),
  displacements,
);

test('a stack paints nothing outside the box that is drawn of it', () => {
  const property = fc.property(fc.array(anyPass, { maxLength: 3 }), (passes) => {
    const buffer = createBuffer(SIDE, SIDE);
    for (let y = BOUNDS.top; y < BOUNDS.bottom; y++)
      buffer.data.fill(-1, y * SIDE + BOUNDS.left, y * SIDE + BOUNDS.right);
    stackAreas(passes, BOUNDS).forEach((area, i) => runPass(passes[i], buffer, area));
    const { left, top, right, bottom } = paintedBy(passes, BOUNDS);
    const isOutside = (x: number, y: number) => x < left || x >= right || y < top || y >= bottom;
    expect(buffer.data.findIndex((pixel, i) => pixel !== 0 && isOutside(i % SIDE, Math.floor(i / SIDE)))).toBe(-1);
  });
  fc.assert(property, { seed: 3, numRuns: searchLength(150, 600) });
});

test('an inner bevel adds nothing to that box, and a shadow only the sides that it falls on', () => {
  const blur = { kind: 'blur', x: 4, y: 4, quality: 1 } as const;
  const shade = { kind: 'shade', blur, dx: 2.8, dy: 2.8, strength: 1, ramp: SMOOTH_RAMP, keepSource: true } as const;
  const stack: Pass[] = [
    { ...shade, shape: 'bevel', placement: 'inner' },
    { ...shade, shape: 'shadow', placement: 'outer' },
  ];
  // The blur reaches 2 pixels, so the shadow lies from 0.8 to 34.8.
  expect(paintedBy(stack, box(0, 0, 30, 30))).toEqual(box(0, 0, 35, 35));
});
