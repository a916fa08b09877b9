/** Flash's error for input that cannot be read, such as damaged compressed data. */
export class IOError extends Error {
  override name = 'IOError';
}

/** Thrown by a read past the end of a `ByteArray`. */
export class EOFError extends IOError {
  override name = 'EOFError';
}
