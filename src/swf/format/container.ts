import { HTML_INSTEAD, looksLikeHtml } from '../../pixels/codecs/load-bytes.js';
import { BitReader, CutShort } from './bit-reader.js';
import { unzlib } from './inflate.js';
import { checkLimit, MAX_MOVIE_BYTES } from './limits.js';
import { readMovie, type Movie } from './movie.js';
import { libraryOf } from './swc.js';
import { unlzma } from './unlzma.js';

const HEADER_LENGTH = 8;
/** Some tools leave the header out of the length, or pad the data. */
const LENGTH_SLACK = 1024;

const signatureOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 3));

async function whatItIs(bytes: Uint8Array): Promise<string> {
  if (!bytes.length) return 'it is empty';
  if (looksLikeHtml(bytes)) return HTML_INSTEAD;
  const kind = (await import('../../pixels/codecs/binary-kind.js')).binaryKind(bytes);
  return `it is ${kind ? `${kind}, ` : ''}not a SWF or SWC file`;
}

function unpack(signature: string, packed: Uint8Array, length: number): Uint8Array {
  // Definitions are decoded later, by when the caller may have reused its bytes.
  if (signature === 'FWS') return new Uint8Array(packed);
  if (signature === 'CWS') return unzlib(packed, length + LENGTH_SLACK);
  // First comes the length of the stream, which tools do not agree on and the decoder does not need.
  return unlzma(packed.subarray(4), length);
}

/** Opens a SWF, compressed or not, or a SWC. */
export async function openMovie(file: Uint8Array): Promise<Movie> {
  const bytes = /^PK[^ -~]/.test(signatureOf(file)) ? libraryOf(file) : file;
  const signature = signatureOf(bytes);
  if (!/^[FCZ]WS$/.test(signature)) throw new SyntaxError(await whatItIs(bytes));
  if (bytes.length <= HEADER_LENGTH) throw new CutShort('its header is cut short');
  const header = new BitReader(bytes, 3);
  const [version, length] = [header.u8(), header.u32() - HEADER_LENGTH];
  checkLimit(length + HEADER_LENGTH, MAX_MOVIE_BYTES, 'its header gives a length over # bytes');
  if (length <= 0) throw new SyntaxError('its header gives no length');
  const body = unpack(signature, header.bytes(), length);
  // A wrong length is harmless where the tags end as they should.
  try {
    const movie = readMovie(version, body);
    if (movie.hasEnd || body.length >= length) return movie;
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    if (body.length >= length) throw new SyntaxError(`it is damaged: ${error.message}`, { cause: error });
  }
  throw new CutShort(`it is cut short, with ${body.length} of its ${length} bytes of content`);
}
