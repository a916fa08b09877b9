import { BitmapData, loadSpriteSheet, PNGEncoderOptions, Rectangle } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { afterEach, beforeEach, vi } from 'vitest';

/** The picture 1 2 3 / 4 5 6 lies upright at (0, 0), turned clockwise at (3, 0) and anticlockwise at (5, 0). */
export const image = new BitmapData(7, 3, false, 0);
image.setVector(image.rect, [1, 2, 3, 4, 1, 3, 6, 4, 5, 6, 5, 2, 2, 5, 7, 8, 9, 6, 3, 1, 4]);

export const load = (source, options = {}) => loadSpriteSheet(source, { image, ...options });

export const sub = (name, rest = 'x="0" y="0" width="3" height="2"') => `<SubTexture name="${name}" ${rest}/>`;
export const xml = (...lines) => ['<TextureAtlas imagePath="sheet.png">', ...lines, '</TextureAtlas>'].join('\n');

export function png(color, width = 4, height = 4) {
  const picture = new BitmapData(width, height, false, color);
  return picture.encode(picture.rect, new PNGEncoderOptions());
}

/** The top left of a frame, as rows of its blue levels, with a dot where nothing is drawn. */
export function shown(sheet, frame, width = 3, height = 2) {
  const stage = createTestStage({ width, height, backgroundColor: 255 });
  stage.addChild(sheet.create()).gotoAndStop(frame);
  const levels = stage.snapshot().getVector(new Rectangle(0, 0, width, height));
  const signs = Array.from(levels, (pixel) => ((pixel & 255) === 255 ? '.' : pixel & 255)).join('');
  return signs.match(new RegExp(`.{${width}}`, 'g')).join('/');
}

export function quietWarnings() {
  beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
  afterEach(() => void vi.restoreAllMocks());
}
