import type { TextureSource } from 'pixi.js';
import { Spans } from './spans.js';
import { createTexture } from './textures.js';

interface TableDevice {
  readonly gl: WebGL2RenderingContext;
  readonly maxTextureSide: number;
  /** Binds a texture to the active unit. */
  edit(texture: TextureSource): void;
}

const ROW_BITS = 10;
const ROW = 1 << ROW_BITS;
const LEAST_ROWS = 32;
/** Under this many, memory matters less than making textures seldom. */
const SMALL_ROWS = 128;
/** A driver may be two frames behind. Each frame's changes go to a copy that no draw in flight is reading. */
const COPIES = 3;

export const TABLE_READER = `
uniform sampler2D uTable;
vec4 table(int at) { return texelFetch(uTable, ivec2(at & ${ROW - 1}, at >> ${ROW_BITS}), 0); }`;

/** A run of a table's entries. */
export interface Block {
  readonly start: number;
  readonly size: number;
}

export const NO_BLOCK: Block = { start: 0, size: 0 };

/** For each row, the columns that have changed. */
class Changes {
  readonly from: Uint16Array;
  readonly to: Uint16Array;
  firstRow: number;
  lastRow = -1;

  constructor(rows: number) {
    this.from = new Uint16Array(rows).fill(ROW);
    this.to = new Uint16Array(rows);
    this.firstRow = rows;
  }

  add(row: number, from: number, to: number): void {
    if (from < this.from[row]) this.from[row] = from;
    if (to > this.to[row]) this.to[row] = to;
    if (row < this.firstRow) this.firstRow = row;
    if (row > this.lastRow) this.lastRow = row;
  }

  clear(): void {
    this.from.fill(ROW, this.firstRow, this.lastRow + 1);
    this.to.fill(0, this.firstRow, this.lastRow + 1);
    this.firstRow = this.from.length;
    this.lastRow = -1;
  }
}

/**
 * All that the vertex shaders read, as entries of four floats in a texture: triangles, matrices, colours and the order
 * of drawing. There are no vertex buffers, so any number of objects can share one mesh and one draw call.
 */
export class Table {
  /** Replaced when the table grows. */
  data = new Float32Array(0);
  readonly capacity: number;
  used = 0;
  readonly #device: TableDevice;
  readonly #free: Spans;
  #rows = 0;
  /** The end of the last block that was ever in use. */
  #end = 0;
  #copies: { texture: TextureSource; missing: Changes }[] = [];
  #current = 0;
  #turned = false;
  readonly #fresh: Changes;
  readonly #untilFrameEnds: Block[] = [];

  constructor(device: TableDevice) {
    this.#device = device;
    this.capacity = ROW * device.maxTextureSide;
    this.#free = new Spans(this.capacity);
    this.#fresh = new Changes(device.maxTextureSide);
  }

  get bytes(): number {
    return this.#copies.length * this.data.byteLength;
  }

