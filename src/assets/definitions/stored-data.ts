import type { TileMapData } from '../tile-map/map-data.js';

/** The library's JSON and maps, by linkage id. */
export const dataSymbols = /* @__PURE__ */ new Map<string, unknown>();
export const mapSymbols = /* @__PURE__ */ new Map<string, TileMapData>();
