import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { listen } from '../../scripts/lib/serve-source.mjs';

const SUB_PATH = '/some/sub-path/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves a folder as a plain static host would, below a sub-path. Anything outside that path is a 404. */
export async function serveFolder(folder: string, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    const file = join(folder, decodeURI(path.slice(SUB_PATH.length)));
    const body = path.startsWith(SUB_PATH) ? await readFile(file).catch(() => null) : null;
    response.writeHead(body ? 200 : 404, {
      ...headers,
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
    });
    response.end(body);
  });
  return { url: (await listen(server)) + SUB_PATH, close: () => void server.close() };
}
