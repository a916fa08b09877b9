import { blank, unit, type Plane } from './plane.js';
import type { Lighting, Point3 } from './program.js';

const size = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z) || 1;

/** Lights the relief that a picture's alpha makes. `color` is the light's, from 0 to 1. */
export function light(image: Float32Array, step: Lighting, color: readonly number[], plane: Plane): Float32Array {
  const { width, height, matrix } = plane;
  const { relief, strength, shininess, distant, spot } = step;
  const inPixels = ([x, y, z]: Point3): Point3 => [
    matrix.a * x + matrix.tx,
    matrix.d * y + matrix.ty,
    (z * Math.hypot(matrix.a, matrix.d)) / Math.SQRT2,
  ];
  const [lightX, lightY, lightZ] = distant ? step.position : inPixels(step.position);
  const [targetX, targetY, targetZ] = inPixels(spot?.target ?? step.position);
  const [aimX, aimY, aimZ] = [targetX - lightX, targetY - lightY, targetZ - lightZ];
  const alphaAt = (x: number, y: number): number => image[4 * (y * width + x) + 3];
  const result = blank(plane);
  for (let y = 0, i = 0; y < height; y++) {
    const up = Math.max(0, y - 1);
    const down = Math.min(height - 1, y + 1);
    for (let x = 0; x < width; x++, i += 4) {
      const left = Math.max(0, x - 1);
      const right = Math.min(width - 1, x + 1);
      // Sobel's slopes, over as much of the 3×3 block as the picture has.
      let slopeX = 0;
      let slopeY = 0;
      for (let v = up; v <= down; v++) slopeX += (v === y ? 2 : 1) * (alphaAt(right, v) - alphaAt(left, v));
      for (let u = left; u <= right; u++) slopeY += (u === x ? 2 : 1) * (alphaAt(u, down) - alphaAt(u, up));
      const normalX = (-2 * relief * slopeX) / ((down - up + 2) * (right - left) || 1);
      const normalY = (-2 * relief * slopeY) / ((right - left + 2) * (down - up) || 1);

      const toX = distant ? lightX : lightX - x;
      const toY = distant ? lightY : lightY - y;
      let toZ = distant ? lightZ : lightZ - relief * image[i + 3];
      const distance = size(toX, toY, toZ);
      let gain = strength;
      if (spot) {
        const cosine = -(toX * aimX + toY * aimY + toZ * aimZ) / (distance * size(aimX, aimY, aimZ));
        gain *= cosine > spot.leastCosine ? cosine ** spot.focus : 0;
      }
      // A highlight faces half way between the light and the eye.
      if (shininess) toZ += distance;
      const facing = (normalX * toX + normalY * toY + toZ) / (size(normalX, normalY, 1) * size(toX, toY, toZ));
      gain *= shininess ? unit(facing) ** shininess : facing;
      for (let j = 0; j < 3; j++) result[i + j] = unit(gain * color[j]);
      result[i + 3] = shininess ? Math.max(result[i], result[i + 1], result[i + 2]) : 1;
    }
  }
  return result;
}
