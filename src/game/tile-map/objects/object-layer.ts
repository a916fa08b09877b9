import type { MapObject, MapProperties, ObjectLayerData } from '../../../assets/tile-map/map-data.js';
import { Sprite } from '../../../display/sprite.js';
import { roundToTwips } from '../../../geom/twips.js';
import { NODE } from '../../../render/scene-node.js';
import { followFrames } from '../../time/follow.js';
import type { Parallax } from '../parallax.js';
import { fitToStage, watchView, type NodeSight, type Viewer } from '../view.js';

/**
 * A map's layer of objects. Its children are its tile objects, its text and what was spawned, and you may add your own.
 * Parallax moves its `x` and `y`.
 */
export class ObjectLayer extends Sprite {
  /** The layer's custom properties. */
  readonly properties: MapProperties;
  /** As the file lists them, shapes included. */
  readonly objects: readonly MapObject[];
  readonly #parallax: Parallax;
  readonly #viewer: Viewer = { node: this[NODE], fit: (sight) => this.#shift(sight) };

  /** @hidden */
  constructor(data: ObjectLayerData, parallax: Parallax) {
    super();
    this.properties = data.properties;
    this.objects = data.objects;
    this.#parallax = parallax;
    if (parallax.isFlat) return;
    watchView(this.#viewer);
    // Its place is part of the game's state, which must not depend on whether frames are drawn.
    followFrames(this, 'drawing', () => fitToStage(this.#viewer));
  }

  /** Adds the change alone, which keeps any move that the game has made. */
  #shift({ center }: NodeSight): void {
    const parallax = this.#parallax;
    const { x, y } = parallax;
    if (!parallax.follow(center)) return;
    this.x = roundToTwips(this.x + roundToTwips(parallax.x) - roundToTwips(x));
    this.y = roundToTwips(this.y + roundToTwips(parallax.y) - roundToTwips(y));
  }
}
