// Flash's names for the strings and numbers that `Graphics` takes.
export const GradientType = { LINEAR: 'linear', RADIAL: 'radial' } as const;
export const SpreadMethod = { PAD: 'pad', REFLECT: 'reflect', REPEAT: 'repeat' } as const;
export const InterpolationMethod = { RGB: 'rgb', LINEAR_RGB: 'linearRGB' } as const;
export const LineScaleMode = {
  NORMAL: 'normal',
  NONE: 'none',
  HORIZONTAL: 'horizontal',
  VERTICAL: 'vertical',
} as const;
export const CapsStyle = { ROUND: 'round', SQUARE: 'square', NONE: 'none' } as const;
export const JointStyle = { ROUND: 'round', BEVEL: 'bevel', MITER: 'miter' } as const;
export const GraphicsPathWinding = { EVEN_ODD: 'evenOdd', NON_ZERO: 'nonZero' } as const;
export const TriangleCulling = { NONE: 'none', POSITIVE: 'positive', NEGATIVE: 'negative' } as const;
export const GraphicsPathCommand = {
  NO_OP: 0,
  MOVE_TO: 1,
  LINE_TO: 2,
  CURVE_TO: 3,
  WIDE_MOVE_TO: 4,
  WIDE_LINE_TO: 5,
  CUBIC_CURVE_TO: 6,
} as const;
