// The passes of pixels/pass.ts in GLSL. Each defines `vec4 filtered(ivec2 p)`, with p in the pixels of its buffer.

import { STEADY } from '../program.js';
import { TABLE_READER } from '../table.js';

/** What differs between the images of one call. Each has an entry of the table for its corners, and one for each of these. */
const FIELDS = ['Output', 'SourceBox', 'At', 'Terms0', 'Terms1', 'Terms2', 'Terms3', 'Terms4'];
export const PASS_ENTRIES = 1 + FIELDS.length;

const varyings = (way: string): string => `${STEADY}
${way} vec4 ${FIELDS.map((name) => `raw${name}`).join()};`;

export const PASS_VERTEX = `${TABLE_READER}${varyings('out')}
uniform int uFirst;
void main() {
  int at = uFirst + gl_VertexID / 6 * ${PASS_ENTRIES}, corner = gl_VertexID % 6;
  vec4 box = table(at);
  gl_Position = vec4((corner & 1) == 0 ? box.x : box.z, corner == 2 || corner > 3 ? box.w : box.y, 0, 1);
  ${FIELDS.map((name, i) => `raw${name} = steady(table(at + ${i + 1}));`).join(' ')}
}`;

/** Declares `vec4 name(ivec2 p)`, which reads an image that lies somewhere in a texture, and is clear outside its box. */
function reader(name: string, at: string, box: string): string {
  return `
uniform sampler2D ${name}Texture;
vec4 ${name}(ivec2 p) { return texelFetch(${name}Texture, p + ${at}, 0) * inside(p, ${box}); }`;
}

/** A reader whose place and box are uniforms. */
function imageReader(name: string, boxName = `${name}Box`): string {
  return `
uniform ivec2 ${name}At;
uniform ivec4 ${boxName};${reader(name, `${name}At`, boxName)}`;
}

export function passFragment(body: string): string {
  // Software WebGL would interpolate even those that the body never reads.
  const readField = (name: string, i: number): string =>
    i < 3 ? `v${name} = ivec4(raw${name} + .5);` : body.includes(`v${name}`) ? `v${name} = steady(raw${name});` : '';
  return `${varyings('in')}
ivec4 vOutput, vSourceBox, vAt;
vec4 vTerms0, vTerms1, vTerms2, vTerms3, vTerms4;
out vec4 result;
float inside(ivec2 p, ivec4 box) { return float(all(greaterThanEqual(p, box.xy)) && all(lessThan(p, box.zw))); }
${body}
void main() {
  ${FIELDS.map(readField).join('')}
  ivec2 p = ivec2(gl_FragCoord.xy) - vAt.xy;
  result = inside(p, vOutput) > 0. ? filtered(p) : vec4(0);
}`;
}

const SOURCE = /* @__PURE__ */ reader('source', 'vAt.zw', 'vSourceBox');
const STRAIGHT = 'vec4 straight(vec4 c) { return c.a > 0. ? vec4(min(c.rgb / c.a, 1.), c.a) : vec4(0); }';

export const COPY = `${SOURCE}
vec4 filtered(ivec2 p) { return source(p); }`;

/**
 * One axis: whole pixels out to `reach`, and a part of the next on each side. Rounds down, as Flash does.
 * Terms: the axis (0 is x), the reach, that part, and 1 over the box's size.
 */
export const BLUR = `${SOURCE}
vec4 filtered(ivec2 p) {
  ivec2 axis = ivec2(1. - vTerms0.x, vTerms0.x), before = vSourceBox.xy - p, after = vSourceBox.zw - 1 - p;
  int reach = int(vTerms0.y);
  int first = max(-reach, axis.x > 0 ? before.x : before.y), last = min(reach, axis.x > 0 ? after.x : after.y);
  vec4 sum = vec4(0);
  for (int k = first; k <= last; k++) sum += texelFetch(sourceTexture, p + vAt.zw + k * axis, 0);
  sum *= inside(p + first * axis, vSourceBox);
  sum += vTerms0.z * (source(p - (reach + 1) * axis) + source(p + (reach + 1) * axis));
  return floor(sum * vTerms0.w * 255. + .002) / 255.;
}`;

