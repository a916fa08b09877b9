import { image, type ImageObject } from 'clipstage/director';

/** An image from rows of 0xRRGGBB. */
export function imageFrom(rows: number[][]) {
  const picture = image(rows[0].length, rows.length, 32);
  rows.forEach((row, y) => row.forEach((color, x) => picture.setPixel(x, y, color)));
  return picture;
}

export function rowsOf(picture: ImageObject) {
  return grid(picture.width, picture.height, (x, y) => picture.getPixel(x, y));
}

export function grid<T>(width: number, height: number, at: (x: number, y: number) => T) {
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, y)));
}

/** An image whose pixels say where they came from: red is `tag`, green is y and blue is x. */
export function addressed(width: number, height: number, tag = 0) {
  return imageFrom(grid(width, height, (x, y) => (tag << 16) | (y << 8) | x));
}

/** White as '.', black as '#', and anything else as 'o'. */
export function sketch(picture: ImageObject) {
  return rowsOf(picture).map((row) => row.map((color) => (color === 0xffffff ? '.' : color ? 'o' : '#')).join(''));
}

export function fromSketch(...rows: string[]) {
  return imageFrom(rows.map((row) => [...row].map((mark) => (mark === '.' ? 0xffffff : mark === '#' ? 0 : 0xff0000))));
}
