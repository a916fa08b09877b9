// `clipstage types`, run in this process, where the package's name leads to src/. art-types.long.test.ts runs it packed.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeTypes } from '../../bin/write-types.mjs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { run, scratchFolder } from '../support/commands.js';
import { LONG } from '../support/length.js';
import { awkwardSwf, heroSwf, writeAtlas } from './art-files.js';

let scratch;
const at = (...parts) => join(scratch.path, ...parts);
const read = (...parts) => readFileSync(at(...parts), 'utf8');
beforeEach(() => {
  scratch = scratchFolder();
  writeFileSync(at('hero.swf'), heroSwf);
});
afterEach(() => scratch.remove());

test('declarations go beside the file, and are written again over their own', async () => {
  writeFileSync(at('big boss #1.swf'), heroSwf);
  expect(await writeTypes(at('big boss #1.swf'))).toMatch(/1\.swf\.d\.ts, with 2 symbols.*loadSwf<BigBoss1Art>/);
  const first = read('big boss #1.swf.d.ts');
  expect(first).toContain('export type Hero = Clip<"idle" | "walk", {');
  // As an editor on Windows would save it.
  writeFileSync(at('big boss #1.swf.d.ts'), `\ufeff${first.replaceAll('\n', '\r\n')}// stale`);
  await writeTypes(at('big boss #1.swf'));
  expect(read('big boss #1.swf.d.ts')).toBe(first);
});

test('an atlas is named after its folder', async () => {
  writeAtlas(at('rig'));
  expect(await writeTypes(at('rig'))).toContain('loadAnimateAtlas<RigArt>');
  expect(read('rig', 'Animation.atlas.d.ts')).toContain('"swing"');
});

test('--out makes its folder, and --name names the type', async () => {
  await writeTypes(at('hero.swf'), { out: at('src/art/hero.ts'), name: 'Cast' });
  expect(read('src/art/hero.ts')).toContain('export interface Cast {');
});

test('a file that it did not write is left as it was', async () => {
  writeFileSync(at('hero.swf.d.ts'), 'mine');
  await expect(writeTypes(at('hero.swf'))).rejects.toThrow(/was not written by this command.*--out/);
  expect(read('hero.swf.d.ts')).toBe('mine');
});

test.each([
  ['missing.swf', {}, /there is no file .*missing\.swf/],
  ['cut.swf', {}, /cut\.swf.*(cut short|truncated)/],
  ['empty', {}, /Animation\.json/],
  ['hero.swf', { out: 'hero.swf' }, /--out takes a name that ends in/],
  ['hero.swf', { name: 'A; alert(1)' }, /--name takes a word/],
  ['hero.swf', { name: 'Omit' }, /--name takes a word/],
])('%s with %j is refused, and nothing is written', async (name, options, message) => {
  writeFileSync(at('cut.swf'), heroSwf.subarray(0, 60));
  mkdirSync(at('empty'));
  await expect(writeTypes(at(name), options)).rejects.toThrow(message);
  expect(readdirSync(scratch.path, { recursive: true }).sort()).toEqual(['cut.swf', 'empty', 'hero.swf']);
});

test('no name from the file leaves its string, or shows a character that cannot be seen', async () => {
  writeFileSync(at('a\u2028b.swf'), awkwardSwf);
  await writeTypes(at('a\u2028b.swf'), { out: at('out.d.ts') });
  expect(read('out.d.ts')).not.toMatch(/[\r\u2028\u202e]/);
  expect(read('out.d.ts').replace(/"(\\.|[^"\\\n])*"/g, '')).not.toMatch(/alert|["$\\]/);
});

test.each([[['types']], [['types', 'a', '--out']], [['types', 'a', 'b', '--out', 'c.ts']], [['types', 'a', '-x']]])(
  '%j shows the usage',
  LONG,
  async (args) => {
    const result = await run(scratch.path, process.execPath, [fromRoot('bin/clipstage.mjs'), ...args]);
    expect(result).toEqual({ code: 1, output: expect.stringContaining('clipstage types FILE') });
  },
);
