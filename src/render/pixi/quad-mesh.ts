import { Geometry } from 'pixi.js';
import { SAMPLE_BIAS } from '../cpu/sample-row.js';
import { SMOOTH, type Quad } from '../quad.js';
import type { Device } from './device.js';
import type { Region } from './textures.js';
import { quadIndices, VertexStream } from './vertex-stream.js';

/** Position and texel, for four corners. */
const PLACE_FLOATS = 16;
/** Frame, multipliers, offsets, and texture unit with smoothing. */
const STYLE_FLOATS = 14;
const QUAD_STYLE_FLOATS = 4 * STYLE_FLOATS;

/** Vertices for a list of quads. Places are kept apart from styles, since most frames change only places. */
export class QuadMesh {
  readonly capacity: number;
  readonly geometry: Geometry;
  readonly #places: VertexStream;
  readonly #styles: VertexStream;

  constructor(capacity: number) {
    this.capacity = capacity;
    this.#places = new VertexStream(capacity, PLACE_FLOATS);
    this.#styles = new VertexStream(capacity, QUAD_STYLE_FLOATS);
    const style = { buffer: this.#styles.buffer, stride: 4 * STYLE_FLOATS };
    this.geometry = new Geometry({
      attributes: {
        aPlace: { buffer: this.#places.buffer, format: 'float32x4', stride: 16, offset: 0 },
        aFrame: { ...style, format: 'float32x4', offset: 0 },
        aMultiplier: { ...style, format: 'float32x4', offset: 16 },
        aOffset: { ...style, format: 'float32x4', offset: 32 },
        aStyle: { ...style, format: 'float32x2', offset: 48 },
      },
      indexBuffer: quadIndices(capacity),
    });
  }

  /** The corners are whole pixels, so no GPU's rounding of vertices can shift what a pixel samples. */
  writePlace(slot: number, quad: Quad): void {
    const { data } = this.#places;
    const at = slot * PLACE_FLOATS;
    const region = quad.image as Region | null;
    const { left, top, right, bottom, a, b, c, d } = quad;
    this.#places.wrote(slot);
    if (!region || !(right > left && bottom > top)) {
      data.fill(0, at, at + PLACE_FLOATS);
      return;
    }
    const u = a * left + c * top + quad.tx + region.x + SAMPLE_BIAS;
    const v = b * left + d * top + quad.ty + region.y + SAMPLE_BIAS;
    const width = right - left;
    const height = bottom - top;
    data[at] = data[at + 8] = left;
    data[at + 1] = data[at + 5] = top;
    data[at + 4] = data[at + 12] = right;
    data[at + 9] = data[at + 13] = bottom;
    data[at + 2] = u;
    data[at + 3] = v;
    data[at + 6] = u + a * width;
    data[at + 7] = v + b * width;
    data[at + 10] = u + c * height;
    data[at + 11] = v + d * height;
    data[at + 14] = u + a * width + c * height;
    data[at + 15] = v + b * width + d * height;
  }

  writeStyle(slot: number, quad: Quad, unit: number): void {
    const { data } = this.#styles;
    const { x, y } = quad.image as Region;
    const { frame, tint } = quad;
    for (let at = slot * QUAD_STYLE_FLOATS, end = at + QUAD_STYLE_FLOATS; at < end; at += STYLE_FLOATS) {
      data[at] = x + frame.left;
      data[at + 1] = y + frame.top;
      data[at + 2] = x + frame.right;
      data[at + 3] = y + frame.bottom;
      data[at + 4] = tint.redMultiplier;
      data[at + 5] = tint.greenMultiplier;
      data[at + 6] = tint.blueMultiplier;
      data[at + 7] = tint.alphaMultiplier > 0 || tint.alphaOffset > 0 ? tint.alphaMultiplier : 0;
      data[at + 8] = tint.redOffset;
      data[at + 9] = tint.greenOffset;
      data[at + 10] = tint.blueOffset;
      data[at + 11] = tint.alphaOffset;
      data[at + 12] = unit;
      data[at + 13] = quad.sampling === SMOOTH ? 1 : 0;
    }
    this.#styles.wrote(slot);
  }

  send(device: Device): void {
    this.#places.send(device);
    this.#styles.send(device);
  }

  destroy(): void {
    this.geometry.destroy(true);
  }
}
