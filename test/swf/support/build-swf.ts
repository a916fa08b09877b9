// Writes SWF files from Adobe's specification, and shares no code with the reader. Lengths are in pixels.
import { zlibSync } from 'fflate';

export type Part = number | ArrayLike<number> | readonly Part[];

/** Joins bytes and lists of bytes, however nested. */
export function bytes(...parts: Part[]): Uint8Array {
  const pieces = parts.map((part) =>
    typeof part === 'number' ? [part] : part instanceof Uint8Array ? part : joined(Array.from(part as Part[])),
  );
  const all = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => (all.set(piece, at), at + piece.length), 0);
  return all;
}

function joined(parts: Part[]): Uint8Array {
  if (parts.length <= 1000) return bytes(...parts);
  const half = parts.length >> 1;
  return bytes(joined(parts.slice(0, half)), joined(parts.slice(half)));
}

export const u16 = (value: number) => bytes(value & 255, (value >> 8) & 255);
export const u32 = (value: number) => bytes(u16(value), u16(value >>> 16));
export const fixed8 = (value: number) => u16(Math.round(value * 256));
export const fixed = (value: number) => u32(Math.round(value * 65536));
export const float = (value: number) => new Uint8Array(Float32Array.of(value).buffer);
export const string = (text: string) => bytes([...new TextEncoder().encode(text)], 0);
export const rgb = (color: number) => bytes((color >> 16) & 255, (color >> 8) & 255, color & 255);
export const rgba = (color: number, alpha = 1) => bytes(rgb(color), Math.round(alpha * 255));
export const twips = (pixels: number) => Math.round(pixels * 20);
export const encodedU32 = (value: number): Uint8Array =>
  value < 128 ? bytes(value) : bytes((value & 127) | 128, encodedU32(value >>> 7));

/** How many bits hold each of these as a signed number. */
export const signedBits = (...values: number[]) => Math.max(...values.map((v) => 33 - Math.clz32(v < 0 ? ~v : v)));

export class BitWriter {
  #bits: number[] = [];

  /** Signed or not. */
  write(count: number, ...values: (number | boolean)[]): this {
    for (const value of values) for (let bit = count - 1; bit >= 0; bit--) this.#bits.push((+value >> bit) & 1);
    return this;
  }

  /** The number of bits, in `countBits` bits, and then the values. */
  sized(countBits: number, ...values: number[]): this {
    return this.write(countBits, signedBits(...values)).write(signedBits(...values), ...values);
  }

