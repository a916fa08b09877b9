// Runs in Node and in a page.
import { loadFont, TextField } from 'clipstage';

/** Shows text in a font that is not there yet, loads it, and reports what is then on the stage. */
export async function showLateFont(stage, bytes) {
  const field = stage.addChild(
    Object.assign(new TextField(), { autoSize: 'left', defaultTextFormat: { font: 'Late', size: 20 } }),
  );
  field.text = 'AA';
  stage.render();
  await loadFont('Late', bytes);
  const picture = stage.snapshot();
  return { width: Math.round(field.textWidth), pixels: [5, 30, 45].map((x) => picture.getPixel(x, 12)) };
}

export const LATE_FONT = { width: 80, pixels: [0, 0xffffff, 0] };
