/** Why a file could not be loaded: the `reason` of a `LoadError`. */
export type LoadFailure = 'missing' | 'unreachable' | 'truncated' | 'format' | 'tooLarge';

/**
 * A file could not be loaded. The message names the file and the cause; `reason` is the cause for programs.
 * @example
 * BitmapData.load('ship.png').catch((error: LoadError) => console.log(error.reason, error.status));
 */
export class LoadError extends Error {
  override name = 'LoadError';

  constructor(
    readonly file: string,
    readonly reason: LoadFailure,
    /** The cause in words, without the file's name. */
    readonly detail: string,
    /** The HTTP status, or 0 if there was none. */
    readonly status = 0,
  ) {
    super(`Could not load ${file}: ${detail}`);
  }
}
