import { premultiply } from '../buffer.js';
import type { FiltersKernels } from '../wasm/filters.generated.js';
import type { Heap } from '../wasm/workspace.js';
import { bilinear } from './bilinear.js';

// The kernels of wasm/filters.ts for pages that forbid WebAssembly. They give the same bytes. Addresses count bytes.

const toByte = (value: number): number => (value < 0 ? 0 : value > 255 ? 255 : value);
const dot = (weights: number, a: number, b: number): number =>
  Math.imul((weights << 16) >> 16, a) + Math.imul(weights >> 16, b);

/** One round along a line. Each result replaces the first pixel of its box, so the line gets shorter. */
function slideBox(line: Uint8Array, end: number, span: number, full: number, edge: number, shift: number): void {
  let inner = 0;
  for (let i = 1; i < span; i++) inner += line[i];
  for (let i = 0; i < end; i++) {
    const last = line[i + span];
    line[i] = (Math.imul(inner, full) + Math.imul(line[i] + last, edge)) >> shift;
    inner = (inner + last - line[i + 1]) | 0;
  }
}

function copyBytes(
  from: Uint8Array,
  at: number,
  step: number,
  to: Uint8Array,
  toAt: number,
  toStep: number,
  count: number,
): void {
  for (let i = 0; i < count; i++, at += step, toAt += toStep) to[toAt] = from[at];
}

/** Returns a function that reads a line `length` long, and writes the part `from`…`from` + `count` of its blur. */
function lineBlur(
  bytes: Uint8Array,
  length: number,
  from: number,
  count: number,
  [rounds, reach, full, edge, lift]: number[],
): (source: number, step: number, target: number, targetStep: number) => void {
  const margin = rounds * reach;
  const line = new Uint8Array(count + 2 * margin + 1);
  return (source, step, target, targetStep) => {
    copyBytes(bytes, source | 0, step | 0, line.fill(0), (margin - from) | 0, 1, length);
    for (let left = rounds - 1; left >= 0; left--) {
      slideBox(line, count + 2 * left * reach, (2 * reach) | 0, full | 0, edge | 0, Math.clz32(lift) - 9);
    }
    copyBytes(line, 0, 1, bytes, target | 0, targetStep | 0, count);
  };
}

function addTap(sums: Int32Array, bytes: Uint8Array, at: number, next: number, weights: number): void {
  for (let i = 0; i < sums.length; i++, at++) sums[i] = (sums[i] + dot(weights, bytes[at], bytes[at + next])) | 0;
}