/** Terms: the ramp's row and the three of the index; the four of the join; the offset; the box that is blurred. */
function shadeBody(bevel: boolean, fractional: boolean): string {
  return `${SOURCE}${reader('blurred', 'vAt.zw', 'ivec4(vTerms3)')}
uniform sampler2D rampTexture;
float blurredAlpha(ivec2 p, vec2 offset) {
  ivec2 q = p + ivec2(floor(offset));
  vec2 f = fract(offset);
  return ${
    fractional
      ? `mix(mix(blurred(q).a, blurred(q + ivec2(1, 0)).a, f.x), mix(blurred(q + ivec2(0, 1)).a, blurred(q + 1).a, f.x), f.y)`
      : 'blurred(q).a'
  };
}
vec4 filtered(ivec2 p) {
  float index = vTerms0.y + vTerms0.z * blurredAlpha(p, -vTerms2.xy) ${bevel ? '+ vTerms0.w * blurredAlpha(p, vTerms2.xy)' : ''};
  vec4 g = texelFetch(rampTexture, ivec2(clamp(index + .501, 0., 255.), vTerms0.x), 0), s = source(p), join = vTerms1;
  return g * (join.x + join.y * s.a) + s * (join.z + join.w * g.a);
}`;
}

/** Shadow, then bevel; each at a whole offset, then at a fractional one. */
export const SHADES = /* @__PURE__ */ [0, 1, 2, 3].map((i) => shadeBody(i >= 2, i % 2 === 1));

/** Terms: the five columns. */
export const COLOR_MATRIX = `${SOURCE}${STRAIGHT}
vec4 filtered(ivec2 p) {
  vec4 c = clamp(mat4(vTerms0, vTerms1, vTerms2, vTerms3) * straight(source(p)) + vTerms4, 0., 1.);
  return vec4(c.rgb * c.a, c.a);
}`;

export const CONVOLVE = `${SOURCE}${STRAIGHT}
uniform ivec4 uInput;
uniform ivec3 uGrid;
uniform vec4 uWeights[57], uOutside;
uniform vec3 uOptions;
vec4 filtered(ivec2 p) {
  vec4 sum = vec4(uOptions.x);
  for (int j = 0, n = 0; j < uGrid.y; j++) for (int i = 0; i < uGrid.x; i++, n++) {
    ivec2 q = p + (ivec2(i, j) - uGrid.xy / 2) * uGrid.z;
    vec4 c = straight(source(clamp(q, uInput.xy, uInput.zw - 1)));
    sum += uWeights[n >> 2][n & 3] * mix(uOutside, c, max(uOptions.z, inside(q, uInput)));
  }
  sum = clamp(sum, 0., 1.);
  if (uOptions.y > 0.) sum.a = source(p).a;
  return vec4(sum.rgb * sum.a, sum.a);
}`;

export const DISPLACE = `${SOURCE}${imageReader('map')}
uniform ivec4 uInput;
uniform vec3 uMapPlace;
uniform vec4 uShiftX, uShiftY, uColor;
uniform int uMode;
vec4 tap(ivec2 q) {
  ivec2 size = uInput.zw - uInput.xy;
  if (uMode == 0) q -= size * ivec2(floor((vec2(q - uInput.xy) + .5) / vec2(size)));
  return source(clamp(q, uInput.xy, uInput.zw - 1));
}
vec4 filtered(ivec2 p) {
  ivec2 onMap = ivec2(floor((vec2(p) + .5 - uMapPlace.xy) / uMapPlace.z));
  vec4 m = (floor(map(onMap) * 255. + .5) - 128.) * inside(onMap, mapBox);
  vec2 shift = vec2(dot(m, uShiftX), dot(m, uShiftY)), f = fract(shift);
  if (uMode > 1 && inside(p + ivec2(floor(shift + .5)), uInput) == 0.) return uMode == 2 ? source(p) : uColor;
  ivec2 q = p + ivec2(floor(shift));
  return mix(mix(tap(q), tap(q + ivec2(1, 0)), f.x), mix(tap(q + ivec2(0, 1)), tap(q + 1), f.x), f.y);
}`;

export function kernelBody(glsl: string, fedCount: number, sourceCount: number, paramCount: number): string {
  const readers = (count: number, name: string, boxName: string): string =>
    Array.from({ length: count }, (_, i) => imageReader(name + i, boxName + i)).join('');
  return `${readers(fedCount, 'fed', 'uFedBox')}${readers(sourceCount, 'source', 'uSourceBox')}
uniform vec4 uParams[${Math.max(1, paramCount / 4)}];
uniform vec3 uPlacement;
uniform mat3x2 uFillPlacement;
${glsl}
vec4 filtered(ivec2 p) {
  return evaluate(${fedCount ? '(vec2(p) + .5 - uPlacement.xy) / uPlacement.z' : 'uFillPlacement * vec3(vec2(p) + .5, 1)'});
}`;
}
