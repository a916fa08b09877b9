import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { FIXTURES } from './pictures.js';
import { mustRun, scratchFolder } from '../../support/commands.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test('every loader meets its limits in a heap of 256 MB, and in little memory beside it', async () => {
  const outfile = path('../../../.cache/limits/hostile-files.mjs');
  const alias = { clipstage: path('../../../src/index.ts') };
  await build({
    entryPoints: [path('hostile-files.ts')],
    outfile,
    alias,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  const folder = scratchFolder();
  const args = ['--max-old-space-size=256', '--expose-gc', outfile, fileURLToPath(FIXTURES), folder.path];
  const output = await mustRun(folder.path, process.execPath, args).finally(folder.remove);
  const results = output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  expect(results.length).toBeGreaterThan(30);
  expect(results.filter(({ name, outcome }) => !name.startsWith(`${outcome}:`))).toEqual([]);
  // In megabytes, with Node's own and the file's. Any one picture or bomb here, unpacked, would pass it.
  expect(results.find(({ peak }) => peak > 450)).toBeUndefined();
});
