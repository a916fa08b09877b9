import { LoadError } from './load-error.js';

/** What every loader that returns a promise takes. */
export interface LoadOptions {
  /** Called as bytes arrive. `total` is 0 while it is unknown; the last call has the two equal. */
  onProgress?: (loaded: number, total: number) => void;
  /** Rejects the load with the signal's reason. */
  signal?: AbortSignal;
}

export interface ByteOptions extends LoadOptions {
  /** A larger file is refused before it is read, or as soon as it passes this. */
  maxBytes?: number;
  /** Sees the start of a file that is long, and throws to refuse it or returns a lower `maxBytes`. */
  inspect?: (head: Uint8Array, name: string) => number;
  /** Called when the file is found, with its HTTP status or 0. */
  onOpen?: (status: number) => void;
}

export interface LoadedBytes {
  readonly bytes: Uint8Array;
  /** What to call the file in an error. */
  readonly name: string;
  /** What a server called it; empty if it did not say, and absent if no server was asked. */
  readonly mediaType?: string;
}

export const MAX_FILE_BYTES = 2 ** 30;
export const MAX_SOUND_BYTES = 2 ** 28;
export const MAX_TEXT_BYTES = 2 ** 26;

export function checkLength(name: string, length: number, limit: number): void {
  if (length > limit) throw new LoadError(name, 'tooLarge', `it is over the limit of ${limit} bytes`);
}
