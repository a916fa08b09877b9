import { BitmapData, Rectangle } from 'clipstage';
import { loadTileMap } from 'clipstage/game';
import { openStage, screenOf } from '../render/in-page.js';

/** The colour on the screen of each of these cells of a row, scrolled to in turn. Tile 1 is red, and tile 2 blue. */
export async function scrollThrough(renderer, data, columns) {
  const sheet = new BitmapData(16, 8, false, 0xff0000);
  sheet.fillRect(new Rectangle(8, 0, 8, 8), 0x0000ff);
  const cell = { tilewidth: 8, tileheight: 8 };
  const size = { width: data.length, height: 1 };
  const tilesets = [{ ...cell, firstgid: 1, name: 'tiles', image: 'tiles.png' }];
  const text = JSON.stringify({ ...cell, ...size, tilesets, layers: [{ ...size, type: 'tilelayer', data }] });
  const level = await loadTileMap(text, { files: { 'tiles.png': sheet } });
  const stage = await openStage({ renderer, width: 32, height: 8, resolution: 1, backgroundColor: 0 });
  const map = stage.addChild(level.create());
  const colors = columns.map((column) => {
    map.x = -8 * column;
    stage.render();
    return screenOf(stage).getPixel(4, 4);
  });
  stage.destroy();
  return colors;
}
