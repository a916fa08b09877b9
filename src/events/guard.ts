export type Reporter = (error: unknown) => void;

let reporter: Reporter | null = null;

/** Sets who hears of errors in users' handlers, and returns who did before. A stage sets it while it runs. */
export function swapReporter(next: Reporter | null): Reporter | null {
  const previous = reporter;
  reporter = next;
  return previous;
}

/**
 * Calls a user's handler, if it is a function. While a stage runs, an error is reported to that stage and the game
 * goes on; at any other time it reaches the caller.
 */
export function callHandler(handler: unknown, self: unknown, args?: readonly unknown[]): void {
  if (typeof handler !== 'function') return;
  try {
    handler.apply(self, args);
  } catch (error) {
    if (!reporter) throw error;
    reporter(error);
  }
}
