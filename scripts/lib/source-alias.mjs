import { fromRoot } from './project.mjs';

/** Vite aliases that point the package's public names at its source. */
export const sourceAlias = [
  { find: /^clipstage$/, replacement: fromRoot('src', 'index.ts') },
  { find: /^clipstage\/director$/, replacement: fromRoot('src', 'director', 'index.ts') },
  { find: /^clipstage\/testing$/, replacement: fromRoot('src', 'testing', 'index.ts') },
];
