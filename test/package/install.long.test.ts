// Uses the package as its users do: from the tarball and from a git URL, outside the repository.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { fromRoot, root } from '../../scripts/lib/project.mjs';
import { blocksOf } from '../docs/examples.js';
import { openPage } from '../support/browser.js';
import { mustRun, npm, run, scratchFolder } from '../support/commands.js';
import { serveFolder } from '../support/serve-folder.js';
import { expectPicture, pokeAt, scriptsWithNodeCode } from '../support/smoke.js';

const scratch = scratchFolder();
afterAll(scratch.remove);

/** A static import of a library, or a synchronous load in Node. */
const LIBRARY_IMPORT = /(?:^(?:import|export) .*from |(?<![.\w#])(?:requireInNode|load)\()'(?![.#]|node:)([^']+)'/gm;

const node = (cwd, ...args) => mustRun(cwd, process.execPath, args);

/** A new project that holds the files of consumer/ and has installed nothing but Clipstage. */
async function installInto(name, spec) {
  const folder = join(scratch.path, name);
  cpSync(fromRoot('test/package/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await npm(folder, 'install', spec);
  return folder;
}

async function expectToPlay(folder) {
  const server = await serveFolder(folder);
  onTestFinished(server.close);
  const { page, errors, close } = await openPage(server.url, { asGpu: true });
  try {
    expect(await expectPicture(page)).toBe('webgl');
    await pokeAt(page);
    await expectPicture(page);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
  expect(scriptsWithNodeCode(folder)).toEqual([]);
}

describe('from the tarball', () => {
  const tarball = inject('tarball');
  let project;
  beforeAll(async () => {
    project = await installInto('from-tarball', tarball);
  });

  test('publint has no error or warning', async () => {
    // Its one suggestion is a matter of style: export conditions in place of the `browser` field.
    const flags = ['--strict', '--level', 'warning'];
    expect(await npm(root, 'exec', '--no', '--', 'publint', 'run', tarball, ...flags)).toContain('All good');
  });

  test('arethetypeswrong has no complaint', async () => {
    const output = await npm(root, 'exec', '--no', '--', 'attw', tarball, '--profile', 'node16');
    expect(output).toContain('clipstage/testing');
  });

  test('it depends on what its modules import, and no more', () => {
    const installed = join(project, 'node_modules/clipstage');
    const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    const imported = readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.js') && !/^cjs|\.min\.js$/.test(file))
      .flatMap((file) => [...readFileSync(join(installed, 'dist', file), 'utf8').matchAll(LIBRARY_IMPORT)])
      .map(([, name]) => name);
    // The fonts are read as files.
    const modules = Object.keys(manifest.dependencies).filter((name) => !name.startsWith('@fontsource/'));
    expect([...new Set(imported)].sort()).toEqual([...modules, 'pixi.js'].sort());
  });

  test('a scene is tested in plain Node, without vitest', async () => {
    expect(existsSync(join(project, 'node_modules', 'vitest'))).toBe(false);
    expect(await node(project, 'scene.mjs')).toBe('ff0000\n');
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])('the declarations are sound under %s resolution', async (resolution, module) => {
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', module, '--moduleResolution', resolution];
    const tsc = fromRoot('node_modules/typescript/bin/tsc');
    const { output } = await run(project, process.execPath, [tsc, ...flags, '--listFiles', 'types.ts']);
    expect(output).toContain('node_modules/clipstage/dist/index.d.ts');
    // Without `skipLibCheck`, so that a fault in the declarations shows. Other packages' faults are theirs.
    const errors = output
      .split('\n')
      .filter((line) => /error TS/.test(line) && !/^node_modules\/(?!clipstage)/.test(line));
    expect(errors).toEqual([]);
  });

  test('esbuild bundles all of it with no configuration', async () => {
    const outdir = join(project, 'page');
    const { warnings } = await build({ absWorkingDir: project, entryPoints: ['everything.js'], bundle: true, outdir });
    expect(warnings).toEqual([]);
    await expectToPlay(outdir);
  });

  test('the platformer template passes its tests, builds, and plays in Chromium', async () => {
    const game = join(scratch.path, 'foxfire');
    await npm(project, 'exec', '--no', '--', 'clipstage', 'new', game, '--template', 'platformer');
    await npm(game, 'install');
    expect(await npm(game, 'test')).toMatch(/Test Files +2 passed \(/);
    expect(await npm(game, 'run', 'build')).not.toMatch(/externalized|warn/i);
    await expectToPlay(join(game, 'dist'));
  });

  describe('clipstage new', () => {
    let game;
    beforeAll(async () => {
      game = join(scratch.path, 'My Game');
      await npm(project, 'exec', '--no', '--', 'clipstage', 'new', game);
      await npm(game, 'install');
    });

    test('writes a game that passes its tests, builds, and plays in Chromium', async () => {
      expect(JSON.parse(readFileSync(join(game, 'package.json'), 'utf8')).name).toBe('my-game');
      expect(existsSync(join(game, '.gitignore'))).toBe(true);
      expect(await npm(game, 'test')).toMatch(/Tests +\d+ passed \(/);
      expect(await npm(game, 'run', 'build')).not.toMatch(/externalized|warn/i);
      await expectToPlay(join(game, 'dist'));
    });

    test('writes a project in which the tutorial can be followed', async () => {
      for (const folder of ['src', 'test']) {
        rmSync(join(game, folder), { recursive: true });
        mkdirSync(join(game, folder));
      }
      for (const { file, code } of blocksOf('docs/tutorial.md')) if (file) writeFileSync(join(game, file), code);
      expect(await npm(game, 'test', '--', '-u')).toMatch(/Tests +\d+ passed \(/);
      await npm(game, 'run', 'build');
      await expectToPlay(join(game, 'dist'));
    });
  });
});

test('from a git URL, the package builds itself', async () => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch.path, 'repository');
  const ignored = /^(\.git|\.cache|node_modules|dist|site|test|games|bench)$/;
  for (const name of readdirSync(root).filter((name) => !ignored.test(name))) {
    cpSync(fromRoot(name), join(repository, name), { recursive: true });
  }
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap((s) => [
    '-c',
    s,
  ]);
  for (const args of [['init'], ['add', '.'], [...settings, 'commit', '-m', 'Test']])
    await mustRun(repository, 'git', args);

  const project = await installInto('from-git', `git+${pathToFileURL(repository)}`);
  expect(await node(project, 'scene.mjs')).toBe('ff0000\n');
});
