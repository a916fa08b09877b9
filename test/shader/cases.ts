// Kernels with their results worked out in TypeScript. Every back end runs them all over an 8×8 picture.
import { bytecode, kernel } from './kernels.js';

export const SIDE = 8;

export interface Case {
  readonly name: string;
  /** Source, or the bytes of bytecode. */
  readonly code: string | number[];
  /** Red, green and blue, mostly from 0 to 1. `u` and `v` are the coordinate over 8, and `x` and `y` the pixel. */
  readonly expected: (u: number, v: number, x: number, y: number) => (number | boolean)[];
}

function source(name: string, body: string, expected: Case['expected'], members = ''): Case {
  const start = 'float u = p.x / 8.0, v = p.y / 8.0; int x = int(p.x), y = int(p.y);';
  return { name, code: kernel(`${start}\n${body}`, members, 'pixel3'), expected };
}

const triple = (list: string, expected: Case['expected']) => source(list, `dst = pixel3(${list});`, expected);

/** `f2` holds u, v, u, v and `i1` holds x, y. */
function assembled(name: string, program: string, expected: Case['expected']): Case {
  const start = `load f3.rgba 0.125; mov f2.rgba f0.rgrg; mul f2.rgba f3.rgba; floor f3.rg f0.rg; floatToInt i1.rg f3.rg;`;
  const head = 'in float2 f0.rg _OutCoord; out float3 f1.rgb dst';
  return { name: `bytecode: ${name}`, code: [...bytecode(start + program, head)], expected };
}

const {
  abs,
  acos,
  asin,
  atan,
  atan2,
  ceil,
  cos,
  exp,
  floor,
  hypot,
  log,
  log2,
  max,
  min,
  PI,
  sign,
  sin,
  sqrt,
  tan,
  trunc,
} = Math;
const mod = (a: number, b: number) => ((a % b) + b) % b;
const smooth = (t: number) => (t <= 0 ? 0 : t >= 1 ? 1 : 3 * t ** 2 - 2 * t ** 3);

// prettier-ignore
const FUNCTIONS = [
  triple('floor(cos(float(x))), sin(float(y)) == 0.0, 0', (u, v, x, y) => [floor(cos(x)), y === 0, 0]),
  triple('0.5 + 0.5 * sin(p.x * 40.0 - 99.0), 0.5 + 0.5 * cos(p.y * -7.0), 20.0 * (sin(u + 0.03125) - sin(u))', (u, v) => [0.5 + 0.5 * sin(320 * u - 99), 0.5 + 0.5 * cos(56 * v), 20 * (sin(u + 0.03125) - sin(u))]),
  triple('sin(u), cos(v), tan(u * 0.7)', (u, v) => [sin(u), cos(v), tan(u * 0.7)]),
  triple('asin(u) / 2.0, acos(v - 0.5) / 3.0, atan(u)', (u, v) => [asin(u) / 2, acos(v - 0.5) / 3, atan(u)]),
  triple('atan(v - 0.5, u - 0.5) / 7.0 + 0.5, radians(u * 50.0), degrees(v) / 60.0', (u, v) => [atan2(v - 0.5, u - 0.5) / 7 + 0.5, (u * 50 * PI) / 180, (v * 3) / PI]),
  triple('pow(u, v), pow(-u, 2.0), 1.0 + pow(-u, 3.0)', (u, v) => [u ** v, u * u, 1 - u ** 3]),
  triple('exp(-u), exp2(-v), log(1.0 + u)', (u, v) => [exp(-u), 2 ** -v, log(1 + u)]),
  triple('log2(1.0 + u), sqrt(v), inverseSqrt(1.0 + u)', (u, v) => [log2(1 + u), sqrt(v), 1 / sqrt(1 + u)]),
  triple('abs(u - v), sign(u - v) * 0.25 + 0.5, fract(-3.0 * u)', (u, v) => [abs(u - v), sign(u - v) / 4 + 0.5, mod(-3 * u, 1)]),
  triple('floor(u * 3.0) / 3.0, ceil(v * 3.0) / 3.0, mod(u - 2.0, 0.75)', (u, v) => [floor(u * 3) / 3, ceil(v * 3) / 3, mod(u - 2, 0.75)]),
  triple('min(float2(u, v), 0.4), max(u, v)', (u, v) => [min(u, 0.4), min(v, 0.4), max(u, v)]),
  triple('clamp(u, 0.3, 0.6), step(u, v), mix(0.2, u, v)', (u, v) => [min(max(u, 0.3), 0.6), v >= u, 0.2 + (u - 0.2) * v]),
  triple('smoothStep(0.2, 0.7, float2(u, v)), pixelSize(dst).x * 0.5', (u, v) => [smooth((u - 0.2) * 2), smooth((v - 0.2) * 2), 0.5]),
  triple('length(p) / 11.0, distance(p, float2(4.0)) / 6.0, dot(p, p.yx) / 128.0', (u, v) => [hypot(u, v) * 8 / 11, hypot(u - 0.5, v - 0.5) * 8 / 6, u * v]),
  triple('normalize(float3(u, v, 1.0))', (u, v) => [u, v, 1].map((n) => n / hypot(u, v, 1))),
  triple('0.5 + 0.4 * cross(float3(u, v, 1.0), float3(v, 0.5, u))', (u, v) => [v * u - 0.5, v - u * u, 0.5 * u - v * v].map((n) => 0.5 + 0.4 * n)),
  triple('lessThan(p, p.yx), any(greaterThanEqual(int2(x, y), int2(6)))', (u, v, x, y) => [u < v, v < u, x >= 6 || y >= 6]),
  triple('not(lessThanEqual(p, p.yx)), all(greaterThan(p, float2(3.0)))', (u, v, x, y) => [u > v, v > u, x >= 3 && y >= 3]),
  triple('equal(int2(x, y), int2(2, 5)), all(notEqual(p, p.yx))', (u, v, x, y) => [x === 2, y === 5, x !== y]),
];

