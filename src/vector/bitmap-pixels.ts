import { affine, compose, type Affine } from '../geom/affine.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import { halvingsFor, shrink } from '../pixels/shrink.js';
import { PixelSource } from '../pixels/source.js';
import type { BitmapPaint } from './layer.js';

type Sampler = (u: number, v: number) => number;

const thinned = /* @__PURE__ */ new WeakMap<PixelSource, { version: number; copies: Map<number, PixelSource> }>();

/** The paint with its bitmap averaged down, if under `matrix` smoothing would skip pixels. */
export function thinnedFor(paint: BitmapPaint, matrix: Readonly<Affine>): BitmapPaint {
  const { buffer, version } = paint.source;
  const halvings = paint.smooth && !paint.mesh ? halvingsFor(compose(matrix, paint.matrix)) : 0;
  if (!halvings || !buffer) return paint;
  let known = thinned.get(paint.source);
  if (known?.version !== version) thinned.set(paint.source, (known = { version, copies: new Map() }));
  let source = known.copies.get(halvings);
  if (!source) known.copies.set(halvings, (source = new PixelSource(shrink(buffer, halvings))));
  const { width, height } = source.buffer!;
  return {
    ...paint,
    source,
    matrix: compose(paint.matrix, affine(buffer.width / width, 0, 0, buffer.height / height)),
  };
}

/** Mixes two pixels, two channels at a time. `share` runs 0–256. */
function mix(from: number, to: number, share: number): number {
  const rest = 256 - share;
  const even = ((from & 0xff00ff) * rest + (to & 0xff00ff) * share + 0x800080) >>> 8;
  const odd = ((from >>> 8) & 0xff00ff) * rest + ((to >>> 8) & 0xff00ff) * share + 0x800080;
  return (even & 0xff00ff) | (odd & 0xff00ff00);
}

function createSampler({ width, height, data }: PixelBuffer, { repeat, smooth }: BitmapPaint): Sampler {
  const fit = (i: number, size: number): number =>
    i >= 0 && i < size ? i : repeat ? i - size * Math.floor(i / size) : i < 0 ? 0 : size - 1;
  if (!smooth) return (u, v) => data[fit(Math.floor(v), height) * width + fit(Math.floor(u), width)];
  return (u, v) => {
    const x = Math.floor(u - 0.5);
    const y = Math.floor(v - 0.5);
    const across = ((u - 0.5 - x) * 256 + 0.5) | 0;
    const left = fit(x, width);
    const right = fit(x + 1, width);
    const top = fit(y, height) * width;
    const bottom = fit(y + 1, height) * width;
    return mix(
      mix(data[top + left], data[top + right], across),
      mix(data[bottom + left], data[bottom + right], across),
      ((v - 0.5 - y) * 256 + 0.5) | 0,
    );
  };
}

/** `m` leads from the target to the bitmap. */
export function shadeBitmap(target: PixelBuffer, image: PixelBuffer, paint: BitmapPaint, m: Readonly<Affine>): void {
  const { width, height, data } = target;
  const sample = createSampler(image, paint);
  for (let y = 0.5, i = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++) data[i++] = sample(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty);
  }
}

/** Textures triangles, with perspective. `m` leads from the drawing to the target. */
export function shadeMesh(target: PixelBuffer, image: PixelBuffer, paint: BitmapPaint, m: Readonly<Affine>): void {
  const { width, height, data } = target;
  const { mesh = [] } = paint;
  const sample = createSampler(image, paint);
  const covered = new Uint8Array(data.length);
  for (let i = 0; i < mesh.length; i += 15) {
    const [p, q, r] = [i, i + 5, i + 10].map((at) => {
      const [x, y, u, v, t] = mesh.slice(at, at + 5);
      return { x: m.a * x + m.c * y + m.tx, y: m.b * x + m.d * y + m.ty, u: u * image.width, v: v * image.height, t };
    });
    const area = (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
    // The antialiased outline also needs the pixels just outside, where no other triangle lies.
    const fringe =
      -(Math.abs(q.x - p.x) + Math.abs(q.y - p.y) + Math.abs(r.x - p.x) + Math.abs(r.y - p.y)) / Math.abs(area);
    const left = Math.max(0, Math.floor(Math.min(p.x, q.x, r.x)));
    const right = Math.min(width, Math.max(p.x, q.x, r.x));
    const bottom = area ? Math.min(height, Math.max(p.y, q.y, r.y)) : 0;
    for (let y = Math.max(0, Math.floor(Math.min(p.y, q.y, r.y))); y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const dx = x + 0.5 - p.x;
        const dy = y + 0.5 - p.y;
        const ofQ = (dx * (r.y - p.y) - dy * (r.x - p.x)) / area;
        const ofR = (dy * (q.x - p.x) - dx * (q.y - p.y)) / area;
        const least = Math.min(ofQ, ofR, 1 - ofQ - ofR);
        const at = y * width + x;
        if (least >= -1e-9) covered[at] = 1;
        else if (least < fringe || covered[at]) continue;
        const wp = Math.max(0, 1 - ofQ - ofR) * p.t;
        const wq = Math.max(0, ofQ) * q.t;
        const wr = Math.max(0, ofR) * r.t;
        const sum = wp + wq + wr;
        data[at] = sample((wp * p.u + wq * q.u + wr * r.u) / sum, (wp * p.v + wq * q.v + wr * r.v) / sum);
      }
    }
  }
}
