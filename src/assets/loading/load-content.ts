import { decodeImage, inspectImage, type DecodedImage } from '../../pixels/codecs/decode-image.js';
import { loadBytes, type ByteOptions, type ByteSource } from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { latin1 } from '../../pixels/codecs/raster-formats.js';
import { warnOnce } from '../../platform/warn.js';
import type { ArtFile, ArtFileOptions, LibraryOptions } from '../art-file/types.js';
import { swfSupport, type SwfReader } from './swf-support.js';

const NEEDS_READER = "a SWF movie, which is read only once the game imports 'clipstage/swf'";
const WARNINGS_SHOWN = 10;

/** Null for a file that is not to be read as a SWF or a SWC. */
function readerFor(bytes: Uint8Array, name: string): SwfReader | null {
  const start = latin1(bytes, 0, 4);
  const isSwf = /^[FCZ]WS/.test(start);
  if (isSwf && !swfSupport.reader) throw new LoadError(name, 'format', `it is ${NEEDS_READER}`);
  return isSwf || start === 'PK\x03\x04' ? swfSupport.reader : null;
}

/** These loaders do not hand over the file, so its warnings go to the console. */
function printWarnings(name: string, art: ArtFile): ArtFile {
  const { warnings } = art;
  const rest = warnings.length > WARNINGS_SHOWN ? `\nloadSwf lists all ${warnings.length}.` : '';
  if (warnings.length > 0)
    warnOnce(`parts of ${name} are skipped.\n${warnings.slice(0, WARNINGS_SHOWN).join('\n')}${rest}`);
  return art;
}

/** A picture or a SWF, whatever the file is called. */
export async function loadContent(source: ByteSource, options: ByteOptions): Promise<DecodedImage | ArtFile> {
  const inspect = (head: Uint8Array, name: string): number =>
    readerFor(head, name)?.maxBytes ?? inspectImage(head, name);
  const file = await loadBytes(source, { ...options, inspect });
  const { bytes, name } = file;
  const reader = readerFor(bytes, name);
  return reader ? printWarnings(name, await reader.read(file, { signal: options.signal })) : decodeImage(bytes, name);
}

export async function preloadSwf(
  id: string,
  source: ByteSource,
  { prefix, ...options }: ArtFileOptions & Pick<LibraryOptions, 'prefix'>,
): Promise<void> {
  const { reader } = swfSupport;
  if (!reader) throw new Error(`it is listed as ${NEEDS_READER}`);
  const file = await loadBytes(source, { ...options, maxBytes: reader.maxBytes });
  const art = printWarnings(file.name, await reader.read(file, options));
  // A symbol that has the file's own id is the one that is meant by it.
  const isTaken = [...art.symbols, ...art.bitmaps, ...art.sounds].some((name) => (prefix ?? '') + name === id);
  art.addToLibrary({ prefix, main: isTaken ? undefined : id });
}
