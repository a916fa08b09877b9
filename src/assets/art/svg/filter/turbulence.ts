import { inverse } from '../../../../geom/affine.js';
import { heightOf, widthOf, type Box } from '../../../../geom/box.js';
import { makeLattice, stitchedFrequency } from '../../../../pixels/ops/perlin-noise.js';
import { blank, unit, type Plane } from './plane.js';
import type { Turbulence } from './program.js';

/** The specification's shift, which keeps coordinates positive. */
const SHIFT = 4096;

/** The noise of `BitmapData.perlinNoise`, under any transform. Stitched, it repeats with the size of `tile`. */
export function turbulence(step: Turbulence, tile: Readonly<Box>, plane: Plane): Float32Array {
  const { octaves, fractal, stitch } = step;
  const [gradients, shuffle] = makeLattice(step.seed);
  const m = inverse(plane.matrix)!;
  const axis = (wanted: number, start: number, size: number): [number, (line: number, octave: number) => number] => {
    if (!stitch) return [wanted, (line) => line & 255];
    const frequency = stitchedFrequency(wanted, size);
    const period = Math.round(size * frequency);
    const end = Math.floor(start * frequency) + period;
    return [
      frequency,
      (line, octave) => (line >= SHIFT + end * 2 ** octave ? line - period * 2 ** octave : line) & 255,
    ];
  };
  const [frequencyX, columnAt] = axis(step.frequencyX, tile.left, widthOf(tile));
  const [frequencyY, rowAt] = axis(step.frequencyY, tile.top, heightOf(tile));
  const result = blank(plane);
  for (let y = 0, i = 0; y < plane.height; y++) {
    for (let x = 0; x < plane.width; x++, i += 4) {
      for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2) {
        const across = (m.a * x + m.c * y + m.tx) * frequencyX * scale + SHIFT;
        const down = (m.b * x + m.d * y + m.ty) * frequencyY * scale + SHIFT;
        const column = Math.floor(across);
        const row = Math.floor(down);
        const u = across - column;
        const v = down - row;
        const easedU = u * u * (3 - 2 * u);
        const easedV = v * v * (3 - 2 * v);
        const left = shuffle[columnAt(column, octave)];
        const right = shuffle[columnAt(column + 1, octave)];
        const above = rowAt(row, octave);
        const below = rowAt(row + 1, octave);
        for (let channel = 0; channel < 4; channel++) {
          const a = 512 * channel + 2 * shuffle[(left + above) & 255];
          const b = 512 * channel + 2 * shuffle[(right + above) & 255];
          const c = 512 * channel + 2 * shuffle[(left + below) & 255];
          const d = 512 * channel + 2 * shuffle[(right + below) & 255];
          const upper =
            (1 - easedU) * (gradients[a] * u + gradients[a + 1] * v) +
            easedU * (gradients[b] * (u - 1) + gradients[b + 1] * v);
          const lower =
            (1 - easedU) * (gradients[c] * u + gradients[c + 1] * (v - 1)) +
            easedU * (gradients[d] * (u - 1) + gradients[d + 1] * (v - 1));
          const value = upper + easedV * (lower - upper);
          result[i + channel] += (fractal ? value : Math.abs(value)) / scale;
        }
      }
      for (let j = i + 3, alpha = 1; j >= i; alpha = result[i + 3], j--) {
        result[j] = alpha * unit(fractal ? (result[j] + 1) / 2 : result[j]);
      }
    }
  }
  return result;
}
