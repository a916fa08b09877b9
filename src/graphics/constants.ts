/** The shape of a gradient: bands across its box, or rings about its middle. */
export const GradientType = { LINEAR: 'linear', RADIAL: 'radial' } as const;
/** What a gradient shows outside its box: its end colours, mirrored copies or plain copies. */
export const SpreadMethod = { PAD: 'pad', REFLECT: 'reflect', REPEAT: 'repeat' } as const;
/** Whether a gradient mixes its colours as they are written, or in linear light. */
export const InterpolationMethod = { RGB: 'rgb', LINEAR_RGB: 'linearRGB' } as const;
/** Which of its object's scales change a line's width, for `lineStyle`. */
export const LineScaleMode = {
  NORMAL: 'normal',
  NONE: 'none',
  HORIZONTAL: 'horizontal',
  VERTICAL: 'vertical',
} as const;
/** The shape of a line's ends, for `lineStyle`. */
export const CapsStyle = { ROUND: 'round', SQUARE: 'square', NONE: 'none' } as const;
/** The shape of a line's corners, for `lineStyle`. */
export const JointStyle = { ROUND: 'round', BEVEL: 'bevel', MITER: 'miter' } as const;
/** The rule by which `drawPath` fills outlines that overlap. */
export const GraphicsPathWinding = { EVEN_ODD: 'evenOdd', NON_ZERO: 'nonZero' } as const;
/** Which triangles `drawTriangles` leaves out, by the way that they face. */
export const TriangleCulling = { NONE: 'none', POSITIVE: 'positive', NEGATIVE: 'negative' } as const;
/** The numbers in the list of commands that `drawPath` takes. */
export const GraphicsPathCommand = {
  NO_OP: 0,
  MOVE_TO: 1,
  LINE_TO: 2,
  CURVE_TO: 3,
  WIDE_MOVE_TO: 4,
  WIDE_LINE_TO: 5,
  CUBIC_CURVE_TO: 6,
} as const;
