import { box } from '../geom/box.js';
import type { Rectangle } from '../geom/rectangle.js';
import { NODE } from '../render/scene-node.js';
import { nodeOf } from './arguments.js';
import { DisplayObjectContainer } from './display-object-container.js';
import type { DisplayObject } from './display-object.js';
import { findDropTarget, startDrag } from './dragging.js';
import { Graphics } from './graphics/graphics.js';

/**
 * A container with a drawing of its own, which lies behind its children.
 * @example
 * const card = stage.addChild(new Sprite());
 * card.graphics.beginFill(0xffffff).drawRect(0, 0, 60, 90);
 * card.onPress = () => card.startDrag();
 * card.onRelease = card.onReleaseOutside = () => card.stopDrag();
 */
export class Sprite extends DisplayObjectContainer {
  /** Makes a button of a sprite that listens for `click`: a hand cursor, a Tab stop, and Enter or Space to click. */
  buttonMode = false;
  #graphics: Graphics | null = null;
  #droppedOn: WeakRef<DisplayObject> | null = null;

  get graphics(): Graphics {
    return (this.#graphics ??= new Graphics(this[NODE]));
  }

  /** An object, visible or not, whose shape takes the pointer in place of this sprite's. */
  get hitArea(): DisplayObject | null {
    return this[NODE].hitArea?.owner ?? null;
  }
  set hitArea(value: DisplayObject | null) {
    this[NODE].hitArea = value == null ? null : nodeOf(value, 'hitArea');
  }

  /** What the sprite is being dragged over, or was last dropped on. */
  get dropTarget(): DisplayObject | null {
    const node = this[NODE];
    return (node.stage?.drag?.node === node ? findDropTarget(node)?.owner : this.#droppedOn?.deref()) ?? null;
  }

  /** Follows the pointer until `stopDrag`, within limits given in the parent's coordinates. */
  startDrag(lockCenter?: boolean, bounds?: Rectangle | null): void;
  startDrag(lockCenter: boolean, left: number, top: number, right: number, bottom: number): void;
  startDrag(lockCenter = false, bounds?: Rectangle | number | null, top = 0, right = 0, bottom = 0): void {
    if (typeof bounds === 'number') startDrag(this[NODE], lockCenter, box(bounds, top, right, bottom));
    else startDrag(this[NODE], lockCenter, bounds ? box(bounds.left, bounds.top, bounds.right, bounds.bottom) : null);
  }

  /** Ends the stage's drag, whichever sprite began it. */
  stopDrag(): void {
    const { stage } = this[NODE];
    if (!stage?.drag) return;
    const dragged = stage.drag.node.owner as Sprite;
    const target = dragged.dropTarget;
    dragged.#droppedOn = target && new WeakRef(target);
    stage.drag = null;
  }
}
