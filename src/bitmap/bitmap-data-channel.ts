/** The channels of a bitmap. Join them with `|` for `noise` and `perlinNoise`. */
export const BitmapDataChannel = { RED: 1, GREEN: 2, BLUE: 4, ALPHA: 8 } as const;
