import { ALIGNED, SAMPLE_BIAS, SMOOTH, type Sampling } from '../quad.js';
import type { Output } from './blend-state.js';
import { GRADIENT_FLAGS, PATTERN_FLAGS } from './figures/drawing-mesh.js';
import { KINDS, UNPACK, varyings } from './item-vertex.js';
import { STEADY } from './program.js';
import { TABLE_READER } from './table.js';

/** What a batch asks of the shader. Each combination is its own program, since software WebGL runs every branch. */
export interface ItemFeatures {
  units: number;
  sampling: Sampling;
  /** More than a fade. */
  tinted: boolean;
  covered: boolean;
  figures: boolean;
  /** Gradients, bitmaps or shaders as fills. */
  paints: boolean;
  output: Output;
}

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

/** Declares `vec4 read(vec2 at)`, for the fragment's own texture unit. */
function reader(units: number, smooth: boolean): string {
  const reads = Array.from({ length: units }, (_, unit) => {
    const image = `uImage${unit}`;
    const read = smooth
      ? `textureLod(${image}, at / vec2(textureSize(${image}, 0)), 0.)`
      : `texelFetch(${image}, ivec2(at), 0)`;
    return `${unit < units - 1 ? `if (vStyle.x < ${unit}.5) ` : ''}return ${read};`;
  });
  return `
${reads.map((_, unit) => `uniform sampler2D uImage${unit};`).join('')}
vec4 read(vec2 at) { ${reads.join(' ') || 'return vec4(1);'} }`;
}

/** The maths of gradient-pixels.ts and bitmap-pixels.ts. A gradient's colour is straight. */
const PAINTS = `${TABLE_READER}${UNPACK}
vec4 stopColor(vec4 stop, bool linearRGB) {
  vec3 c = unpack(stop.y);
  return vec4(linearRGB ? mix(c / 12.92, pow((c + .055) / 1.055, vec3(2.4)), step(.04045, c)) : c, stop.z);
}
vec4 gradient(int flags) {
  float t = (vAt.x + 1.) / 2., focus = vFrame.w, rim = 1. - focus * focus, du = vAt.x - focus;
  if ((flags & ${GRADIENT_FLAGS.radial}) != 0) t = (focus * du + sqrt(du * du + rim * vAt.y * vAt.y)) / rim;
  if ((flags & ${GRADIENT_FLAGS.repeat}) != 0) t = fract(t);
  if ((flags & ${GRADIENT_FLAGS.reflect}) != 0) t = abs(t - 2. * floor(t / 2. + .5));
  int first = int(vFrame.x + .5) + (int(vFrame.y + .5) << 10), count = int(vFrame.z + .5);
  vec4 from = table(first), to = from;
  for (int i = 1; i < count && to.x < t; i++) from = to, to = table(first + i);
  bool linearRGB = (flags & ${GRADIENT_FLAGS.linearRGB}) != 0;
  float share = to.x <= t ? 1. : clamp((t - from.x) / max(to.x - from.x, 1e-9), 0., 1.);
  vec4 c = mix(stopColor(from, linearRGB), stopColor(to, linearRGB), share);
  if (linearRGB) c.rgb = mix(c.rgb * 12.92, 1.055 * pow(c.rgb, vec3(1. / 2.4)) - .055, step(.0031308, c.rgb));
  return c;
}
vec4 tap(vec2 texel, vec4 frame, int flags) {
  vec2 size = frame.zw - frame.xy;
  if ((flags & ${PATTERN_FLAGS.repeat}) != 0) texel -= size * floor((texel + .5) / size);
  return read(frame.xy + clamp(texel, vec2(0), size - 1.) + .5);
}
vec4 pattern(vec4 frame, int flags) {
  vec2 at = vAt.xy / vAt.z * (frame.zw - frame.xy);
  // On the line between two texels, a canvas's own pattern takes the first.
  float bias = (flags & ${PATTERN_FLAGS.repeat}) != 0 ? -${SAMPLE_BIAS} : ${SAMPLE_BIAS};
  if ((flags & ${PATTERN_FLAGS.smooth}) == 0) return tap(floor(at + bias), frame, flags);
  vec2 texel = floor(at - .5), f = at - .5 - texel;
  return mix(
    mix(tap(texel, frame, flags), tap(texel + vec2(1, 0), frame, flags), f.x),
    mix(tap(texel + vec2(0, 1), frame, flags), tap(texel + 1., frame, flags), f.x),
    f.y);
}`;

