import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'vite';
import { bundleSource } from './bundle-source.mjs';
import { fromRoot, root } from './project.mjs';
import { pageAlias } from './source-alias.mjs';

/** Listens on a free loopback port without keeping the process alive, and returns the origin. */
export async function listen(server) {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  server.unref();
  return `http://127.0.0.1:${server.address().port}`;
}

async function start() {
  const server = createHttpServer();
  const origin = await listen(server);
  const vite = await createServer({
    root,
    configFile: false,
    appType: 'mpa',
    logLevel: 'error',
    cacheDir: fromRoot('node_modules', '.vite-pages'),
    plugins: [await bundleSource()],
    resolve: { alias: pageAlias },
    // Vite would reload pages when it discovers a dependency.
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, watch: null, hmr: { server, overlay: false }, forwardConsole: false },
  });
  server.on('request', vite.middlewares);
  return origin;
}

let started;

/** Serves the repository through Vite, once per process, and returns the origin. */
export function serveSource() {
  return (started ??= start());
}
