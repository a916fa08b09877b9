import { checkNames, describeValue } from '../../../platform/errors.js';
import { checkFrameCount, pageOf, wholeFrame, type Atlas, type Size } from './atlas.js';
import type { SpriteSheetGrid } from './sheet-types.js';

export function checkGrid(grid: SpriteSheetGrid): void {
  checkNames('A grid', grid, ['width', 'height', 'margin', 'spacing', 'count', 'animations']);
  const { width, height, margin = 0, spacing = 0, count = 1 } = grid;
  for (const [key, value] of Object.entries({ width, height, margin, spacing, count })) {
    const least = key === 'margin' || key === 'spacing' ? 0 : 1;
    if (Number.isInteger(value) && value >= least) continue;
    throw new RangeError(`grid.${key} must be a whole number from ${least}; got ${describeValue(value)}`);
  }
}

/** The frames are named by their numbers, from 0. */
export function gridAtlas(grid: SpriteSheetGrid, picture: Size): Atlas {
  const { width, height, margin = 0, spacing = 0, animations = {} } = grid;
  const fitting = (room: number, side: number): number =>
    Math.max(0, Math.floor((room - margin + spacing) / (side + spacing)));
  const columns = fitting(picture.width, width);
  const all = columns * fitting(picture.height, height);
  const count = grid.count ?? Math.max(1, all);
  if (count > all) {
    throw new SyntaxError(
      `it is ${picture.width}×${picture.height}, and holds ${all} frames of ${width}×${height}, not ${count}`,
    );
  }
  checkFrameCount(count);
  const frames = Array.from({ length: count }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return wholeFrame(
      String(i),
      0,
      margin + column * (width + spacing),
      margin + row * (height + spacing),
      width,
      height,
    );
  });
  const lists = Object.entries(animations).map(([name, list]) => [name, list.map(String)] as const);
  return { pages: [pageOf('')], frames, animations: [], lists };
}
