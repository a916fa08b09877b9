/** Two signed 16-bit numbers in one word. */
export function pair(first: number, second: number): number {
  return (first & 0xffff) | (second << 16);
}

/** A weighted sum of bytes as (start + Σ weight · byte) >> shift, which rounds to nearest. */
export interface FixedSum {
  readonly weights: readonly number[];
  readonly start: number;
  readonly shift: number;
}

// Weights fit 16 bits, and their sum over bytes, with an offset large enough to cancel it, fits 32.
const MAX_WEIGHT = 32000;
const MAX_TOTAL = 2 ** 30 / 256;

export function fixedSum(weights: readonly number[], offset: number): FixedSum {
  let largest = 0;
  let total = 0;
  for (const weight of weights) {
    largest = Math.max(largest, Math.abs(weight));
    total += Math.abs(weight);
  }
  const room = Math.min(MAX_WEIGHT / largest, MAX_TOTAL / (total + 2));
  const shift = Math.max(0, Math.floor(Math.log2(room)));
  // Weights too large to fit make a step from 0 to 255, and scaling them all down keeps its place.
  const scale = Math.min(room, 2 ** shift);
  const limit = (total * scale + 2 ** (shift + 1)) * 255;

  // Each weight takes up the rounding error of those before it, so that a flat colour comes out right.
  let error = 0;
  return {
    weights: weights.map((weight) => {
      const exact = weight * scale + error;
      const rounded = weight && Math.round(exact);
      error = exact - rounded;
      return rounded;
    }),
    start: Math.round(Math.max(-limit, Math.min(limit, offset * scale))) + ((1 << shift) >> 1),
    shift,
  };
}