export function scriptKernels({ bytes, words }: Heap): FiltersKernels {
  const word = (address: number): number => words[address >>> 2] | 0;
  const sample = (at: number, rowSize: number, weights: number): number =>
    dot(word(weights), bytes[at], bytes[at + 1]) + dot(word(weights + 4), bytes[at + rowSize], bytes[at + rowSize + 1]);

  return {
    /** Leaves its result in `strips`, in whatever order suits `blurColumns`: here, column after column. */
    blurRows(image, width, top, height, depth, strips, stripSize, from, count, _line, ...axis) {
      const blurLine = lineBlur(bytes, width, from, count, axis);
      for (let y = 0; y < height; y++) {
        for (let c = 0; c < depth; c++) {
          blurLine(
            image + y * width * depth + c,
            depth,
            strips + (c * stripSize) / 16 + top + y,
            (depth * stripSize) / 16,
          );
        }
      }
    },

    blurColumns(width, height, depth, strips, stripSize, from, count, _line, ...axis) {
      const blurLine = lineBlur(bytes, height, from, count, axis);
      for (let x = 0, column = strips; x < width * depth; x++, column += stripSize / 16) blurLine(column, 1, column, 1);
    },

    joinStrips(image, rowSize, top, count, strips, stripSize) {
      for (let x = 0, column = strips + top; x < rowSize; x++, column += stripSize / 16) {
        copyBytes(bytes, column, 1, bytes, image + x, rowSize, count);
      }
    },

    extractAlpha(image, rowSize, plane, width, height) {
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) bytes[plane++] = bytes[image + y * rowSize + 4 * x + 3];
      }
    },

    /** `behind` and `ahead` are where the samples for the first pixel start; `ahead` is 0 if there is only one. */
    shade(image, result, width, height, behind, ahead, rowSize, table, gain) {
      const magic = 196608;
      const base = magic + word(table + 20) + 0.5;
      for (let y = 0; y < height; y++) {
        for (let at = y * rowSize; at < y * rowSize + width; at++) {
          let level = word(table + 16) + sample(behind + at, rowSize, table);
          if (ahead) level += sample(ahead + at, rowSize, table + 8);
          const index = Math.floor(Math.fround(Math.fround(level * Math.fround(gain)) + base)) - magic;
          const paint = table + 32 + 4 * toByte(index);
          const paintShare = (bytes[image + 3] & bytes[table + 24]) ^ bytes[table + 25];
          const sourceShare = (bytes[paint + 3] & bytes[table + 26]) ^ bytes[table + 27];
          for (let c = 0; c < 4; c++) {
            bytes[result++] = toByte(((bytes[paint + c] * paintShare + bytes[image++] * sourceShare + 127) / 255) | 0);
          }
        }
      }
    },

    straighten(image, count) {
      for (let at = image; at < image + 4 * count; at += 4) {
        const alpha = bytes[at + 3];
        if (alpha === 255) continue;
        for (let c = at; c < at + 3; c++) bytes[c] = alpha && toByte((bytes[c] * 255) / alpha + 0.5);
      }
    },

    premultiply(image, count) {
      for (let at = image / 4; at < image / 4 + count; at++) words[at] = premultiply(words[at]);
    },

    makeOpaque(image, count) {
      for (let at = image + 3; at < image + 4 * count; at += 4) bytes[at] = 255;
    },

    colorMatrix(image, count, table) {
      for (let at = image; at < image + 4 * count;) {
        const pixel = word(at);
        for (let row = table; row < table + 64; row += 16) {
          const redBlue = dot(word(row), pixel & 255, (pixel >> 16) & 255);
          const greenAlpha = dot(word(row + 4), (pixel >> 8) & 255, pixel >>> 24);
          bytes[at++] = toByte((redBlue + greenAlpha + word(row + 8)) >> word(row + 12));
        }
      }
    },

    /** `keep` is 0, or the mask of alpha, which then comes unchanged from the pixel `centre` bytes on. */
    convolve(image, rowSize, result, width, height, tapsEnd, next, start, shift, centre, keep) {
      const sums = new Int32Array(4 * width);
      for (let at = image, to = result; at < image + height * rowSize; at += rowSize) {
        sums.fill(start);
        for (let tap = 0; tap < tapsEnd; tap += 8) addTap(sums, bytes, at + word(tap), next, word(tap + 4));
        for (let i = 0; i < sums.length; i++) {
          bytes[to++] = keep && (i & 3) === 3 ? bytes[at + centre + i] : toByte(sums[i] >> shift);
        }
      }
    },

    displaceRow(image, width, height, x, y, steering, columns, count, bitX, bitY, result, misses) {
      for (let i = 0; i < count; i++) {
        const steer = word(steering + word(columns + 4 * i));
        const dx = words[(steer >> bitX) & 255] | 0;
        const dy = words[256 + ((steer >> bitY) & 255)] | 0;
        const u = x + i + (dx >> 8);
        const v = y + (dy >> 8);
        if (u >= 0 && u < width - 1 && v >= 0 && v < height - 1) {
          const upper = image + 4 * (v * width + u);
          const lower = upper + 4 * width;
          words[(result >> 2) + i] = bilinear(
            word(upper),
            word(upper + 4),
            word(lower),
            word(lower + 4),
            dx & 255,
            dy & 255,
          );
        } else {
          words.set([i, dx, dy], misses >> 2);
          misses += 12;
        }
      }
      return misses;
    },
  };
}
