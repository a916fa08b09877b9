import { affine, sameLinear, type Affine } from '../../geom/affine.js';
import { box, type Box } from '../../geom/box.js';
import { blendRow } from '../../pixels/blend.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import { intsOf } from '../../pixels/ops/region.js';
import { nodeCanvas } from '../../platform/node.js';
import type { VectorArt } from '../art.js';
import { rasterize } from '../compositor/rasterize.js';
import { phaseOf, rasterExtent } from '../compositor/raster-content.js';
import type { SceneNode } from '../scene-node.js';

/** The pixels of a drawing at one place between pixels, and where they lie from the whole pixel before that. */
interface Stamp {
  readonly extent: Readonly<Box>;
  readonly pixels: Int32Array;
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
    stamp = { extent, pixels: intsOf(rasterize(art, options)) };
  }
  stamps.byPhase.set(phase, stamp);
  return stamp;
}

/**
 * The short way to draw a small, bare drawing, which a brush does hundreds of times a frame. Returns the pixels drawn
 * on; null, with nothing drawn, for any other node.
 */
export function stamp(target: PixelBuffer, node: SceneNode, matrix: Readonly<Affine>, clip: Readonly<Box>): Box | null {
  const { art } = node;
  const bare =
    node.children.length === 0 && !node.cached && !node.mask && !node.scrollRect && node.opaqueBackground === null;
  if (!bare || art?.kind !== 'vector' || art.sources.length > 0 || !art.roughBounds) return null;
  const x = Math.floor(placeOf(matrix.tx));
  const y = Math.floor(placeOf(matrix.ty));
  const found = stampOf(art, matrix, placeOf(matrix.tx) - x, placeOf(matrix.ty) - y);
  if (!found) return null;

  const { extent, pixels } = found;
  const left = Math.max(clip.left, x + extent.left);
  const right = Math.min(clip.right, x + extent.right);
  const drawn = box(left, Math.max(clip.top, y + extent.top), right, Math.min(clip.bottom, y + extent.bottom));
  const [out, blend] = [intsOf(target), blendRow('normal')];
  for (let row = drawn.top; row < drawn.bottom && left < right; row++) {
    const from = (row - y - extent.top) * (extent.right - extent.left) + left - x - extent.left;
    blend(out, row * target.width + left, pixels, from, right - left);
  }
  return drawn;
}
