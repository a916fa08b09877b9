import type { LoaderInfo } from '../../events/loader-info.js';
import type { SceneNode } from '../../render/scene-node.js';

/** The nodes at the top of something loaded: a stage, and a `Loader`'s content. */
export const loaderInfos = /* @__PURE__ */ new WeakMap<SceneNode, LoaderInfo>();

export function loaderInfoOf(node: SceneNode | null): LoaderInfo | null {
  while (node && !loaderInfos.has(node)) node = node.parent;
  return node && loaderInfos.get(node)!;
}
