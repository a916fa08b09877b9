import { Key, MouseEvent, Point, type DisplayObject, type InteractiveObject, type Stage } from 'clipstage';
import { KEYS } from './keys.js';

/** The ship flies this far above a finger, which would otherwise hide it. */
const FINGER_ROOM = 56;
/** Within this distance of the pointer, the ship slows down. */
const BRAKING_DISTANCE = 40;

const held = (keys: number[]): number => Number(keys.some((key) => Key.isDown(key)));

/** Turns held keys, or a pointer that is held down, into a direction. */
export class Steering {
  #pointer: 'none' | 'finger' | 'mouse' = 'none';

  constructor(stage: Stage) {
    stage.addEventListener(MouseEvent.MOUSE_DOWN, ({ target, pointerType }) => {
      const { onPress, onRelease } = target as InteractiveObject;
      if (!onPress && !onRelease) this.#pointer = pointerType === 'touch' ? 'finger' : 'mouse';
    });
    stage.addEventListener(MouseEvent.MOUSE_UP, () => (this.#pointer = 'none'));
  }

  /** Where `ship` should go: a vector of length 1 for full speed, and 0 for none. */
  directionFor(ship: DisplayObject): Point {
    const direction = new Point(held(KEYS.right) - held(KEYS.left), held(KEYS.down) - held(KEYS.up));
    if (direction.length > 0 || this.#pointer === 'none') {
      direction.normalize(1);
      return direction;
    }
    direction.setTo(ship.mouseX, ship.mouseY - (this.#pointer === 'finger' ? FINGER_ROOM : 0));
    direction.normalize(direction.length < 2 ? 0 : Math.min(1, direction.length / BRAKING_DISTANCE));
    return direction;
  }
}
