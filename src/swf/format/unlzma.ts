import LZMA from 'js-lzma';
import { CutShort } from './bit-reader.js';

/** The decoder keeps its dictionary in a plain array. Flash's tools ask for a fraction of this. */
const MAX_DICTIONARY = 2 ** 25;

function inputOf(bytes: Uint8Array): { readByte(): number } {
  let at = 0;
  return {
    readByte() {
      if (at === bytes.length) throw new CutShort('its compressed data is cut short');
      return bytes[at++];
    },
  };
}

/** `packed` is five bytes of settings and then the stream. Gives at most `length` bytes. */
export function unlzma(packed: Uint8Array, length: number): Uint8Array {
  if (packed.length < 5) throw new CutShort('its compressed data is cut short');
  const settings = Uint8Array.from(packed.subarray(0, 5));
  const view = new DataView(settings.buffer);
  view.setUint32(1, Math.min(view.getUint32(1, true), MAX_DICTIONARY), true);
  const whole = new Uint8Array(length);
  let end = 0;
  try {
    LZMA.decompress(
      inputOf(settings),
      inputOf(packed.subarray(5)),
      { writeByte: (byte) => (whole[end++] = byte) },
      length,
    );
  } catch (error) {
    throw error instanceof CutShort ? error : new SyntaxError('its LZMA data is damaged');
  }
  return whole.subarray(0, end);
}
