import { openPage as open, type PageOptions } from '../../scripts/lib/open-page.mjs';

export { DESKTOP, PHONE } from '../../scripts/lib/open-page.mjs';
export type { OpenPage, PageOptions } from '../../scripts/lib/open-page.mjs';

/** Opens a page in a Chromium that the test files of this process share. */
export const openPage = (path: string, options?: PageOptions) => open(path, { shared: true, ...options });

/** An empty page that sets `window.clipstage` and `window.director`. */
export const BLANK_PAGE = '/test/support/blank.html';

declare global {
  interface Window {
    clipstage: typeof import('clipstage');
    director: typeof import('clipstage/director');
  }
}

// Vitest ends a worker by a signal, and Playwright deletes its browsers' profiles only on exit.
process.once('SIGTERM', () => process.emit('exit', 0));
