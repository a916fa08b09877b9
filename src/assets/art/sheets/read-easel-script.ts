// EaselJS's data inside a script: Animate's export, and Zoë's JSONP. The script is read as text, and never run.
import type { Atlas, Slips } from './atlas.js';
import { parseFields } from './json-fields.js';
import { easelAtlas, isEaselData, type EaselSheet } from './read-easel.js';
import { MAX_JSON_VALUES } from './scan-json.js';

const MAX_SYMBOLS = 2000;

/** Ends just before a sheet's data. */
const OPENING = /\bSpriteSheet\(\s*(?=\{)|^\s*[\w$.]{1,200}\(\s*(?=\{\s*")/g;
/** A comment, a string, a bracket or sign, or a word. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\r\n]*"|'[^'\r\n]*'|[{}[\],:]|[^\s{}[\],:"'/]+|\S/g;
const STRING_VARIABLE = /\bvar ([\w$]{1,100})\s*=\s*(["'])([^"'\r\n]*)\2/g;

export const isEaselScript = (text: string): boolean => !/^\s*[{[]/.test(text) && text.search(OPENING) >= 0;

function toJson(token: string, variables: ReadonlyMap<string, string>): string {
  if (/^([{}[\],:]|true|false|null)$|^"/.test(token)) return token;
  if (token[0] === "'") return JSON.stringify(token.slice(1, -1));
  return Number.isFinite(+token) ? String(+token) : JSON.stringify(variables.get(token) ?? token);
}

/** The tokens of the object that opens at `start`, without comments and spare commas, and where it ends. */
function literalAt(text: string, start: number, room: number): { tokens: string[]; end: number } {
  const tokens: string[] = [];
  let depth = 0;
  TOKEN.lastIndex = start;
  do {
    const token = TOKEN.exec(text)?.[0];
    if (!token) throw new SyntaxError('its script is cut short');
    if (/^\/[/*]/.test(token)) continue;
    const closes = token === '}' || token === ']';
    if (closes && tokens.at(-1) === ',') tokens.pop();
    depth += +(token === '{' || token === '[') - +closes;
    if (tokens.push(token) > room) throw new RangeError(`it has more than ${MAX_JSON_VALUES} values`);
  } while (depth > 0);
  return { tokens, end: TOKEN.lastIndex };
}

export function readEaselScript(text: string, slips: Slips): Atlas {
  const variables = new Map<string, string>();
  for (const [, name, , value] of text.matchAll(STRING_VARIABLE))
    if (variables.size < MAX_SYMBOLS) variables.set(name, value);
  const sheets: EaselSheet[] = [];
  const opening = new RegExp(OPENING);
  // A value comes with its comma.
  let room = 2 * MAX_JSON_VALUES;
  for (let match; (match = opening.exec(text));) {
    const { tokens, end } = literalAt(text, opening.lastIndex, room);
    opening.lastIndex = end;
    room -= tokens.length;
    const problem = 'its script is not run, so its EaselJS data must be plain values';
    if (tokens.some((token) => /^[^"'].*[()]|^[()/*+]$/.test(token))) throw new SyntaxError(problem);
    const json = tokens.map((token, i) =>
      tokens[i + 1] === ':' && !/^["']/.test(token) ? JSON.stringify(token) : toJson(token, variables),
    );
    const data = parseFields(json.join(''), slips, problem);
    const symbol = /([^\s.;{}()=]+)\._SpriteSheet\s*=[^=;]*$/.exec(
      text.slice(Math.max(0, match.index - 300), match.index),
    )?.[1];
    if (!isEaselData(data))
      slips.add(`${symbol ? `the symbol "${symbol}"` : 'one of its sheets'} has no frames, and is left out`);
    else if (sheets.push({ data, symbol }) > MAX_SYMBOLS)
      throw new RangeError(`it has more than ${MAX_SYMBOLS} symbols`);
  }
  if (sheets.length === 0) throw new SyntaxError('it lists no frames');
  return easelAtlas(sheets, slips);
}
