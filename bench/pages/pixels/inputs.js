// The pictures that every contender works on, as straight RGBA bytes.
export const SIDE = 1024;

export const SEPIA = [0.39, 0.77, 0.19, 0, 0, 0.35, 0.69, 0.17, 0, 0, 0.27, 0.53, 0.13, 0, 0, 0, 0, 0, 1, 0];
export const TINT = [0.9, 0.7, 1.1, 0.9, 10, 20, -10, 0];

function picture(side, pixelAt) {
  const bytes = new Uint8ClampedArray(4 * side * side);
  for (let y = 0; y < side; y++) for (let x = 0; x < side; x++) bytes.set(pixelAt(x, y), 4 * (y * side + x));
  return new ImageData(bytes, side, side);
}

const colorAt = (x, y) => [(x * 7 + y) & 255, (x ^ y) & 255, (y * 5 + ((x * y) >> 6)) & 255];

/** Busy and opaque, like a photograph. */
export const photo = (side = SIDE) => picture(side, (x, y) => [...colorAt(x, y), 255]);

/** Every alpha, so that no contender can skip the blending. */
export const translucent = (side = SIDE) => picture(side, (x, y) => [...colorAt(y, x), (x + 3 * y) & 255]);

/** Discs on a clear ground, for a glow or bevel to find edges in. */
export const discs = (side = SIDE) =>
  picture(side, (x, y) => (Math.hypot((x & 63) - 32, (y & 63) - 32) < 22 ? [...colorAt(x, y), 255] : [0, 0, 0, 0]));

export const blank = (side = SIDE) => picture(side, () => [255, 255, 255, 255]);

/** A perfect maze with passages and walls four pixels wide. (0, 0) is in a passage, and so is the last cell. */
export function maze(side = SIDE) {
  const cells = side >> 3;
  const open = new Uint8Array(4 * cells * cells);
  const at = (x, y) => 2 * cells * y + x;
  const path = [[0, 0]];
  let state = 1;
  for (open[0] = 1; path.length > 0;) {
    const [x, y] = path.at(-1);
    const inside = (value) => value >= 0 && value < 2 * cells;
    const next = [0, 1, 2, 3]
      .map((turn) => [x + [2, -2, 0, 0][turn], y + [0, 0, 2, -2][turn]])
      .filter(([u, v]) => inside(u) && inside(v) && !open[at(u, v)]);
    if (next.length === 0) {
      path.pop();
      continue;
    }
    const [u, v] = next[(state = (state * 16807) % 2147483647) % next.length];
    open[at(u, v)] = open[at((x + u) / 2, (y + v) / 2)] = 1;
    path.push([u, v]);
  }
  const isOpen = (x, y) => x < 8 * cells && y < 8 * cells && open[at(x >> 2, y >> 2)];
  return picture(side, (x, y) => (isOpen(x, y) ? [255, 255, 255, 255] : [0, 0, 0, 255]));
}

export function canvasOf(image) {
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d', { willReadFrequently: true }).putImageData(image, 0, 0);
  return canvas;
}
