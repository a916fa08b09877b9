import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { findWebKitDriver } from '../../scripts/lib/find-browser.mjs';
import { listen } from '../../scripts/lib/serve-source.mjs';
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
  const [display, origin] = [await openDisplay(), await freeOrigin()];
  const driver = spawn(program, [`--port=${new URL(origin).port}`, '--host=127.0.0.1'], {
    env: {
      ...display.env,
      NO_AT_BRIDGE: '1',
      LIBGL_ALWAYS_SOFTWARE: '1',
      GIO_USE_PROXY_RESOLVER: 'dummy',
    },
    stdio: 'ignore',
  });
  const ended = once(driver, 'exit');
  let session = '';
  const close = async () => {
    // Ends the browser. One that has crashed has no session left to end.
    if (session) await request('DELETE', session).catch(() => {});
    driver.kill();
    await ended;
    display.close();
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
    session = `${origin}/session/${sessionId}`;
    const send = (path: string, body?: object) => request(body ? 'POST' : 'GET', `${session}/${path}`, body);
    return { send, close };
  } catch (error) {
    await close();
    throw error;
  }
}
