import type { ByteSource } from '../../../pixels/codecs/byte-source.js';
import { blaming, loadText } from '../load-text.js';
import { trackLoad } from '../../../platform/pending-loads.js';
import type { Atlas, Slips } from './atlas.js';
import { otherText, otherXml, refuseBinary } from './other-formats.js';
import { isEaselScript, readEaselScript } from './read-easel-script.js';
import { readJsonAtlas } from './read-json.js';
import { isGdxAtlas, isPackerList, readGdxAtlas, readPackerList } from './read-lines.js';
import { readXmlAtlas } from './read-xml.js';
import { scanXml } from './scan-xml.js';

function readOtherText(text: string, slips: Slips): Atlas {
  if (isEaselScript(text)) return readEaselScript(text, slips);
  const start = text.slice(0, 4096);
  const other = otherText(start);
  if (/^\s*(\{|\[\s*[[{"\]]|\/[/*])/.test(start) && !(other && /^\s*\//.test(start))) return readJsonAtlas(text, slips);
  if (isGdxAtlas(start)) return readGdxAtlas(text, slips);
  if (other) throw new SyntaxError(other);
  return isPackerList(start) ? readPackerList(text, slips) : readJsonAtlas(text, slips);
}

/** Reads one file that describes a sheet, by its content. `name` is what errors call it. */
export async function loadAtlas(
  source: ByteSource,
  slips: Slips,
  signal?: AbortSignal,
): Promise<{ atlas: Atlas; name: string }> {
  const { text, name } = await loadText(source, { signal }, refuseBinary);
  if (text.trimStart()[0] !== '<') return { atlas: blaming(name, () => readOtherText(text, slips)), name };
  // The scan checks the limits, but only the full parser expands entities.
  const full = text.includes('<!ENTITY') ? await trackLoad(import('../xml.js')) : null;
  const atlas = blaming(name, () => {
    const root = scanXml(text, slips);
    if (!/^TextureAtlas$/i.test(root.tag)) throw new SyntaxError(otherXml(root.tag));
    return readXmlAtlas(full?.readXml(text) ?? root, text, slips);
  });
  return { atlas, name };
}
