/** How two pictures differ: the largest gap in a channel, and how many pixels have one above `tolerance`. */
export function difference(first, second, tolerance = 0) {
  const [a, b] = [first, second].map((bitmap) => bitmap.getVector(bitmap.rect));
  if (a.length !== b.length) throw new Error('The pictures differ in size');
  let worst = 0;
  let outliers = 0;
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    const gaps = [0, 8, 16, 24].map((shift) => Math.abs(((a[i] >>> shift) & 255) - ((b[i] >>> shift) & 255)));
    worst = Math.max(worst, ...gaps);
    if (Math.max(...gaps) > tolerance) outliers++;
  }
  return { worst, outliers };
}