// prettier-ignore
const LANGUAGE = [
  triple('1.0 - u - v * 0.5 / 2.0 * u, -u + 1.0, u > v ? u : v > 0.5 ? 1 : 0.25', (u, v) => [1 - u - v * u / 4, 1 - u, u > v ? u : v > 0.5 ? 1 : 0.25]),
  triple('x > 2 && y < 5 || x == 0, x > 2 ^^ y > 2, !(p == p.yx)', (u, v, x, y) => [(x > 2 && y < 5) || x === 0, x > 2 !== y > 2, x !== y]),
  triple('float((x - 4) / 3 + 2) / 4.0, float(int(p.x - 4.0) + 4) / 8.0, float(x / (y - y))', (u, v, x) => [(trunc((x - 4) / 3) + 2) / 4, (trunc(x - 3.5) + 4) / 8, 0]),
  triple('float(x % 3) / 2.0, float(abs(x - y)) / 8.0, 1e-1 + .5 * 1. + float(0x10) / 100.0', (u, v, x, y) => [(x % 3) / 2, abs(x - y) / 8, 0.76]),
  source('swizzles, read and written', 'float4 c = float4(u, v, 0.25, 0.75); c.xy = c.yx; c.ab -= c.rr * 0.25; dst.bgr = c.stq;', (u, v) => [0.75 - v / 4, u, v]),
  source('indices that change', 'float3 c = float3(0.1, 0.2, 0.3); c[x / 3] = v; dst = pixel3(c[0], c[y / 3], c[x + 100]);', (u, v, x, y) => {
    const c = [0.1, 0.2, 0.3].with(floor(x / 3), v);
    return [c[0], c[floor(y / 3)], c[2]];
  }),
  source('matrices are stored by column', 'float2x2 m = float2x2(0.1, 0.2, 0.3, 0.4); dst = pixel3(m * float2(u, v), (float2(u, v) * m).y);', (u, v) => [0.1 * u + 0.3 * v, 0.2 * u + 0.4 * v, 0.3 * u + 0.4 * v]),
  source('matrix products', 'float2x2 a = float2x2(u, 0.5, 0.0, v), b = float2x2(0.5, u, v, 0.25), c = a * b; dst = pixel3(c[0][1], c[1].x, matrixCompMult(a, b)[1][1]);', (u, v) => [0.25 + v * u, u * v, v / 4]),
  source('a diagonal matrix', 'float3x3 m = float3x3(0.5); m[2].x = u; m += m; dst = m * float3(0.0, v, 0.25);', (u, v) => [u / 2, v, 0.25]),
  source('increments', 'int i = x; int a = i++; int b = ++i; i--; dst = pixel3(a, b, i) / 10.0;', (u, v, x) => [x / 10, (x + 2) / 10, (x + 1) / 10]),
  source('only the needed side runs', 'int n = 0; bool b = x > 3 && ++n > 0; y > 3 ? n += 2 : n; b = b || (n += 4) > 0; dst = pixel3(float(n) / 8.0, b, 0);', (u, v, x, y) => [((x > 3 ? 1 : 4) + (y > 3 ? 2 : 0)) / 8, 1, 0]),
  source('scopes', 'float a = u; { float a = v; dst.g = a; } if (x < 2) a = 0.5; else if (x < 5) { a *= 0.5; dst.b = 1.0; } dst.r = a;', (u, v, x) => [x < 2 ? 0.5 : x < 5 ? u / 2 : u, v, x >= 2 && x < 5]),
  source('break and continue', 'int n = 0; for (int i = 0; i < 8; i++) { if (i == x) continue; if (i > y) break; for (int j = 0; ; j++) { if (j == i) break; n++; } } dst = pixel3(float(n) / 28.0);', (u, v, x, y) => Array(3).fill(((y * (y + 1)) / 2 - (x <= y ? x : 0)) / 28)),
  source('while and do', 'int a = 0, b = 0; while (a < x) a += 3; do b += 3; while (b < x); dst = pixel3(a, b, 0) / 9.0;', (u, v, x) => [ceil(x / 3) / 3, max(1, ceil(x / 3)) / 3, 0]),
  source('variables that trade places in a loop', 'float a = u, b = v; for (int i = 0; i < x; i++) { float t = a; a = b; b = t; float fresh; fresh += 0.5; dst.b = fresh; } dst.rg = float2(a, b);', (u, v, x) => [...(x % 2 ? [v, u] : [u, v]), x ? 0.5 : 0]),
  source('returning early', 'dst.r = float(root(x * 8 + y)) / 8.0; if (y > 4) return; dst.g = 1.0;', (u, v, x, y) => [ceil(sqrt(x * 8 + y)) / 8, y <= 4, 0],
    'int root(int n) { for (int a = 0; a < 3; a++) for (int b = 0; b < 3; b++) { int i = 3 * a + b; if (i * i >= n) return i; } return 0; }'),
  source('overloads and out parameters', 'float a = u, b; change(a, b, v); dst = pixel3(a, b, half(p).y / 8.0 + half(v));', (u, v) => [u / 2, u * v, v],
    'float half(float n) { n /= 2.0; return n; } float2 half(float2 n) { return n / 2.0; } void change(inout float a, out float b, in float c) { b = a * c; a = half(a); }'),
  source('arrays', 'float2 list[N]; for (int i = 1; i < N; i++) list[i] = float2(i, y) / 8.0; list[2].y = 0.0; dst = pixel3(list[x], list[N - 1].x);', (u, v, x, y) => [x / 8, x === 2 || x === 0 ? 0 : y / 8, 7 / 8], 'const int N = 2 * 4;'),
  source('dependents and regions', 'dst = pixel3(squares[x], twice, on);', (u, v, x) => [(x * x) / 49, 0.6, 1],
    `parameter float k <defaultValue: 0.3;>; parameter bool on <defaultValue: true;>; dependent float twice, squares[8];
    void evaluateDependents() { twice = k; twice += twice; for (int i = 0; i < 8; i++) squares[i] = float(i * i) / 49.0; }
    region needed(region wanted, imageRef which) { return outset(wanted, float2(k)); } region generated() { return everywhere(); }`),
  source('the preprocessor', 'dst = pixel3(TWICE(TWICE(u / 4.0)), JOIN(fl, oat)(CHOSEN), ALIAS(u) / 2.0);', (u) => [u, 0.5, u], `
    #define TWICE(n) ((n) + \\
      (n))
    #define ALIAS TWICE
    #define JOIN(a, b) a ## b
    #define u u
    #if !AIF_FLASH_TARGET
    # error not @ Flash
    #elif defined(TWICE) && !defined NOTHING && 1 + 2 * 3 == 7
    #  define CHOSEN 0.5
    #else
    #  define CHOSEN 1.0
    #endif
    #undef NOTHING
    #ifdef NOTHING
    nonsense
    #endif`),
];

