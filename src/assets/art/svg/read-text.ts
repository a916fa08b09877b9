import { fontOf, measure } from '../../../display/text/fonts.js';
import { applyFormat, DEFAULT_STYLE } from '../../../display/text/text-format.js';
import type { XmlNode } from '../xml.js';
import type { SvgDocument } from './document.js';
import { readStroke } from './paint-servers.js';
import type { Ink, TextRun } from './scene.js';
import type { Styles } from './styles.js';

/** Text is measured and drawn at this size and then scaled: a file in millimetres has fonts of 3 units or less. */
export const TEXT_SIZE = 100;

function inkOf(property: 'fill' | 'stroke', styles: Styles, svg: SvgDocument): Ink | null {
  let value = styles[property] ?? (property === 'fill' ? '#000' : 'none');
  if (value.startsWith('url(')) {
    svg.warnings.add('a gradient or pattern on <text> is drawn as one colour; convert the text to outlines');
    const server = svg.find(value);
    const stop = server && svg.lineage(server).find(({ children }) => children.length)?.children[0];
    value = (stop && svg.stylesAt(stop)['stop-color']) ?? '#000';
  }
  return svg.ink(value, styles[`${property}-opacity`], styles);
}

function makeRun(text: string, x: number, y: number, styles: Styles, svg: SvgDocument): TextRun {
  const size = +styles['font-size']!;
  const { 'font-family': family = '_serif', 'font-weight': weight = '', 'font-style': slant = '' } = styles;
  const style = applyFormat(DEFAULT_STYLE, {
    font: family,
    size: TEXT_SIZE,
    bold: weight.startsWith('bold') || +weight > 500,
    italic: /italic|oblique/.test(slant),
    kerning: true,
    letterSpacing: ((svg.length('x', styles['letter-spacing'], styles) ?? 0) * TEXT_SIZE) / size,
    align: styles['text-anchor'] === 'middle' ? 'center' : styles['text-anchor'] === 'end' ? 'right' : 'left',
  });
  const { ascent, descent } = fontOf(style);
  const baselines: Record<string, number> = {
    middle: TEXT_SIZE / 4,
    central: (ascent - descent) / 2,
    hanging: 0.8 * ascent,
    'text-before-edge': ascent,
    'text-after-edge': -descent,
  };
  const scale = size / TEXT_SIZE;
  const ink = inkOf('stroke', styles, svg);
  const { width, join } = readStroke(styles, svg);
  return {
    text,
    style,
    scale,
    x,
    y: y + (+baselines[styles['dominant-baseline'] ?? ''] || 0) * scale,
    width: measure(text, style) * scale,
    fill: inkOf('fill', styles, svg),
    stroke: ink && width > 0 ? { ...ink, width, join, under: strokeComesFirst(styles) } : null,
  };
}

export function strokeComesFirst(styles: Styles): boolean {
  return /^(markers\s+)?stroke/.test(styles['paint-order'] ?? '');
}

/** Sets a `text` element and its `tspan`s, with the fonts that are loaded now. */
export function readText(root: XmlNode, rootStyles: Styles, svg: SvgDocument): TextRun[] {
  const runs: TextRun[] = [];
  // The positions still to be used, innermost element last. Each character takes one from every list.
  const open: Record<'x' | 'y' | 'dx' | 'dy', number[]>[] = [];
  let chunk: TextRun[] = [];
  let x = 0;
  let y = 0;
  let afterSpace = true;

  const endChunk = (): void => {
    const last = chunk.at(-1);
    if (!last) return;
    const { align } = chunk[0].style;
    const width = last.x + measure(last.text.trimEnd(), last.style) * last.scale - chunk[0].x;
    for (const run of chunk) run.x -= width * (align === 'center' ? 0.5 : align === 'right' ? 1 : 0);
    chunk = [];
  };
  const write = (text: string, styles: Styles): void => {
    while (text) {
      const [newX, newY, dx = 0, dy = 0] = (['x', 'y', 'dx', 'dy'] as const).map((name) =>
        open.map((lists) => lists[name].shift()).findLast((value) => value !== undefined),
      );
      if (newX !== undefined || newY !== undefined) endChunk();
      const placedSingly = open.some((lists) => Object.values(lists).some((list) => list.length));
      const part = placedSingly ? String.fromCodePoint(text.codePointAt(0)!) : text;
      const run = makeRun(part, (x = (newX ?? x) + dx), (y = (newY ?? y) + dy), styles, svg);
      svg.count();
      chunk.push(run);
      if (part.trim() && run.scale > 0 && !/hidden|collapse/.test(styles.visibility ?? '')) runs.push(run);
      x += run.width;
      text = text.slice(part.length);
    }
  };
  const visit = (node: XmlNode, styles: Styles): void => {
    const { attributes } = node;
    for (const name of ['rotate', 'textLength']) if (attributes[name]) svg.unsupported(`${name} on <text>`);
    if (/^(tb|vertical)/.test(styles['writing-mode'] ?? '')) svg.unsupported('vertical <text>');
    const list = (name: string): number[] =>
      attributes[name]?.match(/[^\s,]+/g)?.map((value) => svg.length(name, value, styles) ?? 0) ?? [];
    open.push({ x: list('x'), y: list('y'), dx: list('dx'), dy: list('dy') });
    let preserve = styles['white-space']?.startsWith('pre');
    for (let above: XmlNode | null = node; above; above = above.parent)
      preserve ||= above.attributes['xml:space'] === 'preserve';
    for (const part of node.content) {
      if (typeof part === 'string') {
        let text = part.replace(preserve ? /[\t\n]/g : /[ \t\n]+/g, ' ');
        if (afterSpace && !preserve) text = text.replace(/^ /, '');
        if (text) afterSpace = text.endsWith(' ');
        write(text, styles);
      } else if (part.tag === 'tspan' || part.tag === 'a') {
        const inner = svg.sheet.stylesOf(part, styles);
        if (inner.display !== 'none') visit(part, inner);
      } else if (/^(textPath|tref)$/.test(part.tag)) {
        svg.unsupported(`<${part.tag}>`);
      }
    }
    open.pop();
  };
  visit(root, rootStyles);
  endChunk();
  return runs;
}
