import { BitmapData, Shader, ShaderFilter, ShaderJob, ShaderSourceError } from 'clipstage';
import { describe, expect, test, vi } from 'vitest';
import { BIND_KERNEL } from '../../src/pixels/kernel.js';
import { bytecode, kernel } from './kernels.js';

function faultOf(source: string | Uint8Array): ShaderSourceError {
  try {
    Shader.compile(source);
  } catch (error) {
    if (error instanceof ShaderSourceError) return error;
    throw error;
  }
  throw new Error('It compiled');
}

test('an error gives the line, the column and a caret', () => {
  const error = faultOf('kernel K {\n  output pixel4 dst;\n  void evaluatePixel() {\n\tdst = colour;\n  }\n}');
  expect(error).toBeInstanceOf(SyntaxError);
  expect(error).toMatchObject({ line: 4, column: 8, reason: '"colour" is not declared' });
  expect(error.message).toBe('Kernel source, line 4, column 8: "colour" is not declared\n\tdst = colour;\n\t      ^');
});

test('the caret stays under the fault in a long line', () => {
  const [, quote, caret] = faultOf(kernel(`${'dst.r = 1.0; '.repeat(50)}@ ${'x'.repeat(500)}`)).message.split('\n');
  expect(quote.length).toBeLessThanOrEqual(100);
  expect(quote[caret.indexOf('^')]).toBe('@');
});

// The fault is where the » is.
test.each([
  ['dst.r = 1.0 »dst.g = 1.0;', '', 'expected ";" but found "dst"'],
  ['dst = »p;', '', 'expected float4 but this is float2'],
  ['int i = »1.5;', '', 'expected int but this is float'],
  ['dst.rgb = dst.rgb »+ p;', '', '"+" cannot join float3 and float2'],
  ['dst.r = p.»z;', '', 'float2 has no part "z"'],
  ['dst.r = p[»2];', '', 'the index 2 is outside 0 to 1'],
  ['dst.»rr = p;', '', 'cannot be changed'],
  ['»k = 1.0;', 'parameter float k;', 'cannot be changed'],
  ['»d = 1.0;', 'dependent float d;', 'cannot be changed'],
  ['dst = »pixel4(p, 1.0);', '', 'float4 takes 4 numbers, not 3'],
  ['dst.r = »smoothstep(0.0, 1.0, p.x);', '', 'it is spelled smoothStep'],
  ['dst.r = »dot(p, dst);', '', '"dot" does not take (float2, float4)'],
  ['dst = »sampleNearest(p, p);', '', 'takes an image and a float2'],
  ['dst = »src;', 'input image4 src;', 'an image has no value'],
  ['float a; float »a;', '', '"a" is already declared'],
  ['»vec2 q;', '', 'expected a type but found "vec2"'],
  ['»break;', '', 'outside any loop'],
  ['if (»p) {}', '', 'expected bool but this is float2'],
  ['float a[»int(p.x)];', '', 'constant int'],
  ['dst.r = »12px;', '', '"12px" is not a number'],
  ['dst.r = 1.0; »/* no end', '', 'comment is never closed'],
  ['dst.r = »“1”;', '', 'the character "“" has no meaning'],
  ['f();', 'void f() { »f(); }', 'calls itself'],
  ['dst.r = f();', 'float »f() {}', 'never returns a value'],
  ['', 'void evaluateDependents() { »outCoord(); }', 'only while evaluatePixel runs'],
  ['', 'output pixel4 »other;', 'second output'],
  ['', 'parameter float a; parameter float b <minValue: »a;>;', 'metadata must be a constant'],
  ['', '#»include "other.pbk"', '#include is not supported'],
  ['', '#»if 1', 'has no #endif'],
  ['', '#»endif', 'has no #if'],
  ['dst.r = »F(1, 2);', '#define F(a) a', 'takes 1 arguments, not 2'],
  ['dst.r = »BAD;', '#define BAD nothing', '"nothing" is not declared'],
  ['»while (true) dst.r += 1.0;', '', 'this loop never ends'],
  ['»for (int i = 0; i < 5; i--) {}', '', 'this loop never ends'],
  [
    '»for (int i = 0; i < 1000; i++) for (int j = 999; j >= 0; j--) {}',
    '',
    'takes 1001000 rounds, and the limit is 262144',
  ],
])('%s %s', (body, members, reason) => {
  const marked = kernel(body, members);
  const before = marked.split('»')[0].split('\n');
  expect(faultOf(marked.replace('»', ''))).toMatchObject({
    reason: expect.stringContaining(reason),
    line: before.length,
    column: before.at(-1)!.length + 1,
  });
});

test('a file of another kind is named', () => {
  expect(faultOf('').reason).toBe('expected "kernel" but found the end of the file');
  expect(faultOf(bytecode('')).reason).toContain('this is bytecode');
  expect(faultOf('<!doctype html><p>Not found').reason).toContain('HTML');
  expect(() => Shader.compile(undefined as any)).toThrow(TypeError);
});

