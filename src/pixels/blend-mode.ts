export const BLEND_MODES = [
  'normal',
  'layer',
  'multiply',
  'screen',
  'lighten',
  'darken',
  'difference',
  'add',
  'subtract',
  'invert',
  'alpha',
  'erase',
  'overlay',
  'hardlight',
  'shader',
] as const;

export type BlendModeName = (typeof BLEND_MODES)[number];
