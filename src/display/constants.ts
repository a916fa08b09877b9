import type { BlendModeName } from '../pixels/blend-mode.js';

/** The values of `blendMode`: how an object is combined with what lies below it. */
export const BlendMode = {
  NORMAL: 'normal',
  LAYER: 'layer',
  MULTIPLY: 'multiply',
  SCREEN: 'screen',
  LIGHTEN: 'lighten',
  DARKEN: 'darken',
  DIFFERENCE: 'difference',
  ADD: 'add',
  SUBTRACT: 'subtract',
  INVERT: 'invert',
  ALPHA: 'alpha',
  ERASE: 'erase',
  OVERLAY: 'overlay',
  HARDLIGHT: 'hardlight',
  SHADER: 'shader',
} as const;
/** The name of a blend mode, such as `'multiply'`. */
export type BlendMode = BlendModeName;

/** When a `Bitmap` lands on whole device pixels: `auto` does so while it is neither scaled nor rotated. */
export const PixelSnapping = { ALWAYS: 'always', AUTO: 'auto', NEVER: 'never' } as const;
export type PixelSnapping = (typeof PixelSnapping)[keyof typeof PixelSnapping];