  /** Padded to a whole byte. */
  done(): Uint8Array {
    const all = new Uint8Array(Math.ceil(this.#bits.length / 8));
    this.#bits.forEach((bit, i) => (all[i >> 3] |= bit << (7 - (i & 7))));
    return all;
  }
}

export const rect = (x: number, y: number, width: number, height: number) =>
  new BitWriter().sized(5, ...[x, x + width, y, y + height].map(twips)).done();

export type MatrixParts = Partial<Record<'a' | 'b' | 'c' | 'd' | 'tx' | 'ty', number>>;

export function matrix({ a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0 }: MatrixParts = {}) {
  const bits = new BitWriter();
  const pair = (present: boolean, ...values: number[]) =>
    bits.write(1, present) && present && bits.sized(5, ...values.map((value) => Math.round(value * 65536)));
  pair(a !== 1 || d !== 1, a, d);
  pair(b !== 0 || c !== 0, b, c);
  return bits.sized(5, twips(tx), twips(ty)).done();
}

/** Red, green, blue and, where the tag has it, alpha. */
export interface TintParts {
  multiply?: number[];
  add?: number[];
}

export function tint({ multiply = [], add = [] }: TintParts = {}) {
  const values = [...multiply.map((value) => Math.round(value * 256)), ...add];
  return new BitWriter()
    .write(1, add.length > 0, multiply.length > 0)
    .write(4, signedBits(0, ...values))
    .write(signedBits(0, ...values), ...values)
    .done();
}

export function tag(code: number, ...parts: Part[]) {
  const body = bytes(parts);
  return body.length < 63
    ? bytes(u16((code << 6) | body.length), body)
    : bytes(u16((code << 6) | 63), u32(body.length), body);
}

/** Each frame is a list of tags. The ShowFrame and End tags are added. */
export type Frames = Part[][];
const reel = (frames: Frames) =>
  bytes(
    u16(frames.length),
    frames.map((tags) => bytes(tags, tag(1))),
    tag(0),
  );

export const sprite = (id: number, frames: Frames) => tag(39, u16(id), reel(frames));

export interface SwfParts {
  version?: number;
  width?: number;
  height?: number;
  frameRate?: number;
  /** Marks the file as ActionScript 3. */
  as3?: boolean;
  zlib?: boolean;
}

/** A whole file. Definitions go in the first frame. */
export function swf(frames: Frames, parts: SwfParts = {}) {
  const { version = 10, width = 100, height = 100, frameRate = 24, as3 = false, zlib = false } = parts;
  const [first = [], ...rest] = frames;
  const body = bytes(rect(0, 0, width, height), fixed8(frameRate), reel([[tag(69, u32(as3 ? 8 : 0)), first], ...rest]));
  return bytes(zlib ? 67 : 70, 87, 83, version, u32(body.length + 8), zlib ? zlibSync(body) : body);
}

/** A DefineShape3 of one filled rectangle. */
export function boxShape(id: number, color: number, width = 10, height = 10, x = 0, y = 0) {
  const bits = new BitWriter().write(4, 1, 0);
  bits.write(6, 0b000101).sized(5, twips(x), twips(y)).write(1, 1);
  for (const [dx, dy] of [
    [width, 0],
    [0, height],
    [-width, 0],
    [0, -height],
  ]) {
    const size = Math.max(2, signedBits(twips(dx), twips(dy)));
    bits
      .write(2, 3)
      .write(4, size - 2)
      .write(1, 1)
      .write(size, twips(dx), twips(dy));
  }
  return tag(32, u16(id), rect(x, y, width, height), [1, 0, rgba(color)], 0, bits.write(6, 0).done());
}

export interface PlaceParts {
  /** With none, the object at the depth is changed. */
  id?: number;
  /** With an id, replaces the character of the object at the depth. */
  move?: boolean;
  matrix?: MatrixParts;
  tint?: TintParts;
  /** From 0 to 65535. */
  ratio?: number;
  name?: string;
  clipDepth?: number;
  /** These make it a PlaceObject3. Each filter begins with its type. */
  filters?: Part[];
  blend?: number;
  cache?: boolean;
  visible?: boolean;
  className?: string;
  /** ARGB bytes as the tag has them. */
  background?: Part;
  clipActions?: Part;
}

const flags = (...parts: unknown[]) => parts.reduce<number>((all, part, bit) => all | (+(part != null) << bit), 0);
const given = <T>(value: T | undefined, write: (value: T) => Part): Part => (value === undefined ? [] : write(value));

/** A PlaceObject2, or a PlaceObject3 where that is needed. */
export function place(depth: number, p: PlaceParts = {}) {
  const moves = (p.move ?? p.id === undefined) || null;
  const first = flags(moves, p.id, p.matrix, p.tint, p.ratio, p.name, p.clipDepth, p.clipActions);
  const second = flags(p.filters, p.blend, p.cache, p.className, null, p.visible, p.background);
  return tag(
    second ? 70 : 26,
    second ? [first, second] : first,
    u16(depth),
    given(p.className, string),
    given(p.id, u16),
    given(p.matrix, matrix),
    given(p.tint, tint),
    given(p.ratio, u16),
    given(p.name, string),
    given(p.clipDepth, u16),
    given(p.filters, (filters) => [filters.length, filters]),
    given(p.blend, Number),
    given(p.cache, Number),
    given(p.visible, Number),
    p.background ?? [],
    p.clipActions ?? [],
  );
}

export const remove = (depth: number) => tag(28, u16(depth));
export const label = (name: string) => tag(43, string(name));

const names = (ids: Record<string, number>) =>
  bytes(
    u16(Object.keys(ids).length),
    Object.entries(ids).map(([name, id]) => bytes(u16(id), string(name))),
  );
/** ActionScript 2 linkage. */
export const exportAssets = (ids: Record<string, number>) => tag(56, names(ids));
/** ActionScript 3 classes. The document class has the id 0. */
export const symbolClass = (ids: Record<string, number>) => tag(76, names(ids));
