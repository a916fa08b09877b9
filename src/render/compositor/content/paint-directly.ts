import { box } from '../../../geom/box.js';
import { NO_TINT } from '../../../geom/tint.js';
import { SceneNode } from '../../scene-node.js';
import type { DirectPainter } from '../caches/raster-cache.js';
import type { Layer } from '../view.js';

/** Makes rasters by drawing art in a layer of its own, inside `outer`. */
export function directPainter(outer: Layer): DirectPainter {
  return (art, { matrix, width, height, alphaMultiplier, alphaOffset }, parts) => {
    const { backend, resources } = outer.studio;
    const window = box(0, 0, width, height);
    const node = Object.assign(new SceneNode(), { art, tint: { ...NO_TINT, alphaMultiplier, alphaOffset } });
    const layer = outer.inner(node, { clip: { box: window, coverage: null }, matrix, direct: true });
    parts.push(...resources.swapAll([], layer.resourcesInUse()));
    const image = backend.compose(layer.list, window, [], () => null);
    layer.dispose();
    return image;
  };
}
