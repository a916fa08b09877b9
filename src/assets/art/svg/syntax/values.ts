// SVG's small syntaxes: numbers, lengths, angles, references and lists.
import { clamp, coordinate } from '../../../../graphics/paints.js';
import { checkLength, MAX_LIST_LENGTH } from '../limits.js';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const MEASURE = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)\s*$/i;

/** User units in each unit. */
export type Units = Readonly<Record<string, number | undefined>>;

const PIXELS_PER = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, mm: 96 / 25.4, q: 24 / 25.4, cm: 96 / 2.54, in: 96 }),
);
const DEGREES_PER = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

export function numbers(text = ''): number[] {
  checkLength('a list of numbers', text, MAX_LIST_LENGTH);
  return text.match(NUMBER)?.map((number) => coordinate(+number)) ?? [];
}

/** The items of a list that has spaces or commas between them. */
export function words(text = ''): string[] {
  checkLength('a list', text, MAX_LIST_LENGTH);
  return text.match(/[^\s,]+/g) ?? [];
}

/** A number and its unit, in lower case; null if the text is anything else. */
export function measureOf(text: string | undefined): [value: number, unit: string] | null {
  const parts = text && text.length < 1000 ? MEASURE.exec(text) : null;
  return parts && [+parts[1], parts[2].toLowerCase()];
}

/** Null unless the text is one number with no unit. */
export function number(text: string | undefined): number | null {
  const measure = measureOf(text);
  return measure && !measure[1] ? coordinate(measure[0]) : null;
}

/** In user units; `whole` is what 100% means, and `page` has the units that depend on the page. Null if it is none. */
export function length(text: string | undefined, whole: number, fontSize = 16, page?: Units): number | null {
  const measure = measureOf(text);
  if (!measure) return null;
  const [value, unit] = measure;
  const ofFont = unit === 'em' ? fontSize : unit === 'ex' || unit === 'ch' ? fontSize / 2 : undefined;
  const ofPage = /^(rem|v[wh]|vmin|vmax)$/.test(unit) ? (page?.[unit] ?? 16) : undefined;
  const size = unit === '%' ? whole / 100 : (PIXELS_PER.get(unit) ?? ofFont ?? ofPage);
  return size === undefined ? null : coordinate(value * size);
}

/** A number or a percentage; null for anything else. */
export function ratio(text: string | undefined): number | null {
  return /^%?$/.test(measureOf(text)?.[1] ?? '') ? length(text, 1) : null;
}

/** A number or a percentage, kept within 0–1. */
export function fraction(text: string | undefined, fallback = 1): number {
  return clamp(ratio(text) ?? fallback, 0, 1);
}

/** In radians. A bare number is in degrees. */
export function angle(text: string | undefined): number | null {
  const measure = measureOf(text);
  const size = measure && DEGREES_PER.get(measure[1]);
  return size ? (coordinate(measure[0] * size) * Math.PI) / 180 : null;
}

/** The id in `url(#id)` or `#id`. */
export function referencedId(text = ''): string | null {
  const id = /^\s*(?:url\(\s*(?:"#([^"]+)|'#([^']+)|#([^)]+))|#(.+))/i.exec(text);
  return id && (id[1] ?? id[2] ?? id[3] ?? id[4]).trim();
}

/** Splits at each of the `marks` that is outside brackets and quotes, and leaves out empty parts. */
export function* splitOutside(text: string, marks: string): Generator<string> {
  let [start, depth, quote] = [0, 0, ''];
  for (let i = 0; i <= text.length; i++) {
    const char = text[i];
    if (i === text.length || (!quote && !depth && marks.includes(char))) {
      const part = text.slice(start, i).trim();
      start = i + 1;
      if (part) yield part;
    } else if (quote) quote = char === quote ? '' : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === '(' || char === '[') depth++;
    else if (depth && (char === ')' || char === ']')) depth--;
  }
}

/** The place after the ")" that closes the bracket which `at` is in; past the end of the text if there is none. */
export function pastBracket(text: string, at: number): number {
  for (let depth = 1; depth > 0 && at <= text.length; at++) depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return at;
}

/** The names and arguments in a list such as `blur(2px) url(#a)`; null if the text has anything else. */
export function functionCalls(text: string): [name: string, args: string][] | null {
  checkLength('a list of functions', text, MAX_LIST_LENGTH);
  const calls: [string, string][] = [];
  const opening = /[\s,]*([a-z][a-z\d-]*)\s*\(/iy;
  let at = 0;
  for (let found; (found = opening.exec(text)); opening.lastIndex = at) {
    at = pastBracket(text, opening.lastIndex);
    if (at > text.length) return null;
    calls.push([found[1].toLowerCase(), text.slice(opening.lastIndex, at - 1)]);
  }
  return text.slice(at).trim() ? null : calls;
}

/** Illustrator writes a character that an id may not have as `_x31_`, and makes ids unique with a long number. */
export function nameOfId(id: string): string {
  checkLength('an id', id, MAX_LIST_LENGTH);
  return id
    .replace(/_\d{30,}_$/, '')
    .replace(/_x([\dA-F]{2}|[\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
