import { affine, copyAffine, type Affine } from '../../geom/affine.js';
import { moveBox, type Box } from '../../geom/box.js';
import { plainTint } from '../../geom/tint.js';
import { stackAreas, type Pass } from '../../pixels/pass.js';
import type { PixelSource } from '../../pixels/source.js';
import type { Image } from '../backend.js';
import { Quad } from '../quad.js';
import { SceneNode } from '../scene-node.js';
import type { Layer } from './layer.js';
import type { Resource } from './resources.js';
import { Surface } from './surface-cache.js';
import type { SurfaceWindow } from './surface-window.js';

export interface SurfaceRequest {
  readonly node: SceneNode;
  readonly matrix: Readonly<Affine>;
  /** The pixels that the unfiltered node covers. */
  readonly bounds: Readonly<Box>;
  readonly part: SurfaceWindow;
  readonly passes: readonly Pass[];
  readonly mayDraft: boolean;
}

/** A stand-in for `node` that shares its art and children, with `overrides` in place of all else. */
export function standIn(node: SceneNode, matrix: Readonly<Affine>, overrides: Partial<SceneNode> = {}): SceneNode {
  const copy = new SceneNode();
  copyAffine(matrix, copy);
  copy.art = node.art;
  copy.children = node.children;
  copy.scrollRect = node.scrollRect;
  return Object.assign(copy, overrides);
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

/** Flattens a node and runs its filters. */
export function drawSurface(outer: Layer, { node, matrix, bounds, part, passes, mayDraft }: SurfaceRequest): Surface {
  const { backend, bitmaps, resources } = outer.studio;
  const { window } = part;
  const layer = outer.inner(standIn(node, matrix), { clip: { box: window, coverage: null }, mayDraft });
  const parts = layer.resourcesInUse();
  const { quads } = layer.list;
  if (node.opaqueBackground !== null) {
    parts.push(bitmaps.white());
    quads.unshift(backgroundQuad(bitmaps.white(), node.opaqueBackground, bounds, window));
  }

  const areas = stackAreas(passes, moveBox(bounds, -window.left, -window.top));
  const steps = passes.map((pass, i) => ({ pass, area: areas[i] }));
  const imageOf = (source: PixelSource): Image | null => {
    const upload = bitmaps.find(source);
    if (upload) parts.push(upload);
    return upload?.image ?? null;
  };
  const draft = mayDraft ? backend.composeDraft(quads, window, steps) : null;
  const surface = new Surface(
    draft ?? backend.compose(quads, window, steps, imageOf),
    part,
    !!draft || layer.hasDrafts,
  );
  surface.parts = parts.map((used) => resources.swap(null, used));
  layer.dispose();
  return surface;
}
