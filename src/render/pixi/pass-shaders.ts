// The passes of pixels/pass.ts in GLSL. Each defines `vec4 filtered(ivec2 p)`, with p in the pixels of its buffer.

export const PASS_VERTEX = `
layout(location=0) in vec2 aCorner;
uniform vec4 uRect;
void main() { gl_Position = vec4(uRect.xy + aCorner * uRect.zw, 0, 1); }`;

/** Declares `vec4 name(ivec2 p)`, which reads an image that lies somewhere in a texture, and is clear outside its box. */
export function imageReader(name: string, boxName = `${name}Box`): string {
  return `
uniform sampler2D ${name}Texture;
uniform ivec2 ${name}At;
uniform ivec4 ${boxName};
vec4 ${name}(ivec2 p) { return texelFetch(${name}Texture, p + ${name}At, 0) * inside(p, ${boxName}); }`;
}

export function passFragment(body: string): string {
  return `
uniform ivec2 uTargetAt;
uniform ivec4 uOutput;
out vec4 result;
float inside(ivec2 p, ivec4 box) { return float(all(greaterThanEqual(p, box.xy)) && all(lessThan(p, box.zw))); }
${body}
void main() {
  ivec2 p = ivec2(gl_FragCoord.xy) - uTargetAt;
  result = inside(p, uOutput) > 0. ? filtered(p) : vec4(0);
}`;
}

const SOURCE = /* @__PURE__ */ imageReader('source');
const STRAIGHT = 'vec4 straight(vec4 c) { return c.a > 0. ? vec4(min(c.rgb / c.a, 1.), c.a) : vec4(0); }';

export const COPY = `${SOURCE}
vec4 filtered(ivec2 p) { return source(p); }`;

/** One axis: whole pixels out to `uReach`, and a part of the next on each side. Rounds down, as Flash does. */
export const BLUR = `${SOURCE}
uniform ivec2 uAxis;
uniform int uReach;
uniform vec2 uWeights;
vec4 filtered(ivec2 p) {
  ivec2 before = sourceBox.xy - p, after = sourceBox.zw - 1 - p;
  int first = max(-uReach, uAxis.x > 0 ? before.x : before.y), last = min(uReach, uAxis.x > 0 ? after.x : after.y);
  vec4 sum = vec4(0);
  for (int k = first; k <= last; k++) sum += texelFetch(sourceTexture, p + sourceAt + k * uAxis, 0);
  sum *= inside(p + first * uAxis, sourceBox);
  sum += uWeights.x * (source(p - (uReach + 1) * uAxis) + source(p + (uReach + 1) * uAxis));
  return floor(sum * uWeights.y * 255. + .002) / 255.;
}`;

function shadeBody(bevel: boolean, fractional: boolean): string {
  return `${SOURCE}${imageReader('blurred')}${imageReader('ramp')}
uniform vec2 uOffset;
uniform vec3 uIndex;
uniform vec4 uJoin;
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
  float index = uIndex.x + uIndex.y * blurredAlpha(p, -uOffset) ${bevel ? '+ uIndex.z * blurredAlpha(p, uOffset)' : ''};
  vec4 g = ramp(ivec2(clamp(index + .501, 0., 255.), 0)), s = source(p);
  return g * (uJoin.x + uJoin.y * s.a) + s * (uJoin.z + uJoin.w * g.a);
}`;
}

/** Shadow, then bevel; each at a whole offset, then at a fractional one. */
export const SHADES = /* @__PURE__ */ [0, 1, 2, 3].map((i) => shadeBody(i >= 2, i % 2 === 1));

export const COLOR_MATRIX = `${SOURCE}${STRAIGHT}
uniform vec4 uColumns[5];
vec4 filtered(ivec2 p) {
  vec4 c = clamp(mat4(uColumns[0], uColumns[1], uColumns[2], uColumns[3]) * straight(source(p)) + uColumns[4], 0., 1.);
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
${glsl}
vec4 filtered(ivec2 p) { return evaluate((vec2(p) + .5 - uPlacement.xy) / uPlacement.z); }`;
}
