import type { StageOptions } from '../display/stage/options.js';
import type { KeySample } from '../display/stage/keys.js';
import type { PointerSample, TouchSample } from '../display/stage/pointer-events.js';
import { CORE, Stage } from '../display/stage/stage.js';
import { Key, toKeyCode } from '../input/key.js';
import { describeValue, oneOf } from '../platform/errors.js';
import { createCpuRenderer } from '../render/cpu/create-cpu-renderer.js';
import { makeCurrent } from '../time/current-clock.js';
import type { PlayedSound } from '../time/played-sound.js';

/** How many moves a `drag` makes between its ends. */
const DRAG_STEPS = 8;
const BUTTONS = ['left', 'middle', 'right'] as const;
type Button = (typeof BUTTONS)[number];

/** A stage with no page: real pixels, scripted input, and a clock that moves only when told to. */
export class TestStage extends Stage {
  /** What has been played, oldest first. Nothing is heard. */
  readonly sounds: PlayedSound[] = [];

  /** @hidden */
  constructor(options: StageOptions) {
    super(options, CORE);
    const core = this[CORE];
    core.clock.soundLog = this.sounds;
    core.renderer = createCpuRenderer(core.node);
    this.surfaceBudget = options.surfaceBudget ?? this.surfaceBudget;
    core.layOut();
  }

  /** The CSS cursor that a page would show; empty for the ordinary one. */
  get shownCursor(): string {
    return this[CORE].pointer.cursor;
  }

  /** Takes a key code, or a letter or digit. Hold `Key.SHIFT`, `Key.CONTROL` or `Key.ALT` to modify others. */
  keyDown(key: number | string): void {
    const { keys, focus } = this[CORE];
    const sample = this.#key(toKeyCode(key), true);
    this.#act(() => {
      if (keys.press(sample)) return;
      if (sample.keyCode === Key.TAB) focus.tab(!!sample.shiftKey);
      else if (sample.charCode! >= Key.SPACE && !sample.ctrlKey) keys.type(String.fromCharCode(sample.charCode!));
    });
  }

  keyUp(key: number | string): void {
    this.#act(() => this[CORE].keys.release(this.#key(toKeyCode(key), false)));
  }

  /** Presses and releases a key, with no frame between. */
  pressKey(key: number | string): void {
    this.keyDown(key);
    this.keyUp(key);
  }

  /** Enters text, a character at a time, in the field that has the focus. It sends no key events. */
  typeText(text: string): void {
    for (const character of text) this.#act(() => this[CORE].keys.type(character));
  }

  mouseMove(x: number, y: number): void {
    this.#act(() => this[CORE].pointer.move(this.#point(x, y)));
  }

  /** Moves there first, if the pointer is elsewhere. */
  mouseDown(x = this[CORE].mouse.x, y = this[CORE].mouse.y, button: Button = 'left'): void {
    this.#reach(x, y);
    this.#act(() => this[CORE].pointer.press(this.#point(x, y, button)));
  }

  mouseUp(x = this[CORE].mouse.x, y = this[CORE].mouse.y, button: Button = 'left'): void {
    this.#reach(x, y);
    this.#act(() => this[CORE].pointer.release(this.#point(x, y, button)));
  }

  click(x: number, y: number, button: Button = 'left'): void {
    this.mouseDown(x, y, button);
    this.mouseUp(x, y, button);
  }

  /** Presses, moves in a straight line, and releases. */
  drag(x1: number, y1: number, x2: number, y2: number): void {
    this.mouseDown(x1, y1);
    for (let i = 1; i < DRAG_STEPS; i++) {
      this.mouseMove(x1 + ((x2 - x1) * i) / DRAG_STEPS, y1 + ((y2 - y1) * i) / DRAG_STEPS);
    }
    this.mouseUp(x2, y2);
  }

  /** `delta` is in lines, positive away from the user. */
  mouseWheel(x: number, y: number, delta: number): void {
    this.#act(() => this[CORE].pointer.wheel(this.#point(x, y), delta));
  }

  mouseLeave(): void {
    this.#act(() => this[CORE].pointer.leave());
  }

  /** `id` tells fingers apart. */
  touchBegin(x: number, y: number, id = 0): void {
    this.#act(() => this[CORE].touches.begin(this.#finger(x, y, id)));
  }

  touchMove(x: number, y: number, id = 0): void {
    this.#act(() => this[CORE].touches.move(this.#finger(x, y, id)));
  }

  touchEnd(x: number, y: number, id = 0): void {
    this.#act(() => this[CORE].touches.end(this.#finger(x, y, id)));
  }

  /** The user switches to another window: held keys and presses end, and `deactivate` is sent. */
  deactivate(): void {
    this.#act(() => this[CORE].setActive(false));
  }

  activate(): void {
    this.#act(() => this[CORE].setActive(true));
  }

  /** Afterwards `Key` and `Mouse` mean this stage, so that a test can ask them about what it just did. */
  #act(action: () => unknown): void {
    if (this.destroyed) throw new Error('This stage has been destroyed, and takes no input');
    makeCurrent(this[CORE].clock);
    this[CORE].run(action);
  }

  #reach(x: number, y: number): void {
    const { mouse } = this[CORE];
    if (x !== mouse.x || y !== mouse.y) this.mouseMove(x, y);
  }

  #modifiers(changing = 0, down = false): { ctrlKey: boolean; altKey: boolean; shiftKey: boolean } {
    const held = (code: number): boolean => (code === changing ? down : this[CORE].input.heldKeys.has(code));
    return { ctrlKey: held(Key.CONTROL), altKey: held(Key.ALT), shiftKey: held(Key.SHIFT) };
  }

  #key(keyCode: number, down: boolean): KeySample {
    const modifiers = this.#modifiers(keyCode, down);
    // Letters, digits, Space and a few control keys have their character's code.
    const character = String.fromCharCode(keyCode);
    const hasOne = /[A-Z\d \t\r]/.test(character) || keyCode === Key.BACKSPACE || keyCode === Key.ESCAPE;
    const charCode = hasOne ? (modifiers.shiftKey ? character : character.toLowerCase()).charCodeAt(0) : 0;
    return { keyCode, charCode, ...modifiers };
  }

  #point(x: number, y: number, button: Button = 'left'): PointerSample {
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      throw new RangeError(`A pointer's position must be two numbers; got ${describeValue(x)}, ${describeValue(y)}`);
    }
    const index = BUTTONS.indexOf(oneOf('button', button, BUTTONS));
    return { x, y, pointerType: 'mouse', button: index, ...this.#modifiers() };
  }

  #finger(x: number, y: number, id: number): TouchSample {
    return { ...this.#point(x, y), pointerType: 'touch', id };
  }
}

/**
 * Makes a stage for a test. An error in a handler is thrown by the call that ran it.
 * @example
 * const stage = createTestStage({ width: 550, height: 400 });
 * stage.keyDown(Key.RIGHT);
 * stage.advance(10);
 * expect(ship.x).toBe(40);
 */
export function createTestStage(options: StageOptions = {}): TestStage {
  return new TestStage(options);
}
