import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { run, scratchFolder } from '../support/commands.js';

let scratch;
beforeEach(() => {
  scratch = scratchFolder();
});
afterEach(() => scratch.remove());

const clipstage = (...args) => run(scratch.path, process.execPath, [fromRoot('bin/clipstage.mjs'), ...args]);

test('a folder with something in it is left as it was', async () => {
  mkdirSync(join(scratch.path, 'game'));
  writeFileSync(join(scratch.path, 'game', 'index.html'), 'mine');
  expect(await clipstage('new', 'game')).toEqual({
    code: 1,
    output: 'clipstage: game is not empty; nothing was written\n',
  });
  expect(readdirSync(join(scratch.path, 'game'))).toEqual(['index.html']);
  expect(readFileSync(join(scratch.path, 'game', 'index.html'), 'utf8')).toBe('mine');
});

test('a file is not replaced by a project', async () => {
  writeFileSync(join(scratch.path, 'game'), 'mine');
  expect(await clipstage('new', 'game')).toEqual({ code: 1, output: expect.stringContaining('game is a file') });
});

test.each([[['new']], [['new', 'a', 'b']], [['new', '--force']], [['make', 'a']]])(
  '%j shows the usage and writes nothing',
  async (args) => {
    expect(await clipstage(...args)).toEqual({ code: 1, output: expect.stringContaining('clipstage new FOLDER') });
    expect(readdirSync(scratch.path)).toEqual([]);
  },
);

test.each(['shooter', 'constructor', '../game', ''])('the template %j is refused, with the choices', async (name) => {
  expect(await clipstage('new', 'game', `--template=${name}`)).toEqual({
    code: 1,
    output: `clipstage: there is no template "${name}"; choose game or platformer\n`,
  });
  expect(readdirSync(scratch.path)).toEqual([]);
});

test('--help and --version succeed', async () => {
  expect(await clipstage('new', '--help')).toEqual({ code: 0, output: expect.stringContaining('Usage') });
  expect(await clipstage('--version')).toEqual({ code: 0, output: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});
