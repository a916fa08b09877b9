// XML libraries build the whole tree, and more, before a limit can be checked. This reader counts as it goes.
import { Budget, MAX_DEPTH, MAX_VALUE_LENGTH } from './svg/limits.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlNode {
  /** Has no prefix in the root's namespace, and always has one in any other. */
  readonly tag: string;
  readonly attributes: Attributes;
  readonly parent: XmlNode | null;
  /** Its place among its parent's children. */
  readonly index: number;
  readonly children: XmlNode[];
  /** The children with the text between them. */
  readonly content: (XmlNode | string)[];
}

/** The namespaces that an element declares, by the attribute that does so. */
interface Scope {
  readonly attributes: Attributes;
  readonly outer: Scope | null;
}

const NAME = /[A-Za-z_:\u00c0-\uffff][\w.:\u00b7-\uffff-]{0,999}/y;
const SPACE = /[ \t\r\n]*/y;
const REFERENCE = /&(?:#(\d{1,20})|#x([\dA-Fa-f]{1,20})|([^\s&;<#]{1,999}));/y;
const DOCTYPE_MARK = /<!--|["'[\]>]/g;
const ENTITY = /<!ENTITY\s+([^\s%"']+)\s+$/;
const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const MAX_ENTITY_DEPTH = 8;
/** A prototype with no members: an object with none at all takes several times the memory. */
const BARE = Object.create(null) as object;

class XmlReader {
  #at = 0;
  #text: string;
  #home: string | undefined;
  #entityDepth = 0;
  /** Illustrator keeps namespaces and whole styles in entities. Those that name other files are never read. */
  readonly #entities = new Map<string, string>();

  constructor(
    text: string,
    private readonly budget: Budget,
  ) {
    this.#text = text;
  }

  document(): XmlNode {
    this.#skipMisc();
    if (this.#take('<!DOCTYPE')) this.#doctype();
    this.#skipMisc();
    if (!this.#take('<')) this.#fail('the root element is missing');
    const root = this.#element(null, null, 1);
    this.#skipMisc();
    // Some editors end a file with a control character.
    if (!/^\p{Cc}?$/u.test(this.#text.slice(this.#at))) this.#fail('there is more after the root element');
    return root;
  }

  #fail(problem: string): never {
    const text = this.#text;
    let line = 1;
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0 && end < this.#at; start = end + 1) line++;
    const place = this.#entityDepth ? 'in an entity' : `line ${line}, column ${this.#at - start + 1}`;
    throw new SyntaxError(`it is not well-formed XML: ${problem} (${place})`);
  }

  #take(mark: string): boolean {
    const found = this.#text.startsWith(mark, this.#at);
    if (found) this.#at += mark.length;
    return found;
  }

  #match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.#at);
    if (pattern.test(this.#text)) this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  /** The text before `mark`, which is passed too. */
  #upTo(mark: string, what: string): string {
    const start = this.#at;
    const end = this.#text.indexOf(mark, start);
    if (end < 0) this.#fail(`${what} is not closed`);
    this.#at = end + mark.length;
    return this.#text.slice(start, end);
  }

  #skipNote(): boolean {
    if (this.#take('<!--')) this.#upTo('-->', 'a comment');
    else if (this.#take('<?')) this.#upTo('?>', 'a processing instruction');
    else return false;
    return true;
  }

  #skipMisc(): void {
    do this.#match(SPACE);
    while (this.#skipNote());
  }

  #doctype(): void {
    for (let inSubset = false; ;) {
      const start = (DOCTYPE_MARK.lastIndex = this.#at);
      const found = DOCTYPE_MARK.exec(this.#text) ?? this.#fail('the doctype is not closed');
      const [mark] = found;
      this.#at = DOCTYPE_MARK.lastIndex;
      this.budget.spend('markup');
      if (mark === '>' && !inSubset) return;
      if (mark === '[' || mark === ']') inSubset = mark === '[';
      else if (mark === '<!--') this.#upTo('-->', 'a comment');
      else if (mark !== '>') {
        const name = ENTITY.exec(this.#text.slice(Math.max(start, found.index - 2000), found.index))?.[1];
        const value = this.#upTo(mark, 'a string in the doctype');
        if (name && !this.#entities.has(name)) this.#entities.set(name, value);
      }
    }
  }

  /** Replaces the references in `text`. An entity that holds elements goes to `onMarkup`, with the text before it. */
  #resolve(text: string, onMarkup?: (before: string, markup: string) => void): string {
    let parts: string[] = [];
    let from = 0;
    for (let at; (at = text.indexOf('&', from)) >= 0;) {
      this.budget.spend('markup');
      REFERENCE.lastIndex = at;
      const [whole, decimal, hex, name] = REFERENCE.exec(text) ?? this.#fail('an "&" starts no reference');
      parts.push(text.slice(from, at));
      from = at + whole.length;
      if (!name) {
        const code = decimal ? +decimal : parseInt(hex, 16);
        parts.push(code <= 0x10ffff ? String.fromCodePoint(code) : this.#fail(`${whole} is no character`));
      } else if (PREDEFINED.has(name)) {
        parts.push(PREDEFINED.get(name)!);
      } else {
        const value = this.#entities.get(name) ?? this.#fail(`the entity ${whole} is not defined`);
        this.budget.spend('entityText', ++this.#entityDepth > MAX_ENTITY_DEPTH ? Infinity : Math.max(10, value.length));
        if (onMarkup && /[<&]/.test(value)) {
          onMarkup(parts.join(''), value);
          parts = [];
        } else parts.push(this.#resolve(value));
        this.#entityDepth--;
      }
    }
    return from ? parts.join('') + text.slice(from) : text;
  }

  #attributes(tag: string): Attributes {
    const attributes = Object.create(BARE) as Record<string, string>;
    for (let name; this.#match(SPACE) && (name = this.#match(NAME));) {
      this.budget.spend('markup');
      this.#match(SPACE);
      const hasValue = this.#take('=');
      this.#match(SPACE);
      const quote = this.#text[this.#at++];
      if (!hasValue || (quote !== '"' && quote !== "'")) this.#fail(`${name} in <${tag}> has no quoted value`);
      if (name in attributes) this.#fail(`<${tag}> has ${name} twice`);
      const value = this.#upTo(quote, `the value of ${name}`);
      if (value.includes('<')) this.#fail(`the value of ${name} has a "<"`);
      // Long values are paths and pictures, whose readers take any white space.
      attributes[name] = this.#resolve(value.length > MAX_VALUE_LENGTH ? value : value.replace(/\r\n?|[\t\n]/g, ' '));
    }
    return attributes;
  }

  #tagOf(name: string, scope: Scope | null, isRoot: boolean): string {
    const colon = name.indexOf(':');
    const declaration = colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
    while (scope && !(declaration in scope.attributes)) scope = scope.outer;
    const space = scope?.attributes[declaration];
    if (isRoot) this.#home = space;
    const isHome = space ? space === this.#home || space.endsWith('/2000/svg') : colon < 0 || /^(svg|ns\d):/.test(name);
    return isHome ? name.slice(colon + 1) : colon < 0 ? `other:${name}` : name;
  }

  /** Starts after the "<". */
  #element(parent: XmlNode | null, outer: Scope | null, depth: number): XmlNode {
    if (depth > MAX_DEPTH) throw new RangeError(`its elements nest more than ${MAX_DEPTH} deep`);
    this.budget.spend('elements');
    const name = this.#match(NAME) || this.#fail('a "<" starts no element');
    const attributes = this.#attributes(name);
    const scope = { attributes, outer };
    const tag = this.#tagOf(name, scope, !parent);
    const node: XmlNode = { tag, attributes, parent, index: parent?.children.length ?? 0, children: [], content: [] };
    if (this.#take('/>')) return node;
    if (!this.#take('>')) this.#fail(`the tag <${name}> is not closed`);
    this.#content(node, scope, depth);
    const isEnded = this.#take('</') && this.#match(NAME) === name;
    this.#match(SPACE);
    if (!isEnded || !this.#take('>')) this.#fail(`<${name}> has no end tag`);
    return node;
  }

  /** Reads up to an end tag, or to the end of the text. */
  #content(node: XmlNode, scope: Scope, depth: number): void {
    const addText = (text: string): void => {
      if (!text) return;
      this.budget.spend('markup');
      node.content.push(text);
    };
    const addEntity = (before: string, markup: string): void => {
      addText(before);
      const [text, at] = [this.#text, this.#at];
      [this.#text, this.#at] = [markup, 0];
      this.#content(node, scope, depth);
      if (this.#at < markup.length) this.#fail('an end tag has no start');
      [this.#text, this.#at] = [text, at];
    };
    for (const text = this.#text; ;) {
      const start = this.#at;
      const end = text.indexOf('<', start);
      this.#at = end < 0 ? text.length : end;
      addText(this.#resolve(text.slice(start, this.#at), addEntity));
      if (end < 0 || text[end + 1] === '/') return;
      if (this.#take('<![CDATA[')) addText(this.#upTo(']]>', 'a CDATA section'));
      else if (!this.#skipNote()) {
        this.#at++;
        const child = this.#element(node, scope, depth + 1);
        node.children.push(child);
        node.content.push(child);
      }
    }
  }
}

/** The root element. No browser parser sees the text, so nothing in it can run or load. */
export function readXml(text: string, budget = new Budget()): XmlNode {
  return new XmlReader(text, budget).document();
}

export function descendants(node: XmlNode, into: XmlNode[] = []): XmlNode[] {
  into.push(node);
  for (const child of node.children) descendants(child, into);
  return into;
}

export function textIn({ content }: XmlNode): string {
  return content.filter((part) => typeof part === 'string').join('');
}

export function hrefOf({ attributes }: XmlNode): string | undefined {
  const href = attributes.href ?? attributes['xlink:href'];
  if (href !== undefined) return href;
  for (const name in attributes) if (name.endsWith(':href')) return attributes[name];
  return undefined;
}
