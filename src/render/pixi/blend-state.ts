import type { BlendModeName } from '../../pixels/blend-mode.js';

/** What the quad shader must output. From `lighten` on, it reads a copy of the backdrop and does the blend itself. */
export const OUTPUTS = [
  'plain',
  'alphaOrOne',
  'alphaAsColor',
  'lighten',
  'darken',
  'difference',
  'overlay',
  'hardlight',
  'multiply',
  'invert',
] as const;
export type Output = (typeof OUTPUTS)[number];

export function readsBackdrop(output: Output): boolean {
  return OUTPUTS.indexOf(output) >= OUTPUTS.indexOf('lighten');
}

/** The blender alone is exact for multiply and invert only where the backdrop is opaque. */
export function outputFor(mode: BlendModeName, opaqueTarget: boolean): Output {
  if (mode === 'alpha') return 'alphaOrOne';
  if (opaqueTarget && mode === 'multiply') return 'plain';
  if (opaqueTarget && mode === 'invert') return 'alphaAsColor';
  return OUTPUTS.includes(mode as Output) ? (mode as Output) : 'plain';
}

export function setBlendState(gl: WebGL2RenderingContext, mode: BlendModeName, output: Output): void {
  if (readsBackdrop(output)) return gl.disable(gl.BLEND);
  gl.enable(gl.BLEND);
  gl.blendEquationSeparate(mode === 'subtract' ? gl.FUNC_REVERSE_SUBTRACT : gl.FUNC_ADD, gl.FUNC_ADD);
  if (mode === 'alpha') return gl.blendFunc(gl.ZERO, gl.SRC_ALPHA);
  if (mode === 'erase') return gl.blendFunc(gl.ZERO, gl.ONE_MINUS_SRC_ALPHA);
  const source = mode === 'multiply' ? gl.DST_COLOR : mode === 'invert' ? gl.ONE_MINUS_DST_COLOR : gl.ONE;
  const backdrop =
    mode === 'add' || mode === 'subtract'
      ? gl.ONE
      : mode === 'screen'
        ? gl.ONE_MINUS_SRC_COLOR
        : gl.ONE_MINUS_SRC_ALPHA;
  gl.blendFuncSeparate(source, backdrop, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
}
