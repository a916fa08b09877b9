import { wrapPixels, type BitmapData } from '../../bitmap/bitmap-data.js';
import { swapRedBlue } from '../../pixels/buffer.js';
import type { ByteSource } from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { PIXELS } from '../../pixels/source.js';
import { describeValue } from '../../platform/errors.js';
import { blaming, loadText } from '../art/load-text.js';
import type { Slips } from '../art/sheets/atlas.js';
import { pictureLoader } from '../art/sheets/picture-loader.js';
import { scanJson } from '../art/sheets/scan-json.js';
import { baseName, isAbsent, relativePath, type SheetFolder } from '../art/sheets/sheet-folder.js';
import { readXml } from '../art/xml.js';
import { colorIn, isFields, textAt, type Fields } from './fields.js';
import { fromXml } from './from-xml.js';
import { MAX_CELLS, type MapBudget } from './limits.js';
import type { TileMapOptions } from './map-data.js';

type DocumentKind = 'map' | 'tileset' | 'template';

function parse(text: string, slips: Slips): unknown {
  const isXml = /^\s*</.test(text);
  try {
    return isXml ? fromXml(readXml(text.trimStart())) : JSON.parse(scanJson(text, slips, MAX_CELLS));
  } catch (error) {
    if (error instanceof RangeError) error.message += '; set its Tile Layer Format to Base64 (zlib), or split it';
    if (!(error instanceof SyntaxError)) throw error;
    const cause = isXml ? error.message : `it is neither XML nor valid JSON (${error.message})`;
    throw new SyntaxError(`${cause}. It may be cut short or damaged; save it again from Tiled`, { cause: error });
  }
}

/** Reads one of Tiled's files, in XML or JSON. */
export async function loadDocument(
  source: ByteSource,
  kind: DocumentKind,
  slips: Slips,
  signal?: AbortSignal,
): Promise<{ name: string; fields: Fields }> {
  const { name, text } = await loadText(source, { signal });
  const fields = blaming(name, () => parse(text, slips));
  const mark = { map: 'layers', tileset: 'tilewidth', template: 'object' }[kind];
  if (isFields(fields) && (fields.type ?? kind) === kind && fields[mark] !== undefined) return { name, fields };
  const found = isFields(fields) && fields.type !== kind && textAt(fields, 'type');
  throw new LoadError(name, 'format', `it is not a Tiled ${kind}${found ? `, but a ${describeValue(found)}` : ''}`);
}

/** The path, from the map's folder, of what the file at `from` names. */
export function pathFrom(from: string, written: string): string {
  const steps: string[] = [];
  for (const step of [...from.split('/').slice(0, -1), ...relativePath(written).split('/')]) {
    if (step === '..' && (steps.at(-1) ?? '..') !== '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function withoutColor(picture: BitmapData, color: number): BitmapData {
  const buffer = picture[PIXELS].buffer!;
  const key = swapRedBlue(color | 0xff000000);
  return wrapPixels({ ...buffer, data: buffer.data.map((pixel) => (pixel === key ? 0 : pixel)) }, true);
}

/** The files that a map names. Each is loaded once. */
export class MapFiles {
  readonly #loads = new Map<string, Promise<unknown>>();
  readonly #loadPicture: ReturnType<typeof pictureLoader>;

  constructor(
    private readonly name: string,
    private readonly folder: SheetFolder,
    private readonly options: TileMapOptions,
    private readonly budget: MapBudget,
    private readonly slips: Slips,
  ) {
    this.#loadPicture = pictureLoader(name, options);
  }

  document(kind: DocumentKind, path: string, user: string): Promise<Fields> {
    return this.#once(`${kind} ${path}`, () =>
      this.#find(`the ${kind} "${path}" of ${user}`, path, async (source) => {
        return (await loadDocument(source as ByteSource, kind, this.slips, this.options.signal)).fields;
      }),
    );
  }

  /** The image that `owner`, a part of the file at `from`, names, less its transparent colour. */
  picture(owner: Fields, from: string, user: string): Promise<BitmapData> {
    const written = textAt(owner, 'image');
    const color = colorIn(owner, 'transparentcolor');
    const embedded = written.startsWith('data:');
    const path = embedded ? written : pathFrom(from, written);
    return this.#once(`${color} ${path}`, async () => {
      const picture = await (embedded
        ? this.#loadPicture(path)
        : this.#find(`the image "${path}" of ${user}`, path, this.#loadPicture));
      if (color === null) return picture;
      this.budget.spend('keyedPixels', picture.width * picture.height);
      return withoutColor(picture, color);
    });
  }

  #once<T>(key: string, load: () => Promise<T>): Promise<T> {
    if (!this.#loads.has(key)) {
      this.budget.spend('files');
      this.#loads.set(key, load());
    }
    return this.#loads.get(key) as Promise<T>;
  }

  /** People often gather a map's files in one folder and leave the old paths inside, so that is tried second. */
  async #find<T>(what: string, path: string, load: (source: ByteSource | BitmapData) => Promise<T>): Promise<T> {
    for (const place of new Set([path, baseName(path)])) {
      const source = place && this.folder.find(place);
      if (!source) continue;
      try {
        const loaded = await load(source);
        if (place !== path) this.slips.add(`${what} is not there, so "${place}" beside the map is used`);
        return loaded;
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
        if (!isAbsent(error)) throw new LoadError(this.name, error.reason, `${what}: ${error.detail}`, error.status);
      }
    }
    const cure = 'Put it at that path from the map, in the public folder, or pass it in the files option';
    throw new LoadError(this.name, 'missing', `${what} was not found. ${cure}`);
  }
}
