import { mapSymbols } from '../../assets/definitions/stored-data.js';
import type {
  MapLayerData,
  MapObject,
  MapProperties,
  ObjectLayerData,
  TileMapData,
} from '../../assets/tile-map/map-data.js';
import type { DisplayObject } from '../../display/display-object.js';
import { Sprite } from '../../display/sprite.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { moveBox, type Box } from '../../geom/box.js';
import { ColorTransform } from '../../geom/color-transform.js';
import { Point, type PointLike } from '../../geom/point.js';
import { toRectangle } from '../../geom/rectangle-boxes.js';
import type { Rectangle } from '../../geom/rectangle.js';
import { roundToTwips } from '../../geom/twips.js';
import { ArgumentError, describeValue, listNames } from '../../platform/errors.js';
import { findEntry } from '../../platform/find-entry.js';
import { NODE } from '../../render/scene-node.js';
import { followFrames } from '../time/follow.js';
import { Culler, WORTH_CULLING } from './objects/culler.js';
import { Footprint } from './footprint.js';
import { Grid } from './grid.js';
import { ImageLayer } from './image-layer.js';
import type { LayerSetting } from './layer-setting.js';
import { objectArt } from './objects/object-art.js';
import { ObjectLayer } from './objects/object-layer.js';
import { turnOf } from './objects/object-shapes.js';
import { Parallax } from './parallax.js';
import { spawn, type SpawnRules } from './objects/spawn.js';
import { TileClock } from './tile-clock.js';
import { TileLayer } from './tile-layer.js';

/** How a map is put on show. */
export interface TileMapSettings {
  /** Whether pixels are blended when the map is scaled or turned. False by default. */
  smoothing?: boolean;
  /** Makes display objects for the map's objects. Each is given its object's name, place and rotation. */
  spawn?: SpawnRules;
}

/** What a layer takes from the groups around it. */
interface Surroundings {
  readonly path: string;
  readonly parallax: Parallax;
  /** That of the nearest group. */
  readonly offset: Readonly<PointLike>;
  /** The map's, in the coordinates of the layer's parent. */
  readonly area: Readonly<Box>;
}

function styleLayer(layer: DisplayObject, { name, offset, tint, opacity, visible, blendMode }: MapLayerData): void {
  Object.assign(layer, { name, x: offset.x, y: offset.y, visible, blendMode });
  if (tint === null && opacity === 1) return;
  const [red, green, blue, alpha] = [16, 8, 0, 24].map((shift) => (((tint ?? -1) >>> shift) & 255) / 255);
  layer.transform.colorTransform = new ColorTransform(red, green, blue, alpha * opacity);
}

/**
 * A Tiled map on show. Its children are its layers, and a group is a `Sprite` of more. It draws only what is in view,
 * whatever moves it.
 * @example
 * const map = stage.addChild((await loadTileMap('level.tmx')).create({ spawn: { coin: 'Coin' } }));
 * map.x = -200;
 */
export class TileMap extends Sprite {
  /** The map as its file has it. */
  readonly data: TileMapData;
  /** Where the editor's (0, 0) lies. That is the map's corner, unless it is infinite and begins somewhere else. */
  readonly origin: Readonly<PointLike>;
  readonly #setting: LayerSetting;
  /** By name and by path. */
  readonly #layers: [name: string, layer: DisplayObject][] = [];
  readonly #displays = new Map<MapObject, DisplayObject>();
  readonly #homes = new Map<MapObject, ObjectLayer>();

  constructor(data: TileMapData, { smoothing = false, spawn = false }: TileMapSettings = {}) {
    super();
    if (!(data?.tiles instanceof Map)) {
      throw new TypeError(`A TileMap is made from what loadTileMap gives; got ${describeValue(data)}`);
    }
    this.data = data;
    const grid = new Grid(data);
    const clock = new TileClock(data.tiles);
    this.#setting = { grid, clock, smoothing, owner: this };
    const [x, y] = [grid.area.left, grid.area.top].map((edge) => (data.infinite ? 0 - Math.floor(edge) : 0));
    this.origin = Object.freeze({ x, y });
    const area = moveBox(grid.area, x, y);
    this[NODE].art = new Footprint(area, () => false);
    const parallax = new Parallax({ x: 1, y: 1 }, { x: data.parallaxOrigin.x + x, y: data.parallaxOrigin.y + y });
    const layers = data.layers.map((layer) => ({ ...layer, offset: { x: layer.offset.x + x, y: layer.offset.y + y } }));
    this.#addLayers(this, layers, { path: '', parallax, offset: new Point(), area }, spawn);
    followFrames(this, 'drawing', (milliseconds) => clock.advance(milliseconds));
  }

  /** Makes a map from the `maps` section of `preloadLibrary`. */
  static fromLibrary(id: string, settings?: TileMapSettings): TileMap {
    return new this(findEntry(mapSymbols, 'map', id), settings);
  }

  /** The map's custom properties. */
  get properties(): MapProperties {
    return this.data.properties;
  }

