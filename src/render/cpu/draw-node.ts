import { IDENTITY, type Affine } from '../../geom/affine.js';
import { frameOf, hasArea, includeBox, intersectBoxes, noBox, type Box } from '../../geom/box.js';
import type { Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import type { Blitter } from '../../pixels/ops/blitter.js';
import { ArgumentError } from '../../platform/errors.js';
import { Studio } from '../compositor/caches/studio.js';
import { standIn } from '../compositor/content/draw-surface.js';
import { SceneLayer } from '../compositor/scene-layer.js';
import type { Layer } from '../compositor/view.js';
import type { SceneNode } from '../scene-node.js';
import { viewFitting } from '../view-fitting.js';
import { CpuBackend } from './cpu-backend.js';
import { LARGEST_STAMP, stamp } from './stamps.js';

export interface DrawNodeOptions {
  readonly matrix: Readonly<Affine>;
  readonly tint: Tint | null;
  readonly blendMode: BlendModeName;
  /** Whole pixels of the target. */
  readonly clip: Readonly<Box> | null;
  readonly smoothing: boolean;
  /** The target's own, if it has one. */
  readonly blitter?: Blitter;
}

function refuseMaskLoop(node: SceneNode): void {
  const above = new Set<SceneNode>();
  for (let next: SceneNode | null = node; next && !above.has(next); next = next.maskOf ?? next.parent) {
    above.add(next);
    if ((next.maskOf ?? next.parent) === node)
      throw new ArgumentError('Cannot draw an object that masks a part of itself');
  }
}

/** Keeps rasters from call to call, since the same clip is often drawn many times. */
let studio: Studio<CpuBackend> | undefined;

/**
 * Draws as Flash's `BitmapData.draw` does: the node's filters and mask count; its matrix, tint and blend do not.
 * Returns the pixels that it may have changed.
 */
export function drawNode(target: PixelBuffer, node: SceneNode, options: DrawNodeOptions): Box {
  const { matrix, tint, blendMode } = options;
  const window = frameOf(target);
  const box = options.clip ? intersectBoxes(options.clip, window) : window;
  if (!hasArea(box)) return noBox();
  const stamped = !tint && blendMode === 'normal' && stamp(target, node, matrix, box, options.blitter);
  if (stamped) return stamped;
  refuseMaskLoop(node);
  viewFitting.fit?.(node, matrix, target.width, target.height, 1);

  const { filters, cacheAsBitmap, opaqueBackground, blendKernel, mask } = node;
  const root = standIn(node, IDENTITY, { filters, cacheAsBitmap, opaqueBackground, blendKernel, tint, blendMode });
  // With no parent on either stand-in, the mask is placed by its own matrix alone.
  if (mask)
    root.mask = standIn(mask, mask, { tint: mask.tint, filters: mask.filters, cacheAsBitmap: mask.cacheAsBitmap });

  studio ??= new Studio(new CpuBackend());
  studio.rasters.largestLingering = LARGEST_STAMP;
  studio.smoothing = options.smoothing ? true : null;
  studio.frame++;
  const drawn = noBox();
  let layer: Layer;
  try {
    layer = new SceneLayer(studio, root, { clip: { box, coverage: null }, matrix, erasable: (each) => each === root });
  } catch (error) {
    // What the unfinished layer held would never be let go.
    studio = undefined;
    throw error;
  }
  // What shows the target must show it as it was.
  let before: PixelBuffer | undefined;
  for (const quad of layer.list.items) {
    if (quad.image && hasArea(quad)) includeBox(drawn, quad);
    if ((quad.image as PixelBuffer | null)?.data !== target.data) continue;
    quad.image = before ??= { ...target, data: target.data.slice() };
  }
  (studio.backend as CpuBackend).draw(target, layer.list);
  layer.dispose();
  studio.resources.endFrame(false);
  return drawn;
}
