import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** The shader files that add bytes to a bundle which uses these exports. */
async function shaderFilesIn(names: string) {
  const { metafile } = await build({
    stdin: {
      contents: `export { ${names} } from './src/index.ts';`,
      resolveDir: fileURLToPath(new URL('../..', import.meta.url)),
    },
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs
    .filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && file.includes('/shader/'))
    .map(([file]) => file);
}

test('a game without shaders carries none of their code', async () => {
  expect(await shaderFilesIn('createStage, MovieClip, Bitmap, BitmapData, GlowFilter, TextField, Loader')).toEqual([]);
});

test('a game with a shader filter carries the compiler, but not the workers', async () => {
  const files = await shaderFilesIn('Shader, ShaderFilter');
  expect(files).toContain('src/shader/pbk/parser.ts');
  expect(files).not.toContain('src/bitmap/shader-jobs/workers.ts');
});
