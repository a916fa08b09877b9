import type { BlurPass, Pass } from '../../../pixels/pass.js';

/**
 * A shader reads every pixel under a blur, while the CPU slides a running sum along. Past this many reads the CPU wins
 * even with the trip there and back, and the GPU would risk the browser's watchdog.
 */
const MOST_READS = { software: 2e6, hardware: 2e9 };

function blurReads({ x, y, quality }: BlurPass): number {
  return quality * ((x > 1 ? x : 0) + (y > 1 ? y : 0));
}

function readsPerPixel(pass: Pass): number {
  if (pass.kind === 'blur') return blurReads(pass);
  if (pass.kind === 'shade') return blurReads(pass.blur);
  return pass.kind === 'convolve' ? pass.columns * pass.rows : 0;
}

export function tooHeavyForShaders(pass: Pass, pixels: number, software: boolean): boolean {
  return pixels * readsPerPixel(pass) > MOST_READS[software ? 'software' : 'hardware'];
}