  /** Sizes are rounded up, so that a block which is given back suits the next request. */
  take(entries: number): Block {
    if (entries === 0) return NO_BLOCK;
    const step = Math.max(4, 1 << (29 - Math.clz32(entries | 4)));
    const size = Math.ceil(entries / step) * step;
    const start = this.#free.take(size);
    if (start < 0)
      throw new RangeError(`The scene has too many objects for this GPU, whose limit is about ${this.capacity >> 4}`);
    this.used += size;
    this.#end = Math.max(this.#end, start + size);
    if (this.#end > this.#rows * ROW) this.#resize(Math.ceil((1.25 * this.#end) / ROW));
    return { start, size };
  }

  /** For what is drawn only once. */
  takeForFrame(entries: number): Block {
    const block = this.take(entries);
    this.giveAfterFrame(block);
    return block;
  }

  give({ start, size }: Block): void {
    if (size === 0) return;
    this.#free.give(start, size);
    this.used -= size;
  }

  /** For a block that a draw of this frame may be reading. */
  giveAfterFrame(block: Block): void {
    this.#untilFrameEnds.push(block);
  }

  /** A block of at least `entries`, which begins with the first `kept` of `old`. */
  enlarge(old: Block, entries: number, kept: number): Block {
    const block = this.take(entries);
    this.data.copyWithin(4 * block.start, 4 * old.start, 4 * (old.start + kept));
    this.wrote(block.start, kept);
    this.give(old);
    return block;
  }

  wrote(start: number, count: number): void {
    for (const end = start + count; start < end; start = (start | (ROW - 1)) + 1) {
      const row = start >> ROW_BITS;
      this.#fresh.add(row, start & (ROW - 1), Math.min(ROW, end - (row << ROW_BITS)));
    }
  }

  /** Copies `count` entries in, and sends only those from the first that differs. */
  write(start: number, values: Float32Array, count: number): void {
    const { data } = this;
    const at = 4 * start;
    let same = 0;
    while (same < 4 * count && data[at + same] === values[same]) same++;
    for (let i = same; i < 4 * count; i++) data[at + i] = values[i];
    this.wrote(start + (same >> 2), count - (same >> 2));
  }

  /** A texture with all that has been written. */
  send(): TextureSource {
    const fresh = this.#fresh;
    const copies = this.#copies;
    if (copies.length === 0) return this.#createCopies();
    if (fresh.lastRow < 0) return copies[this.#current].texture;
    for (let row = fresh.firstRow; row <= fresh.lastRow; row++) {
      if (fresh.to[row] > 0)
        for (let i = 0; i < COPIES; i++) copies[i].missing.add(row, fresh.from[row], fresh.to[row]);
    }
    fresh.clear();
    if (!this.#turned) this.#current = (this.#current + 1) % COPIES;
    this.#turned = true;
    const { texture, missing } = copies[this.#current];
    this.#upload(texture, missing);
    return texture;
  }

  endFrame(): void {
    this.#turned = false;
    for (let block = this.#untilFrameEnds.pop(); block; block = this.#untilFrameEnds.pop()) this.give(block);
  }

  /** Frees its memory, if nothing is left in it. */
  shrink(): void {
    if (this.used > 0 || this.#rows === 0) return;
    this.destroy();
    this.data = new Float32Array(0);
    this.#rows = this.#end = 0;
  }

  destroy(): void {
    for (const { texture } of this.#copies) texture.destroy();
    this.#copies = [];
  }

  #resize(rows: number): void {
    const old = this.data;
    this.#rows = Math.min(
      this.#device.maxTextureSide,
      Math.max(LEAST_ROWS, rows, (this.#rows < SMALL_ROWS ? 4 : 2) * this.#rows),
    );
    this.data = new Float32Array(4 * ROW * this.#rows);
    this.data.set(old);
    this.destroy();
  }

  #createCopies(): TextureSource {
    this.#fresh.clear();
    this.#copies = Array.from({ length: COPIES }, () => {
      const texture = createTexture(ROW, this.#rows, 'rgba32float');
      const missing = new Changes(this.#rows);
      for (let row = 0; row * ROW < this.#end; row++) missing.add(row, 0, ROW);
      this.#upload(texture, missing);
      return { texture, missing };
    });
    this.#turned = true;
    return this.#copies[this.#current].texture;
  }

  /** Rows that have mostly changed go together, and any other by itself. */
  #upload(texture: TextureSource, missing: Changes): void {
    const { gl } = this.#device;
    const { from, to, lastRow } = missing;
    this.#device.edit(texture);
    for (let row = missing.firstRow, end; row <= lastRow; row = end) {
      end = row + 1;
      if (to[row] === 0) continue;
      while (end <= lastRow && to[end - 1] - from[end - 1] > ROW / 2 && to[end] - from[end] > ROW / 2) end++;
      const x = end - row > 1 ? 0 : from[row];
      const width = end - row > 1 ? ROW : to[row] - x;
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, row, width, end - row, gl.RGBA, gl.FLOAT, this.data, 4 * (row * ROW + x));
    }
    missing.clear();
  }
}
