export type { Bytes } from './as-bytes.js';
export { ByteArray, Endian } from './byte-array.js';
export { CompressionAlgorithm } from './compression.js';
export { EOFError, IOError } from './errors.js';
