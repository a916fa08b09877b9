import { afterAll, beforeAll, vi } from 'vitest';
import { serveSource } from '../../scripts/lib/serve-source.mjs';
import { startSession } from './driver.js';
import { startRelay } from './relay.js';

/** WebDriver's codes for the keys that type no character. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
};

/**
 * A WebKit window, with the part of Playwright's `Page` that the tests use. `errors` collects uncaught exceptions,
 * console errors and failed requests.
 */
export async function openWebKit({ webgl = true } = {}) {
  const relay = await startRelay();
  const { send, close } = await startSession([`--enable-webgl=${webgl}`]);

  /** Takes an expression, or a function and its argument, and awaits the result. */
  async function evaluate(code: string | ((argument: any) => unknown), argument?: unknown) {
    const expression = typeof code === 'string' ? code : `(${code})(arguments[0])`;
    // Vitest renames `import()` in test files.
    const script = `const __vite_ssr_dynamic_import__ = (url) => import(url), done = arguments[1];
      (async () => (${expression}))().then((value) => done({ value }), (error) => done({ thrown: error + '\\n' + error?.stack }));`;
    const { value, thrown } = await send('execute/async', { script, args: [argument ?? null] });
    if (thrown) throw new Error(thrown);
    return value;
  }
  const waitForFunction = (expression: string) => vi.waitUntil(() => evaluate(`!!(${expression})`), 90_000);
  const keys = (actions: object[]) => send('actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const key = (type: string) => (name: string) => ({ type, value: KEYS[name] ?? name });
  const pointer = (...actions: object[]) => send('actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const moveTo = (x: number, y: number) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });

  const page = {
    evaluate,
    waitForFunction,
    /** Opens a path of the repository, or a whole URL. */
    async goto(path: string) {
      await send('url', { url: relay.urlFor(URL.canParse(path) ? path : (await serveSource()) + path) });
      if (path.startsWith('/test/support/blank.html')) await waitForFunction('window.clipstage');
    },
    /** The window's own frame and least width may leave the page another size. */
    async setViewportSize({ width, height }) {
      const [frameX, frameY] = await evaluate('[outerWidth - innerWidth, outerHeight - innerHeight]');
      await send('window/rect', { width: width + frameX, height: height + frameY });
    },
    screenshot: async () => Buffer.from(await send('screenshot'), 'base64'),
    mouse: {
      move: (x: number, y: number) => pointer(moveTo(x, y)),
      click: (x: number, y: number) =>
        pointer(moveTo(x, y), { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }),
    },
    keyboard: {
      /** Takes a key, or a chord such as `Shift+Enter`. */
      press(chord: string, { delay = 0 } = {}) {
        const names = chord.split(/\+(?=.)/);
        const pause = { type: 'pause', duration: delay };
        return keys([...names.map(key('keyDown')), pause, ...names.reverse().map(key('keyUp'))]);
      },
      type: (text: string) => keys([...text].flatMap((letter) => [key('keyDown')(letter), key('keyUp')(letter)])),
    },
  };
  return { page, errors: relay.errors, warnings: relay.warnings, close: () => close().finally(relay.close) };
}

/** One window for all the tests of a file or a `describe`. Its members are there once the tests have begun. */
export function useWebKit(options = {}) {
  const webkit = {} as Awaited<ReturnType<typeof openWebKit>>;
  beforeAll(async () => {
    Object.assign(webkit, await openWebKit(options));
    await webkit.page.setViewportSize({ width: 1000, height: 750 });
  });
  afterAll(() => webkit.close?.());
  return webkit;
}