  /** What its grid covers, whatever else it holds: the bounds for a camera. A copy. */
  get area(): Rectangle {
    return toRectangle(moveBox(this.#setting.grid.area, this.origin.x, this.origin.y));
  }

  /** The hindmost layer or group with this name, or with a path such as `'sky/clouds'`. */
  layer(name: string): DisplayObject {
    return this.#findLayer(name, 'layer', (layer): layer is DisplayObject => !!layer);
  }

  /** As `layer`, among the tile layers. */
  tileLayer(name: string): TileLayer {
    return this.#findLayer(name, 'tile layer', (layer) => layer instanceof TileLayer);
  }

  /** As `layer`, among the object layers. */
  objectLayer(name: string): ObjectLayer {
    return this.#findLayer(name, 'object layer', (layer) => layer instanceof ObjectLayer);
  }

  /** The first object with this name, or the one with this id. */
  getObject(nameOrId: string | number): MapObject {
    const { objects } = this.data;
    const found = objects.find(({ name, id }) => name === nameOrId || id === nameOrId);
    if (found) return found;
    const names = new Set(objects.map(({ name }) => name).filter(Boolean));
    throw new ArgumentError(`The map has no object ${describeValue(nameOrId)}; ${listNames(names)}`);
  }

  /** The objects of one class, from all layers. */
  getObjects(type: string): MapObject[] {
    return this.data.objects.filter((object) => object.type === type);
  }

  /** What was drawn or spawned for an object, or null. */
  displayOf(object: MapObject): DisplayObject | null {
    return this.#displays.get(object) ?? null;
  }

  /** The layer that an object lies in. */
  layerOf(object: MapObject): ObjectLayer {
    const layer = this.#homes.get(object);
    if (layer) return layer;
    throw new ArgumentError(`${describeValue(object)} is not one of this map's objects`);
  }

  /** Where an object lies in the map, with the offsets of its layer and groups: the place for a hero or a camera. */
  placeOf(object: MapObject): Point {
    const place = this.project(object);
    let node: DisplayNode | null = this.layerOf(object)[NODE];
    for (; node && node !== this[NODE]; node = node.parent) place.offset(node.tx, node.ty);
    return place;
  }

  /** The corners of a polyline or a polygon in its layer, for `followPath`. A polygon's first is also its last. */
  pathOf(object: MapObject): Point[] {
    const { points, shape, x, y, id } = object;
    if (points.length === 0)
      throw new ArgumentError(`A path is a polyline or a polygon, but object ${id} is a ${shape}`);
    const { a, b, c, d } = turnOf(object);
    const anchor = this.project(object);
    return (shape === 'polygon' ? [...points, points[0]] : points).map((point) => {
      const way = this.project({ x: x + point.x, y: y + point.y }).subtract(anchor);
      return new Point(anchor.x + a * way.x + c * way.y, anchor.y + b * way.x + d * way.y);
    });
  }

  /** Where an object's `x` and `y` lie in its layer. Only in an isometric map is that somewhere else. */
  project({ x, y }: Readonly<PointLike>): Point {
    const { isometric, toPixels: m } = this.#setting.grid;
    const unit = this.data.tileHeight;
    return isometric ? new Point((m.a * x + m.c * y) / unit + m.tx, (m.b * x + m.d * y) / unit) : new Point(x, y);
  }

  #findLayer<T extends DisplayObject>(wanted: string, what: string, fits: (layer: DisplayObject) => layer is T): T {
    for (const [name, layer] of this.#layers) if (name === wanted && fits(layer)) return layer;
    const names = this.#layers.filter(([, layer]) => fits(layer)).map(([name]) => name);
    throw new ArgumentError(`The map has no ${what} ${describeValue(wanted)}; ${listNames(new Set(names))}`);
  }

  #addLayers(parent: Sprite, layers: readonly MapLayerData[], around: Surroundings, rules: SpawnRules): void {
    for (const data of layers) {
      const { name, offset } = data;
      const parallax = around.parallax.inner(data.parallax, around.offset);
      const area = moveBox(around.area, -offset.x, -offset.y);
      const layer = parent.addChild(this.#makeLayer(data, parallax, area));
      styleLayer(layer, data);
      this.#layers.push([name, layer]);
      if (around.path) this.#layers.push([around.path + name, layer]);
      if (data.kind === 'objects') this.#addObjects(layer as ObjectLayer, data, rules);
      if (data.kind !== 'group') continue;
      this.#addLayers(layer as Sprite, data.layers, { path: `${around.path}${name}/`, parallax, offset, area }, rules);
    }
  }

  #makeLayer(data: MapLayerData, parallax: Parallax, area: Readonly<Box>): DisplayObject {
    if (data.kind === 'tiles') return new TileLayer(data, this.#setting, parallax);
    if (data.kind === 'image') return new ImageLayer(data, this.#setting, parallax, area);
    return data.kind === 'objects' ? new ObjectLayer(data, parallax) : new Sprite();
  }

  #addObjects(layer: ObjectLayer, { objects, topDown }: ObjectLayerData, rules: SpawnRules): void {
    const placed = objects.map((object) => ({ object, place: this.project(object) }));
    if (topDown) placed.sort((a, b) => a.place.y - b.place.y);
    const tileObjects: DisplayNode[] = [];
    for (const { object, place } of placed) {
      this.#homes.set(object, layer);
      const spawned = spawn(object, rules);
      const display = spawned === undefined ? objectArt(object, this.#setting) : spawned;
      if (!display) continue;
      if (object.name) display.name = object.name;
      display.x = roundToTwips(place.x);
      display.y = roundToTwips(place.y);
      if (object.rotation) display.rotation = object.rotation;
      if (object.opacity !== 1) display.alpha = object.opacity;
      if (!object.visible) display.visible = false;
      this.#displays.set(object, layer.addChild(display));
      if (object.tile && spawned === undefined) tileObjects.push(display[NODE]);
    }
    // The layer's list of children keeps it alive.
    if (tileObjects.length >= WORTH_CULLING) new Culler(layer[NODE], tileObjects);
  }
}