describe('limits', () => {
  const chain = (count: number, link: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => link(i)).join('\n');
  test.each([
    ['size', kernel(' '.repeat(3e6)), 'limit of 2097152 characters'],
    ['tokens', kernel(';'.repeat(2e6)), 'source has over the limit of 500000 tokens'],
    ['brackets', kernel(`dst.r = ${'('.repeat(1e5)}1.0;`), 'limit of 400'],
    ['blocks', kernel('{'.repeat(1e5)), 'limit of 400'],
    ['signs', kernel(`dst.r = ${'- '.repeat(1e5)}1.0;`), 'limit of 400'],
    ['swizzles', kernel(`dst.r = p${'.x'.repeat(1e5)};`), 'limit of 400'],
    [
      'calls',
      kernel(
        'f0();',
        chain(1000, (i) => `void f${i}() { f${i + 1}(); }`),
      ),
      'limit of 400',
    ],
    ['macro depth', kernel(`dst.r = ${'F('.repeat(450)}1.0${')'.repeat(450)};`, '#define F(a) a'), 'limit of 400'],
    [
      'macro growth',
      kernel(
        'M0',
        chain(60, (i) => `#define M${i} M${i + 1} M${i + 1}`),
      ),
      'limit of 500000 tokens',
    ],
    [
      'call growth',
      kernel('f0();', `${chain(60, (i) => `void f${i}() { f${i + 1}(); f${i + 1}(); }`)} void f60() {}`),
      'limit of 400000',
    ],
    ['an array', kernel('float a[1000000000];'), 'from 1 to 65536'],
    ['arrays', kernel('float4x4 a[60000];'), 'limit of 65536 numbers'],
    ['dependents', kernel('', 'dependent float4 a[60000];'), 'limit of 65536 numbers'],
  ])('%s', (_, source, reason) => expect(faultOf(source).reason).toContain(reason));

  test('leave room for long sums and long chains of else-if', () => {
    const branches = chain(300, (i) => `if (p.x < ${i}.0) dst.g = ${i}.0; else`);
    const result: number[] = [];
    const shader = Shader.compile(kernel(`dst.r = p.x${' + 1.0'.repeat(20_000)}; ${branches} {}`));
    new ShaderJob(shader, result, 1, 1).start(true);
    expect(result).toEqual([20_000.5, 1, 0, 0]);
  });

  test('a long loop that can be left is allowed', () => {
    expect(() => Shader.compile(kernel('for (int i = 0; i < 1000000; i++) if (i > 5) break;'))).not.toThrow();
    expect(() => Shader.compile(kernel('for (int i = 1; i < 1000000; i++) i *= 2;'))).not.toThrow();
  });
});

describe('a file as people save it', () => {
  const clean = kernel(
    '// café\ndst.r = HALF; // ©\ndst.g = 1.0;',
    'parameter float k <description: "größe";>;\n#define HALF \\\n0.5',
  );
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${clean}`)],
    ['text with a mark', `\ufeff${clean}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['UTF-16 without a mark', utf16.subarray(2)],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no-break spaces and a closing Ctrl-Z', `${clean.replaceAll(' ', '\xa0')}\x1a`],
  ])('%s', (_, file) => {
    const shader = Shader.compile(file);
    const result: number[] = [];
    new ShaderJob(shader, result, 1, 1).start(true);
    expect([result, shader.data.k.description]).toEqual([[0.5, 1, 0, 0], 'größe']);
  });

  test.each(['\r\n', '\r'])('counts lines that end in %j', (ending) => {
    expect(faultOf(kernel('oops;').replaceAll('\n', ending))).toMatchObject({ line: 6, column: 1 });
  });
});

test('no name or string of a kernel reaches generated code', () => {
  const source = `kernel SECRET1 <SECRET2: "SECRET3";> {
    input image4 SECRET4; output pixel4 SECRET5; parameter float SECRET6 <description: "*/ SECRET7";>;
    dependent float SECRET8; void evaluateDependents() { SECRET8 = SECRET6; }
    float SECRET9(float SECRET10) { float SECRET11[2]; SECRET11[1] = SECRET10; return SECRET11[1]; } // SECRET12
    void evaluatePixel() { SECRET5 = sample(SECRET4, outCoord()) * SECRET9(SECRET8); } }`;
  const bytes = bytecode(
    'texture 0 4 SECRET4; in float f2.r ")SECRET(//; meta string SECRET SECRET; linear f1.rgba f2.rr 0',
  );
  const texts: string[] = [];
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (target, args) => (texts.push(args.join()), new target(...args)) }),
  );
  try {
    for (const shader of [Shader.compile(source), new Shader(bytes)]) {
      const bitmap = new BitmapData(2, 2);
      bitmap.applyFilter(bitmap, bitmap.rect, bitmap.rect.topLeft, new ShaderFilter(shader));
      texts.push(shader[BIND_KERNEL](1).glsl!);
    }
  } finally {
    vi.unstubAllGlobals();
  }
  expect(texts).toHaveLength(5);
  expect(texts.filter((text) => text.includes('SECRET'))).toEqual([]);
});
