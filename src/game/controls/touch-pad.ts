import { checkRange } from '../../display/core/options.js';
import { Sprite } from '../../display/sprite.js';
import { CORE, type Stage } from '../../display/stage.js';
import { Event } from '../../events/event.js';
import { MouseEvent, TouchEvent, type PointerInputEvent } from '../../events/input-events.js';
import { describeValue, oneOf } from '../../platform/errors.js';
import { Controls, PUSH } from './controls.js';
import { TOUCH_ICONS, type TouchIcon } from './touch-art.js';
import { TouchButton, TouchStick, type PushAction, type TouchControl } from './touch-control.js';

/** The action for each way that a stick on the screen can lean. */
export interface TouchStickOptions<Name extends string = string> {
  left?: Name;
  right?: Name;
  up?: Name;
  down?: Name;
}

/** A button on the screen. It shows a circle, unless it has an `icon` or a short `label`. */
export interface TouchButtonOptions<Name extends string = string> {
  action: Name;
  icon?: TouchIcon;
  label?: string;
}

/** What a `TouchPad` holds, and how it looks. */
export interface TouchPadOptions<Name extends string = string> {
  /** At the bottom left. */
  stick?: TouchStickOptions<Name>;
  /** At the bottom right. */
  rightStick?: TouchStickOptions<Name>;
  /** Up to four, at the bottom right. The first is the largest, and nearest the thumb. */
  buttons?: readonly TouchButtonOptions<Name>[];
  /** The action of a small button at the top right. */
  pause?: Name;
  /** With `auto`, the default, it is there once the stage has been touched, and goes when a key or a gamepad is used. */
  show?: 'auto' | 'always';
  /** A stick's width in stage pixels. Default: a third of the stage's shorter side. */
  size?: number;
  /** Of whatever is pressed, as 0xRRGGBB. */
  color?: number;
}

// The pad is drawn with sticks of this radius, and then scaled.
const STICK = 60;
const MARGIN = 22;
/** Each button's radius, and how far its middle is from the right and from the bottom. */
const BUTTONS = [
  [38, 62, 70],
  [31, 148, 52],
  [31, 72, 157],
  [28, 152, 132],
];
/** Stands in for a `touchPointID`. */
const MOUSE = -1;

type Placed = readonly [control: TouchControl, x: number, y: number];

/** Touch events come for every finger, and mouse events again for the first, which must count once. */
function fingerOf(event: PointerInputEvent): number | null {
  return event instanceof TouchEvent ? event.touchPointID : event.pointerType === 'touch' ? null : MOUSE;
}

/**
 * Sticks and buttons on the screen that work a game's `Controls`. Each follows its own finger. Add it to the stage, in
 * front of the game. Its children are named `stick`, `rightStick`, and each button after its action.
 * @example
 * stage.addChild(new TouchPad(controls, {
 *   stick: { left: 'left', right: 'right' },
 *   buttons: [{ action: 'jump', icon: 'up' }],
 *   pause: 'pause',
 * }));
 */
export class TouchPad<Name extends string = string> extends Sprite {
  /** A place below zero is measured from the right or the bottom. */
  readonly #placed: Placed[] = [];
  readonly #size: number | null;
  readonly #auto: boolean;
  #stage: Stage | null = null;

