import type { PixelBuffer } from '../pixels/buffer.js';

export const ENCODE: unique symbol = Symbol('encode');

/** The options object carries its encoder, so that a game that saves no pictures ships none. */
export interface Encoder {
  /** @internal */
  [ENCODE](buffer: PixelBuffer, transparent: boolean): Uint8Array<ArrayBuffer>;
}
