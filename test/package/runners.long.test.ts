// Scene tests under each test runner that users bring.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { blocksOf } from '../docs/examples.js';
import { mustRun, OFF_CI } from '../support/commands.js';
import { serveFolder } from '../support/serve-folder.js';

const project = inject('project');
let server;
beforeAll(async () => {
  server = await serveFolder(join(project, 'public'), { 'access-control-allow-origin': '*' });
});
afterAll(() => server?.close());

function node(...args: string[]) {
  const files = { FILES_AS_URL: `${pathToFileURL(join(project, 'public'))}/`, FILES_BY_HTTP: server.url };
  // On CI no runner would store a picture, and so none can pass by storing one.
  return mustRun(project, process.execPath, args, { ...files, CI: 'true' });
}

test.each(['node', 'jsdom', 'happy-dom'])('vitest, in %s', async (environment) => {
  const output = await node(
    'node_modules/vitest/vitest.mjs',
    'run',
    'runners/vitest',
    `--environment=${environment}`,
    '--testTimeout=120000',
  );
  expect(output).toMatch(/Tests +5 passed \(5\)/);
});

test.each(['node', 'jsdom'])('Jest with no configuration, in %s', async (environment) => {
  const output = await node(
    'node_modules/jest/bin/jest.js',
    'runners/jest',
    `--env=${environment}`,
    '--ci',
    '--testTimeout=120000',
  );
  expect(output).toMatch(/Tests: +6 passed, 6 total/);
});

test('node --test', async () => {
  expect(await node('--test', '--test-reporter=tap', 'runners/node.test.mjs')).toContain('# pass 2\n');
});

test.each([
  ['jest.test.js', ['node_modules/jest/bin/jest.js', '--ci=false'], '__pictures__/ball.png'],
  ['node.test.mjs', ['--test'], 'ball.png'],
])("the manual's %s stores its picture", async (name, runner, picture) => {
  mkdirSync(join(project, 'manual'), { recursive: true });
  writeFileSync(join(project, 'manual', name), blocksOf('docs/testing.md').find(({ file }) => file === name)!.code);
  await mustRun(project, process.execPath, [...runner, `manual/${name}`], OFF_CI);
  expect(existsSync(join(project, 'manual', picture))).toBe(true);
});
