import type { DisplacePass } from '../pass.js';
import { gather, openKernels, pixelAt, pixelsIn, scatter, widthOf, type Job } from './job.js';

/** The shift, in 256ths of a pixel, for each value of a map's channel. */
function shiftsOf(channel: number, scale: number): Int32Array {
  return new Int32Array(256).map((_, value) => (channel < 0 ? 0 : Math.round((value - 128) * scale)));
}

const PAIR = 0xff00ff;

/** Mixes two channels at once, held in the bytes of `PAIR`. `share` is out of 256. */
function mix(a: number, b: number, share: number): number {
  return (((a << 8) + Math.imul(b - a, share) + 0x800080) >> 8) & PAIR;
}

/** Writes a bilinear sample of the 2×2 pixels from index `at`. */
function sample(
  from: Int32Array,
  at: number,
  stride: number,
  x: number,
  y: number,
  into: Uint32Array,
  to: number,
): void {
  const a = from[at];
  const b = from[at + 1];
  const c = from[at + stride];
  const d = from[at + stride + 1];
  const redBlue = mix(mix(a & PAIR, b & PAIR, x), mix(c & PAIR, d & PAIR, x), y);
  const greenAlpha = mix(mix((a >> 8) & PAIR, (b >> 8) & PAIR, x), mix((c >> 8) & PAIR, (d >> 8) & PAIR, x), y);
  into[to] = redBlue | (greenAlpha << 8);
}

const corners = /* @__PURE__ */ new Int32Array(4);

/** A sample at or past the edge, where the mode has a say. */
function sampleEdge(
  { mode, color }: DisplacePass,
  job: Job,
  left: number,
  top: number,
  x: number,
  y: number,
  into: Uint32Array,
  to: number,
): void {
  const { input } = job.area;
  const nearestX = left + (x >> 7);
  const nearestY = top + (y >> 7);
  if (nearestX < input.left || nearestX >= input.right || nearestY < input.top || nearestY >= input.bottom) {
    if (mode === 'color') into[to] = color;
    if (mode === 'color' || mode === 'ignore') return;
  }
  const fit = mode === 'wrap' ? wrap : clamp;
  for (let i = 0; i < 4; i++) {
    corners[i] = pixelAt(
      job,
      fit(left + (i & 1), input.left, input.right),
      fit(top + (i >> 1), input.top, input.bottom),
    );
  }
  sample(corners, 0, 2, x, y, into, to);
}

const wrap = (at: number, low: number, high: number): number =>
  at - Math.floor((at - low) / (high - low)) * (high - low);
const clamp = (at: number, low: number, high: number): number => Math.max(low, Math.min(high - 1, at));

export function displace(pass: DisplacePass, job: Job): void {
  const { output, area, source } = job;
  const { left, top, right, bottom } = job.held;
  const { mapScale, channelX, channelY } = pass;
  const { words } = openKernels(4 * pixelsIn(output));
  // Off the map, and in the `ignore` mode, pixels stay as they are.
  gather(job, output, words, 0);

  const map = pass.map.buffer;
  const pixels = new Int32Array(source.data.buffer, source.data.byteOffset, source.data.length);
  const shiftsX = shiftsOf(channelX, pass.scaleX);
  const shiftsY = shiftsOf(channelY, pass.scaleY);
  const mapColumns = new Int32Array(widthOf(output)).map((_, i) =>
    Math.floor((output.left + i + 0.5 - area.originX - pass.mapX) / mapScale),
  );

  function displaceRow(y: number, steering: Uint32Array, start: number): void {
    const firstX = output.left | 0;
    for (let i = 0; i < mapColumns.length; i++) {
      if (mapColumns[i] < 0 || mapColumns[i] >= steering.length) continue;
      const steer = steering[mapColumns[i]] | 0;
      const shiftX = shiftsX[(steer >> (8 * channelX)) & 255];
      const shiftY = shiftsY[(steer >> (8 * channelY)) & 255];
      const u = firstX + i + (shiftX >> 8);
      const v = y + (shiftY >> 8);
      if (u >= left && u + 1 < right && v >= top && v + 1 < bottom) {
        sample(pixels, v * source.width + u, source.width, shiftX & 255, shiftY & 255, words, start + i);
      } else sampleEdge(pass, job, u, v, shiftX & 255, shiftY & 255, words, start + i);
    }
  }

  for (let y = output.top; map && y < output.bottom; y++) {
    const row = Math.floor((y + 0.5 - area.originY - pass.mapY) / mapScale);
    if (row < 0 || row >= map.height) continue;
    displaceRow(y, map.data.subarray(row * map.width, (row + 1) * map.width), (y - output.top) * mapColumns.length);
  }
  scatter(job, output, words, 0);
}
