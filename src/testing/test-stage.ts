import type { InputAction, InputArguments } from '../display/core/input-actions.js';
import { checkRange, type StageOptions } from '../display/core/options.js';
import type { DisplayObject } from '../display/display-object.js';
import type { KeySample } from '../display/interaction/keys.js';
import type { PointerSample, TouchSample } from '../display/interaction/pointer-events.js';
import type { Sprite } from '../display/sprite.js';
import { CORE, MAKE_ROOT, Stage, type WithRoot } from '../display/stage.js';
import { checkPadButton, checkSlot, type PadButton } from '../game/controls/pad-inputs.js';
import { keyPlaces } from '../input/key-places.js';
import { Key, toKeyCode } from '../input/key.js';
import { KeyLocation } from '../input/keyboard.js';
import { describeValue, oneOf } from '../platform/errors.js';
import { createCpuRenderer } from '../render/cpu/create-cpu-renderer.js';
import { provideGenerator } from '../sound/generated-sound.js';
import { SampleStream } from '../sound/sample-stream.js';
import { makeCurrent } from '../time/current-clock.js';
import { navigationLogs, type Navigation } from '../time/navigations.js';
import type { PlayedSound } from '../time/played-sound.js';
import { aimAt } from './aim.js';
import { dumpForError } from './dump-tree.js';
import { findAll, findOne, type ObjectQuery, type Target } from './find.js';
import { usePortableFonts } from './fonts/portable-fonts.js';
import { settle } from './settle.js';

/** How many moves a `drag` makes between its ends. */
const DRAG_STEPS = 8;
const BUTTONS = ['left', 'middle', 'right'] as const;
type Button = (typeof BUTTONS)[number];

/** What `createTestStage` takes. */
export interface TestStageOptions<Root extends Sprite = Sprite> extends StageOptions<Root> {
  /**
   * Sets text in fonts that come with Clipstage, never in the machine's, so that it has the same pixels everywhere.
   * Fonts from `loadFont` stay as they are. Default false.
   */
  portableFonts?: boolean;
}

/** More about a scripted key. */
export interface KeyOptions {
  /** The key's place, for a layout that is not the US one: `keyDown('Z', { code: 'KeyW' })` is a French keyboard. */
  code?: string;
}

/** How long `advanceUntil` goes on. */
export interface AdvanceUntilOptions {
  /** Default: ten seconds of frames. */
  maxFrames?: number;
}

/** The place of a key on a US keyboard; the left one, where there are two. */
function placeOf(key: number | string): string {
  const keyCode = toKeyCode(key);
  if (typeof key === 'string' && key.length > 1) return key;
  return [...keyPlaces()].find(([, code]) => code === keyCode)?.[0] ?? '';
}

function checkFrames(what: string, frames: number): void {
  if (Number.isInteger(frames) && frames >= 0) return;
  throw new RangeError(`${what} must be a whole number, 0 or more; got ${describeValue(frames)}`);
}

function locationOf(place: string): number {
  if (place.startsWith('Numpad')) return KeyLocation.NUM_PAD;
  if (!/^(Shift|Control|Alt|Meta)/.test(place)) return KeyLocation.STANDARD;
  return place.endsWith('Left') ? KeyLocation.LEFT : KeyLocation.RIGHT;
}

/** A stage with no page: real pixels, scripted input, and a clock that moves only when told to. */
export class TestStage extends Stage {
  /** What has been played, oldest first. Nothing is heard. */
  readonly sounds: PlayedSound[] = [];
  /** The pages that `navigateToURL` and `getURL` were asked for, oldest first. None is opened. */
  readonly navigations: Navigation[] = [];

  /** @hidden */
  constructor(options: TestStageOptions) {
    super(options, CORE);
    const core = this[CORE];
    core.clock.soundLog = this.sounds;
    if (options.portableFonts) usePortableFonts(core.clock);
    provideGenerator(SampleStream);
    navigationLogs.set(core.clock, this.navigations);
    core.renderer = createCpuRenderer(core.node);
    this.surfaceBudget = options.surfaceBudget ?? this.surfaceBudget;
    core.layOut();
    this[MAKE_ROOT](options);
  }

  /** The CSS cursor that a page would show; empty for the ordinary one. */
  get shownCursor(): string {
    return this[CORE].pointer.cursor;
  }

  /**
   * Like `advance`, but before and after each frame it lets the game's `await`s go on, and waits for its loads.
   * @example
   * void showIntro(stage); // awaits one tween after another
   * await stage.advanceAsync(120);
   */
  async advanceAsync(frames = 1): Promise<void> {
    checkFrames("advanceAsync's frames", frames);
    await settle();
    for (let i = 0; i < frames && !this.destroyed; i++) await this.#advanceAndSettle();
  }

