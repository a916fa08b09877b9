import type { BitmapData } from '../../bitmap/bitmap-data.js';
import type { PointLike } from '../../geom/point.js';
import { describeValue } from '../../platform/errors.js';
import { fieldsIn, listIn, located, numberIn, propertiesIn, textAt, wholeIn, within, type Fields } from './fields.js';
import { GID_MASK } from './gids.js';
import { MAX_TILE_SIZE, type MapBudget } from './limits.js';
import type { MapTile, MapTileset } from './map-data.js';
import { pathFrom, type MapFiles } from './map-files.js';
import { readObject, typeIn } from './read-object.js';

export interface ReadTileset {
  readonly tileset: MapTileset;
  /** From the map's folder; empty if it is embedded. */
  readonly path: string;
  readonly tiles: readonly MapTile[];
}

type Cut = Pick<MapTile, 'id' | 'image' | 'x' | 'y' | 'width' | 'height'>;

const PLAIN = { type: '', properties: {}, animation: [], shapes: [] };

function anchorOf(alignment: string, isometric: boolean): PointLike {
  if (alignment === 'unspecified') return { x: isometric ? 0.5 : 0, y: 1 };
  const along = (near: string, far: string): number =>
    alignment.includes(near) ? 0 : alignment.includes(far) ? 1 : 0.5;
  return { x: along('left', 'right'), y: along('top', 'bottom') };
}

/** As in Tiled, the image's real size decides how many tiles there are. */
function cutGrid(fields: Fields, image: BitmapData, budget: MapBudget): Cut[] {
  const [width, height] = ['tilewidth', 'tileheight'].map((key) => wholeIn(fields, key, 1, MAX_TILE_SIZE));
  const [margin, spacing] = ['margin', 'spacing'].map((key) => wholeIn(fields, key, 0, MAX_TILE_SIZE, 0));
  const fitting = (room: number, size: number): number =>
    Math.max(0, Math.floor((room - margin + spacing) / (size + spacing)));
  const columns = fitting(image.width, width);
  const length = columns * fitting(image.height, height);
  budget.spend('tiles', length);
  return Array.from({ length }, (_, id) => {
    const x = margin + (id % columns) * (width + spacing);
    return { id, image, x, y: margin + Math.floor(id / columns) * (height + spacing), width, height };
  });
}

function cutPicture(id: number, fields: Fields, image: BitmapData): Cut {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => wholeIn(fields, key, 0, 2 ** 20, 0));
  const cut = { id, image, x, y, width: width || image.width - x, height: height || image.height - y };
  if (cut.width > 0 && cut.height > 0 && x + width <= image.width && y + height <= image.height) return cut;
  throw new SyntaxError(`tile ${id} lies outside its image, which is ${image.width}×${image.height}`);
}

function detailsOf(fields: Fields, firstGid: number, ids: ReadonlySet<number>): Pick<MapTile, keyof typeof PLAIN> {
  const animation = listIn(fields, 'animation').map((frame) => {
    const id = numberIn(frame, 'tileid');
    if (!ids.has(id)) throw new SyntaxError(`its animation shows tile ${id}, which is not there; mend it in Tiled`);
    return { gid: firstGid + id, duration: Math.max(0, numberIn(frame, 'duration')) };
  });
  const shapes = listIn(fieldsIn(fields, 'objectgroup'), 'objects').map((shape) => readObject(shape));
  return { type: typeIn(fields), properties: propertiesIn(fields), animation, shapes };
}

/** `entry` is the tileset as the map lists it. */
export async function readTileset(
  entry: Fields,
  isometric: boolean,
  files: MapFiles,
  budget: MapBudget,
): Promise<ReadTileset> {
  const path = pathFrom('', textAt(entry, 'source'));
  const fields = path ? await files.document('tileset', path, 'the map') : entry;
  const name = textAt(fields, 'name');
  const where = `tileset ${describeValue(path || name)}`;
  try {
    const firstGid = wholeIn(entry, 'firstgid', 1, GID_MASK);
    const offset = fieldsIn(fields, 'tileoffset');
    const tileset = {
      name,
      firstGid,
      properties: propertiesIn(fields),
      offset: { x: numberIn(offset, 'x', 0), y: numberIn(offset, 'y', 0) },
      anchor: anchorOf(textAt(fields, 'objectalignment', 'unspecified'), isometric),
      fitsGrid: fields.tilerendersize === 'grid',
      keepsAspect: fields.fillmode === 'preserve-aspect-fit',
    };
    const listed = new Map(listIn(fields, 'tiles').map((tile) => [wholeIn(tile, 'id', 0, GID_MASK), tile]));
    budget.spend('tiles', fields.image ? 0 : listed.size);
    const cuts = fields.image
      ? cutGrid(fields, await files.picture(fields, path, where), budget)
      : await Promise.all(
          [...listed]
            .filter(([, tile]) => tile.image)
            .map(async ([id, tile]) => cutPicture(id, tile, await files.picture(tile, path, where))),
        );
    const ids = new Set(cuts.map(({ id }) => id));
    const tiles = cuts.map((cut) => {
      const own = listed.get(cut.id);
      const details = own ? within(`tile ${cut.id}`, () => detailsOf(own, firstGid, ids)) : PLAIN;
      return { ...cut, ...details, gid: firstGid + cut.id, tileset };
    });
    return { tileset, path, tiles };
  } catch (error) {
    throw located(where, error);
  }
}
