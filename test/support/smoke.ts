// What the demos' smoke tests share between Chromium (Playwright), Firefox (Puppeteer) and WebKit (WebDriver).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, onTestFailed, test } from 'vitest';
import { demoPages } from '../../scripts/lib/demo-pages.mjs';
import { fromRoot, root } from '../../scripts/lib/project.mjs';
import { mustRun, scratchFolder } from './commands.js';
import { serveFolder } from './serve-folder.js';

export const demos = demoPages().filter((page) => page !== '');

/** Builds the demo site in a scratch folder, and serves it from a sub-path. */
export async function serveSite() {
  const folder = scratchFolder();
  await mustRun(root, process.execPath, [fromRoot('node_modules/vite/bin/vite.js'), 'build', '--outDir', folder.path]);
  const { url, close } = await serveFolder(folder.path);
  return { url, folder: folder.path, close: () => (close(), folder.remove()) };
}

/** The scripts of a built site that mention Node's modules. */
export function scriptsWithNodeCode(folder: string) {
  const scripts = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  expect(scripts).not.toEqual([]);
  return scripts.filter((name) =>
    /getBuiltinModule|@napi-rs|["'`]node:|pngjs/.test(readFileSync(join(folder, name), 'utf8')),
  );
}

// Runs in the page.
function largestCanvas() {
  const area = (canvas) => canvas.clientWidth * canvas.clientHeight;
  return [...document.querySelectorAll('canvas')].sort((a, b) => area(b) - area(a))[0];
}

/** The part of the stage that is in the window, in CSS pixels. */
async function stageBox(page) {
  await page.waitForFunction(`(${largestCanvas})()?.clientWidth > 200`);
  return page.evaluate(`(() => {
    const canvas = (${largestCanvas})();
    canvas.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    return [Math.max(0, left), Math.max(0, top), Math.min(innerWidth, right), Math.min(innerHeight, bottom), innerWidth];
  })()`);
}

// Not `visibility`: WebKit may leave out a visible canvas whose ancestors are hidden.
const CANVAS_ALONE = `:not(.counted, :has(.counted)), ::before, ::after { opacity: 0 !important; transition: none !important }
  :has(.counted) { background: none !important; box-shadow: none !important }`;

/** How many colours the stage shows. Whatever the page lays over it is hidden, lest that pass for the game. */
async function countColours(page) {
  const [left, top, right, bottom, windowWidth] = await stageBox(page);
  await page.evaluate(`(() => {
    (${largestCanvas})().classList.add('counted');
    document.adoptedStyleSheets = [new CSSStyleSheet()];
    document.adoptedStyleSheets[0].replaceSync(\`${CANVAS_ALONE}\`);
  })()`);
  const { data, width } = PNG.sync.read(Buffer.from(await page.screenshot()));
  await page.evaluate('document.adoptedStyleSheets = []');
  const onScreen = (length) => Math.round((length * width) / windowWidth);
  // The middle only: rounded corners and focus rings have colours of their own.
  const colours = new Set();
  for (let y = onScreen(top + 24); y < onScreen(bottom - 24); y++) {
    for (let x = onScreen(left + 24); x < onScreen(right - 24); x++)
      colours.add(data.readUInt32LE(4 * (y * width + x)));
  }
  return colours.size;
}

/** Waits until the page's stage shows a picture, and says which renderer drew it. */
export async function expectPicture(page): Promise<'cpu' | 'webgl'> {
  await expect.poll(() => countColours(page), { timeout: 60_000 }).toBeGreaterThan(30);
  return page.evaluate(`(${largestCanvas})().getContext('2d') ? 'cpu' : 'webgl'`);
}

/** Clicks the stage and presses the usual keys. */
export async function pokeAt(page) {
  const [left, top, right, bottom] = await stageBox(page);
  await page.mouse.click((left + right) / 2, (top + bottom) / 2);
  for (const key of ['Enter', 'ArrowRight', ' ']) await page.keyboard.press(key, { delay: 150 });
}

/** Serves the built demo site to the tests of a file. */
export function useSite() {
  const site = {} as Awaited<ReturnType<typeof serveSite>>;
  beforeAll(async () => void Object.assign(site, await serveSite()));
  afterAll(() => site.close?.());
  return site;
}

/** A test for each demo, in a browser that has `page` and `errors` by the time that it runs. */
export function testDemos(site, browser, renderer: 'cpu' | 'webgl') {
  test.each(demos)(`%s draws on the ${renderer} renderer and takes input`, async (demo) => {
    const { page, errors } = browser;
    errors.length = 0;
    onTestFailed(() => console.error(`Errors in ${demo}:`, errors));
    await page.goto(site.url + demo);
    // The build may link several in another order than the source does.
    expect(await page.evaluate(`document.querySelectorAll('link[rel=stylesheet]').length`)).toBe(1);
    expect(await expectPicture(page)).toBe(renderer);
    await pokeAt(page);
    await expectPicture(page);
    expect(errors).toEqual([]);
  });
}
