import { blaming, fileText } from '../../pixels/codecs/file-text.js';
import {
  checkLength,
  HTML_INSTEAD,
  loadBytes,
  looksLikeHtml,
  MAX_TEXT_BYTES,
  type ByteSource,
  type LoadOptions,
} from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';

export { blaming };

export interface ArtFile {
  readonly text: string;
  /** What to call the file in a message. */
  readonly name: string;
}

/** A string that starts like XML or JSON, or that has several lines, is a file's text and not its address. */
export const isInlineText = (source: unknown): source is string =>
  typeof source === 'string' && /^\s*(<|\{\s*["/}]|(?!data:|https?:)\S.*[\r\n]+\s*\S)/i.test(source.slice(0, 4096));

/** Reads a text file, however it was saved. `check` sees the bytes first, and throws a SyntaxError to refuse them. */
export async function loadText(
  source: ByteSource,
  { signal, onProgress }: LoadOptions,
  check?: (bytes: Uint8Array) => void,
): Promise<ArtFile> {
  const inline = isInlineText(source);
  if (inline) checkLength('the given text', source.length, MAX_TEXT_BYTES);
  const options = { signal, onProgress, maxBytes: MAX_TEXT_BYTES };
  const loaded = await loadBytes(inline ? new TextEncoder().encode(source) : source, options);
  const { bytes } = loaded;
  const name = inline ? 'the given text' : loaded.name;
  if (looksLikeHtml(bytes)) throw new LoadError(name, 'format', HTML_INSTEAD);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new LoadError(name, 'format', 'it is compressed with gzip; save it uncompressed');
  blaming(name, () => check?.(bytes));
  const text = fileText(bytes, name);
  if (!text.trim()) throw new LoadError(name, 'format', 'it is empty');
  return { text, name };
}
