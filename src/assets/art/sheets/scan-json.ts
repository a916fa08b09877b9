import { lineFinder, MAX_SHEET_DEPTH, type Slips } from './atlas.js';

/** 20,000 frames take about 500,000. */
export const MAX_JSON_VALUES = 1_000_000;
const MAX_REPAIRS = 50_000;

const STRING_STOP = /["\\\r\n]/g;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;
const TOKEN = /[{}[\],:"]|\/[/*]|[^\s\p{Cc}{}[\],:"/]+|\//gu;
/** What follows the quote that ends a string. */
const AFTER_STRING = /\s*([,:}\]]|\/[/*]|$)|[ \t]*[\r\n]|\s*"[^"\r\n]*"\s*:/y;

const matches = (pattern: RegExp, text: string, at: number): boolean => ((pattern.lastIndex = at), pattern.test(text));

/**
 * Checks the limits before `JSON.parse` spends the memory. It mends comments and commas that a hand edit left, and the
 * quotes and backslashes that Animate writes unescaped. Valid JSON is returned as it is. `mostValues` can allow
 * for long lists of numbers.
 */
export function scanJson(text: string, slips: Slips, mostValues = MAX_JSON_VALUES): string {
  const lineAt = lineFinder(text);
  const parts: string[] = [];
  let copied = 0;
  const replace = (from: number, to: number, by: string, slip?: string): void => {
    if (parts.push(text.slice(copied, from) + by) > MAX_REPAIRS)
      throw new SyntaxError('it is neither XML nor valid JSON');
    copied = to;
    if (slip) slips.add(`line ${lineAt(from)}: ${slip}`);
  };
  const endOfString = (start: number): number => {
    for (STRING_STOP.lastIndex = start; STRING_STOP.test(text);) {
      const at = STRING_STOP.lastIndex - 1;
      if (text[at] === '\\') {
        if (matches(ESCAPE, text, at)) STRING_STOP.lastIndex++;
        else replace(at, at, '\\');
      } else if (text[at] !== '"' || matches(AFTER_STRING, text, at + 1)) return at + 1;
      else replace(at, at, '\\');
    }
    return text.length;
  };

  let depth = 0;
  let values = 0;
  let nests = 0;
  let afterValue = false;
  /** Where a comma waits for what follows it. */
  let comma = -1;
  let comments: [from: number, to: number][] = [];
  let end = 0;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { 0: token, index: at } = match;
    if (token === '//' || token === '/*') {
      const close = text.indexOf(token === '//' ? '\n' : '*/', at + 2);
      TOKEN.lastIndex = close < 0 ? text.length : close + (token === '//' ? 0 : 2);
      if (comments.push([at, TOKEN.lastIndex]) > MAX_REPAIRS)
        throw new RangeError(`it has more than ${MAX_REPAIRS} comments`);
      continue;
    }
    const closes = token === '}' || token === ']';
    if (comma >= 0 && (closes || token === ',')) replace(comma, comma + 1, '', 'a spare comma is passed over');
    for (const [from, to] of comments) replace(from, to, ' ', 'a comment is passed over');
    if (comments.length) comments = [];
    const opens = token === '{' || token === '[';
    if (afterValue && depth > 0 && (opens || token === '"')) replace(at, at, ',', 'a comma is missing');
    // As text, it is named where it is read.
    if (token === 'NaN' || /^-?Infinity$/.test(token)) replace(at, at + token.length, `"${token}"`);
    if (token === '"') TOKEN.lastIndex = endOfString(at + 1);
    comma = token === ',' ? at : -1;
    afterValue = !opens && token !== ',' && token !== ':';
    depth += +opens - +closes;
    // A value is counted by the sign before it.
    if ((opens || token === ',') && ++values > mostValues)
      throw new RangeError(`it has more than ${mostValues} values`);
    if (opens && ++nests > MAX_JSON_VALUES)
      throw new RangeError(`it has more than ${MAX_JSON_VALUES} objects and lists`);
    if (depth > MAX_SHEET_DEPTH) throw new RangeError(`its values nest more than ${MAX_SHEET_DEPTH} deep`);
    end = TOKEN.lastIndex;
  }
  return parts.join('') + text.slice(copied, end);
}
