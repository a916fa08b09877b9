import type { ByteSource, LoadOptions } from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { loadText } from './load-text.js';

/** The value in a JSON file, however it was saved. */
export async function loadJson(source: ByteSource, options: LoadOptions): Promise<unknown> {
  const { name, text } = await loadText(source, options);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new LoadError(name, 'format', `it is not valid JSON: ${(error as Error).message}`);
  }
}
