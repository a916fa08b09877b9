import { box, type Box } from '../geom/box.js';
import type { PointLike } from '../geom/point.js';
import type { Rectangle } from '../geom/rectangle.js';
import { Graphics } from '../graphics/graphics.js';
import { NODE } from '../render/scene-node.js';
import { provideTarget, slashPath } from './as2/slash-path.js';
import { makeField } from './as2/underscore-properties.js';
import { DisplayObjectContainer } from './display-object-container.js';
import { objectOf, type DisplayObject } from './display-object.js';
import { nodeOf } from './tree/arguments.js';
import { setHitArea, type DisplayNode } from './tree/display-node.js';
import type { StageLink } from './tree/stage-link.js';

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
  declare buttonMode: boolean;
  #graphics: Graphics | null = null;
  /** Those of the stage where it was last dragged. */
  #drags: StageLink<DisplayNode>['drags'] | null = null;

  constructor() {
    super();
    provideTarget(Sprite.prototype);
  }

  get graphics(): Graphics {
    return (this.#graphics ??= new Graphics(this[NODE]));
  }

  /** An object, visible or not, whose shape takes the pointer in place of this sprite's. */
  get hitArea(): DisplayObject | null {
    return objectOf(this[NODE].hitArea);
  }
  set hitArea(value: DisplayObject | null) {
    setHitArea(this[NODE], value == null ? null : nodeOf(value, 'hitArea'));
  }

  /** What the sprite is being dragged over, or was last dropped on: the frontmost object whose own art is there. */
  get dropTarget(): DisplayObject | null {
    return objectOf(this.#drags?.dropTargetOf(this[NODE]));
  }

  /**
   * Follows the pointer until `stopDrag`, within limits given in the parent's coordinates. Called from a finger's
   * handler, it follows that finger. Each pointer drags one sprite at a time.
   */
  startDrag(lockCenter?: boolean, bounds?: Rectangle | null): void;
  startDrag(lockCenter: boolean, left: number, top: number, right: number, bottom: number): void;
  startDrag(lockCenter = false, bounds?: Rectangle | number | null, top = 0, right = 0, bottom = 0): void {
    this.#startDrag(lockCenter, typeof bounds === 'number' ? box(bounds, top, right, bottom) : bounds);
  }

  /** Ends this sprite's drag. If it has none, ends that of the pointer at work, whichever sprite began it. */
  stopDrag(): void {
    (this[NODE].stage?.drags ?? this.#drags)?.stop(this[NODE]);
  }

  /** Follows the finger with this `touchPointID` until it lifts, or until `stopTouchDrag`. */
  startTouchDrag(touchPointID: number, lockCenter = false, bounds: Rectangle | null = null): void {
    const finger = this[NODE].stage?.drags.fingers.get(touchPointID);
    if (finger) this.#startDrag(lockCenter, bounds, finger);
  }

  stopTouchDrag(touchPointID: number): void {
    const drags = this[NODE].stage?.drags ?? this.#drags;
    drags?.drop(drags.fingers.get(touchPointID));
  }

  #startDrag(lockCenter: boolean, bounds?: Box | null, finger?: PointLike): void {
    const { stage } = this[NODE];
    if (!stage) return;
    const limits = bounds ? box(bounds.left, bounds.top, bounds.right, bounds.bottom) : null;
    (this.#drags = stage.drags).start(this[NODE], lockCenter, limits, finger);
  }

  /** The path of the clip that `dropTarget` is or belongs to, such as `'/table/slot'`. Empty if there is none. */
  get _droptarget(): string {
    const target = this.#drags?.dropTargetOf(this[NODE]);
    return target ? slashPath(target.owner instanceof Sprite ? target : (target.parent ?? target)) : '';
  }
  set _droptarget(value: string) {
    makeField(this, '_droptarget', value);
  }
}
