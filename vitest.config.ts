import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { sourceAlias } from './scripts/lib/source-alias.mjs';

const BROWSER_TESTS = 'test/**/*.browser.test.{ts,js}';
const LONG_TESTS = '**/*.long.test.ts';
const cores = availableParallelism();

export default defineConfig({
  resolve: { alias: sourceAlias },
  test: {
    setupFiles: ['test/support/fonts.ts'],
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.{ts,js}', 'templates/*/test/*.test.ts'],
          exclude: [BROWSER_TESTS, LONG_TESTS],
          maxWorkers: cores,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: [BROWSER_TESTS],
          // Software WebGL keeps several cores busy for one page, so these run after the others, and few at a time.
          sequence: { groupOrder: 1 },
          maxWorkers: Math.ceil(cores / 4),
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
