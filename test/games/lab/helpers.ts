import { createTestStage } from 'clipstage/testing';
import { onTestFinished } from 'vitest';
import { STAGE } from '../../../games/lab/catalog.js';
import { PRESETS } from '../../../games/lab/presets.js';
import { Scene } from '../../../games/lab/scene.js';
import type { OwnPicture, Setup } from '../../../games/lab/setup.js';
import type { BitmapData } from 'clipstage';

export const setupOf = (id: string) => structuredClone(PRESETS.find((preset) => preset.id === id)!.setup);

export function play(setup: Setup, picture: OwnPicture | null = null) {
  const stage = createTestStage(STAGE);
  onTestFinished(() => stage.destroy());
  return { stage, scene: stage.addChild(new Scene()).show(setup, picture) };
}

export const samePixels = (a: BitmapData, b: BitmapData) => a.compare(b) === 0;

export function rgbAt(picture: BitmapData, x: number, y: number) {
  const pixel = picture.getPixel(x, y);
  return [pixel >> 16, (pixel >> 8) & 255, pixel & 255];
}

/** The mean of `measure` over a rectangle. */
export function meanOver(area: readonly number[], measure: (x: number, y: number) => number) {
  const [left, top, width, height] = area;
  let sum = 0;
  for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) sum += measure(x, y);
  return sum / (width * height);
}

export const brightness = (picture: BitmapData, area: readonly number[]) =>
  meanOver(area, (x, y) => rgbAt(picture, x, y).reduce((a, b) => a + b) / 3);

/** Grows with the square of the steps between neighbours, so a blur lowers it. */
export const sharpness = (picture: BitmapData, area: readonly number[]) =>
  meanOver(area, (x, y) => {
    const [here, right, below] = [rgbAt(picture, x, y), rgbAt(picture, x + 1, y), rgbAt(picture, x, y + 1)];
    return (here[1] - right[1]) ** 2 + (here[1] - below[1]) ** 2;
  });
