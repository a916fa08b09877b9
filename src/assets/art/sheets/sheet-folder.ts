import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import { addressOf, isRequest, type ByteSource } from '../../../pixels/codecs/byte-source.js';
import { HTML_INSTEAD } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { nodeFiles } from '../../../platform/node.js';
import { parseUrl, unescapePath } from '../../../platform/url.js';
import { isInlineText } from '../load-text.js';
import type { Slips } from './atlas.js';

/** The files beside a sheet's own. */
export interface SheetFolder {
  /** The name of the sheet's file; empty if it has none. */
  readonly own: string;
  /** Where the file of this name, or relative path, would be; null if it cannot be anywhere. */
  find(path: string): ByteSource | BitmapData | null;
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** Servers say that a file is not there by 404, by 403, or by sending the site's front page. */
export const isAbsent = (error: unknown): boolean =>
  error instanceof LoadError && (error.reason === 'missing' || error.status === 403 || error.detail === HTML_INSTEAD);

/** The files that a program handed over, by path. The one whose path is most like the wanted one is taken. */
export function givenFolder(source: unknown, files: Readonly<Record<string, ByteSource | BitmapData>>): SheetFolder {
  const paths = Object.keys(files);
  const address = addressOf(source);
  const listed = paths.find((path) => files[path] === source || (address && addressOf(files[path]) === address));
  const folder = listed?.slice(0, listed.length - baseName(listed).length) ?? '';
  const unlisted = (source as { name?: string }).name ?? (hasFolder(address) ? address.replace(/[?#].*/, '') : '');
  return {
    own: baseName(listed ?? unlisted),
    find(wanted) {
      const key =
        paths.find((path) => path === folder + wanted) ??
        paths.find((path) => `/${path}`.endsWith(`/${wanted}`)) ??
        paths.find((path) => baseName(path) === baseName(wanted));
      return key === undefined ? null : files[key];
    },
  };
}

const hasFolder = (address: string | null): address is string =>
  !!address && !isInlineText(address) && !/^(data|blob):/i.test(address);

/**
 * Vite's development server serves the whole project, but a build holds only what is imported, under other names. It
 * serves a file of the project, and not one of `public`, when `?url` is added.
 */
async function isViteSource(url: URL): Promise<boolean> {
  if (url.origin !== location.origin || !document.querySelector('script[src$="/@vite/client"]')) return false;
  const answer = await fetch(`${url.pathname}?url`, { method: 'HEAD' }).catch(() => null);
  return !!answer?.ok && !answer.headers.get('content-type')?.includes('html');
}

/** The folder that the sheet's file was read from, as a production build will have it. */
export async function ownFolder(
  source: unknown,
  slips: Slips,
  lacking = 'its image unless the image option is passed',
): Promise<SheetFolder> {
  const address = addressOf(source);
  const nowhere = { own: '', find: () => null };
  if (!hasFolder(address)) return nowhere;
  const inPage = !nodeFiles() && typeof document !== 'undefined';
  const url = inPage ? parseUrl(address) : null;
  if (url && (await isViteSource(url))) {
    // These are the forms that `new URL(…, import.meta.url)` and an import give.
    if (/^\w+:|^\/(.*\/)?(src|@fs)\//.test(address)) return nowhere;
    slips.add(`it is not in the public folder, so a production build will lack ${lacking}`);
  }
  const isUrl = !nodeFiles() || /^\w{2,}:/.test(address);
  const file = isUrl ? address.replace(/[?#].*/, '') : address;
  const own = baseName(file);
  return {
    own: isUrl ? unescapePath(own) : own,
    find(path) {
      const url = file.slice(0, file.length - own.length) + (isUrl ? path.replace(/[%?#]/g, encodeURIComponent) : path);
      return isRequest(source) ? { url, requestHeaders: source.requestHeaders } : url;
    },
  };
}

/** Exporters often write a path on the artist's own disk, of which only the name counts. */
export function relativePath(written: string): string {
  const path = written.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
  return /^(\/|\w+:)/.test(path) ? baseName(path).replace(/^\w+:/, '') : path;
}
