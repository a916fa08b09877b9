import { BitmapData } from '../../../bitmap/bitmap-data.js';
import { addressOf, isBlob, isRequest, type ByteSource } from '../../../pixels/codecs/byte-source.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { isBytes } from '../../../platform/bytes/as-bytes.js';
import { describeValue } from '../../../platform/errors.js';
import { blaming, isInlineText, loadText } from '../load-text.js';
import type { Slips } from '../sheets/atlas.js';
import { scanJson } from '../sheets/scan-json.js';
import { baseName, givenFolder, isAbsent, ownFolder, type SheetFolder } from '../sheets/sheet-folder.js';
import { Fields } from './fields.js';
import { checkLimit, MAX_CHARACTERS, MAX_VALUES } from './limits.js';
import type { AnimateAtlasOptions, AnimateAtlasSource } from './options.js';

export interface JsonFile {
  /** What to call it in a message. */
  readonly name: string;
  readonly fields: Fields;
}

const ANIMATION = 'Animation.json';
/** Up to this length, text cannot pass the limit on values, and the scan is needed only to mend it. */
const SAFE_LENGTH = 2 ** 22;

export const orAbsent = (error: unknown): null | Promise<never> => (isAbsent(error) ? null : Promise.reject(error));

function toSource(given: unknown): ByteSource | BitmapData {
  const isFile = typeof given !== 'object' || !given || addressOf(given) !== null || isBlob(given) || isBytes(given);
  return isFile || given instanceof BitmapData ? (given as ByteSource) : JSON.stringify(given);
}

function refuseArchive(bytes: Uint8Array): void {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return;
  throw new SyntaxError('it is a ZIP archive. Unpack it, or if it is a FLA file, export a texture atlas from it');
}

function parse(text: string, slips: Slips): unknown {
  const attempts = [...(text.length > SAFE_LENGTH ? [] : [() => text]), () => scanJson(text, slips, MAX_VALUES)];
  let fault = '';
  for (const attempt of attempts) {
    const json = attempt();
    try {
      return JSON.parse(json);
    } catch (error) {
      fault ||= (error as Error).message;
    }
  }
  throw new SyntaxError(`it is not valid JSON: ${fault}`);
}

/** Where `Animation.json` may be: an address that does not end in `.json` is first taken for its folder. */
function candidates(source: ByteSource): ByteSource[] {
  const address = addressOf(source);
  if (!address || isInlineText(source) || /^(data|blob):|\.json($|[?#])/i.test(address)) return [source];
  const isUrl = /^\w{2,}:/.test(address);
  const cut = isUrl ? address.search(/[?#]|$/) : address.length;
  const url = `${address.slice(0, cut).replace(/[/\\]$/, '')}/${ANIMATION}${address.slice(cut)}`;
  const inside = isRequest(source) ? { url, requestHeaders: source.requestHeaders } : url;
  return /[/\\]$/.test(address) ? [inside] : [inside, source];
}

/** The files of one export. */
export class ExportFolder {
  #beside: SheetFolder | null = null;
  #characters = 0;

  constructor(
    readonly options: AnimateAtlasOptions,
    readonly slips: Slips,
  ) {}

  /** Reads `Animation.json`, and so learns where the rest is. */
  async open(given: AnimateAtlasSource): Promise<JsonFile> {
    const isList =
      typeof given === 'object' && !!given && !isBytes(given) && typeof (given as File[]).length === 'number';
    const chosen = isList
      ? Array.from(given as ArrayLike<File>, (file) => [file.webkitRelativePath || file.name, file] as const)
      : [];
    const listed = [...chosen, ...Object.entries(this.options.files ?? {})];
    const files = Object.fromEntries(listed.map(([path, file]) => [path, toSource(file)]));
    const source = isList
      ? chosen.find(([path]) => /^animation\.json$/i.test(baseName(String(path))))?.[1]
      : toSource(given);
    if (isList && !source) throw new LoadError('the given files', 'missing', `there is no ${ANIMATION} among them`);
    if (source instanceof BitmapData)
      throw new TypeError(`Expected ${ANIMATION} or its folder; got ${describeValue(source)}`);

    const [first, second] = candidates(source!);
    let found = first;
    const animation = await this.#load(first).catch(async (error: unknown) => {
      if (!second || !isAbsent(error)) throw error;
      // A folder that lacks the file is itself no file, and the first error says more.
      const isNoFile = (next: unknown): boolean => isAbsent(next) || (next as LoadError).reason === 'unreachable';
      return this.#load((found = second)).catch((next: unknown) => Promise.reject(isNoFile(next) ? error : next));
    });
    const lacking = 'the files beside it unless the files option is passed';
    this.#beside = listed.length > 0 ? givenFolder(found, files) : await ownFolder(found, this.slips, lacking);
    return animation;
  }

  find(path: string): ByteSource | BitmapData | null {
    return this.#beside!.find(path);
  }

  /** Null if there is no such file. */
  async json(path: string): Promise<JsonFile | null> {
    const source = this.find(path);
    return source && !(source instanceof BitmapData) ? this.#load(source, path).catch(orAbsent) : null;
  }

  async #load(source: ByteSource, path?: string): Promise<JsonFile> {
    const { signal } = this.options;
    const file = await loadText(source, { signal }, refuseArchive);
    const name = path && !file.name.startsWith('"') ? `"${path}"` : file.name;
    return blaming(name, () => {
      checkLimit(
        (this.#characters += file.text.length),
        MAX_CHARACTERS,
        "the export's JSON has more than # characters",
      );
      return { name, fields: new Fields('its JSON', parse(file.text, this.slips)) };
    });
  }
}
