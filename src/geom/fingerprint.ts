const float = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(float.buffer);

/** A running 53-bit hash. Things with equal fingerprints look the same, so caches share one entry between them. */
export class Fingerprint {
  private low = 0x1b873593;
  private high = 0x2545f491;

  /** Mixes in a 32-bit integer. */
  int(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high ^ word, 0x85ebca77);
    this.low = ((low << 13) | (low >>> 19)) ^ (high >>> 7);
    this.high = (((high << 17) | (high >>> 15)) + low) | 0;
    return this;
  }

  number(value: number): this {
    float[0] = value + 0; // −0 and 0 draw alike
    return this.int(words[0]).int(words[1]);
  }

  numbers(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.number(values[i]);
    return this.int(values.length);
  }

  text(value: string): this {
    for (let i = 0; i < value.length; i++) this.int(value.charCodeAt(i));
    return this.int(value.length);
  }

  /** The hash of everything mixed in so far. */
  get value(): number {
    return (this.high >>> 11) * 0x100000000 + (this.low >>> 0);
  }
}
