// Many small operations, as a blitting game does them. Written once for both libraries that have Flash's API.
import { photo, translucent } from './inputs.js';

const placeOf = (i, side) => [(i * 389) % (side - 32), (i * 241) % (side - 32)];

/** `load(image)` makes a bitmap. The work is never undone, since it costs the same on any pixels. */
export function blitWork(flash, load, side) {
  const on = (work) => () => {
    const target = load(photo(side));
    return { target, prepare() {}, run: work(target), pixelAt: (x, y) => target.getPixel32(x, y) };
  };
  const stamping = (shift) =>
    on((target) => {
      const shape = new flash.Shape();
      shape.graphics.lineStyle(2, 0xffffff);
      shape.graphics.beginFill(0xff4000, 0.8);
      shape.graphics.drawCircle(16, 16, 14);
      shape.graphics.endFill();
      let count = 0;
      return () => {
        for (let i = 0; i < 300; i++, count++) {
          const [x, y] = placeOf(count, side);
          target.draw(shape, new flash.Matrix(1, 0, 0, 1, x + shift(count), y + shift(3 * count)));
        }
      };
    });
  return {
    smallBlits: on((target) => {
      const sprite = load(translucent(16));
      const { rect } = sprite;
      const points = Array.from({ length: 3000 }, (_, i) => new flash.Point(...placeOf(i, side)));
      return () => points.forEach((point) => target.copyPixels(sprite, rect, point, null, null, true));
    }),
    stamps: stamping(() => 0),
    stampsBetween: stamping((count) => (count * Math.SQRT2) % 1),
  };
}
