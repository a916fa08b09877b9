import { ArgumentError, Shader, ShaderBytecodeError, ShaderJob } from 'clipstage';
import { expect, test } from 'vitest';
import { bytecode, kernel } from './kernels.js';

function faultOf(bytes: Uint8Array): ShaderBytecodeError {
  try {
    new Shader(bytes);
  } catch (error) {
    if (error instanceof ShaderBytecodeError) return error;
    throw error;
  }
  throw new Error('It loaded');
}

function run(shader: Shader) {
  const result: number[] = [];
  new ShaderJob(shader, result, 1, 1).start(true);
  return result;
}

test('reads bytes that were written out in full, so that the assembler is no witness', () => {
  const hex =
    'a501000000 a402004869 a00c76004f6b00 a1020301000e6400 a101010000086b00 a20164656661756c7456616c7565003e800000';
  const code = '320100803fc00000 1d01006100000000 0101002001000000';
  const shader = new Shader(Buffer.from(`${hex}${code}`.replaceAll(' ', ''), 'hex'));
  expect({ ...shader.data }).toMatchObject({ name: 'Hi', v: 'Ok' });
  expect(run(shader)).toEqual([1.5, 0.25, 1.75]);
});

test.each([
  ['float', 'f2.a', [0.5], 'float'],
  ['float2', 'f2.gb', [0.5, -2], 'float2'],
  ['float3', 'f2.rgb', [1, 2, 3], 'float3'],
  ['float4', 'f2.rgba', [1, 2, 3, 4], 'float4'],
  ['float2x2', 'f2.m2', [1, 2, 3, 4], 'matrix2x2'],
  ['float3x3', 'f2.m3', [1, 2, 3, 4, 5, 6, 7, 8, 9], 'matrix3x3'],
  ['float4x4', 'f2.m4', [...Array(16).keys()], 'matrix4x4'],
  ['int', 'i1.r', [-300], 'int'],
  ['int2', 'i1.rg', [1, 2], 'int2'],
  ['int3', 'i1.gba', [1, 2, 3], 'int3'],
  ['int4', 'i1.rgba', [1, 2, 3, 4], 'int4'],
  ['bool', 'i1.g', [1], 'bool'],
  ['bool2', 'i1.rg', [0, 1], 'bool2'],
  ['bool3', 'i1.rgb', [1, 0, 1], 'bool3'],
  ['bool4', 'i1.rgba', [1, 0, 0, 1], 'bool4'],
])('a %s parameter with its metadata', (type, register, values, flashType) => {
  const side = Number(/m(\d)/.exec(register)?.[1] ?? 0);
  // Of a large matrix, the second column.
  const [from, shown] =
    side > 2 ? [`f3.${'rgba'.slice(0, side)}`, values.slice(side, 2 * side)] : [register.replace('m2', 'rgba'), values];
  const declaration = `in ${type} ${register} k; meta ${type} defaultValue ${values.join(' ')}; meta string description größe`;
  const shader = new Shader(bytecode(`${declaration}; mov f1.${'rgba'.slice(0, shown.length)} ${from}`));
  expect(shader.data.k).toMatchObject({ type: flashType, value: values, defaultValue: values, description: 'größe' });
  expect(run(shader).slice(0, shown.length)).toEqual(shown);
});

test('the last of several outputs counts', () => {
  expect(run(new Shader(bytecode('out float2 f2.ba last; load f1.rgba 1; load f2.rgba 2')))).toEqual([2, 2]);
});

test('a file cut short says where', () => {
  const whole = bytecode('about string vendor Someone; load f1.r 1');
  for (const length of [3, 7, 15, whole.length - 12, whole.length - 1]) {
    expect(faultOf(whole.subarray(0, length))).toMatchObject({ name: 'EOFError', errorID: 2030, offset: length });
  }
  expect(faultOf(whole.subarray(0, -1)).message).toContain(
    `inside the record that begins at offset ${whole.length - 8}`,
  );
  expect(faultOf(bytecode('if i1.r')).message).toContain('before the "endIf"');
});

test.each([
  ['', 'if f2.r', 'a condition must be in an integer register'],
  ['', 'endif', 'has no "if"'],
  ['if i1.r; else', 'else', 'a second "else"'],
  ['', 'ceil i1.r f2.r', '"ceil" needs float registers'],
  ['', 'select f1.r i1.r i1.g f2.r', 'mixes float and integer'],
  ['', 'nearest f1.rgba f0.rg 3', 'input 3 is sampled but not declared'],
  ['', 'matVec f1.rg f2.m3', 'a vector and a matrix of one size'],
  ['', 'texture 0 5 src', 'has 5 channels'],
  ['', 'in float3 f2.r k', 'the float3 "k" is given 1 channels'],
  ['if i1.r;'.repeat(400), 'if i1.r', 'limit of 400'],
])('a faulty record gives its offset: %#', (before, record, reason) => {
  const error = faultOf(bytecode(`${before};${record}`));
  expect(error).toBeInstanceOf(ArgumentError);
  expect(error).toMatchObject({ offset: bytecode(before).length, message: expect.stringContaining(reason) });
});

test.each([
  [new Uint8Array(), 'the file is empty'],
  [Buffer.from(kernel('')), 'it is kernel source'],
  [Buffer.from('<!DOCTYPE html>'), 'an HTML page'],
  [Buffer.from('\x89PNG\r\n', 'latin1'), 'it begins with 0x89, not 0xA5'],
  [Uint8Array.of(0xa5, 1, 0, 0, 0, 0x77), 'offset 5: 0x77 is no known opcode'],
  [bytecode('', ''), 'without declaring an output'],
  [new Uint8Array(3e6).fill(0xa5), 'limit of 2097152 bytes'],
])('foreign bytes are named: %#', (bytes, reason) => expect(faultOf(bytes).message).toContain(reason));

test('takes any view of the bytes, and keeps its kernel if new ones are bad', () => {
  const bytes = bytecode('load f1.r 3');
  const padded = Uint8Array.from([9, 9, ...bytes, 9]);
  for (const form of [bytes.buffer as ArrayBuffer, new DataView(padded.buffer, 2, bytes.length)]) {
    const shader = new Shader(form);
    expect(() => (shader.byteCode = padded)).toThrow(ShaderBytecodeError);
    expect(run(shader)).toEqual([3, 0, 0, 0]);
  }
  expect(() => new Shader('kernel' as any)).toThrow(/use Shader.compile/);
});
