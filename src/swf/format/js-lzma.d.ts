declare module 'js-lzma' {
  interface Input {
    readByte(): number;
  }

  const LZMA: {
    /** Throws a string if the data is bad. */
    decompress(properties: Input, input: Input, output: { writeByte(byte: number): void }, length: number): void;
  };
  export default LZMA;
}
