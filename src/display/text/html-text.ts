// Flash's HTML subset. It is read here and never by the page, so nothing in it can run or load.
import { checkLength, eachParagraph, eachRun, type RichText } from './rich-text.js';
import { ALIGNMENTS, applyFormat, type Style, type TextFormat } from './text-format.js';

const TOKENS = /<!--[^]*?(?:-->|$)|<(\/?)([a-z]\w*)(?!\w)((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>|[^<]+|</gi;
const ATTRIBUTES = /(?<!\w)(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\xa0' };
const PARAGRAPH_NUMBERS = ['leftMargin', 'rightMargin', 'indent', 'blockIndent', 'leading'] as const;
const MAX_OPEN_TAGS = 1000;

function unescape(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(lt|gt|amp|quot|apos|nbsp));/gi, (whole, code?: string, name?: string) => {
    if (name) return ENTITIES[name.toLowerCase()];
    return +`0${code}` <= 0x10ffff ? String.fromCodePoint(+`0${code}`) : whole;
  });
}

const escape = (text: string): string => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

function formatOfTag(tag: string, source: string, outer: Style): Partial<TextFormat> {
  const found = [...source.matchAll(ATTRIBUTES)];
  const text = (name: string): string | null => {
    const match = found.find(([, key]) => key.toLowerCase() === name.toLowerCase());
    return match ? unescape(match[2] ?? match[3] ?? match[4]) : null;
  };
  const number = (name: string): number | null => {
    const value = parseFloat(text(name) ?? '');
    return Number.isFinite(value) ? value : null;
  };
  if (tag === 'b' || tag === 'strong') return { bold: true };
  if (tag === 'i' || tag === 'em') return { italic: true };
  if (tag === 'u') return { underline: true };
  if (tag === 'a') return { url: text('href'), target: text('target') };
  if (tag === 'p' || tag === 'li') {
    return { align: ALIGNMENTS.find((align) => align === text('align')?.toLowerCase()), bullet: tag === 'li' };
  }
  if (tag === 'textformat') {
    const numbers = Object.fromEntries(PARAGRAPH_NUMBERS.map((name) => [name, number(name)]));
    return {
      ...numbers,
      tabStops: text('tabstops')
        ?.match(/[\d.]+/g)
        ?.map(Number),
    };
  }
  if (tag !== 'font') return {};
  const size = number('size');
  const color = /^(?:#|0x)([\da-f]{6}|[\da-f]{3})$/i.exec(text('color') ?? '')?.[1];
  return {
    font: text('face'),
    size: size === null ? null : size + (/^[+-]/.test(text('size')!) ? outer.size : 0),
    color: color ? parseInt(color.length === 3 ? color.replace(/./g, '$&$&') : color, 16) : null,
    letterSpacing: number('letterSpacing'),
    kerning: text('kerning') ? text('kerning') === '1' : null,
  };
}

/** Unknown tags are dropped and their text kept. Paragraph tags break lines only if `multiline`. */
export function parseHtml(html: string, base: Style, multiline: boolean, condenseWhite: boolean): RichText {
  let text = '';
  const styles: Style[] = [];
  const open = [{ tag: '', style: base }];
  // A paragraph's break is written only when something follows it.
  let pendingBreak: Style | null = null;
  let last = '\n';
  const write = (part: string, style: Style): void => {
    checkLength(text.length + part.length);
    text += part;
    last = part.at(-1) ?? last;
    while (styles.length < text.length) styles.push(style);
  };
  const flush = (): void => {
    if (pendingBreak) write('\n', pendingBreak);
    pendingBreak = null;
  };

  for (const [token, closing, name, attributes] of html.matchAll(TOKENS)) {
    const { style } = open.at(-1)!;
    const tag = name?.toLowerCase();
    const block = multiline && (tag === 'p' || tag === 'li');
    if (tag === 'br') {
      flush();
      write('\n', style);
    } else if (closing) {
      const index = open.findLastIndex((entry) => entry.tag === tag);
      if (index > 0) open.length = index;
      if (index > 0 && block) pendingBreak = style;
    } else if (tag) {
      if (block && last !== '\n') pendingBreak ??= style;
      if (block) flush();
      if (tag === 'img' || attributes.endsWith('/')) continue;
      if (open.length > MAX_OPEN_TAGS) throw new RangeError(`htmlText nests more than ${MAX_OPEN_TAGS} tags`);
      open.push({ tag, style: applyFormat(style, formatOfTag(tag, attributes, style)) });
    } else if (!token.startsWith('<!--')) {
      let part = condenseWhite ? token.replace(/[ \t\r\n]+/g, ' ') : token;
      if (condenseWhite && (pendingBreak || last === ' ' || last === '\n')) part = part.replace(/^ /, '');
      if (part) flush();
      write(unescape(part), style);
    }
  }
  return { text, styles };
}

/** HTML that `parseHtml` reads back as the same text and styles. */
export function writeHtml({ text, styles }: RichText, multiline: boolean): string {
  const wrap = (inner: string, tag: string | false, attributes = ''): string =>
    tag ? `<${tag}${attributes}>${inner}</${tag}>` : inner;
  const paragraphs: string[] = [];
  eachParagraph(text, (begin, end) => {
    const first = styles[begin] ?? styles.at(-1);
    if (!first) return;
    let html = '';
    eachRun(styles, begin, end, (from, to, style) => {
      let run = escape(text.slice(from, to));
      run = wrap(wrap(wrap(run, style.underline && 'u'), style.italic && 'i'), style.bold && 'b');
      run = wrap(run, !!style.url && 'a', ` href="${escape(style.url)}" target="${escape(style.target)}"`);
      const color = style.color.toString(16).padStart(6, '0');
      const spacing = `letterspacing="${style.letterSpacing}" kerning="${+style.kerning}"`;
      html += wrap(run, 'font', ` face="${escape(style.font)}" size="${style.size}" color="#${color}" ${spacing}`);
    });
    const margins = [...PARAGRAPH_NUMBERS, 'tabStops' as const]
      .map((name) => (+first[name] === 0 ? '' : ` ${name.toLowerCase()}="${String(first[name])}"`))
      .join('');
    paragraphs.push(
      wrap(wrap(html, first.bullet ? 'li' : 'p', ` align="${first.align}"`), !!margins && 'textformat', margins),
    );
  });
  return paragraphs.join(multiline ? '' : '<br>');
}
