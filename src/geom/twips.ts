/** Rounds to the nearest integer, and halves to the even one, as Flash does. */
export function roundEven(value: number): number {
  const rounded = Math.round(value);
  return (rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) + 0;
}

/** Cuts a coordinate to twentieths of a pixel in a signed 32-bit integer. NaN gives 0, overflow the lowest value. */
export function cutToTwips(pixels: number): number {
  const twips = pixels * 20;
  return (Math.abs(twips) >= 2 ** 31 ? -(2 ** 31) : twips | 0) / 20;
}

export function roundToTwips(pixels: number): number {
  return roundEven(pixels * 20) / 20;
}
