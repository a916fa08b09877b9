import { Broadcaster } from '../events/broadcaster.js';
import type { Clock } from '../time/clock.js';
import { currentClock } from '../time/current-clock.js';

/** What `Key.addListener` takes. */
export interface KeyListener {
  onKeyDown?(): void;
  onKeyUp?(): void;
}

/** What `Mouse.addListener` takes. */
export interface MouseListener {
  onMouseDown?(): void;
  onMouseUp?(): void;
  onMouseMove?(): void;
  /** `delta` is in whole lines, positive away from the user. */
  onMouseWheel?(delta: number, target: object): void;
}

/** How far each button and axis of a gamepad is from rest. Those at rest are left out. */
export type PadSample = Readonly<Partial<Record<string, number>>>;

/** One stage's share of `Key` and `Mouse`, and its gamepads. */
export class InputState {
  /** The code and the place of each key that is down. */
  readonly heldKeys = new Set<number | string>();
  readonly toggledKeys = new Set<number>();
  lastKeyCode = 0;
  lastCharCode = 0;
  /** Whether the game has ever asked for a key. */
  polled = false;
  readonly keyListeners = new Broadcaster<KeyListener>();
  readonly mouseListeners = new Broadcaster<MouseListener>();
  /** Whether a finger has come down since the last key did. */
  byTouch = false;
  cursor = 'auto';
  cursorHidden = false;
  /** By slot. */
  readonly pads: (PadSample | null | undefined)[] = [];
  /** Reads the page's gamepads, which send no events. The game kit sets it. */
  pollPads: (() => void) | null = null;
  /** Each is called when a key or a gamepad has changed. */
  readonly watchers = new Set<() => void>();

  changed(): void {
    for (const watcher of this.watchers) watcher();
  }
}

const states = /* @__PURE__ */ new WeakMap<Clock, InputState>();

export function inputOf(clock: Clock = currentClock()): InputState {
  let state = states.get(clock);
  if (!state) states.set(clock, (state = new InputState()));
  return state;
}
