export { DESKTOP, openPage, PHONE } from '../../scripts/lib/open-page.mjs';
export type { OpenPage, PageOptions } from '../../scripts/lib/open-page.mjs';

/** An empty page that sets `window.clipstage` and `window.director`. */
export const BLANK_PAGE = '/test/support/blank.html';

declare global {
  interface Window {
    clipstage: typeof import('clipstage');
    director: typeof import('clipstage/director');
  }
}
