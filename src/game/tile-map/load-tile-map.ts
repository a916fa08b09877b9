import type { TileMapData, TileMapOptions } from '../../assets/tile-map/map-data.js';
import type { ByteSource } from '../../pixels/codecs/load-bytes.js';
import { trackLoad } from '../../platform/pending-loads.js';
import { TileMap, type TileMapSettings } from './tile-map.js';

/** A map that has been read: its data, and the way to show it. */
export interface LoadedTileMap extends TileMapData {
  /** A new display object, with the map's corner at (0, 0). Maps made from one file share only its images. */
  create(settings?: TileMapSettings): TileMap;
}

/**
 * Reads a Tiled map, `.tmx` or `.tmj`, with the tilesets, templates and images that it names.
 * @example
 * const map = stage.addChild((await loadTileMap('maps/level1.tmx')).create());
 */
export async function loadTileMap(source: ByteSource, options: TileMapOptions = {}): Promise<LoadedTileMap> {
  const data = await (await trackLoad(import('../../assets/tile-map/read-map.js'))).readMap(source, options);
  return { ...data, create: (settings) => new TileMap(data, settings) };
}
