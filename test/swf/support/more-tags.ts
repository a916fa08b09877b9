// Buttons, simple frame scripts and containers, for the files of build-swf.ts.
import { zipSync } from 'fflate';
import { compress } from 'lzma1';
import { as2, doAction } from './build-scripts.js';
import {
  bytes,
  matrix,
  string,
  tag,
  tint,
  u16,
  u32,
  type MatrixParts,
  type Part,
  type TintParts,
} from './build-swf.js';

export const [UP, OVER, DOWN, HIT] = [1, 2, 4, 8];

export interface ButtonPart {
  id: number;
  states: number;
  depth?: number;
  matrix?: MatrixParts;
  tint?: TintParts;
  filters?: Part[];
  blend?: number;
}

/** A DefineButton2. `actions` run on release. */
export function button(id: number, parts: ButtonPart[], actions?: Part) {
  const records = bytes(
    parts.map((part, index) => [
      part.states | (part.filters ? 16 : 0) | (part.blend ? 32 : 0),
      u16(part.id),
      u16(part.depth ?? index + 1),
      matrix(part.matrix),
      tint(part.tint),
      part.filters ? [part.filters.length, part.filters] : [],
      part.blend ?? [],
    ]),
    0,
  );
  return tag(34, u16(id), 0, u16(actions ? records.length + 2 : 0), records, actions ? [u16(0), 8, 0, actions, 0] : []);
}

/** DoAction tags. Frames count from 1. */
export const stopScript = doAction(as2.stop);
export const gotoScript = (frame: number, play: boolean) => doAction(as2.gotoFrame(frame), play ? as2.play : []);
export const traceScript = doAction(as2.trace('hi'));

/** An uncompressed file, as LZMA. The encoder writes five bytes of settings, eight of length, and the stream. */
export function asLzma(file: Uint8Array) {
  const packed = compress(file.slice(8), 1);
  return bytes(90, file.subarray(1, 8), u32(packed.length - 13), packed.subarray(0, 5), packed.subarray(13));
}

export const asSwc = (file: Uint8Array, level: 0 | 6 = 6) =>
  zipSync({ 'catalog.xml': string('<swc/>'), 'library.swf': file }, { level, mtime: '2010-01-01' });
