// Flash's HTML subset. It is read here and never by the page, so nothing in it can run or load.
import { warnOnce } from '../../platform/warn.js';
import { checkLength, RichText } from '../rich-text.js';
import { countWhile } from '../search.js';
import { commonHead, copyOf } from '../strings.js';
import { ALIGNMENTS, applyFormat, type Format, type Style } from '../style.js';

const TOKENS = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w:-]*)(?![\w:-])((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>|[^<\n]+\n?|[<\n]/gi;
const ATTRIBUTES = /\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
export const ENTITY =
  /&(?:#(?: *\+?(\d+)(?!\d)|x *\+?([\da-f]+)(?![\da-f]))[^&;<\n]{0,32}|(lt|gt|amp|quot|apos|nbsp));/gi;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\xa0' };
/** In the order in which Flash writes them. */
export const PARAGRAPH_NUMBERS = ['leftMargin', 'rightMargin', 'indent', 'leading', 'blockIndent'] as const;
const BUILT_IN = /^(a|b|font|i|li|p|span|textformat|u)$/;
const MAX_OPEN_TAGS = 1000;

/** What a style sheet says of a tag or a class. */
export interface Rule {
  readonly format: Format;
  readonly display: string | undefined;
}

/** By selector, in lower case. A changed sheet gives a new map. */
export type Rules = ReadonlyMap<string, Rule>;

export interface HtmlOptions {
  readonly base: Style;
  /** Whether `br`, `p` and `li` break lines. */
  readonly multiline: boolean;
  readonly condenseWhite: boolean;
  readonly rules: Rules | undefined;
}

interface OpenTag {
  readonly name: string;
  readonly style: Style;
  readonly outer: OpenTag | null;
  readonly depth: number;
  readonly hidden: boolean;
  /** A tag of the style sheet's own that ends a line. */
  readonly block: boolean;
}

/** All that reading has to know to go on from a place in the source. */
interface Place {
  index: number;
  /** Of the text so far. */
  length: number;
  last: string;
  open: OpenTag;
  inParagraph: boolean;
  /** The style inside the `font` tag that closed last. */
  lastFont: Style;
}

function unescape(text: string): string {
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name) return ENTITIES[name.toLowerCase()];
    const code = decimal ? +decimal : parseInt(hex!, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

function attributesOf(source: string): Map<string, string> {
  const found = [...source.matchAll(ATTRIBUTES)].reverse();
  return new Map(found.map(([, name, a, b, c]) => [name.toLowerCase(), unescape(a ?? b ?? c)]));
}

/** Flash takes the last six digits. Three alone are read as CSS reads them. */
export function parseColor(text = ''): number | null {
  const digits = /^(?:#|0x)\s*([\da-f]+)/i.exec(text)?.[1];
  return digits ? parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits.slice(-6), 16) : null;
}

export function parseNumber(text = ''): number | null {
  const value = parseFloat(text);
  return Number.isFinite(value) ? value : null;
}

function formatOfTag(tag: string, attributes: Map<string, string>, outer: Style): Format | null {
  const text = (name: string): string | undefined => attributes.get(name.toLowerCase());
  const number = (name: string): number | null => parseNumber(text(name));
  if (tag === 'b' || tag === 'strong') return { bold: true };
  if (tag === 'i' || tag === 'em') return { italic: true };
  if (tag === 'u') return { underline: true };
  if (tag === 'a') return { url: text('href'), target: text('target') };
  if (tag === 'p' || tag === 'li') {
    return { align: ALIGNMENTS.find((align) => align === text('align')?.toLowerCase()), bullet: tag === 'li' || null };
  }
  if (tag === 'textformat') {
    const stops = text('tabStops')?.match(/[\d.]+/g);
    return {
      ...Object.fromEntries(PARAGRAPH_NUMBERS.map((name) => [name, number(name)])),
      tabStops: stops?.map(Number),
    };
  }
  if (tag !== 'font') return null;
  const [size, sign] = /^\s*([+-]?)\d+(?:\.\d+)?/.exec(text('size') ?? '') ?? [];
  const kerning = text('kerning');
  return {
    font: text('face'),
    size: size ? +size + (sign ? outer.size : 0) : null,
    color: parseColor(text('color')),
    letterSpacing: number('letterSpacing'),
    kerning: kerning === '1' || kerning === '0' ? kerning === '1' : null,
  };
}

function openTag(name: string, source: string, outer: OpenTag, rules: Rules | undefined): OpenTag {
  if (outer.depth >= MAX_OPEN_TAGS) throw new RangeError(`htmlText nests more than ${MAX_OPEN_TAGS} tags`);
  const attributes = attributesOf(source);
  const selectors = [name, name === 'a' ? 'a:link' : '', `.${attributes.get('class')?.toLowerCase() ?? ''}`];
  let { style } = outer;
  let display: string | undefined;
  for (const rule of selectors.flatMap((selector) => rules?.get(selector) ?? [])) {
    style = applyFormat(style, rule.format);
    display = rule.display ?? display ?? 'block';
  }
  const format = formatOfTag(name, attributes, style);
  if (format) style = applyFormat(style, format);
  const hidden = outer.hidden || display === 'none';
  const block = !!display && display !== 'inline' && !BUILT_IN.test(name);
  return { name, style, outer, depth: outer.depth + 1, hidden, block };
}

/** Flash gives the break after a `p` the font that closed last, and no emphasis or link. */
function styleOfParagraphEnd(style: Style, { font, size, color, letterSpacing, kerning }: Style): Style {
  const plain = { bold: false, italic: false, underline: false, url: '', target: '' };
  return { ...style, ...plain, font, size, color, letterSpacing, kerning };
}

/** Reads from `place` to the end, and adds to `places` the start of each paragraph. Unknown tags leave only their text. */
function readFrom(html: string, start: Place, options: HtmlOptions, places: Place[]): RichText {
  const { multiline, condenseWhite, rules } = options;
  const content = new RichText();
  const place = { ...start };
  const write = (text: string, style: Style): void => {
    checkLength((place.length += text.length));
    content.append(text, style);
    place.last = text.at(-1) ?? place.last;
  };
  const close = (name: string): void => {
    let tag = place.open;
    while (tag.outer && tag.name !== name) tag = tag.outer;
    if (!tag.outer) return;
    place.open = tag.outer;
    if (name === 'font') place.lastFont = tag.style;
    if (tag.block || (multiline && name === 'li')) write('\n', tag.style);
    if (!multiline || name !== 'p' || !place.inParagraph) return;
    place.inParagraph = false;
    write('\n', styleOfParagraphEnd(tag.style, place.lastFont));
  };
  const open = (name: string, attributes: string): void => {
    if (multiline && name === 'li' && place.last !== '\n') write('\n', place.open.style);
    place.inParagraph ||= name === 'p';
    place.open = openTag(copyOf(name), copyOf(attributes), place.open, rules);
    if (attributes.endsWith('/')) close(name);
  };

  // Text that is added later could make a tag of a stray `<`, until another follows it.
  let stray = false;
  TOKENS.lastIndex = place.index;
  for (let match; (match = TOKENS.exec(html));) {
    const [token, closing, tag, attributes] = match;
    const name = tag?.toLowerCase();
    if (closing) close(name);
    else if (name === 'br' || name === 'sbr') write(multiline || name === 'sbr' ? '\n' : '', place.open.style);
    else if (name === 'img') warnOnce('htmlText has an <img> tag, and text fields draw no images');
    else if (name) open(name, attributes);
    else if (!token.startsWith('<!--') && !place.open.hidden) {
      let text = unescape(token).replace(/\r\n?/g, '\n');
      if (condenseWhite) text = text.replace(/[ \t\n]+/g, ' ').replace(/[ \n]/.test(place.last) ? /^ / : /^/, '');
      write(text, place.open.style);
    }
    if (token[0] === '<') stray = !name;
    place.index = TOKENS.lastIndex;
    const settled = !stray && (name || token.endsWith('\n'));
    if (settled && place.last === '\n' && place.length > (places.at(-1) ?? start).length) places.push({ ...place });
  }
  return content;
}

/** Reads HTML again and again, each time from the last paragraph that the source has in common with the one before. */
export class HtmlReader {
  #source = '';
  #options: HtmlOptions | null = null;
  #places: Place[] = [];

  /** The text that was read has been changed from this character on. */
  edited(begin: number): void {
    this.#places.length = countWhile(this.#places, (place) => place.length <= begin);
    if (!this.#places.length) this.#source = '';
  }

  /** Calls `apply` with the text that is to replace all from `begin` on. */
  read(html: string, options: HtmlOptions, apply: (content: RichText, begin: number) => void): void {
    const keys = Object.keys(options) as (keyof HtmlOptions)[];
    const shared = keys.every((key) => options[key] === this.#options?.[key]) ? commonHead(html, this.#source) : 0;
    const places = this.#places;
    places.length = countWhile(places, (place) => place.index <= shared);
    const { base } = options;
    const top = { name: '', style: base, outer: null, depth: 0, hidden: false, block: false };
    const start = places.at(-1) ?? { index: 0, length: 0, last: '\n', open: top, inParagraph: false, lastFont: base };
    const added: Place[] = [];
    apply(readFrom(html, start, options, added), start.length);
    for (const place of added) places.push(place);
    [this.#source, this.#options] = [html, options];
  }
}
