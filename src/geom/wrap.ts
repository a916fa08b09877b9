/** The remainder from 0 up to `size`, for a negative value too. */
export function wrap(value: number, size: number): number {
  return value - size * Math.floor(value / size);
}
