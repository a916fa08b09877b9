import { frameOf } from '../../geom/box.js';
import { createContext2d } from '../../platform/canvas.js';
import { createBuffer, type PixelBuffer } from '../buffer.js';
import { readCanvas } from '../canvas-io.js';
import { copyRows, transfer } from '../ops/region.js';

/** Phones refuse a canvas larger than this squared. */
const TILE = 4096;

/** The pixels of anything that a canvas can draw, at the given size. */
export function readPicture(picture: CanvasImageSource, width: number, height: number): PixelBuffer {
  const readTile = (x: number, y: number): PixelBuffer => {
    const tileWidth = Math.min(TILE, width - x);
    const tileHeight = Math.min(TILE, height - y);
    const context = createContext2d(tileWidth, tileHeight);
    context.drawImage(picture, -x, -y, width, height);
    return readCanvas(context, tileWidth, tileHeight);
  };
  if (width <= TILE && height <= TILE) return readTile(0, 0);
  const buffer = createBuffer(width, height);
  for (let y = 0; y < height; y += TILE) {
    for (let x = 0; x < width; x += TILE) {
      const tile = readTile(x, y);
      copyRows(transfer(buffer, tile, frameOf(tile), x, y));
    }
  }
  return buffer;
}
