/** A file that has been found, and is read a piece at a time so that reading can stop at a limit. */
export interface OpenedFile {
  /** The HTTP status, or 0. */
  readonly status: number;
  /** In bytes; 0 if it is unknown. */
  readonly size: number;
  /** What a server called it; empty if it did not say, and absent if no server was asked. */
  readonly mediaType?: string;
  /** The next piece, which is good until the next call; nothing at the end. */
  read(): Promise<Uint8Array | undefined>;
  /** The whole file as programs are to receive it. */
  finish?(bytes: Uint8Array): Uint8Array;
  close?(): Promise<unknown>;
}

export const PIECE_BYTES = 2 ** 20;
