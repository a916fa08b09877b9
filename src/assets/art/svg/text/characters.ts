// The characters of a `text` element, each with its style and the place that the file gives it.
import { graphemes } from '../../../../text/graphemes.js';
import { hrefOf, type XmlNode } from '../../xml.js';
import { checkLength, MAX_LIST_LENGTH } from '../limits.js';
import { meetsConditions, type SvgDocument } from '../read/document.js';
import { SHAPE_TAGS } from '../read/outlines.js';
import type { Styles } from '../syntax/properties.js';
import { numbers, words } from '../syntax/values.js';

/** The `text` element, or an element in it. */
export interface Span {
  readonly node: XmlNode;
  readonly styles: Styles;
  readonly parent: Span | null;
  /** The `textPath` that it is, or is in, with the shape that it follows. */
  track: { readonly span: Span; readonly shape: XmlNode } | null;
  /** The range of its characters. */
  readonly start: number;
  end: number;
}

/** What a reader takes for one character: a letter with its accents, or an emoji. */
export interface Character {
  readonly text: string;
  readonly span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  /** In degrees. */
  rotate?: number;
}

function keepsSpaces({ node, styles }: Span): boolean {
  if (/^(pre|pre-wrap|break-spaces)$/.test(styles['white-space'] ?? '')) return true;
  let above: XmlNode | null = node;
  while (above && !above.attributes['xml:space']) above = above.parent;
  return above?.attributes['xml:space'] === 'preserve';
}

function inCase(text: string, transform: string | undefined): string {
  if (transform === 'capitalize') return text.replace(/(^| )\p{L}/gu, (start) => start.toUpperCase());
  return transform === 'uppercase' ? text.toUpperCase() : transform === 'lowercase' ? text.toLowerCase() : text;
}

/** Each code point takes one value from every list. */
function applyLists({ node, styles, start, end }: Span, characters: Character[], svg: SvgDocument): void {
  for (const name of ['x', 'y', 'dx', 'dy', 'rotate'] as const) {
    const text = node.attributes[name];
    const values = name === 'rotate' ? numbers(text) : words(text).map((word) => svg.length(name, word, styles) ?? 0);
    // The last angle holds for the rest.
    const rest = name === 'rotate' ? values.at(-1) : undefined;
    for (let i = start, at = 0; i < end && (values[at] ?? rest) !== undefined; at += [...characters[i++].text].length) {
      characters[i][name] = values[at] ?? rest;
    }
  }
}

/** The spans are in the order in which they open. */
export function readCharacters(root: XmlNode, rootStyles: Styles, svg: SvgDocument): [Character[], Span[]] {
  const characters: Character[] = [];
  const spans: Span[] = [];
  const write = (raw: string, span: Span): void => {
    checkLength('a text', raw, MAX_LIST_LENGTH);
    const keeps = keepsSpaces(span);
    let text = inCase(raw.replace(keeps ? /\r\n?|[\t\n]/g : /[ \t\r\n]+/g, ' '), span.styles['text-transform']);
    if (!keeps && (characters.at(-1)?.text ?? ' ') === ' ') text = text.replace(/^ /, '');
    svg.budget.spend('characters', text.length + (raw.length >> 6));
    // The segmenter slows with the square of the length.
    for (const part of text.match(/[^]{1,200}[^ ]{0,200}/gu) ?? []) {
      for (const each of graphemes(part)) characters.push({ text: each, span });
    }
  };
  const visit = (node: XmlNode, styles: Styles, parent: Span | null): void => {
    const span: Span = { node, styles, parent, track: parent?.track ?? null, start: characters.length, end: 0 };
    if (node.tag === 'textPath') {
      const shape = node.attributes.path ? node : svg.find(hrefOf(node));
      if (span.track || !shape || !(shape === node || SHAPE_TAGS.test(shape.tag))) return;
      span.track = { span, shape };
    }
    spans.push(span);
    svg.count(node.content.length >> 6);
    for (const part of node.content) {
      if (typeof part === 'string') write(part, span);
      else if (part.tag === 'tref') svg.unsupported('<tref>');
      else if (/^(tspan|a|textPath)$/.test(part.tag) && meetsConditions(part)) {
        svg.count(1, part);
        const inner = svg.sheet.stylesOf(part, styles);
        if (inner.display !== 'none') visit(part, inner, span);
      }
    }
    span.end = characters.length;
  };
  visit(root, rootStyles, null);
  const last = characters.at(-1);
  if (last?.text === ' ' && !keepsSpaces(last.span)) characters.pop();
  for (const span of spans) {
    span.end = Math.min(span.end, characters.length);
    if (span.node.tag === 'text' || span.node.tag === 'tspan') applyLists(span, characters, svg);
  }
  return [characters, spans];
}
