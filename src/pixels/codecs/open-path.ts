import { nodeBuffer, nodeFiles, nodePathOf } from '../../platform/node.js';
import { parseUrl, unescapePath } from '../../platform/url.js';
import { LoadError } from './load-error.js';
import { PIECE_BYTES, type OpenedFile } from './opened-file.js';

interface Files {
  existsSync(path: string): boolean;
  readonly promises: {
    open(path: string): Promise<{
      stat(): Promise<{ size: number }>;
      read(into: Uint8Array, at: number, length: number, from: null): Promise<{ bytesRead: number }>;
      close(): Promise<void>;
    }>;
  };
}

/** Vitest gives an imported file as a path on a server that is not there, and under jsdom as a URL of it. */
function projectFile(address: string, files: Files): string | undefined {
  const origin = globalThis.location?.origin;
  const isPath = address.startsWith('/');
  const url = parseUrl(address, 'http://localhost');
  if (!url || !(isPath || url.origin === origin)) return undefined;
  const path = unescapePath(url.pathname);
  const file = /^\/@fs\//.test(path) ? path.replace(/^\/@fs(\/(?=\w:))?/, '') : `.${path}`;
  return files.existsSync(file) ? file : undefined;
}

async function openFile(address: string, files: Files): Promise<Awaited<ReturnType<Files['promises']['open']>>> {
  if (!/^file:/i.test(address)) return files.promises.open(address);
  return files.promises.open(nodePathOf(address)!);
}

/** Null in a page, and for what is fetched in Node too. */
export async function openPath(address: string, name: string): Promise<OpenedFile | null> {
  const files = nodeFiles() as unknown as Files | null;
  if (!files) return null;
  const served = /^(https?:|\/)/i.test(address) && !files.existsSync(address) && projectFile(address, files);
  if (!served && /^(https?|blob):/i.test(address)) return null;
  const fail = ({ code, message }: Error & { code?: string }): never => {
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new LoadError(name, 'missing', 'there is no such file');
    throw new LoadError(name, 'unreachable', code === 'EISDIR' ? 'it is a folder' : message);
  };
  const file = await openFile(served || address, files).catch(fail);
  const { size } = await file.stat();
  const piece = new Uint8Array(Math.min(size || PIECE_BYTES, PIECE_BYTES));
  const read = async (): Promise<Uint8Array | undefined> => {
    const { bytesRead } = await file.read(piece, 0, piece.length, null).catch(fail);
    return bytesRead ? piece.subarray(0, bytesRead) : undefined;
  };
  // As from Node's own readFile.
  const finish = (bytes: Uint8Array): Uint8Array => nodeBuffer()!.from(bytes.buffer);
  return { status: 0, size, read, finish, close: () => file.close() };
}
