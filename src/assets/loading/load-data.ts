import { addressOf, isRequest } from '../../pixels/codecs/byte-source.js';
import { blaming, fileText } from '../../pixels/codecs/file-text.js';
import {
  checkLength,
  HTML_INSTEAD,
  loadBytes,
  looksLikeHtml,
  MAX_FILE_BYTES,
  MAX_TEXT_BYTES,
  type ByteOptions,
  type ByteSource,
  type LoadedBytes,
} from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { isBytes } from '../../platform/bytes/as-bytes.js';
import { oneOf } from '../../platform/errors.js';
import { URLVariables } from './url-variables.js';

const PAGE_ENDINGS = /^([psx]?html?|php\d?|as[hmp]x?|jsp|cfm|cgi|pl|py|rb|do|action)$/i;

/** A program may want a page, so this is true only if it asked for another kind of file. */
function isPageInstead(source: ByteSource, { bytes, mediaType }: LoadedBytes): boolean {
  if (mediaType === undefined || !/^(text\/html|$)/i.test(mediaType)) return false;
  if (isRequest(source) && source.method !== 'GET') return false;
  const path = addressOf(source)!.replace(/^(\w+:)?\/\/[^/]*|[?#].*/g, '');
  const ending = /\.(\w+)$/.exec(path)?.[1];
  return !!ending && !PAGE_ENDINGS.test(ending) && looksLikeHtml(bytes);
}

/** What a `URLLoader` gives. Programs set the format after the load has begun, so it is asked for each time. */
export async function loadData(source: ByteSource, options: ByteOptions, format: () => string): Promise<unknown> {
  const loaded = await loadBytes(source, {
    ...options,
    get maxBytes() {
      return format() === 'binary' ? MAX_FILE_BYTES : MAX_TEXT_BYTES;
    },
  });
  const { bytes, name } = loaded;
  if (isPageInstead(source, loaded)) throw new LoadError(name, 'format', HTML_INSTEAD);
  const wanted = oneOf('dataFormat', format(), ['text', 'binary', 'variables']);
  if (wanted === 'binary') return isBytes(source) ? bytes.slice() : bytes;
  checkLength(name, bytes.length, MAX_TEXT_BYTES);
  const text = fileText(bytes, name);
  return wanted === 'text' ? text : blaming(name, () => new URLVariables(text));
}
