/** A URL, taken from the page's own if it is relative; null if it is not valid. Old Safari lacks `URL.canParse`. */
export function parseUrl(url: string, base = globalThis.document?.baseURI ?? globalThis.location?.href): URL | null {
  try {
    return new URL(url, base);
  } catch {
    return null;
  }
}

/** Like `decodeURIComponent`, but a percent sign that starts no escape stands for itself. */
export const unescapePath = (path: string): string =>
  new URLSearchParams(`_=${path.replace(/[+&]/g, encodeURIComponent)}`).get('_')!;
