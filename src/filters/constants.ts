/** Names for the usual values of a filter's `quality`. `HIGH` is close to a Gaussian blur. */
export const BitmapFilterQuality = { LOW: 1, MEDIUM: 2, HIGH: 3 } as const;

/** Where a bevel or a gradient glow is drawn: on the object, around it, or both. */
export const BitmapFilterType = { INNER: 'inner', OUTER: 'outer', FULL: 'full' } as const;
export type BitmapFilterType = (typeof BitmapFilterType)[keyof typeof BitmapFilterType];

/** What a displacement shows where it reaches past the edge of the image. */
export const DisplacementMapFilterMode = { WRAP: 'wrap', CLAMP: 'clamp', IGNORE: 'ignore', COLOR: 'color' } as const;
export type DisplacementMapFilterMode = (typeof DisplacementMapFilterMode)[keyof typeof DisplacementMapFilterMode];