  /**
   * Advances as `advanceAsync` does until `condition` holds, and returns how many frames that took. When time runs out
   * it fails, showing the tree.
   * @example
   * await stage.advanceUntil(() => hero.y > 300, { maxFrames: 120 });
   */
  async advanceUntil(condition: () => unknown, options: AdvanceUntilOptions = {}): Promise<number> {
    if (typeof condition !== 'function') {
      throw new TypeError(`advanceUntil takes a function; got ${describeValue(condition)}`);
    }
    const { maxFrames = Math.ceil(10 * this.frameRate) } = options;
    checkFrames('maxFrames', maxFrames);
    await settle();
    for (let frames = 0; ; frames++) {
      if (await condition()) return frames;
      if (frames === maxFrames || this.destroyed) {
        const state = this.destroyed ? 'has been destroyed, and holds' : this.paused ? 'is paused, and holds' : 'holds';
        const failure = `After ${frames} frames, this is still not true: ${String(condition)}`;
        throw new Error(`${failure}\nThe stage ${state}:\n${dumpForError(this)}`);
      }
      await this.#advanceAndSettle();
    }
  }

  /**
   * The one object with a name, of a class, or that fits a query. It fails, showing the tree, if there is none or more.
   * @example
   * const hero = stage.find(Hero);
   * const score = stage.find({ type: TextField, text: /^Score/ });
   */
  find<Found extends DisplayObject = DisplayObject>(query: ObjectQuery<Found>): Found {
    return findOne(this, query);
  }

  /** All that `find` would choose from: parents before their children, and back to front. */
  findAll<Found extends DisplayObject = DisplayObject>(query: ObjectQuery<Found>): Found[] {
    return findAll(this, query);
  }

