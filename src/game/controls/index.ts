export type { Binding } from './action.js';
export { Controls, type ControlsOptions } from './controls.js';
export type { PadButton, StickDirection } from './pad-inputs.js';
export type { TouchIcon } from './touch-art.js';
export { TouchPad, type TouchButtonOptions, type TouchPadOptions, type TouchStickOptions } from './touch-pad.js';
export { Runner, type RunnerOptions, type RunnerState } from './runner.js';
export { usualBindings } from './usual-bindings.js';
