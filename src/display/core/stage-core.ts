import { Event } from '../../events/event.js';
import { Roster } from '../../events/roster.js';
import { inputOf, type InputState, type KeyListener, type MouseListener } from '../../input/input-state.js';
import type { Renderer, Viewport } from '../../render/renderer.js';
import { NODE } from '../../render/scene-node.js';
import { settleChildLists } from '../../render/stale-children.js';
import { checkFrameRate, type Clock } from '../../time/clock.js';
import { claimClock } from '../../time/current-clock.js';
import type { ButtonTracker } from '../interaction/button-tracker.js';
import { Drags } from '../interaction/dragging.js';
import { Focus } from '../interaction/focus.js';
import { Keys } from '../interaction/keys.js';
import { Pointer } from '../interaction/pointer.js';
import { Touches } from '../interaction/touches.js';
import type { Displayed, DisplayNode } from '../tree/display-node.js';
import { broadcast } from '../tree/frame-events.js';
import type { Player } from '../tree/player.js';
import type { StageFacts, StageLink } from '../tree/stage-link.js';
import { send, setStage } from '../tree/tree.js';
import { runFrame } from './frame.js';
import { INPUT_ACTIONS, type InputAction, type InputArguments, type StageTap } from './input-actions.js';
import { layOut, sizeToFill, type Layout, type Room, type StageShape } from './layout.js';
import { checkColor, checkRange, checkSize, type StageOptions } from './options.js';

/** What the works know of the `Stage` in front of them. */
export interface StageFace extends Displayed, StageFacts {
  readonly root: object;
  readonly stageFocusRect: boolean;
  readonly showDefaultContextMenu: boolean;
  onError?(error: unknown): void;
  removeChildren(): unknown;
}

/** What a stage asks of the page that it lives in. A test stage has none. */
export interface StageHost {
  readonly canvas: HTMLCanvasElement;
  readonly reducedMotion: boolean;
  fullScreen: boolean;
  running: boolean;
  /** Real milliseconds. */
  now(): number;
  /** Sizes the stage's element for a shape, and returns the space that gives. */
  measure(shape: Readonly<StageShape>): Room;
  place(layout: Layout): void;
  focusChanged(): void;
  /** `changed` says whether the scene differs from the last one drawn. */
  rendered(changed: boolean): void;
  report(error: unknown): void;
  destroy(): void;
}

/** The works behind a `Stage`: its frame, its layout, its errors and its input devices. */
export class StageCore implements StageLink<DisplayNode> {
  readonly node: DisplayNode;
  readonly clock: Clock;
  readonly input: InputState;
  mouse = { x: 0, y: 0 };
  readonly drags: Drags;
  readonly pressing = new Set<ButtonTracker>();
  readonly frameHandlers = new Roster<DisplayNode>();
  readonly playheads = new Roster<Player>();
  readonly pointer: Pointer;
  readonly touches = new Touches(this);
  readonly focus: Focus = new Focus(this);
  readonly keys: Keys = new Keys(this);
  readonly shape: StageShape;
  /** With `noScale`, a side that was never given follows the parent. */
  readonly follows: { width: boolean; height: boolean };
  viewport!: Viewport;
  renderer!: Renderer;
  host: StageHost | null = null;
  tap: StageTap | null = null;
  /** A tool's element in the page, such as the inspector's. To use it is not to turn away from the stage. */
  aside: EventTarget | null = null;
  /** Whether `render` events are due before the next drawing. */
  invalidated = false;
  destroyed = false;
  #active = true;
  /** How many calls of `run` are under way, and the errors that a test stage will throw when the outermost ends. */
  #runs = 0;
  #failures: unknown[] = [];
  // Made once, so that a frame allocates nothing.
  readonly #step = (): boolean => (this.tap ?? this.clock).step();
  readonly #announceRender = (): void => broadcast(this.clock, Event.RENDER);

  constructor(
    readonly stage: StageFace,
    options: StageOptions,
  ) {
    const { width = 550, height = 400, resolution = null, frameRate = 60, backgroundColor = 0xffffff } = options;
    checkSize(width, height, resolution);
    checkFrameRate(frameRate);
    checkRange('surfaceBudget', options.surfaceBudget ?? 0, 0, Infinity);
    const color = checkColor(backgroundColor);
    this.shape = { width, height, resolution, scaleMode: 'noScale', align: '', backgroundColor: color };
    this.follows = { width: options.width === undefined, height: options.height === undefined };
    this.node = stage[NODE];
    this.drags = new Drags(this.node, this.mouse);
    this.pointer = new Pointer(this);
    this.clock = claimClock();
    this.clock.frameRate = frameRate;
    this.clock.onFrame = () => this.#runFrame();
    this.clock.report = (error) => this.report(error);
    this.input = inputOf(this.clock);
    setStage(this.node, this);
    this.node.announced = true;
  }

