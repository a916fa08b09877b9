import type { Affine } from '../../geom/affine.js';
import { box, includeBox, noBox, type Box } from '../../geom/box.js';
import { wrap } from '../../geom/wrap.js';
import { blendRow } from '../../pixels/blend.js';
import { createBuffer } from '../../pixels/buffer.js';
import { intsOf } from '../../pixels/ops/region.js';
import { PIXELS, PixelSource, type HasPixels } from '../../pixels/source.js';

/** In its own pixels. WebGL puts images of this size on shared pages, so that they batch. */
export const PATCH_SIDE = 256;

/** A part of an image, and where it goes. */
export interface Stamp {
  readonly image: HasPixels;
  readonly frame: Readonly<Box>;
  /** What it covers, from the point at which it is drawn. */
  readonly area: Readonly<Box>;
  /** From there to the frame, whose top left is the origin. Past the frame's edge it repeats. */
  readonly toFrame: Readonly<Affine>;
}

let gathered: Int32Array | undefined;

/** A loop, since `set` would need a new view for each of a tile's short rows. */
function copyRow(to: Int32Array, at: number, from: Int32Array, start: number, count: number, stride = 1): void {
  const end = at + count;
  for (; at + 4 <= end; at += 4, start += 4 * stride) {
    to[at] = from[start];
    to[at + 1] = from[start + stride];
    to[at + 2] = from[start + 2 * stride];
    to[at + 3] = from[start + 3 * stride];
  }
  for (; at < end; at++, start += stride) to[at] = from[start];
}

const isWithin = (first: number, across: number, down: number, length: number): boolean =>
  first + Math.min(0, across) + Math.min(0, down) >= 0 && first + Math.max(0, across) + Math.max(0, down) < length;

/**
 * A square of a layer, as pixels. Each of those shows the one pixel of the layer that is in its middle, so tiles meet
 * exactly and never mix, however far the layer is zoomed out.
 */
export class Patch {
  /** Null while it is empty. */
  source: PixelSource | null = null;
  /** In the layer's coordinates, as are all boxes here. */
  readonly area: Readonly<Box>;
  /** What must be painted before it is shown. */
  stale: Box | null;
  /** Where it shows each thing that changes by itself. */
  readonly changing = new Map<object, Box>();
  /** What is being painted, in its own pixels. */
  #clip: Box = noBox();

  /** One of its pixels spans `step` of the layer's. `spares` are the sources of patches that have gone. */
  constructor(
    column: number,
    row: number,
    readonly step: number,
    private readonly spares: PixelSource[],
  ) {
    const side = PATCH_SIDE * step;
    this.area = box(column * side, row * side, (column + 1) * side, (row + 1) * side);
    this.stale = { ...this.area };
  }

  spoil(area: Readonly<Box>): void {
    includeBox((this.stale ??= noBox()), area);
  }

  noteChanging(thing: object, area: Readonly<Box>): void {
    this.changing.set(thing, includeBox(this.changing.get(thing) ?? noBox(), area));
  }