  constructor(controls: Controls<Name>, options: TouchPadOptions<NoInfer<Name>>) {
    super();
    if (!(controls instanceof Controls)) {
      throw new TypeError(`A TouchPad takes the Controls that it works; got ${describeValue(controls)}`);
    }
    const { stick, rightStick, buttons = [], pause, show = 'auto', size, color = 0x3fa9f5 } = options;
    checkRange("The number of a TouchPad's buttons", buttons.length, 0, BUTTONS.length);
    this.#size = size === undefined ? null : checkRange('size', size, 1, 8192);
    this.#auto = oneOf('show', show, ['auto', 'always']) === 'auto';
    this.visible = !this.#auto;

    const push: PushAction = (action, source, amount) => controls[PUSH](action as Name, source, amount);
    const inset = MARGIN + STICK;
    for (const [name, ways, x] of [
      ['stick', stick, inset],
      ['rightStick', rightStick, -inset],
    ] as const) {
      if (ways) this.#add(Object.assign(new TouchStick(STICK, color, push, ways), { name }), x, -inset);
    }
    buttons.forEach((button, i) => {
      if (button.icon !== undefined) oneOf('icon', button.icon, TOUCH_ICONS);
      const [radius, right, bottom] = BUTTONS[i];
      const raised = rightStick ? inset + STICK : 0;
      this.#add(new TouchButton(radius, color, push, button.action, button), -right, -bottom - raised);
    });
    if (pause) this.#add(new TouchButton(20, color, push, pause, { icon: 'pause' }), -MARGIN - 16, MARGIN + 16);

    this.addEventListener(Event.ADDED_TO_STAGE, () => this.#attach(this.stage));
    this.addEventListener(Event.REMOVED_FROM_STAGE, () => this.#attach(null));
  }

  #add(control: TouchControl, x: number, y: number): void {
    this.#placed.push([this.addChild(control), x, y]);
    const begin = (event: PointerInputEvent): void => {
      const finger = fingerOf(event);
      if (finger === null) return;
      // A thumb that lands before the other has lifted takes over.
      control.finger = finger;
      control.follow(event.stageX, event.stageY);
      this.#listenToFingers();
    };
    control.addEventListener(TouchEvent.TOUCH_BEGIN, begin);
    control.addEventListener(MouseEvent.MOUSE_DOWN, begin);
  }

  #attach(stage: Stage | null): void {
    this.#letGo();
    for (const [each, on] of [
      [this.#stage, false],
      [stage, true],
    ] as const) {
      this.#stage = each;
      this.#listen([Event.RESIZE], this.#layOut, on);
      if (!this.#auto) continue;
      this.#listen([TouchEvent.TOUCH_BEGIN], this.#appear, on);
      each?.[CORE].input.watchers[on ? 'add' : 'delete'](this.#giveWay);
    }
    // The tap that began the level came before this pad did.
    if (this.#auto && stage?.[CORE].input.byTouch) this.visible = true;
    this.#layOut();
  }

  /** In both phases: capturing hears what a game stops from bubbling, but not what is sent to the stage itself. */
  #listen<Heard extends Event>(types: string[], listener: (event: Heard) => void, on: boolean): void {
    for (const type of types) {
      for (const capture of [true, false]) {
        if (on) this.#stage?.addEventListener(type, listener, capture);
        else this.#stage?.removeEventListener(type, listener, capture);
      }
    }
  }

  /** Only while one is down, because a stage that listens for moves has to find what is under each. */
  #listenToFingers(): void {
    const held = this.#placed.some(([control]) => control.finger !== null);
    this.#listen(
      [TouchEvent.TOUCH_MOVE, TouchEvent.TOUCH_END, MouseEvent.MOUSE_MOVE, MouseEvent.MOUSE_UP],
      this.#follow,
      held,
    );
  }

  #letGo(): void {
    for (const [control] of this.#placed) control.letGo();
    this.#listenToFingers();
  }

  readonly #follow = (event: PointerInputEvent): void => {
    const finger = fingerOf(event);
    const ended = event.type === TouchEvent.TOUCH_END || event.type === MouseEvent.MOUSE_UP;
    for (const [control] of this.#placed) {
      if (finger === null || control.finger !== finger) continue;
      if (ended) control.letGo();
      else control.follow(event.stageX, event.stageY);
    }
    if (ended) this.#listenToFingers();
  };

  readonly #appear = (): void => void (this.visible = true);

  readonly #giveWay = (): void => {
    const { heldKeys, pads } = this.#stage![CORE].input;
    const pushed = (amount = 0): boolean => Math.abs(amount) > 0.5;
    if (!this.visible || (heldKeys.size === 0 && !pads.some((pad) => Object.values(pad ?? {}).some(pushed)))) return;
    this.visible = this.#stage![CORE].input.byTouch = false;
    this.#letGo();
  };

  readonly #layOut = (): void => {
    if (!this.#stage) return;
    const { stageWidth, stageHeight } = this.#stage;
    const scale = (this.#size ?? Math.min(stageWidth, stageHeight) / 3) / (2 * STICK);
    for (const [control, x, y] of this.#placed) {
      control.scaleX = control.scaleY = scale;
      control.x = x * scale + (x < 0 ? stageWidth : 0);
      control.y = y * scale + (y < 0 ? stageHeight : 0);
    }
  };
}
