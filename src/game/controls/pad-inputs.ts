import type { PadSample } from '../../input/input-state.js';
import { describeValue, oneOf } from '../../platform/errors.js';

/** In the order of the Gamepad API's standard layout. */
export const PAD_BUTTONS = [
  'PadA',
  'PadB',
  'PadX',
  'PadY',
  'PadLB',
  'PadRB',
  'PadLT',
  'PadRT',
  'PadBack',
  'PadStart',
  'PadLS',
  'PadRS',
  'PadUp',
  'PadDown',
  'PadLeft',
  'PadRight',
  'PadHome',
] as const;
export const PAD_AXES = ['leftX', 'leftY', 'rightX', 'rightY'] as const;
export const PAD_SLOTS = 16;

/** A gamepad's button, by its name on an Xbox pad. `PadA` is the lowest of the four on the right, on any make. */
export type PadButton = (typeof PAD_BUTTONS)[number];

/** One way in which a gamepad's stick can lean. */
export type StickDirection = `${'Left' | 'Right'}Stick${'Left' | 'Right' | 'Up' | 'Down'}`;

/** How far one input of a pad is pushed, from 0 to 1. */
export type PadReader = (pad: PadSample, deadZone: number) => number;

export function checkPadButton(button: unknown): PadButton {
  return oneOf("A gamepad's button", button, PAD_BUTTONS);
}

export function checkSlot(slot: number): number {
  if (Number.isInteger(slot) && slot >= 0 && slot < PAD_SLOTS) return slot;
  throw new RangeError(`A gamepad's slot is a whole number from 0 to ${PAD_SLOTS - 1}; got ${describeValue(slot)}`);
}

/** The part `along` of a stick's lean, with a round dead zone taken out so that it grows from 0 at the zone's edge. */
export function pastDeadZone(along: number, across: number, deadZone: number): number {
  const lean = Math.hypot(along, across);
  return along <= 0 || lean <= deadZone ? 0 : (along / lean) * Math.min(1, (lean - deadZone) / (1 - deadZone));
}

/** Null if the name is not of a pad's input. */
export function padReader(name: unknown): PadReader | null {
  if (PAD_BUTTONS.includes(name as PadButton)) return (pad) => pad[name as PadButton] ?? 0;
  const [, stick, way] = /^(Left|Right)Stick(Left|Right|Up|Down)$/.exec(String(name)) ?? [];
  if (!stick) return null;
  const [x, y] = PAD_AXES.slice(stick === 'Left' ? 0 : 2);
  const [along, across] = way === 'Left' || way === 'Right' ? [x, y] : [y, x];
  const sign = way === 'Left' || way === 'Up' ? -1 : 1;
  return (pad, deadZone) => pastDeadZone(sign * (pad[along] ?? 0), pad[across] ?? 0, deadZone);
}
