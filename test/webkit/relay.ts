// WebKit's driver can neither run a script before a page's own nor hear its console. So pages come through this server.
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { listen } from '../../scripts/lib/serve-source.mjs';

// Runs in the page. The request is synchronous, so that a message has arrived by the time the test goes on.
function reportConsole() {
  const tell = (level, message) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/console/${level}`, false);
    request.send(message);
  };
  for (const level of ['error', 'warn']) console[level] = (...parts) => tell(level, parts.join(' '));
  addEventListener('error', ({ message, error }) => tell('error', `${message}\n${error?.stack}`));
  addEventListener('unhandledrejection', ({ reason }) => tell('error', `${reason}\n${reason?.stack}`));
}

/** Vite's reloading client is left out, since its socket is not relayed. */
const instrument = (html: string) =>
  html
    .replace(/<script[^>]*\/@vite\/client"><\/script>/, '')
    .replace(/^(\s*<!doctype html>)?/i, (doctype) => `${doctype}<script>(${reportConsole})()</script>`);

/** Relays the origin that `urlFor` was last given, and collects what goes wrong in its pages. */
export async function startRelay() {
  const errors: string[] = [];
  const warnings: string[] = [];
  let upstream = '';
  const server = createServer(async (request, response) => {
    try {
      if (request.method === 'POST') {
        (request.url === '/console/warn' ? warnings : errors).push(await text(request));
      } else {
        const answer = await fetch(upstream + request.url, { headers: { accept: request.headers.accept ?? '*/*' } });
        if (!answer.ok) errors.push(`${request.url} answered with status ${answer.status}`);
        const type = answer.headers.get('content-type') ?? 'application/octet-stream';
        const body = Buffer.from(await answer.arrayBuffer());
        response.writeHead(answer.status, { 'content-type': type });
        response.write(type.startsWith('text/html') ? instrument(String(body)) : body);
      }
    } catch (error) {
      errors.push(`${request.url} could not be relayed: ${error}`);
    }
    response.end();
  });
  const origin = await listen(server);
  const urlFor = (url: string) => origin + url.slice((upstream = new URL(url).origin).length);
  return { errors, warnings, urlFor, close: () => void server.close() };
}
