// The GPU back end: a routine as the GLSL that pixels/kernel.ts describes.
import type { Routine } from '../ir/ir.js';
import { print, type Dialect } from './print.js';

/** Where an input comes from: the renderer's `fed` or `source` image of this number. */
export interface GlslInput {
  readonly fed: boolean;
  readonly index: number;
}

/** Larger arrays spill out of a GPU's registers, and can stall its compiler. */
const MOST_LOCALS = 1024;
/** Characters. A browser resets the GPU if its driver compiles for too long. */
const LONGEST = 150_000;

function floatText(value: number): string {
  if (Number.isNaN(value)) return 'notANumber';
  if (!Number.isFinite(value)) return value > 0 ? 'infinity' : '(-infinity)';
  const text = Number.isInteger(value) && Math.abs(value) < 1e9 ? `${value}.` : value.toExponential(8);
  return value < 0 ? `(${text})` : text;
}

const GLSL: Dialect = {
  template: 'glsl',
  partSize: Infinity,
  constant: (value, int) => (int ? (value < 0 ? `(~${~value})` : `${value}`) : floatText(value)),
  declare: (names, int) => `${int ? 'int' : 'float'} ${names.join()};\n`,
  load: (memory, address) => {
    if (memory === 'local') return `local[${address}]`;
    return /^\d+$/.test(address) ? `uParams[${+address >> 2}].${'xyzw'[+address & 3]}` : `uniformAt(${address})`;
  },
  store: (_, address, value, count) =>
    count > 1 ? `for(int i=0;i<${count};i++)local[${address}+i]=${value};` : `local[${address}]=${value};`,
  sample: (input, linear, x, y) => ({
    statement: `s=${linear ? 'linear' : 'nearest'}${input}(vec2(${x},${y}));`,
    channels: ['s.x', 's.y', 's.z', 's.w'],
  }),
  coordinate: ['outCoord.x', 'outCoord.y'],
};

// GLSL leaves these cases undefined, and kernels rely on what C does in them. Its own sine may be good to only three
// places, which moves a sample by a visible part of a pixel, so `wave` sums the series within a quarter turn.
const HELPERS = `
#define infinity uintBitsToFloat(0x7f800000u)
#define notANumber uintBitsToFloat(0x7fc00000u)
float uniformAt(int i) { vec4 v = uParams[i >> 2]; return v[i & 3]; }
float power(float x, float y) {
  if (y == 0.) return 1.;
  if (x == 0.) return y > 0. ? 0. : infinity;
  float size = y == 2. ? x * x : pow(abs(x), y);
  return x > 0. ? size : !(x < 0.) || y != floor(y) ? notANumber : mod(y, 2.) == 0. ? size : -size;
}
float angle(float y, float x) { return y == 0. ? (x < 0. ? 3.14159265 : 0.) : x == 0. ? sign(y) * 1.57079633 : atan(y, x); }
float wave(float x, float quarters) {
  float k = floor(x * .636619772 + .5), n = mod(k + quarters, 4.);
  float r = x - k * 1.5703125 - k * 4.83826794897e-4, q = r * r;
  float y = mod(n, 2.) == 0.
    ? r + r * q * (-1. / 6. + q * (1. / 120. + q * (-1. / 5040. + q / 362880.)))
    : 1. + q * (-.5 + q * (1. / 24. + q * (-1. / 720. + q / 40320.)));
  return abs(x) < 1e5 ? (n < 2. ? y : -y) : sin(x + quarters * 1.57079633);
}
float logarithm(float x) { return x > 0. ? log2(x) : x == 0. ? -infinity : notANumber; }
float arcSine(float x) { return abs(x) <= 1. ? angle(x, sqrt((1. - x) * (1. + x))) : notANumber; }
float arcCosine(float x) { return abs(x) <= 1. ? angle(sqrt((1. - x) * (1. + x)), x) : notANumber; }
int whole(float x) { return isnan(x) ? 0 : int(clamp(x, -2147483648., 2147483520.)); }
int quotient(int a, int b) { return b == 0 ? 0 : sign(a) * sign(b) * (abs(a) / abs(b)); }
float upTo(float x, float most) { return x > 0. ? min(x, most) : 0.; }
bool inReach(vec2 p) { return abs(p.x) < 1e6 && abs(p.y) < 1e6; }`;

function samplers(input: number, { fed, index }: GlslInput): string {
  const image = `${fed ? 'fed' : 'source'}${index}`;
  const position = fed ? 'c * uPlacement.z + uPlacement.xy' : 'c';
  return `
vec4 nearest${input}(vec2 c) { vec2 p = ${position}; return inReach(p) ? ${image}(ivec2(floor(p))) : vec4(0); }
vec4 linear${input}(vec2 c) {
  vec2 p = ${position} - .5, f = fract(p);
  if (!inReach(p)) return vec4(0);
  ivec2 q = ivec2(floor(p));
  return mix(mix(${image}(q), ${image}(q + ivec2(1, 0)), f.x), mix(${image}(q + ivec2(0, 1)), ${image}(q + 1), f.x), f.y);
}`;
}

/** Null if the routine is too large for a GPU. */
export function toGlsl(routine: Routine, inputs: readonly (GlslInput | null)[]): string | null {
  if (routine.localCount > MOST_LOCALS) return null;
  const { prologue, body, results, overrun } = print(routine, GLSL);
  if (prologue.length + body.length > LONGEST) return null;
  return `${HELPERS}${[...routine.sampled].map((input) => samplers(input, inputs[input]!)).join('')}
vec4 evaluate(vec2 outCoord) {
vec4 s;
${routine.localCount ? `float local[${routine.localCount}];\n` : ''}${prologue}${body}
float alpha = upTo(${results[3] ?? '1.'}, 1.);
${overrun ? `if (${overrun} != 0) alpha = 0.;\n` : ''}return vec4(${results
    .slice(0, 3)
    .map((color) => `upTo(${color}, alpha)`)
    .join()}, alpha);
}`;
}
