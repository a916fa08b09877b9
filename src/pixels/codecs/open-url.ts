import { nodeFiles } from '../../platform/node.js';
import { parseUrl } from '../../platform/url.js';
import type { Outgoing } from './byte-source.js';
import { LoadError } from './load-error.js';
import type { OpenedFile } from './opened-file.js';

function whyUnreachable(url: string, error: Error): string {
  if (nodeFiles()) return `the request failed (${(error.cause as Error | undefined)?.message || error.message})`;
  const { protocol, origin } = parseUrl(url) ?? {};
  if (!protocol) return 'it is not a valid URL';
  if (protocol === 'file:') return 'a page opened from disk cannot read files; serve it over HTTP';
  if (!protocol.startsWith('http') || origin === location.origin) return `the request failed (${error.message})`;
  // Browsers do not tell a script which of the two it was.
  return `${origin} cannot be reached, or refused this page by CORS (it must send Access-Control-Allow-Origin)`;
}

export async function openUrl({ url, ...init }: Outgoing, name: string, signal?: AbortSignal): Promise<OpenedFile> {
  // Node's fetch refuses the signal of a test environment's window, so there the reader is cancelled instead.
  const foreign = nodeFiles() && typeof document !== 'undefined';
  const response = await fetch(url, { ...init, signal: foreign ? null : signal }).catch((error: Error) => {
    throw new LoadError(name, 'unreachable', whyUnreachable(url, error));
  });
  const { status, headers } = response;
  const reader = response.body?.getReader();
  const close = async (): Promise<void> => reader?.cancel().catch(() => {});
  if (!response.ok) {
    void close();
    const answer = `the server answered ${status} ${response.statusText}`.trim();
    throw new LoadError(name, status === 404 || status === 410 ? 'missing' : 'unreachable', answer, status);
  }
  let loaded = 0;
  return {
    status,
    // With compression the header counts other bytes than those that arrive.
    size: !reader || headers.has('content-encoding') ? 0 : Number(headers.get('content-length')) || 0,
    mediaType: /^(blob|data):/i.test(url) ? undefined : (headers.get('content-type') ?? ''),
    close,
    async read(): Promise<Uint8Array | undefined> {
      const piece = await reader?.read().catch(() => {
        throw new LoadError(name, 'truncated', `it is truncated: the connection broke after ${loaded} bytes`, status);
      });
      loaded += piece?.value?.length ?? 0;
      return piece?.value;
    },
  };
}
