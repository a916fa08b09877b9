import type { DisplayObject } from '../../display/display-object.js';
import { Sprite } from '../../display/sprite.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import { ArgumentError, checkNames } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import type { Binding } from '../controls/action.js';
import { Controls } from '../controls/controls.js';
import { usualBindings } from '../controls/usual-bindings.js';
import { checkFunction, checkNumber } from '../time/checks.js';
import { followFrames } from '../time/follow.js';

type MenuAction = 'up' | 'down' | 'press' | 'back';

/** One button of a {@link Menu}. A `label` that is a function is read again after each press, as for a switch. */
export interface MenuChoice {
  readonly label: string | (() => string);
  readonly action: () => void;
}

/** How a {@link Menu} looks and sounds. */
export interface MenuOptions {
  /** Draws a button, lit or not. */
  face: (label: string, lit: boolean) => DisplayObject;
  /** From one button to the next. By default, a quarter more than the first one's height. */
  spacing?: number;
  /** The player has moved to another button. */
  onMove?: () => void;
  /** The player has pressed one. It comes before the action. */
  onPress?: () => void;
  /** The player wants to leave the menu. */
  onBack?: () => void;
  /** Keys and gamepad buttons in place of the usual ones. Enter and Space always press. */
  bindings?: { readonly [Action in MenuAction]?: readonly Binding[] };
}

const labelOf = ({ label }: MenuChoice): string => (typeof label === 'function' ? label() : label);

/** Whether it is shown, and no transition holds it. */
function takesInput(node: DisplayNode | null): boolean {
  return !node || (node.visible && !node.deaf && takesInput(node.parent));
}

/**
 * A column of buttons for the keyboard, a gamepad, the mouse and fingers. The lit one has the stage's focus, so Enter and
 * Space press it and a screen reader names it. Each button is a child, named after its label.
 * @example
 * stage.addChild(new Menu([{ label: 'Play', action: play }], { face: (label, lit) => drawButton(label, lit) }));
 */
export class Menu extends Sprite {
  readonly #choices: readonly MenuChoice[];
  readonly #options: MenuOptions;
  readonly #buttons: readonly Sprite[];
  readonly #controls: Controls<MenuAction>;
  #selected = 0;
  #hadInput = false;

  constructor(choices: readonly MenuChoice[], options: MenuOptions) {
    super();
    if (!Array.isArray(choices) || choices.length === 0) throw new ArgumentError('A menu needs a list of choices');
    checkFunction("A menu's face", options?.face);
    checkNames("A menu's options", options, ['face', 'spacing', 'onMove', 'onPress', 'onBack', 'bindings']);
    checkNames("A menu's bindings", options.bindings ?? {}, ['up', 'down', 'press', 'back']);
    for (const choice of choices) checkFunction("A choice's action", choice.action);
    const { up = usualBindings.up, down = usualBindings.down, ...more } = options.bindings ?? {};
    this.#controls = new Controls(this, { up, down, press: ['PadA', 'PadStart'], back: ['Escape', 'PadB'], ...more });
    this.#choices = [...choices];
    this.#options = { ...options };
    this.#buttons = choices.map((_, index) => this.#addButton(index));
    this.#draw();
    const spacing = checkNumber('spacing', options.spacing ?? Math.round(1.25 * this.#buttons[0].height));
    this.#buttons.forEach((button, index) => (button.y = index * spacing));
    this.addEventListener(Event.REMOVED_FROM_STAGE, () => (this.#hadInput = false));
    followFrames(this, 'input', () => this.#readControls());
  }

  /** The index of the lit button. Setting it wraps round. */
  get selectedIndex(): number {
    return this.#selected;
  }
  set selectedIndex(value: number) {
    const button = this.#buttons.at(checkNumber('selectedIndex', value) % this.#buttons.length)!;
    this.#selected = this.#buttons.indexOf(button);
    this.#light();
    if (this.stage && this.stage.focus !== button) this.stage.focus = button;
  }

  #addButton(index: number): Sprite {
    const button = this.addChild(new Sprite());
    button.mouseChildren = button.focusRect = false;
    button.onRollOver = button.onSetFocus = () => this.#moveTo(index);
    button.onRelease = () => this.#press(index);
    return button;
  }

  /** Each button holds both of its faces, so that moving draws nothing anew. */
  #draw(): void {
    this.#buttons.forEach((button, index) => {
      const label = labelOf(this.#choices[index]);
      if (button.numChildren > 0 && label === button.name) return;
      button.name = button.accessibleName = label;
      button.removeChildren();
      for (const lit of [false, true]) button.addChild(this.#options.face(label, lit));
    });
    this.#light();
  }

  #light(): void {
    this.#buttons.forEach((button, index) => {
      button.getChildAt(0).visible = index !== this.#selected;
      button.getChildAt(1).visible = index === this.#selected;
    });
  }

  #moveTo(index: number): void {
    const before = this.#selected;
    this.selectedIndex = index;
    if (this.#selected !== before) callHandler(this.#options.onMove, this);
  }

  #press(index: number): void {
    callHandler(this.#options.onPress, this);
    this.#choices[index].action();
    this.#draw();
  }

  #readControls(): void {
    const controls = this.#controls;
    const hadInput = this.#hadInput;
    if (!(this.#hadInput = takesInput(this[NODE]))) return;
    if (!hadInput) this.selectedIndex = this.#selected;
    const step = Number(controls.justPressed('down')) - Number(controls.justPressed('up'));
    if (step !== 0) this.#moveTo(this.#selected + step);
    if (controls.justPressed('press')) this.#press(this.#selected);
    else if (controls.justPressed('back')) callHandler(this.#options.onBack, this);
  }

  /** A click beside the buttons takes the focus from them. */
  override onMouseUp(): void {
    if (this.#hadInput && !this.stage?.focus) this.selectedIndex = this.#selected;
  }
}
