import { zlibSync } from 'fflate';
import { bytesOf, unmultiply, type PixelBuffer } from '../buffer.js';
import { crc32 } from './crc32.js';

/** Rows of straight colour, each as its difference from the pixel to the left or above, whichever is smaller. */
function filterRows(buffer: PixelBuffer, channels: number): Uint8Array {
  const { width, height, data } = buffer;
  const length = width * channels;
  const out = new Uint8Array((length + 1) * height);
  const straight = { width, height: 1, data: new Uint32Array(width) };
  const rgba = bytesOf(straight);
  // Each row starts with one pixel of zeros, which is what lies left of the first.
  let row = new Uint8Array(channels + length);
  let above = new Uint8Array(channels + length);
  for (let y = 0, at = 0; y < height; y++, [row, above] = [above, row]) {
    for (let x = 0; x < width; x++) straight.data[x] = unmultiply(data[y * width + x]);
    let leftCost = 0;
    let aboveCost = 0;
    for (let from = 0, i = channels; from < rgba.length; from += 4) {
      for (let n = 0; n < channels; n++, i++) {
        const value = (row[i] = rgba[from + n]);
        leftCost += Math.abs(value - row[i - channels]);
        aboveCost += Math.abs(value - above[i]);
      }
    }
    const base = leftCost < aboveCost ? row : above.subarray(channels);
    out[at++] = leftCost < aboveCost ? 1 : 2;
    for (let i = 0; i < length; i++) out[at++] = row[channels + i] - base[i];
  }
  return out;
}

export function encodePng(buffer: PixelBuffer, withAlpha: boolean, fast: boolean): Uint8Array<ArrayBuffer> {
  const header = new DataView(Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, withAlpha ? 6 : 2, 0, 0, 0).buffer);
  header.setUint32(0, buffer.width);
  header.setUint32(4, buffer.height);
  const chunks = Object.entries({
    IHDR: new Uint8Array(header.buffer),
    IDAT: zlibSync(filterRows(buffer, withAlpha ? 4 : 3), { level: fast ? 1 : 6 }),
    IEND: new Uint8Array(),
  });
  const file = new Uint8Array(chunks.reduce((length, [, body]) => length + body.length + 12, 8));
  const view = new DataView(file.buffer);
  file.set([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
  let at = 8;
  for (const [type, body] of chunks) {
    const end = at + 8 + body.length;
    view.setUint32(at, body.length);
    file.set(new TextEncoder().encode(type), at + 4);
    file.set(body, at + 8);
    view.setUint32(end, crc32(file.subarray(at + 4, end)));
    at = end + 4;
  }
  return file;
}
