import { affine, sameLinear, type Affine } from '../../geom/affine.js';
import { moveBox, type Box } from '../../geom/box.js';
import { blendRow } from '../../pixels/blend.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import type { Blitter } from '../../pixels/ops/blitter.js';
import { transfer } from '../../pixels/ops/region.js';
import { nodeCanvas } from '../../platform/node.js';
import type { VectorArt } from '../art.js';
import { rasterize } from '../compositor/caches/rasterize.js';
import { phaseOf, rasterExtent } from '../compositor/content/raster-content.js';
import type { SceneNode } from '../scene-node.js';

/** The pixels of a drawing at one place between pixels, and where they lie from the whole pixel before that. */
interface Stamp {
  readonly extent: Readonly<Box>;
  readonly pixels: PixelBuffer;
}

interface Stamps {
  readonly key: number;
  readonly linear: Readonly<Affine>;
  readonly byPhase: Map<number, Stamp | null>;
}

export const LARGEST_STAMP = 128 * 128;
const MOST_STAMPS = 32;
const known = /* @__PURE__ */ new WeakMap<VectorArt, Stamps>();
let inPage: boolean | undefined;

/** In a page a stamp lands on quarters of a pixel, as Flash's edges did. In Node, stored pictures need the exact place. */
function placeOf(position: number): number {
  inPage ??= !nodeCanvas();
  return inPage ? Math.round(4 * position) / 4 : phaseOf(position);
}

function stampOf(art: VectorArt, linear: Readonly<Affine>, phaseX: number, phaseY: number): Stamp | null {
  const { key } = art;
  let stamps = known.get(art);
  if (stamps?.key !== key || !sameLinear(stamps.linear, linear) || stamps.byPhase.size > MOST_STAMPS) {
    known.set(art, (stamps = { key, linear: affine(linear.a, linear.b, linear.c, linear.d), byPhase: new Map() }));
  }
  const phase = (phaseX * 256 + phaseY) * 256;
  let stamp = stamps.byPhase.get(phase);
  if (stamp !== undefined) return stamp;
  const matrix = { ...stamps.linear, tx: phaseX, ty: phaseY };
  const extent = rasterExtent(art, matrix, 1);
  const [width, height] = [extent.right - extent.left, extent.bottom - extent.top];
  stamp = null;
  if (width > 0 && height > 0 && width * height <= LARGEST_STAMP) {
    matrix.tx -= extent.left;
    matrix.ty -= extent.top;
    const options = { matrix, width, height, scale: 1, alphaMultiplier: 1, alphaOffset: 0, silhouette: false };
    stamp = { extent, pixels: rasterize(art, options) };
  }
  stamps.byPhase.set(phase, stamp);
  return stamp;
}

/**
 * The short way to draw a small, bare drawing, which a brush does hundreds of times a frame. Returns the pixels drawn
 * on; null, with nothing drawn, for any other node.
 */
export function stamp(
  target: PixelBuffer,
  node: SceneNode,
  matrix: Readonly<Affine>,
  clip: Readonly<Box>,
  blitter: Blitter | undefined,
): Box | null {
  const { art } = node;
  const bare =
    node.children.length === 0 && !node.cached && !node.mask && !node.scrollRect && node.opaqueBackground === null;
  if (!bare || art?.kind !== 'vector' || art.sources.length > 0 || !art.roughBounds) return null;
  const x = Math.floor(placeOf(matrix.tx));
  const y = Math.floor(placeOf(matrix.ty));
  const found = stampOf(art, matrix, placeOf(matrix.tx) - x, placeOf(matrix.ty) - y);
  if (!found) return null;

  const { extent, pixels } = found;
  const [dx, dy] = [x + extent.left, y + extent.top];
  const rows = transfer(target, pixels, moveBox(clip, -dx, -dy), dx, dy);
  if (rows.width === 0 || blitter?.blit(rows, 0, true)) return rows.landed;
  const { from, to, width, height } = rows;
  const blend = blendRow('normal');
  for (let row = 0; row < height; row++)
    blend(to.data, to.start + row * to.stride, from.data, from.start + row * from.stride, width);
  return rows.landed;
}
