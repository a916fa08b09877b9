import type { Affine } from './affine.js';

/** An axis-aligned box by its edges. As a range of pixels, `right` and `bottom` are exclusive. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function box(left: number, top: number, right: number, bottom: number): Box {
  return { left, top, right, bottom };
}

/** The box that holds nothing: including anything in it gives that thing's box. */
export function noBox(): Box {
  return box(Infinity, Infinity, -Infinity, -Infinity);
}

/** The box that a picture fills, from its top left. */
export function frameOf({ width, height }: { readonly width: number; readonly height: number }): Box {
  return box(0, 0, width, height);
}

export const widthOf = (b: Readonly<Box>): number => b.right - b.left;
export const heightOf = (b: Readonly<Box>): number => b.bottom - b.top;
export const areaOf = (b: Readonly<Box>): number => widthOf(b) * heightOf(b);

/** False for `noBox()`, for a line or a point, and for NaN edges. */
export function hasArea(b: Readonly<Box>): boolean {
  return b.right > b.left && b.bottom > b.top;
}

export function includeBox(into: Box, other: Readonly<Box>): Box {
  if (other.left < into.left) into.left = other.left;
  if (other.top < into.top) into.top = other.top;
  if (other.right > into.right) into.right = other.right;
  if (other.bottom > into.bottom) into.bottom = other.bottom;
  return into;
}

export function intersectBoxes(a: Readonly<Box>, b: Readonly<Box>, out: Box = noBox()): Box {
  out.left = Math.max(a.left, b.left);
  out.top = Math.max(a.top, b.top);
  out.right = Math.min(a.right, b.right);
  out.bottom = Math.min(a.bottom, b.bottom);
  return out;
}

export function boxesOverlap(a: Readonly<Box>, b: Readonly<Box>): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function boxContains(outer: Readonly<Box>, inner: Readonly<Box>): boolean {
  return (
    inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right && inner.bottom <= outer.bottom
  );
}

export function moveBox(b: Readonly<Box>, dx: number, dy: number): Box {
  return box(b.left + dx, b.top + dy, b.right + dx, b.bottom + dy);
}

/** Pushes each edge outward by the same-named entry of `margins`. */
export function growBox(b: Readonly<Box>, margins: Readonly<Box>): Box {
  return box(b.left - margins.left, b.top - margins.top, b.right + margins.right, b.bottom + margins.bottom);
}

export function padBox(b: Readonly<Box>, margin: number): Box {
  return growBox(b, box(margin, margin, margin, margin));
}

// Rounding error in a rotated or scaled edge must not add a row of pixels.
const SLACK = 1e-6;

/** The whole pixels that `b` touches. */
export function pixelBox(b: Readonly<Box>): Box {
  return box(
    Math.floor(b.left + SLACK),
    Math.floor(b.top + SLACK),
    Math.ceil(b.right - SLACK),
    Math.ceil(b.bottom - SLACK),
  );
}

/** The box around the transformed corners. `out` may be `b`; `noBox()` stays itself. */
export function transformBox(b: Readonly<Box>, m: Readonly<Affine>, out: Box = noBox()): Box {
  const width = b.right - b.left;
  const height = b.bottom - b.top;
  if (!(width >= 0 && height >= 0)) return Object.assign(out, noBox());
  const x = m.a * b.left + m.c * b.top + m.tx;
  const y = m.b * b.left + m.d * b.top + m.ty;
  const ax = m.a * width;
  const ay = m.b * width;
  const cx = m.c * height;
  const cy = m.d * height;
  out.left = x + Math.min(ax, 0) + Math.min(cx, 0);
  out.right = x + Math.max(ax, 0) + Math.max(cx, 0);
  out.top = y + Math.min(ay, 0) + Math.min(cy, 0);
  out.bottom = y + Math.max(ay, 0) + Math.max(cy, 0);
  return out;
}

export function sameBox(a: Readonly<Box> | null, b: Readonly<Box> | null): boolean {
  return a?.left === b?.left && a?.top === b?.top && a?.right === b?.right && a?.bottom === b?.bottom;
}
