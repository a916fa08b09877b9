import { createServer } from 'node:http';
import { listen } from '../../../scripts/lib/serve-source.mjs';
import { bytesOf, FILES } from './pictures.js';

/** Serves the fixtures, with no CORS header, and the ways in which a server fails. */
export async function servePictures() {
  const server = createServer(({ url }, response) => {
    const file = url.slice(1);
    if (file === 'fallback.png') return void response.end('<!DOCTYPE html><title>App</title>');
    if (file === 'broken.png')
      return void response.writeHead(200, { 'content-length': 999 }).write('x', () => response.destroy());
    if (!FILES.includes(file)) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-length': bytesOf(file).length }).end(bytesOf(file));
  });
  return { origin: await listen(server), close: () => void server.close() };
}
