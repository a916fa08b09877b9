import { ArgumentError, Shader, ShaderData, ShaderInput, ShaderJob, ShaderParameter } from 'clipstage';
import { expect, test } from 'vitest';
import { kernel } from './kernels.js';

function run(shader: Shader) {
  const result: number[] = [];
  new ShaderJob(shader, result, 1, 1).start(true);
  return result;
}

test('data lists metadata, parameters and inputs', () => {
  const members = `input image3 first; input image1 second; const float MOST = 50.0 * 2.0;
    parameter float2 size <minValue: float2(-1); maxValue: float2(MOST, 100.5); defaultValue: 50; description: "a \\"b\\"" " c";>;
    parameter float3x3 turn; parameter pixel4 color;`;
  const { data } = Shader.compile(kernel('', members));
  expect(data).toBeInstanceOf(ShaderData);
  expect(Object.keys(data).sort()).toEqual('color first name namespace second size turn vendor version'.split(' '));
  expect([data.name, data.version]).toEqual(['Test', 1]);
  expect(data.size).toBeInstanceOf(ShaderParameter);
  expect({ ...data.size }).toEqual({
    name: 'size',
    minValue: [-1, -1],
    maxValue: [100, 100.5],
    defaultValue: [50],
    description: 'a "b" c',
  });
  expect(data.size).toMatchObject({ type: 'float2', index: 0, value: [50, 50] });
  expect(data.turn).toMatchObject({ type: 'matrix3x3', index: 1, value: Array(9).fill(0) });
  expect(data.color.type).toBe('float4');
  expect(data.second).toBeInstanceOf(ShaderInput);
  expect(data.second).toMatchObject({ name: 'second', channels: 1, index: 1, input: null, width: 0, height: 0 });
});

test("names that are special to JavaScript are a kernel's to use", () => {
  const members = 'parameter float __proto__ <value: "x"; type: 3; defaultValue: 2.0;>; parameter float constructor;';
  const shader = Shader.compile(kernel('dst.rg = float2(__proto__, constructor);', members));
  (shader.data.constructor as unknown as ShaderParameter).value = [3];
  expect(shader.data).toBeInstanceOf(ShaderData);
  expect(shader.data['__proto__'].type).toBe('float');
  expect(run(shader)).toEqual([2, 3, 0, 0]);
});

test('values are read as Flash reads them', () => {
  const members = 'parameter float2 f <defaultValue: float2(7, 8);>; parameter int i; parameter bool b;';
  const shader = Shader.compile(kernel('dst = pixel4(f, i, b);', members));
  const withValues = (f: unknown, i: unknown, b: unknown) => {
    [shader.data.f.value, shader.data.i.value, shader.data.b.value] = [f, i, b];
    return run(shader);
  };
  expect(withValues([1], [-2.9], [true])).toEqual([1, 0, -2, 1]);
  expect(withValues(null, [1, 'extra'], [0.9])).toEqual([0, 0, 1, 0]);
  expect(withValues(Float32Array.of(1, 2, 3), [], [2])).toEqual([1, 2, 0, 1]);
  expect(() => withValues(['1'], [], [])).toThrow(new ArgumentError('The parameter "f" takes numbers; got "1"'));
  expect(() => withValues([], 5, [])).toThrow(/"i" takes an array/);
  withValues([1, 1], [], []);
  shader.data.f.value[1] = 4;
  expect(run(shader)).toEqual([1, 4, 0, 0]);
  shader.data.f = [1, 1];
  expect(run(shader)).toEqual([7, 8, 0, 0]);
});

test('a parameter can be an array', () => {
  const shader = Shader.compile(kernel('dst = pixel4(points[1], points[0]);', 'parameter float2 points[2];'));
  shader.data.points.value = [1, 2, 3, 4];
  expect(run(shader)).toEqual([3, 4, 1, 2]);
});

test('an empty shader has no data, and says so when used', () => {
  const shader = new Shader();
  expect([shader.data, shader.source, shader.precisionHint]).toEqual([null, null, 'full']);
  expect(() => run(shader)).toThrow(/has no kernel/);
  expect(() => (shader.precisionHint = 'rough' as any)).toThrow(ArgumentError);
});
