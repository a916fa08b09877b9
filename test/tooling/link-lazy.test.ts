// The build step that makes lazy modules import nothing, on a package of a few lines.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { linkLazyModules } from '../../scripts/package/link-lazy.mjs';
import { mustRun, scratchFolder } from '../support/commands.js';

async function link(files: Record<string, string>) {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  const all = {
    'package.json': '{ "type": "module" }',
    'director/index.js': '',
    'game/index.js': '',
    'swf/index.js': '',
    'testing/index.js': '',
    ...files,
  };
  for (const [name, code] of Object.entries(all)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), code);
  }
  await linkLazyModules(path);
  return path;
}

const output = async (folder: string, code: string) =>
  (
    await mustRun(folder, process.execPath, ['--input-type=module', '-e', `import * as lib from './index.js'; ${code}`])
  ).trim();

test('lazy modules import nothing, and still share classes and state with the entry and with each other', async () => {
  const folder = await link({
    'index.js': `export { Base, log } from './base.js';
      export const first = () => import('./deep/first.js');
      export const second = () => import('./second.js');
      export const base = () => import('./base.js');`,
    'base.js': 'export class Base {} export const log = [];',
    'counter.js': `import * as base from './base.js'; base.log.push('counter'); let n = 0; export const next = () => ++n;`,
    'deep/first.js': `import { Base } from '../base.js'; import { next } from '../counter.js';
      export class Kind extends Base {}
      export default next();
      export const nested = async () => (await import('tiny')).default.answer;`,
    'second.js': `export { next as count } from './counter.js'; export { log } from './base.js';`,
    'node_modules/tiny/package.json': '{}',
    'node_modules/tiny/index.js': 'exports.answer = 42;',
  });
  const chunks = readdirSync(join(folder, 'lazy')).filter((name) => /(?<!\.load)\.js$/.test(name));
  expect(chunks).toEqual(expect.arrayContaining(['deep-first.js', 'second.js', 'tiny.js']));
  for (const name of chunks) expect(readFileSync(join(folder, 'lazy', name), 'utf8')).not.toMatch(/\bimport\b/);

  const program = `const before = lib.log.length;
    const [first, again, second] = await Promise.all([lib.first(), lib.first(), lib.second()]);
    console.log(JSON.stringify([before, lib.log, new first.Kind() instanceof lib.Base, first.Kind === again.Kind,
      first.default, second.count(), second.log === lib.log, await first.nested(), (await lib.base()).Base === lib.Base]));`;
  expect(JSON.parse(await output(folder, program))).toEqual([0, ['counter'], true, true, 1, 2, true, 42, true]);
});

test('a chunk that could not be fetched is asked for again', async () => {
  const folder = await link({
    'index.js': `export const get = () => import('./late.js');`,
    'late.js': 'export const n = 7;',
  });
  renameSync(join(folder, 'lazy/late.js'), join(folder, 'away.js'));
  const program = `const { code } = await lib.get().catch((error) => error);
    process.getBuiltinModule('fs').renameSync('away.js', 'lazy/late.js');
    console.log(code, (await lib.get()).n);`;
  expect(await output(folder, program)).toBe('ERR_MODULE_NOT_FOUND 7');
});

test.each([
  ['a variable, which it would see only once', `import('./lazy.js')`, 'cannot import the variable count'],
  ['a computed name', 'import(globalThis.name), import("./lazy.js")', 'must be given a literal'],
])('the build refuses a lazy import of %s', async (_, call, message) => {
  const files = {
    'index.js': `export let count = 0; export const get = () => (count++, ${call});`,
    'lazy.js': `import { count } from './index.js'; export const read = () => count;`,
  };
  await expect(link(files)).rejects.toThrow(message);
});
