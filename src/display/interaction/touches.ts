import { MouseEvent, TouchEvent } from '../../events/input-events.js';
import type { PointLike } from '../../geom/point.js';
import type { DisplayNode } from '../tree/display-node.js';
import { ButtonTracker, type ButtonScene } from './button-tracker.js';
import type { Drags } from './dragging.js';
import { Hover, type HoverScene } from './hover.js';
import { sendMouse, sendTouch, type TouchSample } from './pointer-events.js';
import type { Pointer } from './pointer.js';
import { isOn } from './roles.js';

/** What fingers need of a stage. */
export interface TouchScene extends HoverScene, ButtonScene {
  /** What `mouseX` and `mouseY` read. */
  mouse: PointLike;
  readonly drags: Drags;
  readonly pointer: Pick<Pointer, 'down' | 'place' | 'move' | 'press' | 'release' | 'leave'>;
}

const CROSSINGS = { out: 'touchOut', rollOut: 'touchRollOut', rollOver: 'touchRollOver', over: 'touchOver' };

/** One finger. The first works the mouse; the others press buttons and drag by themselves. */
class Finger {
  sample: TouchSample;
  readonly place = { x: 0, y: 0 };
  readonly #scene: TouchScene;
  readonly #hover: Hover;
  /** Null for the first finger. */
  readonly #buttons: ButtonTracker | null;
  #began: DisplayNode | null = null;

  constructor(scene: TouchScene, sample: TouchSample) {
    this.sample = sample;
    this.#scene = scene;
    this.#buttons = scene.pointer.down ? new ButtonTracker(scene) : null;
    this.#hover = new Hover(scene, (node, crossing, related) => this.#send(node, CROSSINGS[crossing], related));
  }

  begin(): void {
    const { pointer } = this.#scene;
    this.#act(this.sample, () => {
      const { target, button } = this.#hover.look(this.sample, true);
      this.#send((this.#began = target), TouchEvent.TOUCH_BEGIN);
      this.#workButtons((buttons) => {
        buttons.moveOver(button);
        buttons.press();
      });
      if (this.#buttons) return;
      pointer.move(this.sample);
      pointer.press(this.sample);
    });
  }

  move(sample: TouchSample): void {
    this.#act(sample, () => {
      const { target, button } = this.#hover.look(sample, false);
      this.#send(target, TouchEvent.TOUCH_MOVE);
      this.#workButtons((buttons) => buttons.moveOver(button));
      if (!this.#buttons) this.#scene.pointer.move(sample);
    });
  }

  /** A frame has passed, in which things may have moved under the finger. */
  refresh(): void {
    if (!this.#hover.tick()) return;
    this.#act(this.sample, () => {
      const { button } = this.#hover.look(this.sample, false);
      this.#workButtons((buttons) => buttons.moveOver(button));
    });
  }

  end(sample: TouchSample, cancelled: boolean): void {
    const { pointer } = this.#scene;
    this.#act(sample, () => {
      const { target, button } = this.#hover.look(sample, true);
      const tapped = !cancelled && this.#began === target;
      this.#send(target, TouchEvent.TOUCH_END);
      if (tapped) this.#send(target, TouchEvent.TOUCH_TAP);
      this.#workButtons((buttons) => {
        buttons.moveOver(cancelled ? null : button);
        const onButton = buttons.held !== null && buttons.held === buttons.over;
        buttons.release();
        if (tapped && onButton && target.stage) sendMouse(target, MouseEvent.CLICK, sample);
        buttons.moveOver(null);
      });
      if (!this.#buttons) pointer.release(sample, cancelled);
      this.#hover.look(null, false);
      if (!this.#buttons) pointer.leave();
    });
  }

  /** Takes the finger, and what it drags, to a place, and runs its handlers there. */
  #act(sample: TouchSample, action: () => void): void {
    const { drags, pointer } = this.#scene;
    const place = this.#buttons ? this.place : pointer.place;
    this.sample = sample;
    for (const each of [this.place, place]) drags.follow(Object.assign(each, { x: sample.x, y: sample.y }));
    drags.actAs(place, action);
  }

  /** A button's handlers have no event to say where the finger is, so while they run it is the mouse. */
  #workButtons(action: (buttons: ButtonTracker) => void): void {
    if (!this.#buttons) return;
    const scene = this.#scene;
    const { mouse } = scene;
    scene.mouse = this.place;
    try {
      action(this.#buttons);
    } finally {
      scene.mouse = mouse;
    }
  }

  #send(node: DisplayNode, type: string, related?: TouchEvent['relatedObject']): void {
    const top = this.#scene.node;
    sendTouch(isOn(top, node) ? node : top, type, this.sample, !this.#buttons, related);
  }
}

const refresh = (finger: Finger): void => finger.refresh();

/** The fingers on the screen. */
export class Touches {
  readonly #scene: TouchScene;
  readonly #fingers = new Map<number, Finger>();

  constructor(scene: TouchScene) {
    this.#scene = scene;
  }

  begin(sample: TouchSample): void {
    this.end(sample, true);
    const finger = new Finger(this.#scene, sample);
    this.#fingers.set(sample.id, finger);
    this.#scene.drags.fingers.set(sample.id, finger.place);
    finger.begin();
  }

  move(sample: TouchSample): void {
    this.#fingers.get(sample.id)?.move(sample);
  }

  end(sample: TouchSample, cancelled = false): void {
    const finger = this.#fingers.get(sample.id);
    if (!finger) return;
    const { drags } = this.#scene;
    this.#fingers.delete(sample.id);
    try {
      finger.end(sample, cancelled);
    } finally {
      drags.drop(finger.place);
      drags.fingers.delete(sample.id);
    }
  }

  /** Ends one finger, or all, where it was last seen: a browser gives no place with a cancelled touch. */
  cancel(id?: number): void {
    for (const { sample } of this.#fingers.values()) if (sample.id === (id ?? sample.id)) this.end(sample, true);
  }

  refresh(): void {
    this.#fingers.forEach(refresh);
  }
}
