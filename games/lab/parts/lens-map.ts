import { BitmapData, BlurFilter, Matrix, Point, Shape } from 'clipstage';

/** Red and green pull every pixel toward the middle; grey, which moves nothing, takes over toward the rim. */
export function createLensMap(): BitmapData {
  const size = 240;
  const map = new BitmapData(size, size, false, 0x000080);
  const paint = (type: 'linear' | 'radial', colors: number[], alphas: number[], ratios: number[], angle = 0): Shape => {
    const box = new Matrix();
    box.createGradientBox(size, size, angle);
    const shape = new Shape();
    shape.graphics.beginGradientFill(type, colors, alphas, ratios, box).drawRect(0, 0, size, size);
    return shape;
  };
  map.draw(paint('linear', [0xff0000, 0], [1, 1], [0, 255]), null, null, 'add');
  map.draw(paint('linear', [0x00ff00, 0], [1, 1], [0, 255], Math.PI / 2), null, null, 'add');
  const ratios = [0, 64, 112, 152, 184, 208, 228, 242, 251, 255];
  const sphere = ratios.map((ratio) => 1 - Math.sqrt(1 - (ratio / 255) ** 2));
  map.draw(paint('radial', Array<number>(ratios.length).fill(0x808080), sphere, ratios));
  // Browsers dither gradients, which would fray every edge under the lens.
  map.applyFilter(map, map.rect, new Point(), new BlurFilter(4, 4));
  return map;
}
