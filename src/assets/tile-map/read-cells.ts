import { Gunzip, Unzlib } from 'fflate';
import { crc32 } from '../../pixels/codecs/crc32.js';
import { adler32 } from '../../platform/bytes/compression.js';
import { describeValue } from '../../platform/errors.js';
import { listIn, textAt, wholeIn, type Fields } from './fields.js';
import { GID_MASK } from './gids.js';
import { MAX_CELLS, MAX_COORDINATE, type MapBudget } from './limits.js';
import type { MapCells, MapTile } from './map-data.js';

/** Deflate shrinks data by at most 1,032 to 1, so a slice of this size gives at most 4 MB. */
const SLICE = 4096;
/** A layer keeps its cells in squares of this side, so a smaller chunk costs as much. */
const LEAST_CHUNK = 16;
const CHANGE_FORMAT = 'In Tiled, set Map Properties > Tile Layer Format to CSV or Base64 (zlib compressed)';

function damaged(how: string): SyntaxError {
  return new SyntaxError(`${how}, so it is cut short or damaged; save the map again from Tiled`);
}

function checkCount(found: number, wanted: number): void {
  if (found !== wanted) throw damaged(`its data holds ${found} tiles where its size calls for ${wanted}`);
}

/** Never holds more than the `size` that the layer calls for. */
function inflate(packed: Uint8Array, isGzip: boolean, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new (isGzip ? Gunzip : Unzlib)((piece: Uint8Array) => {
    if ((length += piece.length) <= size) bytes.set(piece, length - piece.length);
  });
  try {
    for (let at = 0; at < packed.length && length <= size; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch (error) {
    throw damaged(`its data cannot be inflated (${(error as Error).message})`);
  }
  if (length > size) throw new RangeError(`its data inflates past the limit of ${size} bytes that its size sets`);
  checkCount(length / 4, size / 4);
  const end = new DataView(packed.slice(-8).buffer);
  const intact = isGzip ? end.getInt32(0, true) === (crc32(bytes) | 0) : end.getInt32(4) === adler32(bytes);
  if (!intact) throw damaged('its checksum is wrong');
  return bytes;
}

function fromBase64(text: string, compression: string, count: number): Uint32Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw damaged('its data is not base64');
  }
  let bytes: Uint8Array = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  if (compression) bytes = inflate(bytes, compression === 'gzip', 4 * count);
  checkCount(bytes.length / 4, count);
  return new Uint32Array(bytes.buffer);
}

function toGid(value: unknown): number {
  if (typeof value === 'number' && value === value >>> 0) return value;
  throw new SyntaxError(`its data holds ${describeValue(value)}, which is no tile's number`);
}

function fromCsv(text: string, count: number): Uint32Array {
  const gids = new Uint32Array(count);
  let found = 0;
  for (const [word] of text.matchAll(/[^\s,]+/g)) gids[found++] = toGid(Number.isNaN(+word) ? word : +word);
  checkCount(found, count);
  return gids;
}

function decode(data: unknown, layer: Fields, count: number): Uint32Array {
  if (Array.isArray(data)) {
    checkCount(data.length, count);
    return new Uint32Array(count).map((_, i) => toGid(data[i]));
  }
  if (typeof data !== 'string') throw damaged('it has no data');
  return layer.encoding === 'csv' ? fromCsv(data, count) : fromBase64(data, textAt(layer, 'compression'), count);
}

export function unknownTile(gid: number, place = ''): SyntaxError {
  const cure = 'Add the tileset that has it, restore the size of its image, or erase the tile in Tiled';
  return new SyntaxError(`tile ${gid}${place} is in none of the map's tilesets. ${cure}`);
}

function checkTiles({ column, row, columns, gids }: MapCells, tiles: ReadonlyMap<number, MapTile>): void {
  for (let i = 0, known = 0; i < gids.length; i++) {
    const gid = gids[i] & GID_MASK;
    if (gid === 0 || gid === known || tiles.has((known = gid))) continue;
    throw unknownTile(gid, ` at column ${column + (i % columns)}, row ${row + Math.floor(i / columns)}`);
  }
}

/** The cells of a tile layer, each of which is empty or one of `tiles`. */
export function readCells(
  layer: Fields,
  infinite: boolean,
  tiles: ReadonlyMap<number, MapTile>,
  budget: MapBudget,
): MapCells[] {
  for (const [key, known] of Object.entries({ encoding: ['csv', 'base64'], compression: ['zlib', 'gzip'] })) {
    const value = textAt(layer, key);
    if (value && !known.includes(value)) {
      throw new SyntaxError(`its ${key} is ${describeValue(value)}, which is not read. ${CHANGE_FORMAT}`);
    }
  }
  const { data = '' } = layer;
  const isBlank = typeof data === 'string' ? !data.trim() : Array.isArray(data) && data.length === 0;
  const parts = layer.chunks || (infinite && isBlank) ? listIn(layer, 'chunks') : [layer];
  return parts.map((part) => {
    const [columns, rows] = ['width', 'height'].map((key) => wholeIn(part, key, 0, MAX_CELLS));
    const [column, row] = ['x', 'y'].map((key) => wholeIn(part, key, -MAX_COORDINATE, MAX_COORDINATE, 0));
    budget.spend('cells', Math.max(columns, LEAST_CHUNK) * Math.max(rows, LEAST_CHUNK));
    const cells = { column, row, columns, rows, gids: decode(part.data, layer, columns * rows) };
    checkTiles(cells, tiles);
    return cells;
  });
}
