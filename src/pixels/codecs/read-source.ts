import { addressOf, isBlob, isRequest, outgoing, type ByteSource } from './byte-source.js';
import { checkLength, MAX_FILE_BYTES, type ByteOptions, type LoadedBytes } from './load-options.js';
import { openBlob, openDataUrl } from './open-memory.js';
import { openPath } from './open-path.js';
import { openUrl } from './open-url.js';
import type { OpenedFile } from './opened-file.js';

/** How much of a file `inspect` sees. */
const HEAD_BYTES = 2 ** 20;

async function open(source: ByteSource, name: string, signal?: AbortSignal): Promise<OpenedFile> {
  if (isBlob(source)) return openBlob(source, name);
  const url = addressOf(source)!;
  if (/^data:/i.test(url)) return openDataUrl(url, name);
  return (await openPath(url, name)) ?? openUrl(outgoing(isRequest(source) ? source : { url }), name, signal);
}

async function readAll({ size, read }: OpenedFile, name: string, options: ByteOptions): Promise<Uint8Array> {
  let ceiling = MAX_FILE_BYTES;
  // A loader may change its limit while the file arrives.
  const limit = (): number => Math.min(ceiling, options.maxBytes ?? ceiling);
  checkLength(name, size, limit());
  // Pieces may be tiny and many, so they are gathered in blocks. The first block is the head.
  const blocks: Uint8Array[] = [];
  let room: Uint8Array = new Uint8Array(0);
  let loaded = 0;
  for (let piece; (piece = await read());) {
    options.signal?.throwIfAborted();
    checkLength(name, loaded + piece.length, limit());
    while (piece.length > 0) {
      if (room.length === 0 && loaded === HEAD_BYTES && size > loaded) {
        // Once the head has been seen, the stated size is believed, which saves joining the blocks.
        const whole = new Uint8Array(size);
        whole.set(blocks[0]);
        room = (blocks[0] = whole).subarray(loaded);
      }
      if (room.length === 0)
        blocks.push((room = new Uint8Array(Math.min(HEAD_BYTES, size > loaded ? size : Infinity))));
      const count = Math.min(room.length, piece.length);
      room.set(piece.subarray(0, count));
      [room, piece] = [room.subarray(count), piece.subarray(count)];
      if ((loaded += count) !== HEAD_BYTES || blocks.length > 1) continue;
      ceiling = Math.min(ceiling, options.inspect?.(blocks[0], name) ?? ceiling);
      checkLength(name, size, limit());
    }
    if (loaded !== size) options.onProgress?.(loaded, loaded < size ? size : 0);
  }
  // Programs hand `bytes.buffer` on, so it must hold the file and no more.
  if (blocks[0]?.length === loaded) return blocks[0];
  const bytes = new Uint8Array(loaded);
  blocks.reduce((at, block) => (bytes.set(block.subarray(0, loaded - at), at), at + block.length), 0);
  return bytes;
}

/** Reads anything but bytes that are already in memory. */
export async function readSource(source: ByteSource, name: string, options: ByteOptions): Promise<LoadedBytes> {
  const file = await open(source, name, options.signal);
  try {
    options.onOpen?.(file.status);
    const bytes = await readAll(file, name, options);
    return { bytes: file.finish?.(bytes) ?? bytes, name, mediaType: file.mediaType };
  } finally {
    await file.close?.();
  }
}
