import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { findWebKitDriver } from '../../scripts/lib/find-browser.mjs';
import { listen } from '../../scripts/lib/serve-source.mjs';
import { scratchFolder } from '../support/commands.js';
import { openDisplay } from '../support/display.js';

const TIMEOUT = 90_000;

async function freeOrigin() {
  const server = createServer();
  const origin = await listen(server);
  await once(server.close(), 'close');
  return origin;
}

async function request(method: string, url: string, body?: object) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

/** Starts WebKitGTK's browser under WebDriver. */
export async function startSession(args: string[]) {
  const program = findWebKitDriver();
  if (!program) throw new Error('No WebKitWebDriver found. Run `npm run test:webkit`, or set CLIPSTAGE_WEBKIT.');
  const [display, origin, home] = [await openDisplay(), await freeOrigin(), scratchFolder()];
  const driver = spawn(program, [`--port=${new URL(origin).port}`, '--host=127.0.0.1'], {
    env: {
      ...display.env,
      XDG_CACHE_HOME: home.path,
      XDG_DATA_HOME: home.path,
      NO_AT_BRIDGE: '1',
      LIBGL_ALWAYS_SOFTWARE: '1',
      GIO_USE_PROXY_RESOLVER: 'dummy',
    },
    // A process group of its own, so that the browser ends with the driver.
    detached: true,
    stdio: 'ignore',
  });
  const ended = once(driver, 'exit');
  const kill = () => driver.exitCode === null && driver.signalCode === null && process.kill(-driver.pid!, 'SIGKILL');
  process.once('exit', kill);
  const close = async () => {
    process.off('exit', kill);
    kill();
    await ended;
    display.close();
    home.remove();
  };

  try {
    await vi.waitFor(() => request('GET', `${origin}/status`), TIMEOUT);
    const { sessionId } = await request('POST', `${origin}/session`, {
      capabilities: {
        alwaysMatch: {
          timeouts: { script: TIMEOUT, pageLoad: TIMEOUT },
          'webkitgtk:browserOptions': { args: ['--automation', ...args] },
        },
      },
    });
    const send = (path: string, body?: object) =>
      request(body ? 'POST' : 'GET', `${origin}/session/${sessionId}/${path}`, body);
    return { send, close };
  } catch (error) {
    await close();
    throw error;
  }
}
