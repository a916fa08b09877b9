import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';

const eslint = new ESLint({ cwd: root });
const rulesBroken = async (filePath, code) =>
  (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

test.each([
  ['src/geom/a.ts', `import '../display/sprite.js';`],
  ['src/render/cpu/a.ts', `export * from '../../display/index.js';`],
  ['src/render/a.ts', `await import('../time/clock.js');`],
  ['src/render/a.ts', `export type A = import('../display/sprite.js').Sprite;`],
  ['src/geom/a.ts', `import '../index.js';`],
  ['src/geom/a.ts', `import 'clipstage';`],
  ['src/geom/a.ts', `import './box';`],
  ['src/assets/a.ts', `import 'node:fs';`],
  ['src/unlisted/a.ts', `import '../geom/box.js';`],
  ['games/lab/a.ts', `import '../../src/index.js';`],
  ['games/lab/a.ts', `import 'pixi.js';`],
])('%s may not %s', async (file, code) => {
  expect(await rulesBroken(file, code)).toEqual(['clipstage/import-order']);
});

test.each([
  ['src/display/tree/a.ts', `import '../../geom/box.js'; import '../sprite.js';`],
  ['games/lab/a.ts', `import 'clipstage'; import 'clipstage/director'; import '../shared/theme.css';`],
])('%s may %s', async (file, code) => {
  expect(await rulesBroken(file, code)).toEqual([]);
});

test.each([`import './matrix.js';`, `export type { Matrix } from './matrix.js';`, `await import('./index.js');`])(
  'a file that Matrix needs may not %s',
  async (code) => {
    expect(await rulesBroken('src/geom/affine.ts', code)).toEqual(['clipstage/no-cycle']);
  },
);

test('no folder of the source has more than 22 loose files', () => {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const counts = new Map();
  for (const folder of files.map(dirname)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count > 22)).toEqual([]);
});

test('source states its return types, and tests need not', async () => {
  const code = 'export function one() { return 1; }';
  expect(await rulesBroken('src/geom/a.ts', code)).toEqual(['@typescript-eslint/explicit-function-return-type']);
  expect(await rulesBroken('test/a.test.ts', code)).toEqual([]);
});
