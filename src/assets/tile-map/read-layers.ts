import type { BlendModeName } from '../../pixels/blend-mode.js';
import { describeValue } from '../../platform/errors.js';
import type { Slips } from '../art/sheets/atlas.js';
import { baseName } from '../art/sheets/sheet-folder.js';
import {
  colorIn,
  fieldsIn,
  flagIn,
  listIn,
  located,
  numberIn,
  propertiesIn,
  textAt,
  wholeIn,
  within,
  type Fields,
} from './fields.js';
import { GID_MASK, placedTile } from './gids.js';
import { MAX_GROUP_DEPTH, type MapBudget } from './limits.js';
import type { MapLayerData, MapObject, MapTile } from './map-data.js';
import { pathFrom, type MapFiles } from './map-files.js';
import { readCells, unknownTile } from './read-cells.js';
import { readObject } from './read-object.js';
import type { ReadTileset } from './read-tileset.js';

/** What a map's layers are read with. */
export interface LayerContext {
  readonly infinite: boolean;
  readonly tilesets: readonly ReadTileset[];
  readonly tiles: ReadonlyMap<number, MapTile>;
  readonly files: MapFiles;
  readonly budget: MapBudget;
  readonly slips: Slips;
}

const BLENDS = ['normal', 'add', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'difference', 'hardlight'];

function blendOf(fields: Fields, where: string, slips: Slips): BlendModeName {
  const mode = textAt(fields, 'mode', 'normal');
  const name = mode.replace('-', '');
  if (BLENDS.includes(name)) return name as BlendModeName;
  slips.add(`${where} has the blend mode ${describeValue(mode)}, and is drawn as normal`);
  return 'normal';
}

/** A template numbers its tile by a tileset of its own. Returns what to add to get the map's number. */
function gidShift(template: Fields, path: string, { tilesets }: LayerContext): number {
  const entry = fieldsIn(template, 'tileset');
  const wanted = pathFrom(path, textAt(entry, 'source'));
  const found =
    tilesets.find((each) => each.path === wanted) ??
    tilesets.find((each) => baseName(each.path) === baseName(wanted)) ??
    tilesets.find((each) => each.tileset.name === baseName(wanted).replace(/\.\w+$/, ''));
  if (found) return found.tileset.firstGid - numberIn(entry, 'firstgid', 1);
  throw new SyntaxError(`its template uses the tileset "${wanted}", which the map lacks; add it in Tiled`);
}

async function loadObject(own: Fields, where: string, context: LayerContext): Promise<MapObject> {
  const path = pathFrom('', textAt(own, 'template'));
  const template = path ? await context.files.document('template', path, where) : {};
  return within(`object ${textAt(own, 'id')}`, () => {
    const inherited = fieldsIn(template, 'object');
    const source = own.gid === undefined ? inherited : own;
    const flagged = wholeIn(source, 'gid', 0, 2 ** 32 - 1, 0);
    if (!flagged) return readObject(own, inherited);
    const gid = (flagged & GID_MASK) + (source === own ? 0 : gidShift(template, path, context));
    const tile = context.tiles.get(gid);
    if (!tile) throw unknownTile(gid);
    return readObject(own, inherited, placedTile(tile, flagged));
  });
}

async function readLayer(fields: Fields, context: LayerContext, depth: number): Promise<MapLayerData> {
  const { budget, files } = context;
  const name = textAt(fields, 'name');
  const where = `layer ${describeValue(name)}`;
  try {
    budget.spend('layers');
    // An image layer of an old Tiled has its offset in x and y.
    const old = fields.type === 'imagelayer' ? fields : {};
    const basics = {
      id: numberIn(fields, 'id', 0),
      name,
      type: textAt(fields, 'class'),
      visible: flagIn(fields, 'visible', true),
      opacity: numberIn(fields, 'opacity', 1),
      tint: colorIn(fields, 'tintcolor'),
      blendMode: blendOf(fields, where, context.slips),
      offset: {
        x: numberIn(fields, 'offsetx', numberIn(old, 'x', 0)),
        y: numberIn(fields, 'offsety', numberIn(old, 'y', 0)),
      },
      parallax: { x: numberIn(fields, 'parallaxx', 1), y: numberIn(fields, 'parallaxy', 1) },
      properties: propertiesIn(fields),
    };
    switch (fields.type) {
      case 'tilelayer':
        return { ...basics, kind: 'tiles', chunks: readCells(fields, context.infinite, context.tiles, budget) };
      case 'objectgroup': {
        const listed = listIn(fields, 'objects');
        budget.spend('objects', listed.length);
        const objects = await Promise.all(listed.map((object) => loadObject(object, where, context)));
        return { ...basics, kind: 'objects', objects, topDown: fields.draworder !== 'index' };
      }
      case 'imagelayer': {
        const image = fields.image ? await files.picture(fields, '', where) : null;
        return {
          ...basics,
          kind: 'image',
          image,
          repeatX: flagIn(fields, 'repeatx'),
          repeatY: flagIn(fields, 'repeaty'),
        };
      }
      case 'group':
        if (depth >= MAX_GROUP_DEPTH) throw new RangeError(`groups nest past the limit of ${MAX_GROUP_DEPTH}`);
        return { ...basics, kind: 'group', layers: await readLayers(fields, context, depth + 1) };
      default:
        throw new SyntaxError(`its type is ${describeValue(fields.type)}, which is no layer of Tiled's`);
    }
  } catch (error) {
    throw located(where, error);
  }
}

/** The layers of a map or a group. */
export function readLayers(parent: Fields, context: LayerContext, depth = 0): Promise<MapLayerData[]> {
  return Promise.all(listIn(parent, 'layers').map((layer) => readLayer(layer, context, depth)));
}
