// Sheets are flat lists of attributes, which Animate writes unescaped and people edit by hand. A strict parser refuses
// many that games ship, and builds a whole tree before any limit can be checked.
import { checkFrameCount, lineFinder, MAX_SHEET_DEPTH, type Slips } from './atlas.js';

export interface SheetElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

export interface SheetXml extends SheetElement {
  readonly children: readonly SheetElement[];
}

export const FRAME_TAG = /^(SubTexture|sprite)$/i;

const MAX_TAGS = 100_000;
const MAX_ATTRIBUTES = 100;
const MAX_ESCAPED_VALUE = 10_000;
const ESCAPES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const SKIPPED = Object.entries({ '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>', '<!': '>' });

const TAG = /<(\/?)([A-Za-z_][\w:.-]*)/y;
const KEY = /([\w:.-]+)\s*=\s*/y;
const SPACE = /\s*/y;
const BARE_VALUE = /[^\s"'<>]*?(?=\/?>|[\s"'<]|$)/y;
const JUNK = /[\w:.-]+|[^]/y;
/** What follows the quote that ends a value. */
const AFTER_VALUE = /\s*(\/?>\s*(<|$)|[A-Za-z_][\w:.-]*\s*=\s*["'\d-])/y;

/** A `&` that starts no escape stands for itself. */
function unescape(value: string): string {
  if (value.length > MAX_ESCAPED_VALUE) return value;
  return value.replace(/&(?:(\w+)|#(x[\da-f]+|\d+));/gi, (whole, name?: string, digits?: string) => {
    if (name) return ESCAPES.get(name) ?? whole;
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

class Scanner {
  #at = 0;
  #tags = 0;
  readonly #lineAt: (at: number) => number;

  constructor(
    private readonly text: string,
    private readonly slips: Slips,
  ) {
    this.#lineAt = lineFinder(text);
  }

  slip(what: string): void {
    this.slips.add(`line ${this.#lineAt(this.#at)}: ${what}`);
  }

  /** Moves past the name of the next tag, and any text and comments before it. */
  nextTag(): { tag: string; closes: boolean } | null {
    const { text } = this;
    for (let from = this.#at; (this.#at = text.indexOf('<', from)) >= 0; from = this.#at) {
      if (this.#at > from && text.slice(from, this.#at).includes('width='))
        this.slip('a frame without its "<" is left out');
      if (++this.#tags > MAX_TAGS) throw new RangeError(`it has more than ${MAX_TAGS} tags`);
      const match = this.#take(TAG);
      if (match) return { tag: match[2], closes: !!match[1] };
      const [start, end] = SKIPPED.find(([start]) => text.startsWith(start, this.#at)) ?? ['<', ''];
      const found = text.indexOf(end, this.#at + start.length);
      if (found < 0) break;
      this.#at = found + end.length;
    }
    return null;
  }

  /** Reads to the end of the tag. `open` is true if its element has an end tag to come. */
  attributes(): { attributes: SheetElement['attributes']; open: boolean } {
    const attributes = Object.create(null) as Record<string, string>;
    for (let count = 0; count < MAX_ATTRIBUTES; count++) {
      const spaced = this.#take(SPACE)![0];
      const next = this.text.slice(this.#at, this.#at + 2);
      if (next === '/>' || next[0] === '>') return { attributes, open: next[0] === '>' };
      if (!next) return { attributes, open: true };
      if (next[0] === '<') {
        this.slip('the tag before this lacks its "/>"');
        return { attributes, open: false };
      }
      const key = this.#take(KEY)?.[1];
      if (!key) {
        this.slip(`a stray ${JSON.stringify(this.#take(JUNK)![0].slice(0, 20))} is passed over`);
        continue;
      }
      if (!spaced) this.slip(`a space is missing before ${key}`);
      if (key in attributes) this.slip(`${key} is given twice, and the first is used`);
      const value = unescape(this.#value(key));
      attributes[key] ??= value;
    }
    throw new RangeError(`a tag on line ${this.#lineAt(this.#at)} has more than ${MAX_ATTRIBUTES} attributes`);
  }

  #value(key: string): string {
    const { text } = this;
    const quote = text[this.#at];
    if (quote !== '"' && quote !== "'") {
      this.slip(`the value of ${key} lacks its quotes`);
      const value = this.#take(BARE_VALUE)![0];
      this.#take(/["']/y);
      return value;
    }
    const start = this.#at + 1;
    const first = text.indexOf(quote, start);
    let end = first < 0 ? text.length : first;
    const endsAt = (at: number): boolean => ((AFTER_VALUE.lastIndex = at + 1), AFTER_VALUE.test(text));
    if (!endsAt(end)) {
      const line = text.slice(start, start + 500).split(/[\r\n]/, 1)[0];
      const runOn = line.slice(0, end - start + 1).search(/\s+[\w:.-]+\s*=\s*["']$|\s*\/>/);
      if (runOn >= 0 && first >= 0) {
        this.slip(`the value of ${key} lacks its closing quote`);
        return text.slice(start, (this.#at = start + runOn));
      }
      // Animate leaves the quotes in a symbol's name as they are.
      const last = key === 'name' ? line.split('').findIndex((sign, i) => sign === quote && endsAt(start + i)) : -1;
      if (last >= 0 && !line.slice(0, last).includes(`=${quote}`) && line[last - 1] !== quote) end = start + last;
    }
    this.#at = end + 1;
    return text.slice(start, end);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at = Math.min(this.#at, this.text.length);
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }
}

/** The root, and if it is a `<TextureAtlas>`, the frames in it. */
export function scanXml(text: string, slips: Slips): SheetXml {
  const scanner = new Scanner(text, slips);
  const tag = scanner.nextTag()?.tag;
  if (!tag) throw new SyntaxError('it is not well-formed XML: it has no element');
  const children: SheetElement[] = [];
  if (!/^TextureAtlas$/i.test(tag)) return { tag, attributes: {}, children };
  const { attributes, open } = scanner.attributes();
  // A root that lacks its ">" is told from an empty one by what follows.
  let closed = !open;
  for (let next, depth = 1; (next = scanner.nextTag());) {
    const isFrame = FRAME_TAG.test(next.tag);
    if (/^TextureAtlas$/i.test(next.tag)) {
      if (!next.closes) {
        scanner.slip('a second <TextureAtlas> is left out');
        return { tag, attributes, children };
      }
      closed = true;
    } else if (next.closes) depth -= +(!isFrame && depth > 1);
    else {
      const element = scanner.attributes();
      if (isFrame) checkFrameCount(children.push({ tag: next.tag, attributes: element.attributes }));
      else if (element.attributes.name && element.attributes.width)
        scanner.slip(`the unknown <${next.tag}> is left out`);
      if (element.open && !isFrame && ++depth > MAX_SHEET_DEPTH) {
        throw new RangeError(`its elements nest more than ${MAX_SHEET_DEPTH} deep`);
      }
    }
  }
  if (!closed) throw new SyntaxError(`it is not well-formed XML: it is cut short before </${tag}>`);
  return { tag, attributes, children };
}
