import type { InputState, PadSample } from '../../input/input-state.js';
import type { TextInput } from '../../text/editing/text-input.js';
import type { Focus } from '../interaction/focus.js';
import type { Keys, KeySample } from '../interaction/keys.js';
import type { PointerSample, TouchSample } from '../interaction/pointer-events.js';
import type { Pointer } from '../interaction/pointer.js';
import { textInputOf } from '../interaction/roles.js';
import type { Touches } from '../interaction/touches.js';
import type { DisplayNode } from '../tree/display-node.js';

/** What input needs of a stage. */
export interface Devices {
  readonly input: InputState;
  readonly keys: Keys;
  readonly pointer: Pointer;
  readonly touches: Touches;
  readonly focus: Focus;
  setActive(active: boolean): void;
}

type Edit = 'select' | 'target' | 'compose' | 'dropComposition' | 'undo';

/** A method of an input field, and its arguments. */
export type FieldEdit = { [Method in Edit]: [Method, ...Parameters<TextInput[Method]>] }[Edit];

/** All that a user can do to a stage. A page, a test and a replay go through these alone, so a recording misses nothing. */
export const INPUT_ACTIONS = {
  keyDown: ({ keys, input }: Devices, sample: KeySample) => {
    input.byTouch = false;
    return keys.press(sample);
  },
  keyUp: ({ keys }: Devices, sample: KeySample) => keys.release(sample),
  keysLost: ({ keys }: Devices, codes: number[]) => keys.releaseAll((code) => codes.includes(code)),
  lock: ({ input }: Devices, code: number, on: boolean) => void input.toggledKeys[on ? 'add' : 'delete'](code),
  type: ({ keys }: Devices, text: string) => keys.type(text),
  edit: (_: Devices, node: DisplayNode, ...[method, ...args]: FieldEdit) =>
    void (textInputOf(node) as Record<Edit, (...args: unknown[]) => unknown> | null)?.[method](...args),
  tab: ({ focus }: Devices, backward: boolean) => focus.tab(backward),
  focus: ({ focus }: Devices, node: DisplayNode | null) => focus.set(node),
  pressButton: ({ keys }: Devices, node: DisplayNode) => keys.activate(node),
  mouseMove: ({ pointer }: Devices, sample: PointerSample) => pointer.move(sample),
  mouseDown: ({ pointer }: Devices, sample: PointerSample) => pointer.press(sample),
  mouseUp: ({ pointer }: Devices, sample: PointerSample) => pointer.release(sample),
  mouseWheel: ({ pointer }: Devices, sample: PointerSample, lines: number) => pointer.wheel(sample, lines),
  mouseLeave: ({ pointer }: Devices) => pointer.leave(),
  mouseCancel: ({ pointer }: Devices) => pointer.cancel(),
  touchBegin: ({ touches, input }: Devices, sample: TouchSample) => {
    input.byTouch = true;
    return touches.begin(sample);
  },
  touchMove: ({ touches }: Devices, sample: TouchSample) => touches.move(sample),
  touchEnd: ({ touches }: Devices, sample: TouchSample) => touches.end(sample),
  touchCancel: ({ touches }: Devices, id: number) => touches.cancel(id),
  pad: ({ input }: Devices, slot: number, sample: PadSample | null) => {
    input.pads[slot] = sample;
    input.changed();
  },
  active: (devices: Devices, active: boolean) => devices.setActive(active),
};

export type InputAction = keyof typeof INPUT_ACTIONS;

export type InputArguments<Action extends InputAction> =
  Parameters<(typeof INPUT_ACTIONS)[Action]> extends [unknown, ...infer Rest] ? Rest : never;

/** What a recording or a replay puts between a stage and the world. */
export interface StageTap {
  /** The stage is about to take this input, or to be fitted to its page again. */
  hear(action: InputAction | 'resize', args: unknown[]): void;
  /** Takes the place of `Clock.step`. */
  step(): boolean;
  /** How many whole frames to run, now that this much more time has passed in the page. */
  framesFor(milliseconds: number): number;
}
