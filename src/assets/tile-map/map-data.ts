import type { BitmapData } from '../../bitmap/bitmap-data.js';
import type { PointLike } from '../../geom/point.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { ByteSource, LoadOptions } from '../../pixels/codecs/load-bytes.js';

/** A custom property. A colour is 0xAARRGGBB, a file is its path, an object is its id, and a class is its members. */
export type MapProperty = string | number | boolean | null | readonly MapProperty[] | MapProperties;

/** Custom properties by name. */
export interface MapProperties {
  readonly [name: string]: MapProperty | undefined;
}

/** One tile of a tileset. */
export interface MapTile {
  /** Its number within the tileset. */
  readonly id: number;
  /** Its number within the map. */
  readonly gid: number;
  readonly tileset: MapTileset;
  /** What newer versions of Tiled call its class. */
  readonly type: string;
  readonly properties: MapProperties;
  readonly image: BitmapData;
  /** The part of `image` that it shows. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Durations are in milliseconds. Empty for a still tile. */
  readonly animation: readonly { readonly gid: number; readonly duration: number }[];
  /** Its collision shapes, from its top left. */
  readonly shapes: readonly MapObject[];
}

/** What the tiles of a tileset share. */
export interface MapTileset {
  readonly name: string;
  readonly firstGid: number;
  readonly properties: MapProperties;
  /** Added to the place of each tile as it is drawn. */
  readonly offset: Readonly<PointLike>;
  /** Where a tile object's `x` and `y` lie in its picture, in fractions of its size. */
  readonly anchor: Readonly<PointLike>;
  /** Its tiles are scaled to the map's grid. */
  readonly fitsGrid: boolean;
  /** Its tiles keep their proportions when they are scaled. */
  readonly keepsAspect: boolean;
}

/** A tile as it is placed. The diagonal flip, which swaps x and y, comes before the other two. */
export interface PlacedTile {
  readonly tile: MapTile;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly flipDiagonal: boolean;
}

/** What a text object says, and how. */
export interface MapText {
  readonly text: string;
  readonly font: string;
  readonly size: number;
  /** 0xAARRGGBB. */
  readonly color: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly wrap: boolean;
  readonly align: 'left' | 'center' | 'right' | 'justify';
  readonly verticalAlign: 'top' | 'center' | 'bottom';
}

/** An object of an object layer, with what it inherits from its template and its tile. */
export interface MapObject {
  readonly id: number;
  readonly name: string;
  /** What some versions of Tiled call its class. */
  readonly type: string;
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile';
  /** As Tiled shows them: a shape's top left or a tile's anchor, along the grid's axes in an isometric map. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise about `x` and `y`. */
  readonly rotation: number;
  readonly visible: boolean;
  readonly opacity: number;
  /** The corners of a polygon or polyline, from `x` and `y`. */
  readonly points: readonly Readonly<PointLike>[];
  readonly tile: PlacedTile | null;
  readonly text: MapText | null;
  readonly properties: MapProperties;
}

interface LayerBasics {
  readonly id: number;
  readonly name: string;
  /** Its class. */
  readonly type: string;
  readonly visible: boolean;
  readonly opacity: number;
  /** 0xAARRGGBB. */
  readonly tint: number | null;
  readonly blendMode: BlendModeName;
  readonly offset: Readonly<PointLike>;
  /** Its own factors, which those of its groups multiply. */
  readonly parallax: Readonly<PointLike>;
  readonly properties: MapProperties;
}

/** A rectangle of cells, row by row. Each is 0 or a gid, with Tiled's flags in its top bits. */
export interface MapCells {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
  readonly gids: Uint32Array;
}

/** A tile layer as its file has it. */
export interface TileLayerData extends LayerBasics {
  readonly kind: 'tiles';
  /** One in a finite map. */
  readonly chunks: readonly MapCells[];
}

/** An object layer as its file has it. */
export interface ObjectLayerData extends LayerBasics {
  readonly kind: 'objects';
  readonly objects: readonly MapObject[];
  /** Objects are drawn in order of `y`, and not as listed. */
  readonly topDown: boolean;
}

/** An image layer as its file has it. */
export interface ImageLayerData extends LayerBasics {
  readonly kind: 'image';
  readonly image: BitmapData | null;
  readonly repeatX: boolean;
  readonly repeatY: boolean;
}

/** A group of layers as its file has it. */
export interface GroupLayerData extends LayerBasics {
  readonly kind: 'group';
  readonly layers: readonly MapLayerData[];
}

/** A layer of any kind, as its file has it. */
export type MapLayerData = TileLayerData | ObjectLayerData | ImageLayerData | GroupLayerData;

/** A Tiled map as plain data. */
export interface TileMapData {
  readonly orientation: 'orthogonal' | 'isometric';
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  readonly infinite: boolean;
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly parallaxOrigin: Readonly<PointLike>;
  /** 0xAARRGGBB. The map does not draw it. */
  readonly backgroundColor: number | null;
  /** Its class. */
  readonly type: string;
  readonly properties: MapProperties;
  readonly tilesets: readonly MapTileset[];
  /** By gid. */
  readonly tiles: ReadonlyMap<number, MapTile>;
  /** From back to front. */
  readonly layers: readonly MapLayerData[];
  /** The objects of all layers. */
  readonly objects: readonly MapObject[];
  /** What was mended or is not drawn as in Tiled. */
  readonly warnings: readonly string[];
}

/** What `loadTileMap` takes besides the map. */
export interface TileMapOptions extends LoadOptions {
  /** Tilesets, templates and images by path or name, for a map that has no folder or whose files a bundler renames. */
  files?: Readonly<Record<string, ByteSource | BitmapData>>;
}
