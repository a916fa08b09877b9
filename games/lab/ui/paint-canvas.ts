import type { BitmapData } from 'clipstage';

/** Gives a canvas the size and the pixels of a picture that is not transparent. */
export function paintCanvas(canvas: HTMLCanvasElement, picture: BitmapData): void {
  const { width, height } = picture;
  // The bytes run A, R, G, B. Every alpha is 255, so starting one byte in gives a canvas's R, G, B, A.
  const image = new ImageData(width, height);
  image.data.fill(255).set(picture.getPixels(picture.rect).subarray(1));
  Object.assign(canvas, { width, height }).getContext('2d')!.putImageData(image, 0, 0);
}
