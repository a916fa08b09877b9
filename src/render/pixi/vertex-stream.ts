import { Buffer, BufferUsage } from 'pixi.js';
import type { Device } from './device.js';

/** Two triangles for each four corners: top left, top right, bottom left, bottom right. */
export function quadIndices(count: number): Uint32Array {
  const corners = [0, 1, 2, 2, 1, 3];
  return new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + corners[i % 6]);
}

/** A buffer, and the quads in it that have been written since it was sent. */
export class VertexStream {
  readonly data: Float32Array;
  readonly buffer: Buffer;
  readonly #quadFloats: number;
  #first = 2 ** 30;
  #last = -1;

  constructor(capacity: number, floatsPerQuad: number) {
    this.data = new Float32Array(capacity * floatsPerQuad);
    this.buffer = new Buffer({ data: this.data, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST });
    this.#quadFloats = floatsPerQuad;
  }

  wrote(slot: number): void {
    if (slot < this.#first) this.#first = slot;
    if (slot > this.#last) this.#last = slot;
  }

  /** Pixi's own `update` would do, but sends events that allocate. */
  send({ renderer, gl }: Device): void {
    if (this.#last < 0) return;
    const start = this.#first * this.#quadFloats;
    renderer.buffer.updateBuffer(this.buffer);
    renderer.buffer.bind(this.buffer);
    gl.bufferSubData(gl.ARRAY_BUFFER, 4 * start, this.data, start, (this.#last + 1) * this.#quadFloats - start);
    this.#first = 2 ** 30;
    this.#last = -1;
  }
}
