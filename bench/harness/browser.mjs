import { createServer } from 'node:http';
import { build } from 'esbuild';
import { launchChromium } from '../../scripts/lib/launch-chromium.mjs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { listen } from '../../scripts/lib/serve-source.mjs';
import { liveBytes } from './heap.mjs';
import { printProfile } from './profile.mjs';

const FLAGS = ['--enable-precise-memory-info', '--js-flags=--expose-gc'];
// Without these, a headless Chromium leaves a GPU unused.
const ON_GPU = ['--enable-gpu', '--ignore-gpu-blocklist'];
const ON_SOFTWARE = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // On a software GPU the processor's own 2D canvas is the faster one, and the peers that draw with it should have it.
  '--disable-accelerated-2d-canvas',
  // As Chromium does for a user without a GPU. Otherwise the page itself is drawn through software WebGL.
  '--disable-gpu-compositing',
];
// An isolated page has a finer clock.
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const BLANK_PAGE = { body: '<!doctype html><meta charset="utf-8"><body style="margin: 0">', type: 'text/html' };

const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.[./]*\/(platform\/)?node\.js$/ }, () => ({
      path: fromRoot('src/platform/node-absent.ts'),
    }));
  },
};

async function bundle(module) {
  const { outputFiles } = await build({
    entryPoints: [fromRoot('bench', 'pages', module)],
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
    alias: {
      clipstage: fromRoot('src/index.ts'),
      'clipstage/director': fromRoot('src/director/index.ts'),
      'clipstage/game': fromRoot('src/game/index.ts'),
      'clipstage/swf': fromRoot('src/swf/index.ts'),
    },
    plugins: [withoutNode],
  });
  return outputFiles[0].text;
}

/** A Chromium, and the name of the device behind its WebGL if it has any. */
async function launchWith(flags) {
  const browser = await launchChromium([...FLAGS, ...flags]);
  const page = await browser.newPage();
  const graphics = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  });
  await page.close();
  return { browser, graphics };
}

/** On the machine's GPU if it has one, unless `software` is asked for. */
async function launchBest(software) {
  if (!software) {
    const launched = await launchWith(ON_GPU);
    if (launched.graphics && !/swiftshader|llvmpipe|software/i.test(launched.graphics)) return launched;
    await launched.browser.close();
  }
  return launchWith(ON_SOFTWARE);
}

/** One Chromium, in which each measurement gets a fresh page. */
export async function launchBrowser({ profile, software }) {
  const files = new Map();
  const serve = (url, body, type) => void files.set(url, { body, type });
  const server = createServer(({ url }, response) => {
    const { body, type } = files.get(url) ?? BLANK_PAGE;
    response.writeHead(200, { ...ISOLATED, 'Content-Type': type });
    response.end(body);
  });
  const origin = await listen(server);
  const { browser, graphics } = await launchBest(software);

  async function inPage(url, work) {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    try {
      await page.goto(url);
      const result = await work(page);
      if (errors.length > 0) throw errors[0];
      return result;
    } finally {
      await page.close();
    }
  }

  return {
    version: browser.version(),
    close: () => browser.close(),
    /** Calls `work` with a blank page. */
    withPage: (work) => inPage(origin, work),
    graphics,
    /** Has the pages' server answer `url` with a body of a MIME type. */
    serve,

    /** Calls `measure(...args)` of a module under pages/. */
    async measure(module, ...args) {
      const url = `/${module}`;
      if (!files.has(url)) serve(url, await bundle(module), 'text/javascript');
      return inPage(origin, async (page) => {
        await page.exposeFunction('liveBytes', () => liveBytes(page));
        const run = () => page.evaluate(async ([url, args]) => (await import(url)).measure(...args), [url, args]);
        const ours = !/pixi|phaser|ruffle|openfl|easel|canvas/.test(module);
        return profile && ours ? printProfile(page, `${module} ${JSON.stringify(args)}`, run) : run();
      });
    },
  };
}
