import type { Binding } from './action.js';

/**
 * What players expect: the arrows, WASD, the direction pad and the left stick; Space or A; and Escape or Start.
 * @example
 * const controls = new Controls(stage, { ...usualBindings, fire: ['KeyX', 'PadX'] });
 */
export const usualBindings: Readonly<Record<'left' | 'right' | 'up' | 'down' | 'jump' | 'pause', readonly Binding[]>> =
  {
    left: ['ArrowLeft', 'KeyA', 'PadLeft', 'LeftStickLeft'],
    right: ['ArrowRight', 'KeyD', 'PadRight', 'LeftStickRight'],
    up: ['ArrowUp', 'KeyW', 'PadUp', 'LeftStickUp'],
    down: ['ArrowDown', 'KeyS', 'PadDown', 'LeftStickDown'],
    jump: ['Space', 'PadA'],
    pause: ['Escape', 'PadStart'],
  };
