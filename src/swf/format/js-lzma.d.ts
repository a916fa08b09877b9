declare module 'js-lzma' {
  class Decoder {
    readonly _outWindow: { _buffer: number[] | Uint8Array };
    /** Each of these returns false if what it is given is bad. */
    setLcLpPb(lc: number, lp: number, pb: number): boolean;
    setDictionarySize(size: number): boolean;
    decode(input: { readByte(): number }, output: { writeByte(byte: number): void }, length: number): boolean;
  }
  const LZMA: { Decoder: typeof Decoder };
  export default LZMA;
}
