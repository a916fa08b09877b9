import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { fromRoot, root } from './project.mjs';

/** The exports of `clipstage` and `clipstage/swf`, and `createTestStage`, bundled since Node cannot import TypeScript. */
export async function importSource() {
  const outfile = fromRoot('.cache', `source-${process.pid}.mjs`);
  const contents = `export * from './src/index.ts'; export * from './src/swf/index.ts';
    export { createTestStage } from './src/testing/test-stage.ts';`;
  await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: 'esm',
    packages: 'external',
    // In one bundle the lazy import of Pixi would become an eager one, and Pixi does not load in Node.
    external: ['*/pixi-renderer.js'],
    keepNames: true,
    outfile,
  });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
}
