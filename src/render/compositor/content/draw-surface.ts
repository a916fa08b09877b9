import { affine, copyAffine, type Affine } from '../../../geom/affine.js';
import { areaOf, type Box } from '../../../geom/box.js';
import { plainTint } from '../../../geom/tint.js';
import type { PixelSource } from '../../../pixels/source.js';
import type { Image, ItemList } from '../../item.js';
import { Quad } from '../../quad.js';
import { SceneNode } from '../../scene-node.js';
import { OVERHEAD } from '../caches/effort.js';
import type { FilterStack } from '../caches/filter-stack.js';
import type { Resource, Shared } from '../caches/resources.js';
import type { Studio } from '../caches/studio.js';
import { Surface } from '../caches/surface-cache.js';
import { ALWAYS_WHOLE, type SurfaceWindow } from '../caches/surface-window.js';
import type { Layer } from '../view.js';

/** Multisampling takes eight times a surface's memory, so a larger one is made from rasters. */
export const MOST_SAMPLED_PIXELS = 4096 * 4096;

export interface SurfaceRequest {
  readonly node: SceneNode;
  readonly matrix: Readonly<Affine>;
  /** The pixels that the unfiltered node covers. */
  readonly bounds: Readonly<Box>;
  readonly part: SurfaceWindow;
  readonly stack: FilterStack;
  readonly mayDraft: boolean;
}

/** A stand-in for `node` that shares its art and children, with `overrides` in place of all else. */
export function standIn(node: SceneNode, matrix: Readonly<Affine>, overrides?: Partial<SceneNode>): SceneNode {
  const copy = new SceneNode();
  copyAffine(matrix, copy);
  copy.art = node.art;
  copy.children = node.children;
  copy.scrollRect = node.scrollRect;
  return overrides ? Object.assign(copy, overrides) : copy;
}

function backgroundQuad(white: Resource, color: number, bounds: Readonly<Box>, window: Readonly<Box>): Quad {
  const quad = new Quad();
  const { left, top, right, bottom } = bounds;
  quad.show(white.image, white.frame);
  quad.place(affine(right - left, 0, 0, bottom - top, left, top), false, window);
  quad.tint = {
    ...plainTint(),
    redMultiplier: ((color >> 16) & 255) / 255,
    greenMultiplier: ((color >> 8) & 255) / 255,
    blueMultiplier: (color & 255) / 255,
  };
  return quad;
}

/** Draws a list and runs the passes. The surface keeps `parts`, and the bitmaps that the passes read. */
export function composeSurface(
  { backend, bitmaps, resources }: Studio,
  list: ItemList,
  { bounds, part, stack, mayDraft }: Omit<SurfaceRequest, 'node' | 'matrix'>,
  parts: Shared[],
): Surface {
  const { window } = part;
  const steps = stack.stepsFor(bounds, window);
  const imageOf = (source: PixelSource): Image | null => {
    const upload = bitmaps.find(source);
    if (upload) parts.push(upload);
    return upload?.image ?? null;
  };
  const draft = mayDraft ? backend.composeDraft(list, window, steps) : null;
  const surface = new Surface(draft ?? backend.compose(list, window, steps, imageOf), part, draft !== null);
  surface.parts = resources.swapAll([], parts);
  return surface;
}

/**
 * Flattens a node and runs its filters. A small one at rest is made from rasters, whose edges are finer than a
 * backend's own, since a filter magnifies them.
 */
export function drawSurface(outer: Layer, request: SurfaceRequest): Surface {
  const { node, matrix, bounds, part, mayDraft } = request;
  const { studio } = outer;
  const { window } = part;
  const small = areaOf(window) <= ALWAYS_WHOLE;
  const hurried = small && mayDraft && (studio.backend.direct?.suitsSmallSurfaces ?? false);
  const direct = hurried || (!small && areaOf(window) <= MOST_SAMPLED_PIXELS && outer.direct !== null);
  const layer = outer.inner(standIn(node, matrix), { clip: { box: window, coverage: null }, mayDraft, direct });
  const parts = layer.resourcesInUse();
  if (node.opaqueBackground !== null) {
    const white = studio.bitmaps.white();
    parts.push(white);
    layer.list.items.unshift(backgroundQuad(white, node.opaqueBackground, bounds, window));
  }
  const surface = composeSurface(studio, layer.list, request, parts);
  surface.draft ||= hurried || layer.drafts.any;
  studio.effort.spend(OVERHEAD / 4);
  layer.dispose();
  return surface;
}
