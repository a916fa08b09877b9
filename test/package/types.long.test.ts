// The published declarations, which the rest of the repository never sees: it maps the package's name to src/.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { writeExamples } from '../docs/examples.js';
import { run } from '../support/commands.js';

const project = inject('project');

/** The errors in `include` and in Clipstage's declarations. Other packages' faults are theirs. */
async function errorsIn(include: string[], options: object, declarations = 'dist/index.d.ts') {
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', module: 'preserve', types: [], ...options };
  writeFileSync(join(project, 'types.json'), JSON.stringify({ compilerOptions, include }));
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  const { output } = await run(project, process.execPath, [tsc, '--project', 'types.json', '--listFiles']);
  expect(output).toContain(`node_modules/clipstage/${declarations}`);
  return output.split('\n').filter((line) => /error TS/.test(line) && !/^node_modules\/(?!clipstage)/.test(line));
}

test("the manual's examples, the demos and the template compile", async () => {
  const examples = writeExamples('examples-packed');
  cpSync(fromRoot('.cache/examples-packed'), join(project, 'programs/manual'), { recursive: true });
  for (const folder of ['games', 'templates'])
    cpSync(fromRoot(folder), join(project, 'programs', folder), { recursive: true });
  expect(readdirSync(join(project, 'programs/manual'), { recursive: true }).length).toBeGreaterThan(examples.length);
  const options = { lib: ['es2023', 'dom', 'dom.iterable'], types: ['node', 'vite/client'], skipLibCheck: true };
  // One recipe uses a library that the package does not depend on.
  const paths = { planck: [fromRoot('node_modules/planck')] };
  expect(await errorsIn(['programs'], { ...options, paths })).toEqual([]);
});

const AS_COMMONJS = { module: 'node16' };

test.each([
  ['vitest 4', 'vitest', {}],
  ['vitest 5', 'vitest-5', {}],
  ['@jest/globals', '@jest/globals', AS_COMMONJS],
  ['@types/jest', null, { ...AS_COMMONJS, types: ['jest'] }],
])('the matcher has its types under %s', async (_, runner, options) => {
  const imported = runner ? `import { expect } from '${runner}';` : '';
  const code = readFileSync(join(project, 'types/matcher.ts'), 'utf8').replace(/^import \{ expect.*/m, imported);
  writeFileSync(join(project, 'types/runner.ts'), code);
  const declarations = `dist/${'module' in options ? 'cjs/' : ''}testing/index.d.ts`;
  expect(await errorsIn(['types/runner.ts'], options, declarations)).toEqual([]);
});
