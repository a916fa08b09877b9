import { BitmapData, Matrix } from 'clipstage';
import { STAGE } from '../catalog.js';
import { PRESETS, type Preset } from '../presets.js';
import { Scene } from '../scene.js';
import { make } from '../../shared/dom.js';
import { paintCanvas } from './paint-canvas.js';

const SHRINK = 3;
const [WIDTH, HEIGHT] = [Math.floor(STAGE.width / SHRINK), Math.floor(STAGE.height / SHRINK)];

/** Filters keep their size when an object is scaled, so the scene is drawn in full and then shrunk. */
function paintThumbnail(canvas: HTMLCanvasElement, preset: Preset): void {
  const full = new BitmapData(STAGE.width, STAGE.height, false, STAGE.backgroundColor);
  full.draw(new Scene().show(preset.setup));
  const small = new BitmapData(WIDTH, HEIGHT, false);
  small.draw(full, new Matrix(1 / SHRINK, 0, 0, 1 / SHRINK), null, null, null, true);
  paintCanvas(canvas, small);
}

/** Resolves when every thumbnail is painted. */
export async function showGallery(parent: HTMLElement, choose: (preset: Preset) => void): Promise<void> {
  const canvases = PRESETS.map((preset) => {
    const canvas = make('canvas', { width: WIDTH, height: HEIGHT });
    parent.append(make('button', { value: preset.id, onclick: () => choose(preset) }, canvas, preset.title));
    return canvas;
  });
  for (const [i, preset] of PRESETS.entries()) {
    // Lets the page respond between thumbnails.
    await new Promise((resolve) => setTimeout(resolve));
    paintThumbnail(canvases[i], preset);
  }
}
