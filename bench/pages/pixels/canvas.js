import { blank, canvasOf, photo, SIDE } from './inputs.js';
import { measureWork } from './work.js';

/** The browser's own blur, of the same spread as three rounds of a 16-pixel box. */
export function measure() {
  const source = canvasOf(photo());
  const context = canvasOf(blank()).getContext('2d');
  const pixelAt = (x, y) => context.getImageData(x, y, 1, 1).data.join();
  context.filter = 'blur(8px)';
  const work = {
    prepare() {
      context.clearRect(0, 0, SIDE, SIDE);
      pixelAt(0, 0);
    },
    run() {
      context.drawImage(source, 0, 0);
      pixelAt(0, 0);
    },
    pixelAt,
  };
  return measureWork(work, SIDE);
}
