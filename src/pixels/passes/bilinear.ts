const PAIR = 0xff00ff;

/** Mixes two channels at once, held in the bytes of `PAIR`. */
function mix(a: number, b: number, share: number): number {
  return (((a << 8) + Math.imul(b - a, share) + 0x800080) >> 8) & PAIR;
}

/** The pixel at (x, y), out of 256, between `a` and `b` above and `c` and `d` below. */
export function bilinear(a: number, b: number, c: number, d: number, x: number, y: number): number {
  const redBlue = mix(mix(a & PAIR, b & PAIR, x), mix(c & PAIR, d & PAIR, x), y);
  const greenAlpha = mix(mix((a >> 8) & PAIR, (b >> 8) & PAIR, x), mix((c >> 8) & PAIR, (d >> 8) & PAIR, x), y);
  return redBlue | (greenAlpha << 8);
}
