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

/** The most that two ways of smoothing an edge may differ in one pixel, as a share of the contrast across it. */
const EDGE_SHARE = 0.5;

/**
 * The same, for pictures whose vector edges were smoothed in different ways. Beside a pixel of another colour, a channel
 * may be off by `tolerance` plus half of its range within two pixels, in the two pictures. An edge that is a whole pixel
 * out of place still counts.
 */
export function differenceOffEdges(first, second, tolerance = 0) {
  const { width, height } = first;
  const [a, b] = [first, second].map((bitmap) => bitmap.getVector(bitmap.rect));
  if (a.length !== b.length) throw new Error('The pictures differ in size');
  const contrastAt = (i, shift) => {
    let [least, most] = [255, 0];
    for (let y = Math.max(0, Math.floor(i / width) - 2); y <= Math.min(height - 1, Math.floor(i / width) + 2); y++) {
      for (let x = Math.max(0, (i % width) - 2); x <= Math.min(width - 1, (i % width) + 2); x++) {
        const levels = [a, b].map((pixels) => (pixels[y * width + x] >>> shift) & 255);
        [least, most] = [Math.min(least, ...levels), Math.max(most, ...levels)];
      }
    }
    return most - least;
  };
  const isFlat = (pixels, i) =>
    [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1].every(
      (step) => (pixels[i + step] ?? pixels[i]) === pixels[i],
    );
  let worst = 0;
  let outliers = 0;
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    const gaps = [0, 8, 16, 24].map((shift) => {
      const gap = Math.abs(((a[i] >>> shift) & 255) - ((b[i] >>> shift) & 255));
      return gap <= tolerance || (isFlat(a, i) && isFlat(b, i)) ? gap : gap - EDGE_SHARE * contrastAt(i, shift);
    });
    worst = Math.max(worst, ...gaps);
    if (Math.max(...gaps) > tolerance) outliers++;
  }
  return { worst, outliers };
}
