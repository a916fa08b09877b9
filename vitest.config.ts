import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { sourceAlias } from './scripts/lib/source-alias.mjs';

const BROWSER_TESTS = 'test/**/*.browser.test.{ts,js}';
const PACKAGE_TESTS = 'test/package/*.long.test.ts';
const cores = availableParallelism();
// Software WebGL keeps several cores busy for one page, so browsers run after the other tests, and few at a time.
const browsers = Math.max(Math.min(cores, 2), Math.ceil(cores / 4));

export default defineConfig(({ mode }) => {
  // `npm test` leaves out *.long.* files, skips tests tagged `long`, and shortens searches.
  const quick = mode === 'quick';
  const longFiles = quick ? ['**/*.long.*'] : [];
  // Given to each project, since one that extends this file reads it again in another mode.
  const env = { CLIPSTAGE_QUICK: quick ? '1' : '' };
  return {
    resolve: { alias: sourceAlias },
    test: {
      tags: [{ name: 'long', description: 'Left to `npm run test:all`.', skip: quick }],
      isolate: false,
      setupFiles: ['test/support/fonts.ts'],
      projects: [
        {
          extends: true,
          test: {
            name: 'node',
            env,
            include: ['test/**/*.test.{ts,js}', 'templates/*/test/*.test.ts'],
            exclude: [BROWSER_TESTS, PACKAGE_TESTS, 'test/package/toolchains/**', ...longFiles],
            setupFiles: ['test/support/fresh-modules.ts'],
            maxWorkers: cores,
            testTimeout: 120_000,
            hookTimeout: 120_000,
          },
        },
        {
          extends: true,
          test: {
            name: 'browser',
            env,
            include: [BROWSER_TESTS],
            exclude: longFiles,
            sequence: { groupOrder: 1 },
            maxWorkers: browsers,
            testTimeout: 180_000,
            hookTimeout: 180_000,
            expect: { poll: { timeout: 30_000 } },
          },
        },
        {
          // Uses the packed package, outside the repository.
          test: {
            name: 'package',
            include: quick ? [] : [PACKAGE_TESTS],
            globalSetup: 'test/package/pack.ts',
            sequence: { groupOrder: 2 },
            maxWorkers: browsers,
            testTimeout: 600_000,
            hookTimeout: 600_000,
            expect: { poll: { timeout: 60_000 } },
          },
        },
      ],
    },
  };
});
