import LZMA from 'js-lzma';
import { CutShort } from './bit-reader.js';

const SETTINGS_LENGTH = 5;
/** The decoder's smallest window, and more than its last match can run past the end. */
const SPARE = 4096;

/** `packed` is five bytes of settings and then the stream. Gives at most `length` bytes. */
export function unlzma(packed: Uint8Array, length: number): Uint8Array {
  let [at, end] = [SETTINGS_LENGTH, 0];
  const readByte = (): number => {
    if (at >= packed.length) throw new CutShort('its compressed data is cut short');
    return packed[at++];
  };
  const decoder = new LZMA.Decoder();
  // Its window would be a plain array of whatever size the file asks for. One that holds all the output is the output.
  const whole = new Uint8Array(length + SPARE);
  decoder.setDictionarySize(whole.length);
  decoder._outWindow._buffer = whole;
  const [modes = 0] = packed;
  const isSound =
    decoder.setLcLpPb(modes % 9, Math.floor(modes / 9) % 5, Math.floor(modes / 45)) &&
    decoder.decode({ readByte }, { writeByte: () => end++ }, length);
  if (!isSound) throw new SyntaxError('its LZMA data is damaged');
  return whole.subarray(0, Math.min(end, length));
}
