import { poseAsGpu } from '../../scripts/lib/pose-as-gpu.mjs';

// Finds how much of the spaceship's bundle a game really runs: the least that dropping unused code could leave.
import { buildSync } from 'esbuild';
import { fromRoot } from '../../scripts/lib/project.mjs';

const LIBRARIES = {
  'pixi.js': "export * from 'pixi.js'",
  'pixi.js/filters': '',
  howler: "export { Howl, Howler } from 'howler'",
};
const PLAY_MS = 6000;

function bundleLibrary(contents) {
  const options = { stdin: { contents, resolveDir: fromRoot() }, bundle: true, format: 'esm', write: false };
  return buildSync(options).outputFiles[0].text;
}

async function serve(page, chunks) {
  const scripts = new Map(chunks.map(({ fileName, code }) => [`/${fileName}`, code]));
  const imports = {};
  for (const [name, contents] of Object.entries(LIBRARIES)) {
    scripts.set((imports[name] = `/library/${name}`), bundleLibrary(contents));
  }
  await page.route(
    ({ pathname }) => scripts.has(pathname),
    (route) => route.fulfill({ contentType: 'text/javascript', body: scripts.get(pathOf(route.request().url())) }),
  );
  await page.setContent(`<script type="importmap">${JSON.stringify({ imports })}</script>
    <div id="view" style="height: 600px"></div>
    <script type="module" src="/${chunks.find(({ isEntry }) => isEntry).fileName}"></script>`);
}

const pathOf = (url) => URL.parse(url)?.pathname;

async function play(page) {
  await page.waitForFunction('window.game');
  await page.mouse.click(400, 20);
  for (const mode of ['arcade', 'classic']) {
    await page.evaluate((mode) => globalThis.game.play(mode, { wave: 10 }), mode);
    await page.keyboard.down('ArrowLeft');
    await page.waitForTimeout(PLAY_MS);
    await page.keyboard.up('ArrowLeft');
  }
}

function withoutUncalled({ source, functions }) {
  const letters = source.split('');
  for (const { ranges } of functions) {
    if (ranges[0].count === 0) letters.fill('', ranges[0].startOffset, ranges[0].endOffset);
  }
  return letters.join('');
}

/** Plays both modes on WebGL. Returns the chunks that were loaded, each without the functions that were never called. */
export function codeThatRuns(browser, chunks) {
  return browser.withPage(async (page) => {
    await page.coverage.startJSCoverage({ resetOnNavigation: false });
    await page.addInitScript(poseAsGpu);
    await serve(page, chunks);
    await play(page);
    const scripts = await page.coverage.stopJSCoverage();
    return scripts
      .filter(({ url }) => chunks.some(({ fileName }) => pathOf(url) === `/${fileName}`))
      .map(withoutUncalled);
  });
}
