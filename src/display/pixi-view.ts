import type { ArtGeometry } from '../graphics/art-geometry.js';
import { describeValue } from '../platform/errors.js';
import type { PixiArt, PixiContainerLike } from '../render/art.js';
import { offerPainter } from '../render/guest/guest.js';
import { openPixiPainter } from '../render/guest/pixi-painter.js';
import { pixiBounds } from '../render/pixi-bounds.js';
import { NODE } from '../render/scene-node.js';
import { DisplayObject } from './display-object.js';

// As this module loads, so that a stage can start Pixi before the first view is drawn. Bundlers drop the whole module,
// and Pixi with it, from a game that does not use the class.
offerPainter(openPixiPainter);

/**
 * Shows a Pixi container, such as a particle system or a Spine skeleton, among Clipstage's objects. The container
 * stays yours to update and to destroy. The CPU renderer leaves it out, and warns once.
 * @example
 * clip.addChild(new PixiView(new ParticleContainer()));
 */
export class PixiView<Container extends PixiContainerLike = PixiContainerLike> extends DisplayObject {
  constructor(readonly container: Container) {
    super();
    if (typeof container?.getLocalBounds !== 'function') {
      throw new TypeError(`PixiView takes a Pixi Container; got ${describeValue(container)}`);
    }
    const art: PixiArt & ArtGeometry = {
      kind: 'pixi',
      container,
      localBounds: () => pixiBounds(container),
      contains(x: number, y: number): boolean {
        const { left, top, right, bottom } = art.localBounds(true);
        return x >= left && x < right && y >= top && y < bottom;
      },
    };
    this[NODE].art = art;
  }
}
