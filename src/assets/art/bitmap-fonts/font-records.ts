// The four forms of a BMFont file, each read into the same records.
import { decodeText } from '../../../platform/decode-text.js';
import type { Slips } from '../sheets/atlas.js';
import { scanJson } from '../sheets/scan-json.js';

export type Fields = Readonly<Record<string, unknown>>;

/** How many of each a file may have. A font for Chinese, Japanese and Korean has some 45,000 characters. */
const LIMITS = { info: 16, common: 16, distancefield: 16, chars: 16, page: 256, char: 2 ** 17, kerning: 2 ** 19 };
const MAX_JSON_VALUES = 4_000_000;
/** How much of an entry is read. A character's has about 150 letters, and "info" may go on to list every character. */
const [SHORT_ENTRY, LONG_ENTRY] = [512, 4096];

type Tag = keyof typeof LIMITS;

/** Tags and the names of fields are in lower case. */
export class FontRecords {
  readonly #lists = new Map<Tag, Fields[]>();

  all(tag: Tag): readonly Fields[] {
    return this.#lists.get(tag) ?? [];
  }

  add(tag: Tag, fields: Fields): void {
    if (!this.#lists.has(tag)) this.#lists.set(tag, []);
    if (this.#lists.get(tag)!.push(fields) > LIMITS[tag]) {
      throw new RangeError(`it has more than ${LIMITS[tag]} "${tag}" entries`);
    }
  }
}

const TAGS = 'info|common|distancefield|chars|page|char|kerning';
const FIELD = /\b(\w+)\s*=\s*(?:(["'])(.*?)\2(?=[\s/>]|\w+=|$)|([^\s>]*))/g;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function unescapeXml(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,5}|x[\da-f]{1,4}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCharCode(Number(`0${code}`)),
  );
}

/** One reader serves text and XML, since exporters write `letter="<"` and `letter="""` in both. */
function readTagged(text: string, isXml: boolean, records: FontRecords): void {
  const pattern = isXml
    ? new RegExp(`<!--[^]*?(?:-->|$)|<(${TAGS})\\s([^<]*(?:<["'][^<]*){0,2})`, 'gi')
    : new RegExp(`^[ \\t]*(${TAGS})[ \\t]([^\\r\\n]*)`, 'gim');
  for (const [, name, body] of text.matchAll(pattern)) {
    if (!name) continue;
    const tag = name.toLowerCase() as Tag;
    const picture = tag === 'page' ? /["'](data:[^"']*)/.exec(body)?.[1] : undefined;
    const most = tag === 'char' || tag === 'kerning' ? SHORT_ENTRY : LONG_ENTRY;
    const rest = (picture ? body.replace(picture, '') : body).slice(0, most);
    const fields = Object.create(null) as Record<string, string>;
    for (const [, key, , quoted, bare] of rest.matchAll(FIELD)) {
      fields[key.toLowerCase()] ??= quoted === undefined ? bare : isXml ? unescapeXml(quoted) : quoted;
    }
    records.add(tag, picture ? { ...fields, file: picture } : fields);
  }
  if (isXml && records.all('common').length > 0 && !/<\/font\s*>/i.test(text)) {
    throw new SyntaxError('it is cut short, before </font>');
  }
}

/** Converters from XML mark attributes with a sign, or gather them under one key. */
function fieldsOf(value: unknown): Fields {
  const entries = typeof value === 'object' && value ? Object.entries(value) : [];
  const gathered = entries.find(([key]) => /^(\$|[_@]attributes)$/.test(key))?.[1] ?? {};
  const all = [...entries, ...Object.entries(gathered)];
  return Object.fromEntries(all.map(([key, field]) => [key.replace(/^[-_@]+/, '').toLowerCase(), field]));
}

function readJson(text: string, slips: Slips, records: FontRecords): void {
  let root: Fields;
  try {
    root = fieldsOf(JSON.parse(scanJson(text, slips, MAX_JSON_VALUES)));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SyntaxError(`it is not valid JSON, and may be cut short (${error.message})`, { cause: error });
  }
  if (root.atlas && root.glyphs) {
    throw new SyntaxError("it has msdf-atlas-gen's own layout; make a BMFont file with msdf-bmfont-xml");
  }
  const font = root.font && !root.common ? fieldsOf(root.font) : root;
  for (const tag of ['info', 'common', 'distancefield'] as const) if (font[tag]) records.add(tag, fieldsOf(font[tag]));
  for (const tag of ['page', 'char', 'kerning'] as const) {
    const group = font[`${tag}s`] ?? font[tag] ?? [];
    const list: unknown[] = Array.isArray(group) ? group : [fieldsOf(group)[tag] ?? []].flat();
    for (const item of list) records.add(tag, typeof item === 'string' ? { file: item } : fieldsOf(item));
  }
}

/** The fields of each block of the binary form: a name, its bytes, and whether it has a sign. */
const BLOCKS: Record<number, [Tag, string]> = {
  1: ['info', 'size:-2 flags:1'],
  2: ['common', 'lineheight:2 base:2 scalew:2 scaleh:2 pages:2 packed:1'],
  4: ['char', 'id:-4 x:2 y:2 width:2 height:2 xoffset:-2 yoffset:-2 xadvance:-2 page:1 chnl:1'],
  5: ['kerning', 'first:4 second:4 amount:-2'],
};
const PAGE_BLOCK = 3;

function readBlock(block: Uint8Array, [tag, layout]: [Tag, string], records: FontRecords): void {
  const parts = layout.split(' ').map((part) => part.split(':'));
  const length = parts.reduce((sum, [, size]) => sum + Math.abs(+size), 0);
  const count = tag === 'char' || tag === 'kerning' ? block.length / length : 1;
  if (block.length < count * length || count % 1) throw new SyntaxError(`its "${tag}" block is damaged`);
  for (let i = 0, at = 0; i < count; i++) {
    const fields: Record<string, number> = {};
    for (const [name, size] of parts) {
      const bits = 8 * Math.abs(+size);
      const value = block.subarray(at, (at += bits / 8)).reduceRight((sum, byte) => sum * 256 + byte, 0);
      fields[name] = +size < 0 && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
    }
    // The format numbers its bits from the top.
    records.add(tag, tag === 'info' ? { ...fields, smooth: fields.flags >> 7 } : fields);
  }
}

function readBinary(bytes: Uint8Array, records: FontRecords): void {
  if (bytes[3] !== 3) throw new SyntaxError(`it is a binary BMFont of version ${bytes[3]}; export it as text or XML`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 4; at < bytes.length;) {
    const type = bytes[at];
    const end = at + 5 + (at + 5 <= bytes.length ? view.getUint32(at + 1, true) : 0);
    if (end > bytes.length) throw new SyntaxError('it is cut short');
    const block = bytes.subarray(at + 5, (at = end));
    if (BLOCKS[type]) readBlock(block, BLOCKS[type], records);
    else if (type === PAGE_BLOCK) {
      for (const [file] of new TextDecoder().decode(block).matchAll(/[^\0]+/g)) records.add('page', { file });
    }
  }
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes).trimStart();
  } catch {
    return '';
  }
}

/** Null if the file is no BMFont. Throws a SyntaxError for a bad one, and a RangeError past a limit. */
export function readRecords(bytes: Uint8Array, slips: Slips): FontRecords | null {
  if (bytes.length === 0) throw new SyntaxError('it is empty');
  const records = new FontRecords();
  if (String.fromCharCode(...bytes.subarray(0, 3)) === 'BMF') readBinary(bytes, records);
  else {
    const text = textOf(bytes);
    if (/^[{/]/.test(text)) readJson(text, slips, records);
    else readTagged(text, text[0] === '<', records);
  }
  return (['info', 'common', 'char'] as const).some((tag) => records.all(tag).length > 0) ? records : null;
}
