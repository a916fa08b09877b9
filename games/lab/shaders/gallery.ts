import { BitmapData, Shader, ShaderEvent, ShaderJob } from 'clipstage';
import { make } from '../../shared/dom.js';
import { EXAMPLES, type Example } from './examples.js';
import { supplyInputs } from './preview.js';

/** The middle of the picture, which is all that a small tile can show clearly. */
const CROP = { x: 120, y: 90, width: 400, height: 300 };

/** Runs the kernel on workers, so that the page is ready before its tiles are. */
function paintTile(canvas: HTMLCanvasElement, { source }: Example): void {
  const picture = new BitmapData(CROP.x + CROP.width, CROP.y + CROP.height);
  const job = new ShaderJob(supplyInputs(Shader.compile(source)), picture);
  job.addEventListener(ShaderEvent.COMPLETE, () => {
    const argb = picture.getPixels(CROP);
    const rgba = Uint8ClampedArray.from(argb, (_, i) => argb[i % 4 === 3 ? i - 3 : i + 1]);
    canvas.getContext('2d')!.putImageData(new ImageData(rgba, CROP.width), 0, 0);
    canvas.classList.add('painted');
  });
  job.start();
}

/** Fills `parent` with a tile for each example. The result marks one as chosen. */
export function buildGallery(
  parent: HTMLElement,
  onChoose: (example: Example) => void,
): (chosen: Example | null) => void {
  const tiles = EXAMPLES.map((example) => {
    const canvas = make('canvas', { width: CROP.width, height: CROP.height });
    paintTile(canvas, example);
    return make(
      'button',
      { className: 'tile', onclick: () => onChoose(example) },
      canvas,
      make('span', {}, example.title),
    );
  });
  parent.replaceChildren(...tiles);
  return (chosen) => tiles.forEach((tile, i) => tile.setAttribute('aria-current', String(EXAMPLES[i] === chosen)));
}