  /**
   * Takes a key code, a letter or digit, or a place such as `'ShiftRight'` or `'Numpad4'`. Hold `Key.SHIFT`,
   * `Key.CONTROL` or `Key.ALT` to modify others. A key that is already down repeats.
   */
  keyDown(key: number | string, options?: KeyOptions): void {
    const core = this[CORE];
    const sample = this.#key(key, true, options);
    this.#act(() => {
      if (core.take('keyDown', sample)) return;
      if (sample.keyCode === Key.TAB) core.take('tab', !!sample.shiftKey);
      else if (sample.charCode! >= Key.SPACE && !sample.ctrlKey)
        core.take('type', String.fromCharCode(sample.charCode!));
    });
  }

  keyUp(key: number | string, options?: KeyOptions): void {
    this.#take('keyUp', this.#key(key, false, options));
  }

  /** Presses and releases a key, with no frame between. */
  pressKey(key: number | string, options?: KeyOptions): void {
    this.keyDown(key, options);
    this.keyUp(key, options);
  }

  /** Enters text, a character at a time, in the field that has the focus. It sends no key events. */
  typeText(text: string): void {
    for (const character of text) this.#take('type', character);
  }

  mouseMove(x: number, y: number): void {
    this.#take('mouseMove', this.#point(x, y));
  }

  /** Moves there first, if the pointer is elsewhere. */
  mouseDown(x = this[CORE].mouse.x, y = this[CORE].mouse.y, button: Button = 'left'): void {
    this.#reach(x, y);
    this.#take('mouseDown', this.#point(x, y, button));
  }

  mouseUp(x = this[CORE].mouse.x, y = this[CORE].mouse.y, button: Button = 'left'): void {
    this.#reach(x, y);
    this.#take('mouseUp', this.#point(x, y, button));
  }

  /**
   * Clicks an object, or what `find` finds, as a player would. It fails if the object is hidden or off the stage, or if
   * another would take the click, which it names.
   * @example
   * stage.click({ text: 'Play' });
   */
  click(target: Target, button?: Button): void;
  /** Clicks whatever is at a point of the stage. */
  click(x: number, y: number, button?: Button): void;
  click(first: Target | number, second?: Button | number, button?: Button): void {
    if (typeof first !== 'number' && typeof second !== 'number') {
      const { x, y } = aimAt(this, first, 'click');
      return this.click(x, y, second);
    }
    this.mouseDown(first as number, second as number, button);
    this.mouseUp(first as number, second as number, button);
  }

  /** Presses, moves in a straight line, and releases. */
  drag(x1: number, y1: number, x2: number, y2: number): void {
    this.mouseDown(x1, y1);
    for (let i = 1; i < DRAG_STEPS; i++) {
      this.mouseMove(x1 + ((x2 - x1) * i) / DRAG_STEPS, y1 + ((y2 - y1) * i) / DRAG_STEPS);
    }
    this.mouseUp(x2, y2);
  }

  /**
   * `delta` is in lines, positive away from the user; a trackpad gives fractions. Returns whether the game took the
   * turn, so that a page would not scroll.
   */
  mouseWheel(x: number, y: number, delta: number): boolean {
    if (!Number.isFinite(delta))
      throw new RangeError(`A wheel turns by a number of lines; got ${describeValue(delta)}`);
    return this.#take('mouseWheel', this.#point(x, y), delta);
  }

  mouseLeave(): void {
    this.#take('mouseLeave');
  }

  /** `id` tells fingers apart. */
  touchBegin(x: number, y: number, id = 0): void {
    this.#take('touchBegin', this.#finger(x, y, id));
  }

  touchMove(x: number, y: number, id = 0): void {
    this.#take('touchMove', this.#finger(x, y, id));
  }

  touchEnd(x: number, y: number, id = 0): void {
    this.#take('touchEnd', this.#finger(x, y, id));
  }

  /** The system takes a finger over, as for a gesture: its press ends, and taps nothing. */
  touchCancel(id = 0): void {
    this.#take('touchCancel', id);
  }

  /** Touches an object with a finger and lets go, with no frame between. It fails as `click` does. */
  tap(target: Target, id = 0): void {
    const { x, y } = aimAt(this, target, 'tap');
    this.touchBegin(x, y, id);
    this.touchEnd(x, y, id);
  }

  /** Plugs a gamepad into a slot, with nothing pressed. Using a pad plugs it in too. */
  connectPad(slot = 0): void {
    this.#movePad(slot, {});
  }

  disconnectPad(slot = 0): void {
    this.#take('pad', checkSlot(slot), null);
  }

  padDown(button: PadButton, slot = 0): void {
    this.#movePad(slot, { [checkPadButton(button)]: 1 });
  }

  padUp(button: PadButton, slot = 0): void {
    this.#movePad(slot, { [checkPadButton(button)]: 0 });
  }

  /** Presses and releases a gamepad's button, with no frame between. */
  pressPad(button: PadButton, slot = 0): void {
    this.padDown(button, slot);
    this.padUp(button, slot);
  }

  /** Holds a gamepad's stick at `x` and `y`, each from -1 to 1. Down is positive. */
  padStick(stick: 'left' | 'right', x: number, y: number, slot = 0): void {
    oneOf('stick', stick, ['left', 'right']);
    this.#movePad(slot, { [`${stick}X`]: checkRange('x', x, -1, 1), [`${stick}Y`]: checkRange('y', y, -1, 1) });
  }

  /** The user switches to another window: held keys and presses end, and `deactivate` is sent. */
  deactivate(): void {
    this.#take('active', false);
  }

  activate(): void {
    this.#take('active', true);
  }

  /** Afterwards `Key` and `Mouse` mean this stage, so that a test can ask them about what it just did. */
  #act<Result>(action: () => Result): Result | undefined {
    if (this.destroyed) throw new Error('This stage has been destroyed, and takes no input');
    makeCurrent(this[CORE].clock);
    return this[CORE].run(action);
  }

  #take<Action extends InputAction>(action: Action, ...args: InputArguments<Action>): boolean {
    return this.#act(() => this[CORE].take(action, ...args)) ?? false;
  }

  /** What goes on after an `await` runs outside any handler, and must still mean this stage by `Key` or `Tween`. */
  #advanceAndSettle(): Promise<void> {
    makeCurrent(this[CORE].clock);
    this.advance();
    return settle();
  }

  #movePad(slot: number, changes: Record<string, number>): void {
    const moved = Object.entries({ ...this[CORE].input.pads[checkSlot(slot)], ...changes });
    this.#take('pad', slot, Object.fromEntries(moved.filter(([, amount]) => amount !== 0)));
  }

  #reach(x: number, y: number): void {
    const { mouse } = this[CORE];
    if (x !== mouse.x || y !== mouse.y) this.mouseMove(x, y);
  }

  /** As they are once the key at the place `changing` has gone down or up. */
  #modifiers(changing = '', down = false): { ctrlKey: boolean; altKey: boolean; shiftKey: boolean } {
    const isDown = (place: string): boolean => (place === changing ? down : this[CORE].input.heldKeys.has(place));
    const held = (name: string): boolean => isDown(`${name}Left`) || isDown(`${name}Right`);
    return { ctrlKey: held('Control') || held('Meta'), altKey: held('Alt'), shiftKey: held('Shift') };
  }

  #key(key: number | string, down: boolean, { code = placeOf(key) }: KeyOptions = {}): KeySample {
    const keyCode = toKeyCode(key);
    const modifiers = this.#modifiers(code, down);
    // Letters, digits, Space and a few control keys have their character's code.
    const character = String.fromCharCode(keyCode);
    const hasOne = /[A-Z\d \t\r]/.test(character) || keyCode === Key.BACKSPACE || keyCode === Key.ESCAPE;
    const charCode = hasOne ? (modifiers.shiftKey ? character : character.toLowerCase()).charCodeAt(0) : 0;
    return { keyCode, charCode, code, location: locationOf(code), ...modifiers };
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
export function createTestStage<Root extends Sprite = Sprite>(
  options: TestStageOptions<Root> = {},
): WithRoot<TestStage, Root> {
  return new TestStage(options) as WithRoot<TestStage, Root>;
}