const UNARY: Record<string, (n: number) => number> = {
  ...{ sin, cos, tan, asin, acos, atan, exp, log, log2, sqrt, abs, sign, floor, ceil },
  ...{ rcp: (n) => 1 / n, exp2: (n) => 2 ** n, rsqrt: (n) => 1 / sqrt(n), fract: (n) => n % 1 },
};
const BINARY: Record<string, (a: number, b: number) => number> = {
  ...{ add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b },
  ...{ atan2, pow: Math.pow, min, max, step: (a, b) => +(b >= a) },
};
const TESTS: Record<string, (a: number, b: number) => boolean> = {
  ...{ eq: (a, b) => a === b, ne: (a, b) => a !== b, lt: (a, b) => a < b, le: (a, b) => a <= b },
};
/** Brings f4 into range as the output. */
const SHOW = 'load f5.rgb 0.2; mul f4.rgb f5.rgb; load f1.rgb 0.4; add f1.rgb f4.rgb';
const shown = (...values: number[]) => values.map((value) => 0.4 + 0.2 * value);
const FLAGS = 'load i2.rgba 3; lt i1.rg i2.rg; mov i3.rg i0.rg;';

// prettier-ignore
const BYTECODE = [
  ...Object.entries(UNARY).map(([name, f]) => assembled(name, `${name} f4.rb f2.gr; ${SHOW}`, (u, v) => shown(f(v), 0, f(u)))),
  ...Object.entries(BINARY).map(([name, f]) => assembled(name, `mov f4.rg f2.rg; ${name} f4.rg f2.gr; ${SHOW}`, (u, v) => shown(f(u, v), f(v, u), 0))),
  ...Object.entries(TESTS).map(([name, f]) => assembled(name, `${name} f2.r f2.g; intToFloat f1.r i0.r; ${name} i1.g i1.r; intToFloat f1.g i0.r`, (u, v) => [f(u, v), f(v, u), 0])),
  assembled('mod', 'load f4.r 0.25; sub f1.r f2.r; mod f1.r f4.r; nop; nop; mov f1.g f2.g', (u, v) => [mod(-u, 0.25), v, 0]),
  assembled('geometry', 'length f4.r f2.rg; mov f5.rg f2.rg; dot f5.rg f2.gr; mov f4.g f5.r; mov f5.rg f2.rg; distance f5.rg f2.gr; mov f4.b f5.r;' + SHOW, (u, v) => shown(hypot(u, v), 2 * u * v, abs(u - v) * sqrt(2))),
  assembled('normalize', 'normalize f1.rg f2.rg', (u, v) => [u / hypot(u, v), v / hypot(u, v), 0]),
  assembled('cross', 'load f4.b 1; cross f4.rgb f2.rgb;' + SHOW, (u, v) => shown(-v, u, 0)),
  assembled('2×2 matrices', 'mov f6.rgba f2.rrgg; load f6.g 0.5; mov f7.m2 f6.m2; matMat f7.m2 f6.m2; load f4.r 1; matVec f4.rg f7.m2;' + SHOW, (u, v) => shown(u * u + v / 2, (u + v) / 2, 0)),
  assembled('3×3 and 4×4 matrices', 'mov f6.b f2.r; mov f8.g f2.g; mov f9.r f2.g; load f4.rgb 1; vecMat f4.rgb f6.m3; load f4.a 0.5; matVec f4.rgba f6.m4;' + SHOW, (u, v) => shown(v / 2, v * v, u * u)),
  assembled('integers', 'mov i2.rgb i1.rrr; add i2.r i1.g; mul i2.g i1.g; load i3.r -3; div i2.b i3.r; intToFloat f4.rgb i2.rgb; load f5.rg 0.05; mul f4.rg f5.rg;' + SHOW, (u, v, x, y) => shown((x + y) / 20, (x * y) / 20, trunc(x / -3))),
  assembled('floats round to even', 'floatToInt i2.r f0.r; intToFloat f1.r i2.r; mul f1.r f3.b', (u, v, x) => [(x + (x % 2)) / 8, 0, 0]),
  assembled('logic', FLAGS + 'mov i4.rgb i3.rrr; and i4.r i3.g; or i4.g i3.g; xor i4.b i3.g; boolToInt i5.rgb i4.rgb; intToFloat f1.rgb i5.rgb', (u, v, x, y) => [x < 3 && y < 3, x < 3 || y < 3, x < 3 !== y < 3]),
  assembled('any, all and floatToBool', FLAGS + 'any i4.r i3.rg; all i4.g i3.rg; floatToBool i4.b f3.r; intToFloat f1.rgb i4.rgb', (u, v, x, y) => [x < 3 || y < 3, x < 3 && y < 3, x > 0]),
  assembled('vectors compared', 'vecEq f2.rg f2.gg; intToFloat f1.r i0.r; vecNe f2.rg f2.gg; intToFloat f1.g i0.r', (u, v) => [u === v, u !== v, 0]),
  assembled('if and select', 'intToBool i2.r i1.r; if i2.r; if i1.g; load f1.r 1; endif; else; load f1.r 0.5; endif; select f1.g i1.r f2.g f2.r', (u, v, x, y) => [x ? y > 0 : 0.5, x === 1 ? v : u, 0]),
  assembled("Flash's not and boolToFloat", 'not i2.r i1.r; intToFloat f4.r i2.r; mul f4.r f3.b; load i2.g 1; boolToFloat f4.g i2.g;' + SHOW, (u, v, x) => shown((-x - 1) / 8, 0, 0)),
];

export const CASES: readonly Case[] = [...FUNCTIONS, ...LANGUAGE, ...BYTECODE];

/** Three numbers for each pixel. */
export function expectedOf({ expected }: Case): number[] {
  return Array.from({ length: SIDE * SIDE }, (_, i) => {
    const [x, y] = [i % SIDE, floor(i / SIDE)];
    return expected((x + 0.5) / SIDE, (y + 0.5) / SIDE, x, y).map(Number);
  }).flat();
}

export const toByte = (value: number) => Math.round(255 * min(1, max(0, value)));
