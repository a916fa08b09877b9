import { callHandler } from '../../events/guard.js';
import type { ByteOptions } from '../../pixels/codecs/load-bytes.js';
import { clockFor } from '../../time/current-clock.js';

export interface LoadSteps<Result> {
  read(options: ByteOptions): Promise<Result>;
  opened(status: number): void;
  progressed(loaded: number, total: number): void;
  succeeded(result: Result): void;
  /** Returns false if nobody was listening, and the error is then reported to the stage. */
  failed(error: Error): boolean;
}

/** One load that can be cancelled. Its steps run as the stage that `owner` was on when it began, and never at once. */
export class LoadJob {
  /** Resolves after the last step, or after a cancellation. */
  finished: Promise<void> = Promise.resolve();
  readonly #abort = new AbortController();

  cancel(): void {
    this.#abort.abort();
  }

  get cancelled(): boolean {
    return this.#abort.signal.aborted;
  }

  start<Result>(owner: object, steps: LoadSteps<Result>): this {
    const clock = clockFor(owner);
    const step = (action: () => void): void => {
      if (clock.destroyed) this.cancel();
      if (!this.cancelled) clock.run(() => callHandler(action, null));
    };
    const options: ByteOptions = {
      signal: this.#abort.signal,
      onOpen: (status) => step(() => steps.opened(status)),
      onProgress: (loaded, total) => step(() => steps.progressed(loaded, total)),
    };
    this.finished = this.finished
      .then(() => steps.read(options))
      .then(
        (result) => step(() => steps.succeeded(result)),
        (error: Error) =>
          step(() => {
            if (!steps.failed(error)) throw error;
          }),
      );
    return this;
  }
}
