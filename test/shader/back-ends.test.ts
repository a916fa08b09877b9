import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { CASES, expectedOf, SIDE, toByte } from './cases.js';
import { bytecode, kernel } from './kernels.js';
import { searchLength } from '../support/length.js';

describe.each(['generated code', 'no eval'])('on the CPU with %s', (path) => {
  let api: typeof import('clipstage');
  const warn = vi.spyOn(console, 'warn');

  beforeAll(async () => {
    vi.resetModules();
    api = await import('clipstage');
    if (path === 'generated code') return;
    // One refusal, as a Content Security Policy gives it, settles the matter for good.
    warn.mockImplementation(() => {});
    vi.stubGlobal('Function', function () {
      throw new EvalError('Refused');
    });
    try {
      numbers(api.Shader.compile(kernel('')), 1, 1);
    } finally {
      vi.unstubAllGlobals();
    }
    expect(warn.mock.calls.join()).toContain("'unsafe-eval'");
  });
  afterAll(() => warn.mockClear());

  function numbers(shader: InstanceType<typeof api.Shader>, width: number, height: number) {
    const result: number[] = [];
    new api.ShaderJob(shader, result, width, height).start(true);
    return result;
  }

  test.each(CASES)('$name', (each) => {
    const { code } = each;
    const shader = typeof code === 'string' ? api.Shader.compile(code) : new api.Shader(Uint8Array.from(code));
    const expected = expectedOf(each);
    expect(numbers(shader, SIDE, SIDE)).toEqual(expected.map((value) => expect.closeTo(value, 5)));

    const bitmap = new api.BitmapData(SIDE, SIDE);
    new api.ShaderJob(shader, bitmap).start(true);
    const colors = [...bitmap.getPixels(bitmap.rect)].filter((_, i) => i % 4);
    expect(Math.max(...colors.map((byte, i) => Math.abs(byte - toByte(expected[i]))))).toBeLessThanOrEqual(1);
  });

  test('a kernel too long for one function keeps its values across the parts', () => {
    const steps = (count: number) => 'a = mod(a * 3.0 + k + p.x, 17.0); n = (n * 5 + int(a)) % 13;'.repeat(count);
    const body = `float a = 1.0; int n = 2; ${steps(90)} for (int i = 0; i < 3; i++) { if (p.x > 1.0) { ${steps(150)} } else { ${steps(2)} } } dst = float2(a, n);`;
    const shader = api.Shader.compile(kernel(body, 'parameter float k <defaultValue: 0.5;>;', 'float2'));
    const expected = [0, 1].flatMap((x) => {
      let [a, n] = [1, 2];
      for (let i = 0; i < 90 + 3 * (x ? 150 : 2); i++) n = (n * 5 + (a = (a * 3 + x + 1) % 17)) % 13;
      return [a, n];
    });
    expect(numbers(shader, 2, 1)).toEqual(expected);
  });

  test('floats have 32 bits, and ints wrap', () => {
    const members = 'parameter float big <defaultValue: 16777216.0;>; parameter int n <defaultValue: 65536;>;';
    const shader = api.Shader.compile(
      kernel('dst = pixel4(big + 1.0 - big, n * n, n * 32768, 1.0 / (big - big));', members),
    );
    expect(numbers(shader, 1, 1)).toEqual([0, 0, -(2 ** 31), Infinity]);
  });

  test('in a picture, what decides a branch is rounded as on a GPU', () => {
    const bitmap = new api.BitmapData(1, 1);
    const body = 'float n = 16777216.0 + p.x; dst = pixel4(n == 16777216.0, floor(n * 2.0) - 33554432.0, 0, 1);';
    new api.ShaderJob(api.Shader.compile(kernel(body)), bitmap).start(true);
    expect(bitmap.getPixel32(0, 0)).toBe(0xffff0000);
  });

  test('a colour is kept within its alpha, and NaN is 0', () => {
    const bitmap = new api.BitmapData(1, 1);
    new api.ShaderJob(api.Shader.compile(kernel('dst = pixel4(2.0, sqrt(-p.x), 0.2, 0.4);')), bitmap).start(true);
    expect(bitmap.getPixel32(0, 0) >>> 8).toBe(0x66ff00);
    expect(bitmap.getPixel32(0, 0) & 255).toBeCloseTo(127.5, -0.1);
  });

  test('sampling follows the bilinear rule, and a job repeats the edge', () => {
    const members = 'input image1 src; parameter float2 at;';
    const shader = api.Shader.compile(
      kernel('dst = float2(sampleNearest(src, at), sample(src, at));', members, 'float2'),
    );
    const coordinate = fc.integer({ min: -32, max: 96 }).map((n) => n / 16);
    const grid = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 12, maxLength: 12 });
    const property = fc.property(grid, coordinate, coordinate, (values, x, y) => {
      Object.assign(shader.data.src, { input: values, width: 4, height: 3 });
      shader.data.at.value = [x, y];
      const within = (n: number, low: number, high: number) => Math.min(high, Math.max(low, n));
      const tent = (at: number, i: number, size: number) =>
        Math.max(0, 1 - Math.abs(within(at, 0.5, size - 0.5) - i - 0.5));
      const linear = values.reduce((sum, value, i) => sum + value * tent(x, i % 4, 4) * tent(y, i >> 2, 3), 0);
      const nearest = values[4 * within(Math.floor(y), 0, 2) + within(Math.floor(x), 0, 3)];
      expect(numbers(shader, 1, 1)).toEqual([nearest, expect.closeTo(linear, 4)]);
    });
    fc.assert(property, { seed: 6, numRuns: searchLength(30, 300) });
  });

  test('bytecode samples the input that it names, premultiplied', () => {
    const program =
      'texture 0 4 a; texture 1 4 b; nearest f1.rg f0.rg 1; load f2.r 1; linear f3.rgba f2.rg 0; mov f1.ba f3.ba';
    const shader = new api.Shader(bytecode(program));
    shader.data.a.input = new api.BitmapData(2, 1, true, 0);
    shader.data.a.input.setPixel32(1, 0, 0xff0000ff);
    shader.data.b.input = new api.BitmapData(1, 1, true, 0x33ff0000);
    expect(numbers(shader, 1, 1)).toEqual([0.2, 0, 0.5, 0.5].map(Math.fround));
  });

  test('a loop that the parameters make endless is stopped', () => {
    const shader = api.Shader.compile(kernel('while (dst.r < 1.0) dst.r += by;', 'parameter float by;'));
    expect(() => numbers(shader, 500, 500)).toThrow(/"Test" ran past the limit of 262144 rounds/);
    shader.data.by.value = [0.75];
    expect(numbers(shader, 1, 1)[0]).toBe(1.5);
  });

  // Random programs of branches, loops and jumps, in the part of the language that is also JavaScript.
  test('control flow gives what JavaScript gives', () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const term = fc.oneof(name, fc.constantFrom('x', 'k', '1', '2', '7'));
    const test = fc.tuple(term, fc.constantFrom('<', '==', '>=', '!='), term).map((parts) => parts.join(' '));
    const statement = (depth: number, inLoop: boolean): fc.Arbitrary<string> => {
      const block = (loop: boolean) =>
        fc.array(statement(depth - 1, loop), { maxLength: 4 }).map((list) => `{${list.join(' ')}}`);
      const simple = [
        fc.tuple(name, term).map(([to, from]) => `${to} = ${from};`),
        fc
          .tuple(name, term, fc.constantFrom('+', '-', '*'), term)
          .map(([to, ...sum]) => `${to} = (${sum.join(' ')}) % 11;`),
        fc
          .tuple(test, fc.constantFrom('return a + 20;', ...(inLoop ? ['break;', 'continue;'] : [])))
          .map(([t, jump]) => `if (${t}) ${jump}`),
      ];
      if (depth === 0) return fc.oneof(...simple);
      return fc.oneof(
        ...simple,
        fc.tuple(test, block(inLoop), block(inLoop)).map(([t, yes, no]) => `if (${t}) ${yes} else ${no}`),
        fc.tuple(term, block(true)).map(([most, body]) => `for (int i = 0; i < ${most}; i++) ${body}`),
      );
    };
    const property = fc.property(fc.array(statement(3, false), { minLength: 2, maxLength: 6 }), (list) => {
      const body = `int a = x, b = 3, c = k; ${list.join(' ')} return a + 100 * b + 10000 * c;`;
      const members = `parameter int k <defaultValue: 2;>; int f(int x) { ${body} }`;
      const oracle = new Function('x', 'k', body.replaceAll('int ', 'let '));
      const got = numbers(api.Shader.compile(kernel('dst = float(f(int(p.x)));', members, 'float')), 4, 1);
      expect(got).toEqual([0, 1, 2, 3].map((x) => oracle(x, 2) + 0));
    });
    fc.assert(property, { seed: 6, numRuns: searchLength(20, 250) });
  });
});
