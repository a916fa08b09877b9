import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import { Rectangle } from '../../../geom/rectangle.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { describeValue } from '../../../platform/errors.js';
import { blaming } from '../load-text.js';
import { MAX_SHEET_PAGES } from '../sheets/atlas.js';
import { MAX_SHEET_PIXELS, pictureLoader } from '../sheets/picture-loader.js';
import { baseName, relativePath } from '../sheets/sheet-folder.js';
import { orAbsent, type ExportFolder, type JsonFile } from './export-folder.js';
import { within } from './fields.js';
import { checkLimit, MAX_PARTS } from './limits.js';
import { Part } from './parts.js';

interface Spritemap {
  /** What to call its JSON in a message. */
  readonly name: string;
  /** The pictures that it may have, best first. */
  readonly images: readonly string[];
  readonly sprites: readonly { readonly name: string; readonly area: Rectangle; readonly rotated: boolean }[];
}

const CURE = 'Keep the files of an export together in the public folder, or pass them in the files option';

function readSpritemap({ name, fields }: JsonFile, stem: string): Spritemap {
  const atlas = fields.object('ATLAS');
  if (!atlas) throw new SyntaxError('it is no spritemap of a texture atlas: it has no ATLAS');
  const sprites = atlas.list('SPRITES').map((entry) => {
    const sprite = entry.object('SPRITE') ?? entry;
    const part = sprite.text('name');
    const readArea = (): Rectangle => {
      const [x, y, width, height] = ['x', 'y', 'w', 'h'].map((key) => Math.round(sprite.number(undefined, key)));
      if (Math.min(x, y, width, height) < 0) throw new SyntaxError('x, y, w and h must not be negative');
      checkLimit(Math.max(x + width, y + height), 2 ** 20, 'a part lies more than # pixels from the corner');
      return new Rectangle(x, y, width, height);
    };
    return {
      name: part,
      area: within(() => `the part ${describeValue(part)}`, readArea),
      rotated: sprite.flag('rotated'),
    };
  });
  const written = fields.object('meta')?.text('image') ?? '';
  if (written.startsWith('data:')) return { name, sprites, images: [written] };
  // People renumber a spritemap's two files together, and the old name stays inside.
  const named = baseName(relativePath(written));
  const images = [stem + (/\.\w+$/.exec(named)?.[0] ?? '.png'), named, `${stem}.png`];
  return { name, sprites, images: [...new Set(images.filter(Boolean))] };
}

/** Nothing lists the spritemaps, and a server cannot be asked, so they are read in turn until no part is missing. */
async function findSpritemaps(folder: ExportFolder, needed: ReadonlySet<string>): Promise<Spritemap[]> {
  const missing = new Set(needed);
  const found: Spritemap[] = [];
  let count = 0;
  let pixels = 0;
  const tryStem = async (stem: string): Promise<boolean> => {
    const file = await folder.json(`${stem}.json`);
    if (!file) return false;
    blaming(file.name, () => {
      const spritemap = readSpritemap(file, stem);
      checkLimit((count += spritemap.sprites.length), MAX_PARTS, 'the spritemaps have more than # parts');
      for (const { name, area } of spritemap.sprites) {
        missing.delete(name);
        pixels += area.width * area.height;
      }
      // Parts may overlap, and one that masks is copied.
      checkLimit(pixels, MAX_SHEET_PIXELS, 'the parts have more than # pixels in all');
      found.push(spritemap);
    });
    return true;
  };
  // One number may have been deleted, and the first exports had a single spritemap with none.
  for (let number = 1, gaps = 0; missing.size > 0 && gaps < 2 && number <= MAX_SHEET_PAGES; number++) {
    const there = (await tryStem(`spritemap${number}`)) || (number === 1 && (await tryStem('spritemap')));
    gaps = there ? 0 : gaps + 1;
  }
  return found;
}

/** The parts by name. `name` is what errors call the export. */
export async function readParts(
  name: string,
  folder: ExportFolder,
  needed: ReadonlySet<string>,
): Promise<Map<string, Part>> {
  const spritemaps = await findSpritemaps(folder, needed);
  if (needed.size > 0 && spritemaps.length === 0) {
    throw new LoadError(name, 'missing', `there is no spritemap1.json beside it. ${CURE}`);
  }
  const { options, slips } = folder;
  const load = pictureLoader(name, options);
  const findPicture = async (spritemap: Spritemap): Promise<BitmapData> => {
    for (const image of spritemap.images) {
      const source = image.startsWith('data:') ? image : folder.find(image);
      const picture = source && (await load(source).catch(orAbsent));
      if (picture) return picture;
    }
    const wanted = describeValue(spritemap.images.at(-1));
    throw new LoadError(spritemap.name, 'missing', `its picture ${wanted} was not found. ${CURE}`);
  };
  const pictures = await Promise.all(spritemaps.map(findPicture));
  const parts = new Map<string, Part>();
  spritemaps.forEach((spritemap, index) => {
    const picture = pictures[index];
    for (const { name: part, area, rotated } of spritemap.sprites) {
      if (parts.has(part)) continue;
      if (area.right > picture.width || area.bottom > picture.height) {
        slips.add(`the part ${describeValue(part)} of ${spritemap.name} reaches outside its picture, and is cut off`);
      }
      parts.set(part, new Part(picture, area, rotated, options.smoothing ?? true));
    }
  });
  return parts;
}
