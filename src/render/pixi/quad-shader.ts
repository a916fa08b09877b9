import { ALIGNED, SMOOTH, type Sampling } from '../quad.js';
import type { Output } from './blend-state.js';

/** What a batch asks of the shader. Each combination is its own program, since software WebGL runs every branch. */
export interface QuadFeatures {
  units: number;
  sampling: Sampling;
  /** More than a fade. */
  tinted: boolean;
  covered: boolean;
  output: Output;
}

export const QUAD_VERTEX = `
layout(location=0) in vec4 aPlace;
layout(location=1) in vec4 aFrame;
layout(location=2) in vec4 aMultiplier;
layout(location=3) in vec4 aOffset;
layout(location=4) in vec2 aStyle;
uniform ivec4 uWindow;
out vec2 vAt;
flat out vec4 vFrame, vMultiplier, vOffset;
flat out vec2 vStyle;
void main() {
  gl_Position = vec4(2. * (aPlace.xy - vec2(uWindow.xy)) / vec2(uWindow.zw) - 1., 0, 1);
  vAt = aPlace.zw;
  vFrame = aFrame;
  vMultiplier = aMultiplier;
  vOffset = aOffset / 255.;
  vStyle = aStyle;
}`;

const hardLight = (test: string): string => `mix(s.a * d.a - 2. * (s.a - S) * (d.a - D), 2. * S * D, ${test})`;

/** The part of the result where source and backdrop overlap. */
const OVERLAP: Partial<Record<Output, string>> = {
  lighten: 'max(S * d.a, D * s.a)',
  darken: 'min(S * d.a, D * s.a)',
  difference: 'abs(S * d.a - D * s.a)',
  overlay: /* @__PURE__ */ hardLight('step(2. * D, d.aaa)'),
  hardlight: /* @__PURE__ */ hardLight('step(2. * S, s.aaa)'),
  multiply: 'S * D',
  invert: 's.a * (d.a - D)',
};

function read(unit: number, sampling: Sampling): string {
  const image = `uImage${unit}`;
  return sampling === SMOOTH
    ? `s = textureLod(${image}, at / vec2(textureSize(${image}, 0)), 0.);`
    : `s = texelFetch(${image}, ivec2(at), 0);`;
}

function finish(output: Output): string {
  if (output === 'alphaOrOne') return 's = vec4(s.a < .5 / 255. ? 1. : s.a);';
  if (output === 'alphaAsColor') return 's = s.aaaa;';
  const overlap = OVERLAP[output];
  if (!overlap) return '';
  return `vec4 d = texelFetch(uBackdrop, ivec2(gl_FragCoord.xy), 0);
  vec3 S = s.rgb, D = d.rgb;
  s = vec4(S * (1. - d.a) + D * (1. - s.a) + ${overlap}, s.a + d.a - s.a * d.a);`;
}

const TINT = `if (s.a > 0.) {
    s = clamp(vec4(s.rgb / s.a, s.a) * vMultiplier + vOffset, 0., 1.);
    s.rgb *= s.a;
  } else s = vec4(0);`;

export function quadFragment({ units, sampling, tinted, covered, output }: QuadFeatures): string {
  const each = Array.from({ length: units }, (_, unit) => unit);
  const reads = each.map((unit) => (unit < units - 1 ? `if (vStyle.x < ${unit}.5) ` : '') + read(unit, sampling));
  return `
in vec2 vAt;
flat in vec4 vFrame, vMultiplier, vOffset;
flat in vec2 vStyle;
uniform sampler2D ${each.map((unit) => `uImage${unit}`).join()}, uCoverage, uBackdrop;
uniform vec3 uCoverageAt;
out vec4 s;
void main() {
  vec2 at = vAt;
  ${sampling === SMOOTH ? 'at = clamp(vStyle.y > .5 ? at : floor(at) + .5, vFrame.xy + .5, vFrame.zw - .5);' : ''}
  ${reads.join(' else ')}
  ${sampling === ALIGNED ? '' : 'vec2 inside = step(vFrame.xy, vAt) * (1. - step(vFrame.zw, vAt)); s *= inside.x * inside.y;'}
  ${tinted ? TINT : 's *= vMultiplier.a;'}
  ${covered ? 's *= texelFetch(uCoverage, ivec2(gl_FragCoord.xy * vec2(1, uCoverageAt.z) + uCoverageAt.xy), 0).a;' : ''}
  ${finish(output)}
}`;
}
