import { BitmapData, loadSvg, Matrix } from 'clipstage';
import { expect } from 'vitest';

export const page = (body, root = 'width="40" height="40"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`;

export function pictureOf(clip, scale = 1, background = 0xffffff) {
  const picture = new BitmapData(40 * scale, 40 * scale, false, background);
  picture.draw(clip, new Matrix(scale, 0, 0, scale));
  return picture;
}

/** Draws a 40×40 page that must give no warning. */
export async function draw(body, scale = 1) {
  const art = await loadSvg(page(body));
  expect(art.warnings).toEqual([]);
  return pictureOf(art.create(), scale);
}

/** `colors` is like `{ '5,5': 'ff0000' }`. Each channel may be two levels off, for rounding. */
export function expectColors(picture, colors) {
  const found = Object.entries(colors).map(([place, wanted]) => {
    const pixel = picture.getPixel(...place.split(',').map(Number));
    const gaps = [0, 8, 16].map((shift) =>
      Math.abs(((pixel >> shift) & 255) - ((parseInt(wanted, 16) >> shift) & 255)),
    );
    return [place, Math.max(...gaps) <= 2 ? wanted : pixel.toString(16).padStart(6, '0')];
  });
  expect(Object.fromEntries(found)).toEqual(colors);
}

export const [RED, GREEN, BLUE, BLACK, WHITE] = ['ff0000', '00ff00', '0000ff', '000000', 'ffffff'];
