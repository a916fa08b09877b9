/** Runs `read` at the first call. If the data is bad, says so once and gives null. */
export function whenNeeded<T>(read: () => T, warn: (cause: string) => void): () => T | null {
  let result: T | null | undefined;
  return () => {
    try {
      return result === undefined ? (result = read()) : result;
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      warn(error.message);
      return (result = null);
    }
  };
}
