import { nodeCanvas } from './node.js';
import { warnOnce } from './warn.js';

/** A 2D context that lives in main memory, so that reading it back never waits for the GPU. */
export function createContext2d(width: number, height: number): CanvasRenderingContext2D {
  const canvas =
    nodeCanvas()?.createCanvas(width, height) ??
    (typeof document === 'undefined'
      ? (new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement)
      : Object.assign(document.createElement('canvas'), { width, height }));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`The browser refused a ${width}×${height} canvas`);
  return context;
}

let readBackChecked = false;

/** Warns, once, if the browser falsifies what is read from a canvas, as some do against fingerprinting. */
export function checkReadBack(): void {
  if (readBackChecked) return;
  readBackChecked = true;
  if (nodeCanvas()) return;
  const side = 16;
  const context = createContext2d(side, side);
  const written = context.createImageData(side, side);
  // Opaque, so that nothing is rounded, and varied, since Firefox leaves a plain canvas alone.
  written.data.forEach((_, i) => (written.data[i] = i % 4 === 3 ? 255 : (i * 37) % 251));
  context.putImageData(written, 0, 0);
  const read = context.getImageData(0, 0, side, side).data;
  const worst = read.reduce((most, level, i) => Math.max(most, Math.abs(level - written.data[i])), 0);
  if (worst > 8) {
    warnOnce(
      'this browser scrambles what is read from a canvas, so pictures, text and filters may show as stripes or noise. ' +
        "Allow this site to read canvas data, or turn off the setting (Firefox's is privacy.resistFingerprinting).",
    );
  } else if (worst > 0) {
    warnOnce(
      'this browser adds noise to what is read from a canvas, against fingerprinting. Pixels may be a few levels off, ' +
        'which matters to getPixel, floodFill and threshold.',
    );
  }
}
