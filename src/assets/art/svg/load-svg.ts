import type { ByteSource } from '../../../pixels/codecs/load-bytes.js';
import { loadText } from '../load-text.js';
import { trackLoad } from '../../../platform/pending-loads.js';
import type { SvgOptions, SvgSymbol } from './svg-symbol.js';

export type { SvgOptions, SvgSymbol };

/**
 * Reads an SVG as vector art, from a URL, a path in Node, bytes or the text itself. Its ids become named children.
 * @example
 * const car = await loadSvg('car.svg', { origin: 'center' });
 * library.define('Car', car.build);
 */
export async function loadSvg(source: ByteSource, options: SvgOptions = {}): Promise<SvgSymbol> {
  // The reader is large, so it is fetched only by a game that has an SVG, and while the file is.
  const [file, { readSvg }] = await Promise.all([loadText(source, options), trackLoad(import('./read-svg.js'))]);
  return readSvg(file, options);
}
