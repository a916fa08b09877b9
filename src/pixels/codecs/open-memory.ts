import { LoadError } from './load-error.js';
import { PIECE_BYTES, type OpenedFile } from './opened-file.js';

/** The `Blob` of jsdom has no `arrayBuffer`. */
const bufferOf = (blob: Blob): Promise<ArrayBuffer> =>
  blob.arrayBuffer?.() ??
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result as ArrayBuffer));
    reader.readAsArrayBuffer(blob);
  });

export function openBlob(blob: Blob, name: string): OpenedFile {
  let at = 0;
  async function read(): Promise<Uint8Array | undefined> {
    if (at >= blob.size) return undefined;
    const buffer = await bufferOf(blob.slice(at, (at += PIECE_BYTES))).catch((error: Error) => {
      throw new LoadError(name, 'unreachable', `it cannot be read (${error.message})`);
    });
    return new Uint8Array(buffer);
  }
  return { status: 0, size: blob.size, read };
}

const hexDigit = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

/** In place. A percent sign that starts no escape stands for itself. */
function unescape(bytes: Uint8Array): Uint8Array {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at] === 37 ? 16 * hexDigit(bytes[at + 1]) + hexDigit(bytes[at + 2]) : NaN;
    bytes[length++] = code >= 0 ? code : bytes[at];
    if (code >= 0) at += 2;
  }
  return bytes.subarray(0, length);
}

/** Not by `fetch`, which takes many times the URL's size in Node, and which a page's security policy may forbid. */
export function openDataUrl(url: string, name: string): OpenedFile {
  const invalid = (): LoadError => new LoadError(name, 'unreachable', 'it is not a valid data URL');
  let at = url.indexOf(',') + 1;
  if (!at) throw invalid();
  const isBase64 = /; *base64\s*,$/i.test(url.slice(Math.max(0, at - 40), at));
  const end = url.includes('#', at) ? url.indexOf('#', at) : url.length;
  let spare = '';
  async function read(): Promise<Uint8Array | undefined> {
    if (at >= end) return undefined;
    let cut = Math.min(end, at + PIECE_BYTES);
    // Neither an escape nor a surrogate pair may be cut in two.
    if (cut < end) cut -= /(%.?|[\ud800-\udbff])$/.exec(url.slice(cut - 2, cut))?.[0].length ?? 0;
    const bytes = unescape(new TextEncoder().encode(url.slice(at, (at = cut)).replace(/[\t\n\r]/g, '')));
    if (!isBase64) return bytes;
    const digits = spare + new TextDecoder().decode(bytes).replace(/\s/g, '');
    spare = at < end ? digits.slice(digits.length & ~3) : '';
    try {
      const text = atob(digits.slice(0, digits.length - spare.length));
      return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    } catch {
      throw invalid();
    }
  }
  // Where each character counts the same, the size is known beforehand.
  const count = /[^!-$&-~]/.test(url.slice(at, end)) ? 0 : end - at;
  const padding = /=*$/.exec(url.slice(end - 2, end))![0].length;
  return { status: 200, size: isBase64 && count ? Math.floor(((count - padding) * 3) / 4) : count, read };
}
