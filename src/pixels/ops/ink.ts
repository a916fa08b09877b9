import type { PixelBuffer } from '../buffer.js';
import { clearPaint, type Tones } from './paint.js';

/** One byte a pixel. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Ink above this is part of a line. Under half, so that a hairline shared by two rows of pixels still counts. */
export const LINE_INK = 80;

/** How light each pixel looks on white paper. */
function lightness({ width, height, data }: PixelBuffer): Plane {
  const light = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) {
    const pixel = data[i];
    const grey = ((pixel & 255) * 77 + ((pixel >>> 8) & 255) * 150 + ((pixel >>> 16) & 255) * 29) >> 8;
    light[i] = Math.min(255, grey + 255 - (pixel >>> 24));
  }
  return { width, height, data: light };
}

/** The value that this share of the values, of those from `least` up, does not exceed. */
function quantile(values: Uint8Array, share: number, least = 0): number {
  const counts = new Int32Array(256);
  for (let i = 0; i < values.length; i++) counts[values[i]]++;
  let left = counts.subarray(least).reduce((sum, count) => sum + count, 0) * share;
  let value = least;
  while (value < 255 && (left -= counts[value]) > 0) value++;
  return value;
}

/** Runs a filter along each row and writes the result as a column, so that two calls cover both directions. */
function acrossRows({ width, height, data }: Plane, filter: (row: Uint8Array) => Uint8Array): Plane {
  const out = new Uint8Array(data.length);
  for (let y = 0; y < height; y++) {
    const row = filter(data.subarray(y * width, (y + 1) * width));
    for (let x = 0; x < width; x++) out[x * height + y] = row[x];
  }
  return { width: height, height: width, data: out };
}

function smoothRow(row: Uint8Array): Uint8Array {
  const out = row.slice();
  for (let x = 1; x < row.length - 1; x++) out[x] = (row[x - 1] + 2 * row[x] + row[x + 1] + 2) >> 2;
  return out;
}

/** The lightest value within `radius` of each pixel, or with `flip` 255 the darkest, at a cost that ignores the radius. */
function extremes(plane: Plane, radius: number, flip: number): Plane {
  const span = 2 * radius + 1;
  const room = Math.max(plane.width, plane.height) + 2 * span;
  const [padded, forward, backward] = [0, 1, 2].map(() => new Uint8Array(room));
  const filter = (row: Uint8Array): Uint8Array => {
    padded.fill(0);
    for (let x = 0; x < row.length; x++) padded[x + radius] = row[x] ^ flip;
    // Any window is the tail of one block of `span` values and the head of the next.
    for (let start = 0; start < row.length + span; start += span) {
      for (let n = 0, head = 0, tail = 0, last = start + span - 1; n < span; n++) {
        forward[start + n] = head = Math.max(head, padded[start + n]);
        backward[last - n] = tail = Math.max(tail, padded[last - n]);
      }
    }
    for (let x = 0; x < row.length; x++) padded[x] = Math.max(backward[x], forward[x + span - 1]) ^ flip;
    return padded;
  };
  return acrossRows(acrossRows(plane, filter), filter);
}

/** The usual step between neighbouring pixels: 0 in drawn art, more in scans and photos. */
function grain({ data }: Plane): number {
  const steps = new Uint8Array(data.length >> 2);
  for (let n = 0; n < steps.length; n++) steps[n] = Math.abs(data[4 * n] - data[4 * n + 2]);
  return quantile(steps, 0.6);
}

/** How much darker than the paper around it each pixel is, whatever the light there. */
function darkness(light: Plane): Uint8Array {
  // Spreading the light and then shrinking it back wipes out lines, but leaves the edge of a shadow where it is.
  const radius = Math.max(8, Math.round(Math.max(light.width, light.height) / 50));
  const paper = extremes(extremes(light, radius, 0), radius, 255).data;
  const brightPaper = Math.max(64, quantile(paper, 0.9));
  const dark = new Uint8Array(paper.length);
  for (let i = 0; i < dark.length; i++) {
    // Paper this dark is no shadow but the middle of a large black shape.
    const around = paper[i] < brightPaper * 0.3 ? brightPaper : paper[i];
    dark[i] = 255.5 - (255 * light.data[i]) / around;
  }
  return dark;
}

function tonesOf({ width, height, data }: PixelBuffer, light: Uint8Array, prepare: (plane: Plane) => Plane): Tones {
  const strongest = new Uint8Array(data.length);
  const chroma = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) {
    const pixel = data[i];
    const most = Math.max(pixel & 255, (pixel >>> 8) & 255, (pixel >>> 16) & 255);
    strongest[i] = Math.min(255, most + 255 - (pixel >>> 24));
    chroma[i] = most - Math.min(pixel & 255, (pixel >>> 8) & 255, (pixel >>> 16) & 255);
  }
  const value = prepare({ width, height, data: strongest }).data;
  return { width, light, value, chroma, paper: quantile(light, 0.98), black: quantile(value, 0.001) };
}

/** Keeps the lines and their soft edges. Drops dust, and faint marks away from any line. */
function keepLines({ width, height, data }: Plane, smallest: number): Uint8Array {
  const kept = new Uint8Array(data.length);
  const seen = new Uint8Array(data.length);
  const members = new Int32Array(data.length);
  for (let first = 0; first < data.length; first++) {
    if (seen[first] || data[first] <= LINE_INK) continue;
    let count = 0;
    seen[(members[count++] = first)] = 1;
    for (let pass = 0; pass < 2 && (!pass || count >= smallest); pass++) {
      for (let n = 0; n < count; n++) {
        const x = members[n] % width;
        const y = (members[n] - x) / width;
        for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
          for (let i = row * width + Math.max(0, x - 1); i <= row * width + Math.min(width - 1, x + 1); i++) {
            // The first pass gathers the mark; the second, if it is large enough, copies it with its rim.
            if (pass) kept[i] = data[i];
            else if (!seen[i] && data[i] > LINE_INK) seen[(members[count++] = i)] = 1;
          }
        }
      }
    }
  }
  return kept;
}

/** How much of each pixel the lines of a drawing cover, from 0 to 255. */
export function findInk(picture: PixelBuffer): Uint8Array {
  const rough = lightness(picture);
  const isGrainy = grain(rough) > 1;
  const smoothed = (plane: Plane): Plane => (isGrainy ? acrossRows(acrossRows(plane, smoothRow), smoothRow) : plane);
  const light = smoothed(rough);
  const dark = darkness(light);

  // Most of a drawing is paper, so the low quantiles show how far paper strays, and what lies well past that is ink.
  const usual = quantile(dark, 0.4);
  const blank = Math.min(110, usual + 4 * (usual - quantile(dark, 0.1)) + 6);
  const solidInk = (): number => Math.max(blank + 40, quantile(dark, isGrainy ? 0.55 : 0.7, blank + 30) - 4);
  clearPaint(tonesOf(picture, light.data, smoothed), dark, blank + ((solidInk() - blank) * LINE_INK) / 255);
  const solid = solidInk();
  const levels = new Uint8ClampedArray(256).map((_, value) => ((value - blank) * 255) / (solid - blank));
  for (let i = 0; i < dark.length; i++) dark[i] = levels[dark[i]];
  return keepLines({ ...light, data: dark }, Math.max(3, Math.min(24, dark.length / 120_000)));
}
