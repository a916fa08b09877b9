// The filter maths in floating point, a pixel at a time, with no thought for speed. Planes reach to infinity.
import type { Box } from '../../../src/geom/box.js';
import type { PixelBuffer } from '../../../src/pixels/buffer.js';
import type { BlurPass, Pass, PassArea } from '../../../src/pixels/pass.js';

type Plane = (x: number, y: number) => number;
type Picture = (x: number, y: number) => number[];

const CHANNELS = [0, 1, 2, 3];
const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
const inside = (b: Box, x: number, y: number) => x >= b.left && x < b.right && y >= b.top && y < b.bottom;
export const channelsOf = (pixel: number) => CHANNELS.map((c) => (pixel >>> (8 * c)) & 255);
const straight = ([r, g, b, a]: number[]) => [
  ...[r, g, b].map((c) => (a ? Math.min(255, Math.round((c * 255) / a)) : 0)),
  a,
];

function premultiplied(color: number[]) {
  const [r, g, b, a] = color.map((c) => clamp(c, 0, 255));
  return [(r * a) / 255, (g * a) / 255, (b * a) / 255, a];
}

function remembered(plane: Plane): Plane {
  const seen = new Map<number, number>();
  return (x, y) => {
    const key = x * 65536 + y;
    if (!seen.has(key)) seen.set(key, plane(x, y));
    return seen.get(key)!;
  };
}

function boxed(plane: Plane, size: number, dx: number, dy: number): Plane {
  if (size <= 1) return plane;
  const radius = (size - 1) / 2;
  return remembered((x, y) => {
    let sum = 0;
    for (let k = -Math.ceil(radius); k <= Math.ceil(radius); k++) {
      sum += Math.min(1, radius + 1 - Math.abs(k)) * plane(x + k * dx, y + k * dy);
    }
    return Math.floor(sum / size + 1e-9);
  });
}

function blurred(plane: Plane, { x, y, quality }: BlurPass): Plane {
  for (let i = 0; i < quality; i++) plane = boxed(plane, x, 1, 0);
  for (let i = 0; i < quality; i++) plane = boxed(plane, y, 0, 1);
  return plane;
}

function bilinear(plane: Plane, x: number, y: number) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const row = (at: number) => plane(left, at) * (1 - x + left) + plane(left + 1, at) * (x - left);
  return row(top) * (1 - y + top) + row(top + 1) * (y - top);
}

/** The premultiplied channels, unrounded, that a pass should give at each place. */
export function naivePass(pass: Pass, { width, height, data }: PixelBuffer, area: PassArea): Picture {
  const { input } = area;
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const source: Picture = (x, y) => channelsOf(inside(input, x, y) && inside(whole, x, y) ? data[y * width + x] : 0);
  const clamped: Picture = (x, y) =>
    source(clamp(x, input.left, input.right - 1), clamp(y, input.top, input.bottom - 1));

  switch (pass.kind) {
    case 'blur': {
      const planes = CHANNELS.map((c) => blurred((x, y) => source(x, y)[c], pass));
      return (x, y) => planes.map((plane) => plane(x, y));
    }
    case 'shade': {
      const { dx, dy, strength, shape, placement } = pass;
      const outline = blurred((x, y) => source(x, y)[3], pass.blur);
      return (x, y) => {
        const behind = bilinear(outline, x - dx, y - dy);
        const level = {
          shadow: () => strength * behind,
          innerShadow: () => strength * (255 - behind),
          bevel: () => 128 + (strength * (bilinear(outline, x + dx, y + dy) - behind)) / 2,
        }[shape]();
        const paint = channelsOf(pass.ramp[clamp(Math.round(level), 0, 255)]);
        const own = source(x, y);
        const paintShare = { inner: own[3] / 255, outer: 1 - own[3] / 255, full: 1 }[placement];
        const ownShare = !pass.keepSource ? 0 : placement === 'outer' ? 1 : 1 - paint[3] / 255;
        return CHANNELS.map((c) => Math.min(255, paint[c] * paintShare + own[c] * ownShare));
      };
    }
    case 'colorMatrix':
      return (x, y) => {
        const color = [...straight(source(x, y)), 1];
        return premultiplied(CHANNELS.map((c) => color.reduce((sum, v, i) => sum + v * pass.matrix[5 * c + i], 0)));
      };
    case 'convolve': {
      const { columns, rows, step, outside } = pass;
      const read: Picture = (x, y) =>
        outside === null || inside(input, x, y) ? straight(clamped(x, y)) : channelsOf(outside);
      return (x, y) => {
        const sums = CHANNELS.map(() => pass.bias);
        pass.weights.forEach((weight, i) => {
          const neighbour = read(
            x + ((i % columns) - (columns >> 1)) * step,
            y + (Math.floor(i / columns) - (rows >> 1)) * step,
          );
          for (const c of CHANNELS) sums[c] += weight * neighbour[c];
        });
        if (pass.preserveAlpha) sums[3] = read(x, y)[3];
        return premultiplied(sums);
      };
    }
    case 'displace': {
      const map = pass.map.buffer!;
      const wrap = (at: number, low: number, high: number) =>
        low + ((((at - low) % (high - low)) + high - low) % (high - low));
      const tiled: Picture = (x, y) => source(wrap(x, input.left, input.right), wrap(y, input.top, input.bottom));
      return (x, y) => {
        const mapX = Math.floor((x + 0.5 - area.originX - pass.mapX) / pass.mapScale);
        const mapY = Math.floor((y + 0.5 - area.originY - pass.mapY) / pass.mapScale);
        if (!inside({ left: 0, top: 0, right: map.width, bottom: map.height }, mapX, mapY)) return source(x, y);
        const steer = channelsOf(map.data[mapY * map.width + mapX]);
        const u = x + (((steer[pass.channelX] ?? 128) - 128) * pass.scaleX) / 256;
        const v = y + (((steer[pass.channelY] ?? 128) - 128) * pass.scaleY) / 256;
        if (!inside(input, u + 0.5, v + 0.5)) {
          if (pass.mode === 'ignore') return source(x, y);
          if (pass.mode === 'color') return channelsOf(pass.color);
        }
        const read = pass.mode === 'wrap' ? tiled : clamped;
        return CHANNELS.map((c) => bilinear((i, j) => read(i, j)[c], u, v));
      };
    }
    default:
      throw new Error(`No naive form of ${pass.kind}`);
  }
}
