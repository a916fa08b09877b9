// A Tiled map of two layers, of any size, that the view crosses. About its middle, every size shows the same tiles.
import { H, W } from '../everyday/scenes.js';

export const TILE = 32;
const KINDS = 8;

/** `speed` is in pixels a frame. The view turns back at the map's edges, so only a small map shows a place twice. */
export const mapScenes = {
  walk: { speed: 4, zoom: 1 },
  race: { speed: 32, zoom: 1 },
  'zoomed out': { speed: 8, zoom: 0.5 },
  /** One tile in eight of the ground is animated. */
  water: { speed: 4, zoom: 1, animated: true },
};

/** A row of ground tiles, and a row of things with clear corners to stand on them. */
export function sheetCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: KINDS * TILE, height: 2 * TILE });
  const context = canvas.getContext('2d');
  for (let i = 0; i < KINDS; i++) {
    context.fillStyle = `hsl(${45 * i} 50% ${15 + 9 * i}%)`;
    context.fillRect(i * TILE, 0, TILE, TILE);
    context.beginPath();
    context.arc((i + 0.5) * TILE, 1.5 * TILE, 12, 0, 2 * Math.PI);
    context.fill();
  }
  return canvas;
}

function noise(column, row) {
  const mixed = Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 16;
}

export function mapJson({ animated }, size) {
  const layer = (name, id, tileAt) => {
    const data = Array.from({ length: size * size }, (_, i) =>
      tileAt(noise((i % size) - size / 2, Math.floor(i / size) - size / 2)),
    );
    return { type: 'tilelayer', id, name, x: 0, y: 0, width: size, height: size, opacity: 1, visible: true, data };
  };
  const animation = [0, 1, 2].map((tileid) => ({ tileid, duration: 200 }));
  const tiles = { tilewidth: TILE, tileheight: TILE };
  const sheet = { image: 'sheet.png', imagewidth: KINDS * TILE, imageheight: 2 * TILE, margin: 0, spacing: 0 };
  const tileset = { ...tiles, ...sheet, name: 'sheet', firstgid: 1, columns: KINDS, tilecount: 2 * KINDS };
  return {
    ...tiles,
    type: 'map',
    version: '1.10',
    orientation: 'orthogonal',
    renderorder: 'right-down',
    width: size,
    height: size,
    tilesets: [{ ...tileset, tiles: animated ? [{ id: 0, animation }] : [] }],
    layers: [
      layer('ground', 1, (value) => 1 + (value % KINDS)),
      layer('things', 2, (value) => (value % 5 === 0 ? 1 + KINDS + ((value >> 8) % KINDS) : 0)),
    ],
  };
}

/** The point of the map in the middle of the view on frame `t`. */
export function centreAt({ speed, zoom }, size, t) {
  const along = (distance, view) => {
    const reach = (size * TILE - view / zoom) / 2;
    return (size * TILE) / 2 + reach - Math.abs(((distance + reach) % (4 * reach)) - 2 * reach);
  };
  // Slowly while the pictures are compared, so that no view has turned back yet.
  const distance = t < 20 ? t : 20 + (t - 20) * speed;
  return { x: along(distance, W), y: along(distance / 2, H) };
}
