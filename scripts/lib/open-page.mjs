import { chromium } from 'playwright-core';
import { findChromium } from './find-browser.mjs';
import { poseAsGpu } from './pose-as-gpu.mjs';
import { serveSource } from './serve-source.mjs';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

// Software WebGL everywhere, so that pictures do not depend on the machine's GPU.
const WITH_WEBGL = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-accelerated-2d-canvas',
  '--disable-gpu-compositing',
];
const WITHOUT_WEBGL = ['--disable-3d-apis', '--disable-gpu'];
const TIMEOUT = 90_000;

/**
 * @typedef {import('playwright-core').Page} Page
 * @typedef {object} Extras
 * @property {boolean} [webgl] False for a browser without WebGL.
 * @property {boolean} [asGpu] Has software WebGL pass for a GPU, so that the renderer takes the paths that it would on one.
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
export async function openPage(path, { webgl = true, asGpu = false, args = [], beforeLoad, ...contextOptions } = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium found. Run `npm test` to obtain one, or set CLIPSTAGE_BROWSER.');
  const url = URL.canParse(path) ? path : (await serveSource()) + path;
  const browser = await chromium.launch({
    executablePath,
    args: [...(webgl ? WITH_WEBGL : WITHOUT_WEBGL), '--disable-quic', ...args],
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
