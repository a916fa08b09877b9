// The demo site: `npm start` serves it and `npm run build` writes it to site/.
import { defineConfig } from 'vite';
import { demoPages } from './scripts/lib/demo-pages.mjs';
import { fromRoot } from './scripts/lib/project.mjs';
import { pageAlias } from './scripts/lib/source-alias.mjs';

// What the package's `browser` field does for dist/.
const withoutNode = { find: /^\.[./]*\/(platform\/)?node\.js$/, replacement: fromRoot('src/platform/node-absent.ts') };

export default defineConfig({
  root: fromRoot('games'),
  base: './',
  appType: 'mpa',
  clearScreen: false,
  cacheDir: fromRoot('node_modules', '.vite'),
  resolve: { alias: [...pageAlias, withoutNode] },
  build: {
    outDir: fromRoot('site'),
    emptyOutDir: true,
    rolldownOptions: { input: demoPages().map((page) => fromRoot('games', page, 'index.html')) },
  },
});
