// HTML as Flash writes it: each paragraph by itself, with its tags in capitals and in one order.
import { ENTITY, PARAGRAPH_NUMBERS } from './html-read.js';
import { paragraphEnd, type RichText } from '../rich-text.js';
import { countWhile } from '../search.js';
import { GrowingText } from '../strings.js';
import type { Style } from '../style.js';

const ESCAPES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;', "'": '&apos;' };
/** The reader limits nesting, so a line of ever new colours starts again from its outermost font. */
const MAX_FONT_DEPTH = 100;

const escape = (text: string, characters = /[<>&"']/g): string => text.replace(characters, (found) => ESCAPES[found]);

/** Flash leaves a value as it is. Here only what would not read back is escaped, so a URL keeps its `&`. */
function attribute(name: string, value: string | number): string {
  const text = String(value).replace(ENTITY, (entity) => `&amp;${entity.slice(1)}`);
  return ` ${name.toUpperCase()}="${escape(text, /[<"]/g)}"`;
}

const fontAttributes = ({ font, size, color, letterSpacing, kerning }: Style): string[] => [
  attribute('face', font),
  attribute('size', size),
  attribute('color', `#${color.toString(16).padStart(6, '0').toUpperCase()}`),
  attribute('letterSpacing', letterSpacing),
  attribute('kerning', +kerning),
];

/** The opening and the closing tags. */
type Tags = readonly [open: string, close: string];
const NO_TAGS: Tags = ['', ''];

const linkTags = ({ url, target }: Style): Tags =>
  url ? [`<A${attribute('href', url)}${attribute('target', target)}>`, '</A>'] : NO_TAGS;

function emphasisTags({ bold, italic, underline }: Style): Tags {
  const names = [bold && 'B', italic && 'I', underline && 'U'].filter(Boolean);
  return [names.map((name) => `<${name}>`).join(''), names.reduce<string>((all, name) => `</${name}>${all}`, '')];
}

function paragraphTags(style: Style): Tags {
  const margins = [...PARAGRAPH_NUMBERS, 'tabStops' as const]
    .map((name) => (style[name] && String(style[name]) ? attribute(name, String(style[name])) : ''))
    .join('');
  const [open, close] = style.bullet ? ['<LI>', '</LI>'] : [`<P ALIGN="${style.align.toUpperCase()}">`, '</P>'];
  return margins ? [`<TEXTFORMAT${margins}>${open}`, `${close}</TEXTFORMAT>`] : [open, close];
}

/** The paragraph's break, from `end` to `next`, writes no text but does write the tags of its style. */
function writeParagraph(content: RichText, begin: number, end: number, next: number): string {
  const [opening, closing] = paragraphTags(content.styleAt(begin)!);
  let html = opening;
  // A font nests in the one before, with the attributes that differ, unless it returns to one that is open.
  const fonts: string[][] = [];
  let link = NO_TAGS;
  let emphasis = NO_TAGS;
  content.eachRun(begin, next, (from, to, style) => {
    const font = fontAttributes(style);
    const open = fonts.findIndex((each) => each.every((value, i) => value === font[i])) + 1;
    const depth = open || (fonts.length < MAX_FONT_DEPTH ? fonts.length : 1);
    let fontTags = '</FONT>'.repeat(fonts.splice(depth).length);
    if (!open) {
      fontTags += `<FONT${font.filter((value, i) => value !== fonts.at(-1)?.[i]).join('')}>`;
      fonts.push(font);
    }
    const [nextLink, nextEmphasis] = [linkTags(style), emphasisTags(style)];
    const between = fontTags || nextLink[0] !== link[0] ? link[1] + fontTags + nextLink[0] : '';
    if (between || nextEmphasis[0] !== emphasis[0]) html += emphasis[1] + between + nextEmphasis[0];
    [link, emphasis] = [nextLink, nextEmphasis];
    html += escape(content.text.slice(from, Math.min(to, end)));
  });
  return html + emphasis[1] + link[1] + '</FONT>'.repeat(fonts.length) + closing;
}

/** Writes a text again and again, each time from the first paragraph that has changed. */
export class HtmlWriter {
  readonly #html = new GrowingText();
  /** Where each paragraph that is written ends, in the text and in the HTML. */
  readonly #ends: { text: number; html: number }[] = [];

  edited(begin: number): void {
    // The paragraph that ends at the edit may have had no break, and so be growing.
    this.#ends.length = countWhile(this.#ends, ({ text }) => text < begin);
  }

  write(content: RichText): string {
    const written = this.#ends.at(-1) ?? { text: 0, html: 0 };
    const rest = content.slice(written.text);
    let html = '';
    for (let begin = 0; begin < rest.length;) {
      const [end, next] = paragraphEnd(rest.text, begin);
      html += writeParagraph(rest, begin, end, next);
      this.#ends.push({ text: written.text + (begin = next), html: written.html + html.length });
    }
    this.#html.splice(written.html, Infinity, html);
    return this.#html.whole;
  }
}
