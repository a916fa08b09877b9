import {
  HTML_INSTEAD,
  loadBytes,
  looksLikeHtml,
  type ByteSource,
  type LoadOptions,
} from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { decodeText } from '../../platform/decode-text.js';

/** In bytes. */
export const MAX_TEXT_FILE = 64 * 2 ** 20;

export interface ArtFile {
  readonly text: string;
  /** What to call the file in a message. */
  readonly name: string;
}

/** Reads a text file, however it was saved. A string that starts like XML or JSON is the text itself. */
export async function loadText(source: ByteSource, options: LoadOptions): Promise<ArtFile> {
  const inline = typeof source === 'string' && /^\s*(<|\{\s*")/.test(source);
  const loaded = await loadBytes(inline ? new TextEncoder().encode(source) : source, options);
  const { bytes } = loaded;
  const name = inline ? 'the given text' : loaded.name;
  if (bytes.length > MAX_TEXT_FILE)
    throw new LoadError(name, 'tooLarge', `it is over the limit of ${MAX_TEXT_FILE} bytes`);
  if (looksLikeHtml(bytes)) throw new LoadError(name, 'format', HTML_INSTEAD);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new LoadError(name, 'format', 'it is compressed with gzip; save it uncompressed');
  const text = blaming(name, () => decodeText(bytes));
  if (!text.trim()) throw new LoadError(name, 'format', 'it is empty');
  return { text, name };
}

/** Parsers throw a SyntaxError for a bad file and a RangeError past a limit. This names the file in both. */
export function blaming<T>(name: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw new LoadError(name, error instanceof RangeError ? 'tooLarge' : 'format', error.message);
  }
}
