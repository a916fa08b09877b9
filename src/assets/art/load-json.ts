import type { ByteSource, LoadOptions } from '../../pixels/codecs/load-bytes.js';
import { blaming, loadText } from './load-text.js';
import { Slips } from './sheets/atlas.js';
import { scanJson } from './sheets/scan-json.js';

/** Room for a level of 2,000×2,000 numbers. */
const MAX_DATA_VALUES = 5_000_000;

/** The value in a JSON file, however it was saved. */
export async function loadJson(source: ByteSource, options: LoadOptions): Promise<unknown> {
  const { name, text } = await loadText(source, options);
  return blaming(name, () => {
    try {
      // Only for its limits: a game's data has no warnings in which to own up to a repair.
      scanJson(text, new Slips(), MAX_DATA_VALUES);
      return JSON.parse(text) as unknown;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new SyntaxError(`it is not valid JSON: ${error.message}`, { cause: error });
    }
  });
}
