import { ByteArray, Endian, Shader, ShaderJob } from 'clipstage';
import { expect, it } from 'vitest';

it('takes source and input from a ByteArray, and lengthens one for the result', () => {
  const source = new ByteArray();
  source.writeUTFBytes(`<languageVersion: 1.0;> kernel Twice <namespace: "t"; vendor: "t"; version: 1;> {
    input image1 src; output float3 dst;
    void evaluatePixel() { dst = float3(2.0 * sampleNearest(src, outCoord())); } }`);
  const shader = Shader.compile(source);
  const [input, target] = [0, 1].map(() => Object.assign(new ByteArray(), { endian: Endian.LITTLE_ENDIAN }));
  for (const value of [1.5, -4]) input.writeFloat(value);
  Object.assign(shader.data.src, { input, width: 2, height: 1 });
  new ShaderJob(shader, target, 2, 1).start(true);
  expect(Array.from({ length: target.length / 4 }, () => target.readFloat())).toEqual([3, 3, 3, -8, -8, -8]);
  expect(() => new Shader(source)).toThrow('it is kernel source');
});
