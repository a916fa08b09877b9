import { frameOf, heightOf, intersectBoxes, moveBox, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../buffer.js';

export const OPAQUE = 0xff000000 | 0;

/** A block of a buffer: the index of its first pixel, and the step from one row to the next. */
export interface Block {
  readonly data: Int32Array;
  readonly start: number;
  readonly stride: number;
}

/** Two blocks of one size. They are either the same pixels or share none. */
export interface Transfer {
  readonly from: Block;
  readonly to: Block;
  readonly width: number;
  readonly height: number;
  /** Where `to` lies in its buffer. */
  readonly landed: Box;
}

const signedViews = /* @__PURE__ */ new WeakMap<Uint32Array, Int32Array>();

/** The same memory as signed numbers, which engines keep in registers more readily than unsigned ones. */
export function intsOf({ data }: PixelBuffer): Int32Array {
  let view = signedViews.get(data);
  if (!view) signedViews.set(data, (view = new Int32Array(data.buffer, data.byteOffset, data.length)));
  return view;
}

export function blockAt(buffer: PixelBuffer, x: number, y: number): Block {
  return { data: intsOf(buffer), start: y * buffer.width + x, stride: buffer.width };
}

/** The block of `source` that lands on `landed`. Where it overlaps its destination, it is a copy. */
export function blockFor(target: PixelBuffer, source: PixelBuffer, landed: Box, dx: number, dy: number): Block {
  const width = widthOf(landed);
  const height = heightOf(landed);
  const from = blockAt(source, landed.left - dx, landed.top - dy);
  if (source !== target || !(dx || dy) || Math.abs(dx) >= width || Math.abs(dy) >= height) return from;
  const to = blockAt(createBuffer(width, height), 0, 0);
  copyRows({ from, to, width, height });
  return to;
}

/** Pairs `area` of `source` with where it lands in `target`, clipped to both. */
export function transfer(target: PixelBuffer, source: PixelBuffer, area: Box, dx: number, dy: number): Transfer {
  const landed = intersectBoxes(moveBox(intersectBoxes(area, frameOf(source)), dx, dy), frameOf(target));
  const width = widthOf(landed);
  const height = heightOf(landed);
  const to = blockAt(target, landed.left, landed.top);
  if (width <= 0 || height <= 0) return { from: to, to, width: 0, height: 0, landed };
  return { from: blockFor(target, source, landed, dx, dy), to, width, height, landed };
}

export function copyRows({ from, to, width, height }: Omit<Transfer, 'landed'>): void {
  if (width === from.stride && width === to.stride) {
    to.data.set(from.data.subarray(from.start, from.start + width * height), to.start);
    return;
  }
  for (let y = 0, i = from.start, j = to.start; y < height; y++, i += from.stride, j += to.stride) {
    // A view for each row costs more than copying a short one.
    if (width < 32) for (let x = 0; x < width; x++) to.data[j + x] = from.data[i + x];
    else to.data.set(from.data.subarray(i, i + width), j);
  }
}

/** A copy of the part of the buffer that lies in `area`, which must overlap it. */
export function cropped(buffer: PixelBuffer, area: Readonly<Box>): PixelBuffer {
  const held = intersectBoxes(area, frameOf(buffer));
  const part = createBuffer(widthOf(held), heightOf(held));
  copyRows(transfer(part, buffer, held, -held.left, -held.top));
  return part;
}

/** Replaces each destination pixel, in reading order, with a function of the source pixel and itself. */
export function mapRows({ from, to, width, height }: Transfer, map: (source: number, old: number) => number): void {
  const source = from.data;
  const target = to.data;
  for (let y = 0, i = from.start, j = to.start; y < height; y++, i += from.stride, j += to.stride) {
    for (let x = 0; x < width; x++) target[j + x] = map(source[i + x], target[j + x]);
  }
}

export function fillRows({ to, width, height }: Transfer, pixel: number): void {
  for (let y = 0, j = to.start; y < height; y++, j += to.stride) to.data.fill(pixel, j, j + width);
}

export function scroll({ data, width, height }: PixelBuffer, dx: number, dy: number): void {
  if (!dx && !dy) return;
  const length = width - Math.abs(dx);
  // Rows move starting from the side that they move towards, so none is overwritten before it is read.
  for (let n = Math.abs(dy); n < height && length > 0; n++) {
    const from = (dy > 0 ? height - 1 - n : n) * width + Math.max(0, -dx);
    data.copyWithin(from + dy * width + dx, from, from + length);
  }
}
