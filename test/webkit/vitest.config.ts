import { defineConfig } from 'vitest/config';
import { sourceAlias } from '../../scripts/lib/source-alias.mjs';

export default defineConfig({
  resolve: { alias: sourceAlias },
  test: {
    include: ['test/webkit/*.webkit.ts'],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
