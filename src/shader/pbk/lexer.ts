import { KernelFault } from '../errors.js';
import { MAX_TOKENS } from '../limits.js';

export interface Token {
  /** A `stray` is a character that the language has no use for. It is a fault only if it survives preprocessing. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'stray' | 'end';
  readonly text: string;
  /** The offset in the source. */
  readonly at: number;
  readonly startsLine?: boolean;
}

// Besides blanks: the marks that pasting from the web leaves, and those that old editors put at the end of a file.
// eslint-disable-next-line no-control-regex
const BLANK = /(?:[^\S\n]|[\u200b\0\x1a])+|\\[ \t]*\n|\/\/[^\n]*/y;
const PATTERNS = [
  ['name', /[A-Za-z_]\w*/y],
  ['number', /0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?\w*/y],
  ['symbol', /\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!]=?|[(){}[\].,;:?#]/y],
] as const;

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

function stringAt(source: string, at: number): string {
  for (let i = at + 1; i < source.length; i++) {
    if (source[i] === '"') return source.slice(at, i + 1);
    if (source[i] === '\\') i++;
  }
  throw new KernelFault('this string is never closed', at);
}

function tokenAt(source: string, at: number): Pick<Token, 'kind' | 'text'> {
  if (source[at] === '"') return { kind: 'string', text: stringAt(source, at) };
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, at);
    if (text) return { kind, text };
  }
  return { kind: 'stray', text: String.fromCodePoint(source.codePointAt(at)!) };
}

/** Splits source whose lines end in `\n`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let startsLine = true;
  for (let at = 0; at < source.length;) {
    const blank = matchAt(BLANK, source, at);
    if (blank) {
      at += blank.length;
    } else if (source[at] === '\n') {
      startsLine = true;
      at++;
    } else if (source.startsWith('/*', at)) {
      const end = source.indexOf('*/', at + 2);
      if (end < 0) throw new KernelFault('this comment is never closed', at);
      at = end + 2;
    } else {
      if (tokens.length === MAX_TOKENS)
        throw new KernelFault(`the source has over the limit of ${MAX_TOKENS} tokens`, at);
      const { kind, text } = tokenAt(source, at);
      tokens.push({ kind, text, at, startsLine });
      startsLine = false;
      at += text.length;
    }
  }
  return tokens;
}
