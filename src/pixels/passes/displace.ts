import type { DisplacePass } from '../pass.js';
import { gather, openKernels, pixelAt, pixelsIn, scatter, widthOf, type Job } from './job.js';

/** Positions are in 256ths of a pixel. */
const UNIT = 256;

/** The shift for each value of a map's channel. */
function shiftsOf(channel: number, scale: number): Int32Array {
  return new Int32Array(256).map((_, value) => (channel < 0 ? 0 : Math.round((value - 128) * scale)));
}

/** Mixes two pixels, two channels at a time. */
function mix(a: number, b: number, share: number): number {
  const rest = UNIT - share;
  const redBlue = (Math.imul(a & 0xff00ff, rest) + Math.imul(b & 0xff00ff, share) + 0x800080) >>> 8;
  const greenAlpha = Math.imul((a >>> 8) & 0xff00ff, rest) + Math.imul((b >>> 8) & 0xff00ff, share) + 0x800080;
  return (redBlue & 0xff00ff) | (greenAlpha & 0xff00ff00);
}

export function displace(pass: DisplacePass, job: Job): void {
  const { output, held, area } = job;
  const { input } = area;
  const { mode, mapScale, channelX, channelY } = pass;
  const { words } = openKernels(4 * pixelsIn(output));
  // Off the map, and in the `ignore` mode, pixels stay as they are.
  gather(job, output, words, 0);

  const map = pass.map.buffer;
  const { data, width: stride } = job.source;
  const shiftsX = shiftsOf(channelX, pass.scaleX);
  const shiftsY = shiftsOf(channelY, pass.scaleY);
  const mapColumns = new Int32Array(widthOf(output)).map((_, i) =>
    Math.floor((output.left + i + 0.5 - area.originX - pass.mapX) / mapScale),
  );
  const fit = (at: number, low: number, high: number): number =>
    mode === 'wrap' ? at - Math.floor((at - low) / (high - low)) * (high - low) : Math.max(low, Math.min(high - 1, at));

  for (let y = output.top; map && y < output.bottom; y++) {
    const mapRow = Math.floor((y + 0.5 - area.originY - pass.mapY) / mapScale);
    if (mapRow < 0 || mapRow >= map.height) continue;
    for (let i = 0, to = (y - output.top) * mapColumns.length; i < mapColumns.length; i++, to++) {
      if (mapColumns[i] < 0 || mapColumns[i] >= map.width) continue;
      const steer = map.data[mapRow * map.width + mapColumns[i]] | 0;
      const shiftX = shiftsX[(steer >>> (8 * channelX)) & 255];
      const shiftY = shiftsY[(steer >>> (8 * channelY)) & 255];
      const left = output.left + i + (shiftX >> 8);
      const top = y + (shiftY >> 8);
      const shareX = shiftX & 255;
      const shareY = shiftY & 255;

      if (left >= held.left && left + 1 < held.right && top >= held.top && top + 1 < held.bottom) {
        const at = top * stride + left;
        const upper = mix(data[at] | 0, data[at + 1] | 0, shareX);
        words[to] = mix(upper, mix(data[at + stride] | 0, data[at + stride + 1] | 0, shareX), shareY);
        continue;
      }

      const nearestX = left + (shareX >> 7);
      const nearestY = top + (shareY >> 7);
      if (nearestX < input.left || nearestX >= input.right || nearestY < input.top || nearestY >= input.bottom) {
        if (mode === 'color') words[to] = pass.color;
        if (mode === 'color' || mode === 'ignore') continue;
      }
      const x0 = fit(left, input.left, input.right);
      const x1 = fit(left + 1, input.left, input.right);
      const y0 = fit(top, input.top, input.bottom);
      const y1 = fit(top + 1, input.top, input.bottom);
      const upper = mix(pixelAt(job, x0, y0), pixelAt(job, x1, y0), shareX);
      words[to] = mix(upper, mix(pixelAt(job, x0, y1), pixelAt(job, x1, y1), shareX), shareY);
    }
  }
  scatter(job, output, words, 0);
}
