export type {
  MapCells,
  GroupLayerData,
  ImageLayerData,
  MapLayerData,
  MapObject,
  MapProperties,
  MapProperty,
  MapText,
  MapTile,
  MapTileset,
  ObjectLayerData,
  PlacedTile,
  TileLayerData,
  TileMapData,
  TileMapOptions,
} from '../../assets/tile-map/map-data.js';
export { loadTileMap, type LoadedTileMap } from './load-tile-map.js';
export { ObjectLayer } from './objects/object-layer.js';
export type { SpawnRules } from './objects/spawn.js';
export { TileLayer } from './tile-layer.js';
export { TileMap, type TileMapSettings } from './tile-map.js';
export { addMapBodies } from './objects/map-bodies.js';
