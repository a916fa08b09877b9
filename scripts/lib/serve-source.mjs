import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'vite';
import { fromRoot, root } from './project.mjs';
import { pageAlias } from './source-alias.mjs';

/** The dependencies that the source imports, such as `pixi.js` and `pixi.js/unsafe-eval`. */
function importedDependencies() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  const specifiers = readdirSync(fromRoot('src'), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.startsWith('testing'))
    .flatMap((file) => [...readFileSync(fromRoot('src', file), 'utf8').matchAll(/(?:from |import[ (])'([^'.][^']*)'/g)])
    .map((match) => match[1])
    .filter((id) => names.some((name) => id === name || id.startsWith(`${name}/`)) && id !== '@napi-rs/canvas');
  return [...new Set(['pixi.js', ...specifiers])].sort();
}

/** Listens on a free loopback port without keeping the process alive, and returns the origin. */
export async function listen(server) {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  server.unref();
  return `http://127.0.0.1:${server.address().port}`;
}

async function start() {
  // Vite reloads pages when it discovers a dependency, and rewrites its cache when the inputs change. So discovery is
  // off, and each set of inputs has its own cache, which any number of test processes can then share.
  const include = importedDependencies();
  const inputs = [include, process.env.NODE_ENV, readFileSync(fromRoot('node_modules', '.package-lock.json'), 'utf8')];
  const key = createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 12);
  const server = createHttpServer();
  const origin = await listen(server);
  const vite = await createServer({
    root,
    configFile: false,
    appType: 'mpa',
    logLevel: 'error',
    cacheDir: fromRoot('node_modules', '.vite-pages', key),
    resolve: { alias: pageAlias },
    optimizeDeps: { noDiscovery: true, include },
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
