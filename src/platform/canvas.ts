import { nodeCanvas } from './node.js';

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
