import type { ByteSource } from '../../pixels/codecs/load-bytes.js';
import { describeValue } from '../../platform/errors.js';
import { blaming } from '../art/load-text.js';
import { Slips } from '../art/sheets/atlas.js';
import { givenFolder, ownFolder } from '../art/sheets/sheet-folder.js';
import { choiceIn, colorIn, flagIn, listIn, numberIn, propertiesIn, textAt, wholeIn, type Fields } from './fields.js';
import { MapBudget, MAX_COORDINATE, MAX_TILE_SIZE } from './limits.js';
import type { MapLayerData, MapObject, TileMapData, TileMapOptions } from './map-data.js';
import { loadDocument, MapFiles } from './map-files.js';
import { readLayers } from './read-layers.js';
import { readTileset } from './read-tileset.js';

function objectsIn(layer: MapLayerData): readonly MapObject[] {
  return layer.kind === 'group' ? layer.layers.flatMap(objectsIn) : layer.kind === 'objects' ? layer.objects : [];
}

async function readParts(fields: Fields, files: MapFiles, budget: MapBudget, slips: Slips): Promise<TileMapData> {
  const orientation = textAt(fields, 'orientation', 'orthogonal');
  if (orientation !== 'orthogonal' && orientation !== 'isometric') {
    const cure = 'In Tiled, set Map Properties > Orientation to Orthogonal or Isometric';
    throw new SyntaxError(`its orientation is ${describeValue(orientation)}, which is not drawn. ${cure}`);
  }
  const infinite = flagIn(fields, 'infinite');
  const basics = {
    renderOrder: choiceIn(fields, 'renderorder', ['right-down', 'right-up', 'left-down', 'left-up']),
    columns: wholeIn(fields, 'width', 0, MAX_COORDINATE),
    rows: wholeIn(fields, 'height', 0, MAX_COORDINATE),
    tileWidth: wholeIn(fields, 'tilewidth', 1, MAX_TILE_SIZE),
    tileHeight: wholeIn(fields, 'tileheight', 1, MAX_TILE_SIZE),
    parallaxOrigin: { x: numberIn(fields, 'parallaxoriginx', 0), y: numberIn(fields, 'parallaxoriginy', 0) },
    backgroundColor: colorIn(fields, 'backgroundcolor'),
    type: textAt(fields, 'class'),
    properties: propertiesIn(fields),
  };
  const read = await Promise.all(
    listIn(fields, 'tilesets').map((entry) => readTileset(entry, orientation === 'isometric', files, budget)),
  );
  // A tileset whose image has grown since the map was saved must not take the next one's numbers.
  read.sort((a, b) => a.tileset.firstGid - b.tileset.firstGid);
  const tiles = new Map(read.flatMap((each) => each.tiles.map((tile) => [tile.gid, tile] as const)));
  const layers = await readLayers(fields, { infinite, tilesets: read, tiles, files, budget, slips });
  const tilesets = read.map(({ tileset }) => tileset);
  const objects = layers.flatMap(objectsIn);
  return { ...basics, orientation, infinite, tilesets, tiles, layers, objects, warnings: slips.list() };
}

/** Reads a Tiled map, and the tilesets, templates and images that it names. */
export async function readMap(source: ByteSource, options: TileMapOptions): Promise<TileMapData> {
  const slips = new Slips();
  const { name, fields } = await loadDocument(source, 'map', slips, options.signal);
  const folder = options.files
    ? givenFolder(source, options.files)
    : await ownFolder(source, slips, 'its tilesets and images unless the files option is passed');
  const budget = new MapBudget();
  const files = new MapFiles(name, folder, options, budget, slips);
  const map = await readParts(fields, files, budget, slips).catch((error: unknown) =>
    blaming(name, (): never => {
      throw error;
    }),
  );
  options.signal?.throwIfAborted();
  if (map.warnings.length > 0) console.warn(`Clipstage: in ${name}, ${map.warnings.join('; ')}.`);
  return map;
}
