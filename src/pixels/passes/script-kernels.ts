import { premultiply } from '../buffer.js';
import type { FiltersKernels } from '../wasm/filters.generated.js';
import type { Heap } from '../wasm/workspace.js';

// The kernels of wasm/filters.ts for pages that forbid WebAssembly. They give the same bytes. Addresses count bytes.

const toByte = (value: number): number => (value < 0 ? 0 : value > 255 ? 255 : value);
const dot = (weights: number, a: number, b: number): number => ((weights << 16) >> 16) * a + (weights >> 16) * b;

/** Returns a function that reads a line `length` long, and writes the part `from`…`from` + `count` of its blur. */
function lineBlur(
  bytes: Uint8Array,
  length: number,
  from: number,
  count: number,
  ...axis: number[]
): (source: number, target: number, step: number) => void {
  const [rounds, reach, full, edge, lift] = axis;
  const margin = rounds * reach;
  const line = new Uint8Array(count + 2 * margin + 1);
  const shift = 22 - Math.log2(lift);
  return (source, target, step) => {
    line.fill(0);
    for (let i = 0; i < length; i++) line[margin - from + i] = bytes[source + i * step];
    // Each result replaces the first pixel of its box, so every round leaves a shorter line.
    for (let end = count + 2 * (margin - reach); rounds > 0 && end >= count; end -= 2 * reach) {
      let inner = 0;
      for (let i = 1; i < 2 * reach; i++) inner += line[i];
      for (let i = 0; i < end; i++) {
        const last = line[i + 2 * reach];
        line[i] = (inner * full + (line[i] + last) * edge) >> shift;
        inner += last - line[i + 1];
      }
    }
    for (let i = 0; i < count; i++) bytes[target + i * step] = line[i];
  };
}

export function scriptKernels({ bytes, words }: Heap): FiltersKernels {
  const word = (address: number): number => words[address >>> 2] | 0;
  const sample = (at: number, rowSize: number, weights: number): number =>
    dot(word(weights), bytes[at], bytes[at + 1]) + dot(word(weights + 4), bytes[at + rowSize], bytes[at + rowSize + 1]);

  return {
    /** Leaves its result in `strips`, in whatever order suits `blurColumns`: here, plain rows. */
    blurRows(image, width, height, depth, strips, _stripSize, from, count, _line, ...axis) {
      const blurLine = lineBlur(bytes, width, from, count, ...axis);
      for (let y = 0; y < height; y++) {
        for (let c = 0; c < depth; c++) blurLine(image + y * width * depth + c, strips + y * count * depth + c, depth);
      }
    },

    blurColumns(image, width, height, depth, strips, _stripSize, from, count, _line, ...axis) {
      const blurLine = lineBlur(bytes, height, from, count, ...axis);
      for (let x = 0; x < width * depth; x++) blurLine(strips + x, image + x, width * depth);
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

    /** `keep` masks the bits that come unchanged from the pixel `centre` bytes on. */
    convolve(image, rowSize, result, width, height, taps, tapsEnd, start, shift, centre, keep) {
      for (let y = 0; y < height; y++) {
        for (let at = image + y * rowSize, end = at + 4 * width; at < end; at++) {
          let sum = start;
          for (let tap = taps; tap < tapsEnd; tap += 12) {
            sum += dot(word(tap + 8), bytes[at + word(tap)], bytes[at + word(tap + 4)]);
          }
          bytes[result++] = (keep >>> (8 * (at & 3))) & 1 ? bytes[at + centre] : toByte(sum >> shift);
        }
      }
    },
  };
}
