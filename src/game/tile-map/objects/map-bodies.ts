import type { MapObject } from '../../../assets/tile-map/map-data.js';
import type { DisplayObject } from '../../../display/display-object.js';
import { Sprite } from '../../../display/sprite.js';
import { hasArea } from '../../../geom/box.js';
import { toRectangle } from '../../../geom/rectangle-boxes.js';
import { ArgumentError, describeValue } from '../../../platform/errors.js';
import { Regular } from '../../../time/easing.js';
import type { ArcadeWorld } from '../../bodies/arcade-world.js';
import type { Body, BodyOptions } from '../../bodies/body.js';
import { followPath } from '../../tween/follow-path.js';
import { hitBoxOf } from './object-shapes.js';
import type { TileMap } from '../tile-map.js';

function followOwnPath(map: TileMap, { properties }: MapObject, display: DisplayObject): void {
  const { path: id, speed, rest } = properties as { path?: number | string; speed?: number; rest?: number };
  // Tiled writes 0 for an object property that is not set.
  if (!id) return;
  const path = map.getObject(id);
  const yoyo = path.shape === 'polyline';
  const ease = yoyo ? Regular.easeInOut : undefined;
  followPath(display, map.pathOf(path), { speed, rest, ease, yoyo, repeat: Infinity });
}

function addBody(world: ArcadeWorld, map: TileMap, object: MapObject, options: BodyOptions): Body {
  const { x, y, name } = object;
  const display = map.displayOf(object) ?? map.layerOf(object).addChild(Object.assign(new Sprite(), { x, y, name }));
  const box = hitBoxOf(object);
  followOwnPath(map, object, display);
  return world.add(display, { group: object.type, box: hasArea(box) ? toRectangle(box) : undefined, ...options });
}

/**
 * Gives a body to each object of the classes named, in the group of that name. Its box is its tile's collision shapes,
 * or else its own outline. An object whose `path` property names a polyline or a polygon travels it, at its `speed`.
 * @example
 * const world = new ArcadeWorld(map, { gravity: 900, tiles: map.tileLayer('ground') });
 * addMapBodies(world, map, { coin: { type: 'sensor' }, lift: { type: 'platform', oneWay: true } });
 */
export function addMapBodies(world: ArcadeWorld, map: TileMap, classes: Readonly<Record<string, BodyOptions>>): Body[] {
  if (map.data.orientation !== 'orthogonal') throw new ArgumentError('Only an orthogonal map can have bodies');
  const objects = map.data.objects.filter(({ type }) => Object.hasOwn(classes, type));
  return objects.map((object) => {
    try {
      return addBody(world, map, object, classes[object.type]);
    } catch (cause) {
      const where = `object ${object.id} (${object.type}) of the layer ${describeValue(map.layerOf(object).name)}`;
      throw new ArgumentError(`No body can be made for ${where}: ${(cause as Error).message}`, { cause });
    }
  });
}
