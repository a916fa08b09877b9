import { crc32 } from '../../pixels/codecs/crc32.js';
import { BitReader, CutShort, decodeString } from './bit-reader.js';
import { inflate } from './inflate.js';
import { checkLimit, MAX_MOVIE_BYTES } from './limits.js';

// fflate's own zip reader goes on inflating past the stated size, so the directory is read here.

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const END_LENGTH = 22;
const MAX_COMMENT = 0xffff;
const [STORED, DEFLATED] = [0, 8];

function findDirectory(zip: Uint8Array): BitReader {
  const reader = new BitReader(zip);
  for (let at = zip.length - END_LENGTH; at >= Math.max(0, zip.length - END_LENGTH - MAX_COMMENT); at--) {
    reader.at = at;
    if (reader.u32() !== DIRECTORY_END) continue;
    reader.bytes(12);
    return new BitReader(zip, reader.u32());
  }
  throw new CutShort('the archive is cut short');
}

/** The SWF inside a SWC, which is a ZIP archive. */
export function libraryOf(zip: Uint8Array): Uint8Array {
  const directory = findDirectory(zip);
  while (directory.u32() === DIRECTORY_ENTRY) {
    directory.bytes(6);
    const method = directory.u16();
    directory.bytes(4);
    const [sum, packedLength, length] = [directory.u32(), directory.u32(), directory.u32()];
    const [nameLength, otherLength] = [directory.u16(), directory.u16() + directory.u16()];
    directory.bytes(8);
    const entry = new BitReader(zip, directory.u32() + 26);
    const name = decodeString(directory.bytes(nameLength));
    directory.bytes(otherLength);
    if (name !== 'library.swf') continue;

    checkLimit(length, MAX_MOVIE_BYTES, 'its library.swf unpacks to more than # bytes');
    if (method !== STORED && method !== DEFLATED)
      throw new SyntaxError(`it uses the ZIP method ${method}, not deflate`);
    entry.bytes(entry.u16() + entry.u16());
    const packed = entry.bytes(packedLength);
    const library = method === STORED ? packed : inflate(packed, length);
    if (crc32(library) !== sum) throw new SyntaxError('the checksum of its library.swf is wrong, so it is damaged');
    return library;
  }
  throw new SyntaxError('it is a ZIP archive with no library.swf. If it is a FLA file, publish it as a SWF or SWC');
}
