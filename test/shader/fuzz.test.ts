import { readdirSync, readFileSync } from 'node:fs';
import { BitmapData, Shader, ShaderBytecodeError, ShaderInput, ShaderJob, ShaderSourceError } from 'clipstage';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CASES } from './cases.js';
import { searchLength } from '../support/length.js';

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 6),
  numRuns: Number(process.env.FUZZ_RUNS ?? searchLength(400, 2000)),
};
const LAB = new URL('../../games/lab/shaders/kernels/', import.meta.url);
const codes = CASES.map(({ code }) => code);
const sources = [
  ...codes.filter((code) => typeof code === 'string'),
  ...readdirSync(LAB).map((file) => readFileSync(new URL(file, LAB), 'utf8')),
];
const picture = new BitmapData(2, 2);

/** Whatever loads must also run. Says whether it loaded. */
function loadAndRun(load: () => Shader, Fault: new (...args: never[]) => Error): boolean {
  let shader;
  try {
    shader = load();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return false;
  }
  for (const entry of Object.values(shader.data)) if (entry instanceof ShaderInput) entry.input = picture;
  try {
    new ShaderJob(shader, [], 1, 1).start(true);
  } catch (error) {
    expect((error as Error).message).toMatch(/ran past the limit|is missing/);
  }
  return true;
}

/** One of `originals` with a few items taken out, put in or replaced. */
function mutated<T>(originals: T[][], item: fc.Arbitrary<T>) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.array(item, { maxLength: 2 }));
  return fc
    .tuple(fc.constantFrom(...originals), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([original, edits]) => {
      const items = [...original];
      for (const [at, count, added] of edits) items.splice(at % items.length, count, ...added);
      return items;
    });
}

test('damaged source compiles and runs, or gives our own error', () => {
  const words = sources.map((source) => source.match(/"[^"]*"|[\w.]+ *|\s+|[-+*/<>=!&|#^]+ *|[^]/g)!);
  const word = fc.constantFrom(...new Set(words.flat()), '__proto__', 'constructor', '1e99', '"', '/*', 'void ', '\0');
  let loaded = 0;
  const check = (parts: string[]) =>
    void (loaded += +loadAndRun(() => Shader.compile(parts.join('')), ShaderSourceError));
  fc.assert(fc.property(mutated(words, word), check), RUNS);
  expect(loaded / RUNS.numRuns).toSatisfy((share: number) => share > 0.03 && share < 0.9);
});

test('well-formed expressions of any types compile and run, or give our own error', () => {
  const callees =
    'float float2 int3 bool2 float2x2 pixel4 min mix clamp dot cross length any not equal lessThan abs atan sample f g';
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(...'p dst m n list src true 0 2 1.5 g() k'.split(' ')),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'+ * / % < == && ^^ = *= ,'.split(' ')), tie('expression'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(fc.constantFrom(...callees.split(' ')), fc.array(tie('expression'), { maxLength: 3 }))
        .map(([name, args]) => `${name}(${args})`),
      fc
        .tuple(tie('expression'), fc.constantFrom('.x', '.yx', '[n]', '[1]', '++'))
        .map(([object, part]) => `(${object})${part}`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? -${b} : ${c})`),
    ),
  }));
  let loaded = 0;
  const check = (text: string) => {
    const source = `kernel K { input image4 src; output float4 dst; parameter bool2 k; void g() {} float f(inout float2 a) { return a.x++; }
      void evaluatePixel() { float2 p = outCoord(); float2x2 m = float2x2(p, p); int n = int(p.x); float list[3]; dst += float(${text}); } }`;
    loaded += +loadAndRun(() => Shader.compile(source), ShaderSourceError);
  };
  fc.assert(fc.property(expression, check), RUNS);
  expect(loaded / RUNS.numRuns).toSatisfy((share: number) => share > 0.03 && share < 0.9);
});

test('damaged bytecode loads and runs, or gives our own error', () => {
  const byte = fc.oneof(fc.nat(255), fc.nat(0x3e), fc.integer({ min: 0xa0, max: 0xa5 }));
  const programs = codes.filter((code) => typeof code !== 'string');
  const overwritten = fc
    .tuple(fc.constantFrom(...programs), fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 6 }))
    .map(([program, edits]) => edits.reduce((bytes, [at, value]) => bytes.with(at % bytes.length, value), program));
  let loaded = 0;
  const check = (bytes: number[]) =>
    void (loaded += +loadAndRun(() => new Shader(Uint8Array.from(bytes)), ShaderBytecodeError));
  fc.assert(fc.property(fc.oneof(overwritten, mutated(programs, byte)), check), RUNS);
  expect(loaded / RUNS.numRuns).toSatisfy((share: number) => share > 0.03 && share < 0.9);
});

test('noise gives our own errors', () => {
  const check = (bytes: Uint8Array) => {
    expect(() => Shader.compile(bytes)).toThrow(ShaderSourceError);
    loadAndRun(() => new Shader(Uint8Array.of(0xa5, ...bytes)), ShaderBytecodeError);
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), check), { ...RUNS, numRuns: 500 });
});
