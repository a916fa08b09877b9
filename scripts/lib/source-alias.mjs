import { fromRoot } from './project.mjs';

const publicNames = [
  { find: /^clipstage$/, replacement: fromRoot('src', 'index.ts') },
  { find: /^clipstage\/director$/, replacement: fromRoot('src', 'director', 'index.ts') },
  { find: /^clipstage\/game$/, replacement: fromRoot('src', 'game', 'index.ts') },
  { find: /^clipstage\/swf$/, replacement: fromRoot('src', 'swf', 'index.ts') },
  { find: /^clipstage\/testing$/, replacement: fromRoot('src', 'testing', 'index.ts') },
];
const pixiFrom = (file) => ({ find: /^#pixi$/, replacement: fromRoot('src', 'render', 'guest', file) });

/** Vite aliases that point the package's names at its source, for code that runs in Node. */
export const sourceAlias = [...publicNames, pixiFrom('pixi-absent.ts')];

/** The same for code that runs in a page. */
export const pageAlias = [...publicNames, pixiFrom('pixi-bundled.ts')];
