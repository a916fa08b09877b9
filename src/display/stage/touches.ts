import { TouchEvent } from '../../events/input-events.js';
import type { DisplayNode } from '../display-node.js';
import { ButtonTracker } from './button-tracker.js';
import { sendMouse, sendTouch, type TouchSample } from './pointer-events.js';
import { findUnder } from './pointer-search.js';
import type { StageCore } from './stage-core.js';

interface Finger {
  sample: TouchSample;
  began: DisplayNode | null;
  /** Null for the first finger, which works the mouse. The others press buttons by themselves. */
  readonly buttons: ButtonTracker | null;
}

/** The fingers on the screen. */
export class Touches {
  readonly #core: StageCore;
  readonly #fingers = new Map<number, Finger>();

  constructor(core: StageCore) {
    this.#core = core;
  }

  begin(sample: TouchSample): void {
    const { pointer, node } = this.#core;
    this.end(sample, true);
    const { target, button } = findUnder(node, sample);
    const buttons = pointer.down ? new ButtonTracker() : null;
    this.#fingers.set(sample.id, { sample, began: target, buttons });
    sendTouch(target, TouchEvent.TOUCH_BEGIN, sample, !buttons);
    if (!buttons) {
      pointer.move(sample);
      return pointer.press(sample);
    }
    buttons.moveOver(button?.stage ? button : null);
    buttons.press();
  }

  move(sample: TouchSample): void {
    const finger = this.#fingers.get(sample.id);
    if (!finger) return;
    finger.sample = sample;
    const { target, button } = findUnder(this.#core.node, sample);
    sendTouch(target, TouchEvent.TOUCH_MOVE, sample, !finger.buttons);
    if (finger.buttons) finger.buttons.moveOver(button?.stage ? button : null);
    else this.#core.pointer.move(sample);
  }

  end(sample: TouchSample, cancelled = false): void {
    const finger = this.#fingers.get(sample.id);
    if (!finger) return;
    const { pointer, node } = this.#core;
    const { buttons } = finger;
    const { target, button } = findUnder(node, sample);
    try {
      sendTouch(target, TouchEvent.TOUCH_END, sample, !buttons);
      const tapped = !cancelled && finger.began === target;
      if (tapped) sendTouch(target, TouchEvent.TOUCH_TAP, sample, !buttons);
      if (!buttons) {
        pointer.release(sample, cancelled);
        return pointer.leave();
      }
      buttons.moveOver(button?.stage && !cancelled ? button : null);
      const onButton = buttons.held !== null && buttons.held === buttons.over;
      buttons.release();
      if (tapped && onButton && target.stage) sendMouse(target, 'click', sample);
      buttons.moveOver(null);
    } finally {
      this.#fingers.delete(sample.id);
    }
  }

  /** Ends one finger, or all, where it was last seen: a browser gives no place with a cancelled touch. */
  cancel(id?: number): void {
    for (const { sample } of this.#fingers.values()) if (sample.id === (id ?? sample.id)) this.end(sample, true);
  }

  forget(node: DisplayNode): void {
    if (this.#fingers.size === 0) return;
    for (const finger of this.#fingers.values()) {
      if (finger.began === node) finger.began = null;
      finger.buttons?.forget(node);
    }
  }
}
