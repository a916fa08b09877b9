import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { bytecode, kernel } from './kernels.js';

test('the script counts what loads, runs and agrees, and gives each reason', () => {
  const folder = mkdtempSync(join(tmpdir(), 'kernels-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    'same.pbk': kernel('dst = pixel4(1, 0, 0, 1);'),
    'same.pbj': bytecode('load f1.ra 1'),
    'other.pbk': kernel('dst = pixel4(1, 0, 0, 1);'),
    'other.pbj': bytecode('load f1.ga 1'),
    'broken.pbk': kernel('oops;'),
    'endless.pbk': kernel('while (p.x > 0.0) {}'),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const script = fileURLToPath(new URL('../../scripts/check-kernels.mjs', import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, [script, folder, '--cpu-only'], { encoding: 'utf8' });
  expect(stdout).toMatch(/broken.pbk: .*"oops" is not declared/);
  expect(stdout).toMatch(/other.pbk: .*100.0% of the pixels differ/);
  for (const line of ['.pbk loads +3 of 4', '.pbk runs +2 of 3', '.pbj runs +2 of 2', 'with .pbj +1 of 2']) {
    expect(stdout).toMatch(new RegExp(line));
  }
  expect(status).toBe(1);
});