function finish(output: Output): string {
  if (output === 'alphaOrOne') return 's = vec4(s.a < .5 / 255. ? 1. : s.a);';
  if (output === 'alphaAsColor') return 's = s.aaaa;';
  const overlap = OVERLAP[output];
  if (!overlap) return '';
  return `vec4 d = texelFetch(uBackdrop, ivec2(gl_FragCoord.xy), 0);
  vec3 S = s.rgb, D = d.rgb;
  s = vec4(S * (1. - d.a) + D * (1. - s.a) + ${overlap}, s.a + d.a - s.a * d.a);`;
}

/** A turned quad reaches this far past its frame, so that rounding leaves no pixel between two tiles. */
const OVERLAP_TEXELS = SAMPLE_BIAS / 2;

export function itemFragment({ units, sampling, tinted, covered, figures, paints, output }: ItemFeatures): string {
  const when = (wanted: boolean, code: string): string => (wanted ? code : '');
  const resampled = sampling !== ALIGNED;
  return `${STEADY}${varyings('in', figures)}${reader(units, sampling === SMOOTH)}${when(paints, PAINTS)}
uniform sampler2D uCoverage, uBackdrop;
// The window's top left, and the row and direction from which the target counts.
uniform ivec4 uRows;
out vec4 s;
void main() {
  int kind = int(vStyle.y + .5), traits = int(vStyle.z + .5);
  vec4 frame = floor(vFrame + .5), multiplier = steady(vMultiplier);
  vec2 at = frame.xy + floor(vAt.xy * 256.) / 256., pixel = vec2(gl_FragCoord.x, float(uRows.z) + float(uRows.w) * gl_FragCoord.y);
  ${when(sampling === SMOOTH, `if (kind == ${KINDS.nearest} || kind == ${KINDS.screen}) at = floor(at) + .5;`)}
  ${when(resampled, `${when(paints, `if (kind != ${KINDS.screen})`)} at = clamp(at, frame.xy + .5, frame.zw - .5);`)}
  ${when(figures, `if (kind == ${KINDS.solid}) s = vec4(1); else`)}
  ${when(paints, `if (kind == ${KINDS.gradient}) s = gradient(int(vStyle.w + .5)); else`)}
  ${when(paints, `if (kind == ${KINDS.pattern}) s = pattern(frame, int(vStyle.w + .5)); else`)}
  s = read(at);
  ${when(resampled, `if ((traits & 1) == 1 && (any(lessThan(vAt.xy, vec2(0))) || any(greaterThan(vAt.xy, frame.zw - frame.xy + ${OVERLAP_TEXELS})))) s = vec4(0);`)}
  ${when(
    tinted,
    `if (traits > 1) {
    bool straight = kind == ${KINDS.gradient};
    s = s.a > 0. || straight ? clamp(vec4(straight ? s.rgb : s.rgb / s.a, s.a) * multiplier + vOffset, 0., 1.) : vec4(0);
    s.rgb *= s.a;
  } else`,
  )} s *= ${when(paints, `kind == ${KINDS.gradient} ? multiplier * vec4(s.aaa, 1) :`)} multiplier;
  ${when(figures, 'if (any(lessThan(pixel, vClip.xy)) || any(greaterThan(pixel, vClip.zw))) s = vec4(0);')}
  ${when(covered, 's *= texelFetch(uCoverage, ivec2(pixel) + uRows.xy + ivec2(floor(vCoverageAt + .5)), 0).a;')}
  ${finish(output)}
}`;
}
