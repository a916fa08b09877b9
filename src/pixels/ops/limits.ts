export const MAX_BITMAP_SIDE = 32767;
/** 16,384 × 8,192: half a gigabyte. */
export const MAX_BITMAP_PIXELS = 134217728;

/** Why no bitmap can have this size, or null if one can. */
export function sizeProblem(width: number, height: number): string | null {
  if (!(width >= 1 && height >= 1)) return `its size is ${width}×${height}, and each side must be at least 1`;
  return width > MAX_BITMAP_SIDE || height > MAX_BITMAP_SIDE || width * height > MAX_BITMAP_PIXELS
    ? `its size is ${width}×${height}, past the limit of ${MAX_BITMAP_SIDE} a side and ${MAX_BITMAP_PIXELS} pixels`
    : null;
}