  /** Whether drawing now would show a dragged object where the next frame's script will not leave it. */
  get awaitsFrame(): boolean {
    return this.drags.awaitScript && !this.clock.paused;
  }

  /** The milliseconds by which the user's actions are timed. */
  now(): number {
    return this.host && !this.tap ? this.host.now() : this.clock.time;
  }

  /** Runs users' code as this stage. Where no page can show an error, it is thrown once the work is done. */
  run<Result>(action: () => Result): Result | undefined {
    if (this.destroyed) return undefined;
    const failures = this.#failures;
    let result: Result;
    this.#runs++;
    try {
      result = this.clock.run(action);
    } finally {
      if (--this.#runs === 0 && failures.length > 0) this.#failures = [];
    }
    if (failures !== this.#failures) throw failures[0];
    return result;
  }

  /** Takes one input from the user. Returns whether the game used it up, where that matters to a page. */
  take<Action extends InputAction>(action: Action, ...args: InputArguments<Action>): boolean {
    return !!this.run(() => {
      this.tap?.hear(action, args);
      return (INPUT_ACTIONS[action] as (...args: unknown[]) => unknown)(this, ...args);
    });
  }

  report(error: unknown): void {
    if (this.stage.onError) {
      try {
        return this.stage.onError(error);
      } catch (another) {
        error = another;
      }
    }
    if (this.host) this.host.report(error);
    else if (this.#runs > 0) this.#failures.push(error);
    else throw error;
  }

  /** Runs the timers and frames that fall due until `end`, but at most `frames` frames. */
  advance(end: number, frames: number): void {
    this.input.pollPads?.();
    // A frame at a time, so that a test stops at the frame that failed.
    do this.clock.goal = end;
    while (frames-- > 0 && this.run(this.#step));
  }

  /** Brings the tree to the state that a renderer may read. */
  prepareToDraw(): void {
    if (this.invalidated) {
      this.invalidated = false;
      this.run(this.#announceRender);
    }
    settleChildLists();
  }

  render(): void {
    this.prepareToDraw();
    if (this.destroyed) return;
    const changed = this.node.changes !== 0;
    this.renderer.render();
    this.host?.rendered(changed);
  }

  /** Call when the shape or the room has changed. */
  layOut(resized = false): void {
    if (this.destroyed) return;
    const { shape, follows, host } = this;
    const room = host?.measure(shape) ?? { width: shape.width, height: shape.height, pixelRatio: 1 };
    for (const side of ['width', 'height'] as const) {
      const size = sizeToFill(shape, room, side);
      if (!follows[side] || shape.scaleMode !== 'noScale' || shape[side] === size) continue;
      shape[side] = size;
      resized = true;
    }
    const layout = layOut(shape, room);
    this.viewport = layout.viewport;
    this.renderer.setViewport(layout.viewport);
    host?.place(layout);
    if (resized) this.run(() => send(this.node, Event.RESIZE));
  }

  /** The window, or the stage within it, gained or lost the user's attention. */
  setActive(active: boolean): void {
    this.run(() => {
      if (!active) {
        this.keys.releaseAll();
        this.touches.cancel();
        this.pointer.cancel();
      }
      if (active === this.#active) return;
      this.#active = active;
      broadcast(this.clock, active ? Event.ACTIVATE : Event.DEACTIVATE);
    });
  }

  forget(node: DisplayNode, _formerParent: DisplayNode | null, moving: boolean): void {
    this.frameHandlers.delete(node);
    if (node.playhead) this.playheads.delete(node.playhead);
    if (moving) return;
    this.input.keyListeners.delete(node.owner as KeyListener);
    this.input.mouseListeners.delete(node.owner as MouseListener);
    this.keys.forget(node);
    this.focus.forget(node);
  }

  destroy(): void {
    if (this.destroyed) return;
    try {
      this.run(() => {
        this.destroyed = true;
        this.stage.removeChildren();
        this.clock.destroy();
      });
    } finally {
      this.input.heldKeys.clear();
      this.input.watchers.clear();
      this.input.keyListeners.clear();
      this.input.mouseListeners.clear();
      this.host?.destroy();
      // The renderer is missing if making it is what failed.
      (this.renderer as Renderer | undefined)?.destroy();
    }
  }

  #runFrame(): void {
    this.drags.beforeScripts();
    runFrame(this);
    if (!this.destroyed) this.touches.refresh();
  }
}
