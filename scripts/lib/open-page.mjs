import { launchChromium, SOFTWARE_WEBGL } from './launch-chromium.mjs';
import { poseAsGpu } from './pose-as-gpu.mjs';
import { serveSource } from './serve-source.mjs';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

const WITHOUT_WEBGL = ['--disable-3d-apis', '--disable-gpu'];
const TIMEOUT = 90_000;

/**
 * @typedef {import('playwright-core').Page} Page
 * @typedef {object} Extras
 * @property {boolean} [webgl] False for a browser without WebGL.
 * @property {boolean} [asGpu] Has software WebGL pass for a GPU, so that the renderer takes the paths that it would on one.
 * @property {boolean} [scrollbars] Shows scrollbars, which take room as on a desktop.
 * @property {string[]} [args] More command-line flags for Chromium.
 * @property {(page: Page) => unknown} [beforeLoad] Runs before the page loads, to add routes or init scripts.
 * @typedef {import('playwright-core').BrowserContextOptions & Extras} PageOptions
 * @typedef {{ page: Page, errors: string[], warnings: string[], close: () => Promise<void> }} OpenPage
 */

/**
 * Opens a path of the repository, or a whole URL, in a Chromium of its own. `errors` collects uncaught exceptions and
 * console errors, which include failed requests.
 * @param {string} path
 * @param {PageOptions} [options]
 * @returns {Promise<OpenPage>}
 */
export async function openPage(
  path,
  { webgl = true, asGpu = false, scrollbars = false, args = [], beforeLoad, ...contextOptions } = {},
) {
  const url = URL.canParse(path) ? path : (await serveSource()) + path;
  const browser = await launchChromium([...(webgl ? SOFTWARE_WEBGL : WITHOUT_WEBGL), ...args], {
    ignoreDefaultArgs: scrollbars ? ['--hide-scrollbars'] : [],
  });
  const errors = [];
  const warnings = [];
  try {
    const page = await browser.newPage({ ...DESKTOP, ...contextOptions });
    page.setDefaultTimeout(TIMEOUT);
    page.on('pageerror', (error) => errors.push(error.stack || String(error)));
    page.on('console', (message) => {
      if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
      if (message.type() === 'warning') warnings.push(message.text());
    });
    // Vitest renames `import()` in test files, also inside the functions that `page.evaluate` sends to the page.
    await page.addInitScript('window.__vite_ssr_dynamic_import__ = (url) => import(url)');
    if (asGpu) await page.addInitScript(poseAsGpu);
    await beforeLoad?.(page);
    const response = await page.goto(url);
    if (!response?.ok()) throw new Error(`${path} answered with status ${response?.status()}`);
    if (path.startsWith('/test/support/blank.html') && !(await page.evaluate('"clipstage" in window'))) {
      throw new Error(`Clipstage did not load in the browser:\n${errors.join('\n')}`);
    }
    return { page, errors, warnings, close: () => browser.close() };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
