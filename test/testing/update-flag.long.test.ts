// Runs vitest as a user would, because the matcher takes `-u` and CI from the runner.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { OFF_CI, run } from '../support/commands.js';

const TEST_FILE = `
import { BitmapData } from '../../src/index.js';
import { matchers } from '../../src/testing/index.js';
import { expect, test } from 'vitest';
expect.extend(matchers);
test('box', () => expect(new BitmapData(2, 2, false, +process.env.COLOR)).toMatchPicture('box'));
`;

const CONFIG = `
import { sourceAlias } from '../../scripts/lib/source-alias.mjs';
export default { resolve: { alias: sourceAlias } };
`;

test('a picture is stored at first, kept until -u, and demanded on CI', { timeout: 180_000 }, async () => {
  const folder = fromRoot('.cache', `update-flag-${process.pid}`);
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'box.test.js'), TEST_FILE);
  writeFileSync(join(folder, 'vitest.config.js'), CONFIG);
  const vitest = (env, ...flags) =>
    run(folder, process.execPath, [fromRoot('node_modules/vitest/vitest.mjs'), 'run', ...flags], { ...OFF_CI, ...env });
  const files = () => readdirSync(join(folder, '__pictures__')).sort();
  const storedRed = () => PNG.sync.read(readFileSync(join(folder, '__pictures__', 'box.png'))).data[0];

  expect(await vitest({ COLOR: '0xff0000', CI: 'true' })).toMatchObject({ code: 1 });
  expect(files()).toEqual(['box.actual.png']);

  expect(await vitest({ COLOR: '0xff0000' })).toMatchObject({ code: 0 });
  expect([files(), storedRed()]).toEqual([['box.png'], 255]);

  expect(await vitest({ COLOR: '0x800000' })).toEqual({ code: 1, output: expect.stringContaining('vitest -u') });
  expect([files(), storedRed()]).toEqual([['box.actual.png', 'box.diff.png', 'box.png'], 255]);

  expect(await vitest({ COLOR: '0x800000' }, '-u')).toMatchObject({ code: 0 });
  expect([files(), storedRed()]).toEqual([['box.png'], 128]);
});
