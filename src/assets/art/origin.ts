import { ArgumentError, describeValue } from '../../platform/errors.js';

/** Where a clip's (0, 0) lies in its picture: the middle, or fractions of the width and height. */
export type ArtOrigin = 'center' | { readonly x: number; readonly y: number };

export function readOrigin(origin: ArtOrigin | undefined): { x: number; y: number } | null {
  if (origin === undefined) return null;
  if (origin === 'center') return { x: 0.5, y: 0.5 };
  if (Number.isFinite(origin?.x) && Number.isFinite(origin.y)) return origin;
  throw new ArgumentError(`origin must be 'center' or { x, y } in fractions; got ${describeValue(origin)}`);
}
