import { box, hasArea, noBox, transformBox, type Box } from '../geom/box.js';
import type { PixiContainerLike } from './art.js';

const FAR = 1e6;

/** The container's bounds with its own transform applied; `noBox()` once it is empty or destroyed. */
export function pixiBounds(container: PixiContainerLike): Box {
  if (container.destroyed) return noBox();
  const { minX, minY, maxX, maxY } = container.getLocalBounds();
  const bounds = box(minX, minY, maxX, maxY);
  container.updateLocalTransform();
  return hasArea(bounds) ? transformBox(bounds, container.localTransform) : noBox();
}

/** Pixi's bounds leave out particles, and the reach of filters. */
function paintsPastBounds(container: PixiContainerLike): boolean {
  if (container.boundsArea || container.destroyed) return false;
  return 'particleChildren' in container || !!container.filters?.length || container.children.some(paintsPastBounds);
}

/** A box that holds all that the container draws. */
export function paintedPixiBounds(container: PixiContainerLike): Box {
  return paintsPastBounds(container) ? box(-FAR, -FAR, FAR, FAR) : pixiBounds(container);
}
