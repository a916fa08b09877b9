import { launchChromium, SOFTWARE_WEBGL } from './launch-chromium.mjs';
import { poseAsGpu } from './pose-as-gpu.mjs';
import { serveSource } from './serve-source.mjs';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

const WITHOUT_WEBGL = ['--disable-3d-apis', '--disable-gpu'];
const TIMEOUT = 90_000;

/** Chromium builds these pages of its own for every window, at more cost than a test's page. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'SpareRendererForSitePerProcess',
];
/** The flag replaces Playwright's, so it names again what would disturb a test or call out. */
const DISTURBING_FEATURES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];
const LEAN = `--disable-features=${[...UNUSED_FEATURES, ...DISTURBING_FEATURES]}`;

const browsers = new Map();

/** One Chromium for each set of flags. One that crashes is started again for the next page. */
function sharedChromium(args, options) {
  const key = JSON.stringify([args, options]);
  const forget = () => browsers.delete(key);
  if (!browsers.has(key)) {
    const launched = launchChromium(args, options);
    launched.then((browser) => browser.on('disconnected', forget), forget);
    browsers.set(key, launched);
  }
  return browsers.get(key);
}

/**
 * @typedef {import('playwright-core').Page} Page
 * @typedef {object} Extras
 * @property {boolean} [webgl] False for a browser without WebGL.
 * @property {boolean} [asGpu] Has software WebGL pass for a GPU, so that the renderer takes the paths that it would on one.
 * @property {boolean} [scrollbars] Shows scrollbars, which take room as on a desktop.
 * @property {string[]} [args] More command-line flags for Chromium.
 * @property {boolean} [shared] Keeps the browser for the next page, until the process is ended.
 * @property {(page: Page) => unknown} [beforeLoad] Runs before the page loads, to add routes or init scripts.
 * @typedef {import('playwright-core').BrowserContextOptions & Extras} PageOptions
 * @typedef {{ page: Page, errors: string[], warnings: string[], close: () => Promise<void> }} OpenPage
 */

/**
 * Opens a path of the repository, or a whole URL, with storage of its own. `errors` collects uncaught exceptions and
 * console errors, which include failed requests.
 * @param {string} path
 * @param {PageOptions} [options]
 * @returns {Promise<OpenPage>}
 */
export async function openPage(
  path,
  { webgl = true, asGpu = false, scrollbars = false, args = [], shared = false, beforeLoad, ...contextOptions } = {},
) {
  const url = URL.canParse(path) ? path : (await serveSource()) + path;
  const browser = await (shared ? sharedChromium : launchChromium)(
    [LEAN, ...(webgl ? SOFTWARE_WEBGL : WITHOUT_WEBGL), ...args],
    {
      ignoreDefaultArgs: scrollbars ? ['--hide-scrollbars'] : [],
    },
  );
  let page;
  const close = async () => (shared ? page?.context() : browser)?.close();
  const errors = [];
  const warnings = [];
  try {
    page = await browser.newPage({ ...DESKTOP, ...contextOptions });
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
    return { page, errors, warnings, close };
  } catch (error) {
    await close();
    throw error;
  }
}
