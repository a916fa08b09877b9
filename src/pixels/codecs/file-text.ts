import { decodeText } from '../../platform/decode-text.js';
import { LoadError } from './load-error.js';

/** Parsers throw a SyntaxError for a bad file and a RangeError past a limit. This names the file in both. */
export function blaming<T>(name: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw new LoadError(name, error instanceof RangeError ? 'tooLarge' : 'format', error.message);
  }
}

/** The text of a file, however it was saved. */
export function fileText(bytes: Uint8Array, name: string): string {
  return blaming(name, () => decodeText(bytes));
}