  /** Clears what is stale, and has `paint` draw that area again. */
  refresh(paint: (area: Readonly<Box>) => void): void {
    const { stale, area } = this;
    if (!stale) return;
    this.stale = null;
    this.#clip = box(0, 0, PATCH_SIDE, PATCH_SIDE);
    const clip = (this.#clip = this.#pixelsOf(stale, 0, 0));
    if (clip.left >= clip.right || clip.top >= clip.bottom) return;
    const data = this.source?.buffer!.data;
    for (let y = clip.top; data && y < clip.bottom; y++)
      data.fill(0, y * PATCH_SIDE + clip.left, y * PATCH_SIDE + clip.right);
    const { step } = this;
    paint(
      box(
        area.left + clip.left * step,
        area.top + clip.top * step,
        area.left + clip.right * step,
        area.top + clip.bottom * step,
      ),
    );
    this.source?.changed(clip);
  }

  /** Whether `area`, moved by (x, y), covers any of the pixels that are being painted. */
  shows(area: Readonly<Box>, x: number, y: number): boolean {
    const { left, top, right, bottom } = this.#clip;
    return (
      Math.max(left, this.#columnAt(area.left + x)) < Math.min(right, this.#columnAt(area.right + x)) &&
      Math.max(top, this.#rowAt(area.top + y)) < Math.min(bottom, this.#rowAt(area.bottom + y))
    );
  }

  /** Draws a stamp at a whole pixel of the layer. Where nothing `mayOverlap`, its pixels are copied and not blended. */
  draw({ image, frame, area, toFrame: m }: Stamp, x: number, y: number, mayOverlap: boolean): void {
    const { buffer } = image[PIXELS];
    const { left, top, right, bottom } = this.#pixelsOf(area, x, y);
    const count = right - left;
    if (!buffer || count <= 0 || top >= bottom) return;
    const { step } = this;
    const to = intsOf((this.source ??= this.#blankSource()).buffer!);
    const from = intsOf(buffer);
    const put = mayOverlap ? blendRow('normal') : copyRow;
    const width = frame.right - frame.left;
    const height = frame.bottom - frame.top;
    const firstX = this.area.left + left * step + this.#middle - x;
    const firstY = this.area.top + top * step + this.#middle - y;
    const u0 = m.a * firstX + m.c * firstY + m.tx;
    const v0 = m.b * firstX + m.d * firstY + m.ty;
    const startX = wrap(Math.floor(u0), width);
    const startY = wrap(Math.floor(v0), height);
    const line = (gathered ??= new Int32Array(PATCH_SIDE));
    const [a, b, c, d] = [m.a * step, m.b * step, m.c * step, m.d * step];
    const [across, down] = [count - 1, bottom - top - 1];
    const isWhole = Number.isInteger(a) && Number.isInteger(b) && Number.isInteger(c) && Number.isInteger(d);
    if (isWhole && isWithin(startX, a * across, c * down, width) && isWithin(startY, b * across, d * down, height)) {
      // A tile at its own size, however it is turned, is read in even strides.
      const stride = (a + b * buffer.width) | 0;
      const rowStride = (c + d * buffer.width) | 0;
      let at = ((frame.top + startY) * buffer.width + frame.left + startX) | 0;
      for (let row = top; row < bottom; row++, at += rowStride) {
        const start = (row * PATCH_SIDE + left) | 0;
        if (!mayOverlap) copyRow(to, start, from, at, count | 0, stride);
        else if (stride === 1) put(to, start, from, at, count);
        else {
          copyRow(line, 0, from, at, count | 0, stride);
          put(to, start, line, 0, count);
        }
      }
      return;
    }
    for (let row = top; row < bottom; row++) {
      const rowY = firstY + (row - top) * step;
      const u = m.a * firstX + m.c * rowY + m.tx;
      const v = m.b * firstX + m.d * rowY + m.ty;
      for (let i = 0; i < count; i++) {
        const frameY = wrap(Math.floor(v + m.b * step * i), height);
        line[i] = from[(frame.top + frameY) * buffer.width + frame.left + wrap(Math.floor(u + m.a * step * i), width)];
      }
      put(to, row * PATCH_SIDE + left, line, 0, count);
    }
  }

  /** Memory that is new to the process costs more to touch than the tiles do to paint. */
  #blankSource(): PixelSource {
    const spare = this.spares.pop();
    spare?.buffer!.data.fill(0);
    spare?.changed();
    return spare ?? new PixelSource(createBuffer(PATCH_SIDE, PATCH_SIDE));
  }

  /** Where one of its pixels looks, from that pixel's top left. */
  get #middle(): number {
    return Math.floor(this.step / 2) + 0.5;
  }

  #columnAt(x: number): number {
    return Math.ceil((x - this.area.left - this.#middle) / this.step);
  }

  #rowAt(y: number): number {
    return Math.ceil((y - this.area.top - this.#middle) / this.step);
  }

  #pixelsOf(area: Readonly<Box>, x: number, y: number): Box {
    const clip = this.#clip;
    return box(
      Math.max(clip.left, this.#columnAt(area.left + x)),
      Math.max(clip.top, this.#rowAt(area.top + y)),
      Math.min(clip.right, this.#columnAt(area.right + x)),
      Math.min(clip.bottom, this.#rowAt(area.bottom + y)),
    );
  }
}
