import { KernelFault, quoted } from '../errors.js';
import { ExpressionParser } from './expression-parser.js';
import { tokenize, type Token } from './lexer.js';
import { Macros } from './macros.js';
import type { Expression } from './syntax.js';

interface Conditional {
  readonly at: number;
  /** `waiting` for a true branch, `reading` one, or `done` with it. */
  state: 'waiting' | 'reading' | 'done';
  hadElse: boolean;
}

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (a / b) | 0,
  '%': (a, b) => (a % b) | 0,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => !!a && !!b,
  '||': (a, b) => !!a || !!b,
  '^^': (a, b) => !a !== !b,
};

function evaluate(node: Expression): number {
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'name':
      return 0;
    case 'unary':
      return node.operator === '!'
        ? +!evaluate(node.operand)
        : (node.operator === '-' ? -1 : 1) * evaluate(node.operand);
    case 'chain':
      return node.rest.reduce(
        (a, { operator, operand }) => +BINARY[operator](a, evaluate(operand)),
        evaluate(node.first),
      );
    case 'conditional':
      return evaluate(evaluate(node.condition) ? node.yes : node.no);
    default:
      throw new KernelFault('#if takes only numbers, macros and operators', node.at);
  }
}

class Preprocessor {
  readonly macros = new Macros();
  readonly open: Conditional[] = [];

  get reading(): boolean {
    return (this.open.at(-1)?.state ?? 'reading') === 'reading';
  }

  obey([directive, ...rest]: Token[]): void {
    const { text, at } = directive;
    if (text === 'if' || text === 'ifdef' || text === 'ifndef') {
      const state = !this.reading ? 'done' : this.#holds(directive, rest) ? 'reading' : 'waiting';
      this.open.push({ at, state, hadElse: false });
    } else if (text === 'elif' || text === 'else' || text === 'endif') {
      const conditional = this.open.at(-1);
      if (!conditional) throw new KernelFault(`#${text} has no #if`, at);
      if (text === 'endif') return void this.open.pop();
      if (conditional.hadElse) throw new KernelFault(`#${text} comes after #else`, at);
      conditional.hadElse = text === 'else';
      if (conditional.state !== 'waiting') conditional.state = 'done';
      else if (text === 'else' || this.#holds(directive, rest)) conditional.state = 'reading';
    } else if (this.reading) {
      if (text === 'define') this.macros.define(nameAfter(directive, rest), rest.slice(1));
      else if (text === 'undef') this.macros.remove(nameAfter(directive, rest).text);
      else if (text === 'error')
        throw new KernelFault(
          `#error ${rest
            .map((token) => token.text)
            .join(' ')
            .slice(0, 200)}`,
          at,
        );
      else if (text === 'include') throw new KernelFault('#include is not supported: a kernel is one file', at);
      else if (text !== 'pragma' && text !== 'line')
        throw new KernelFault(`${quoted(`#${text}`)} is no known directive`, at);
    }
  }

  #holds(directive: Token, rest: Token[]): boolean {
    if (directive.text.endsWith('def')) {
      return this.macros.has(nameAfter(directive, rest).text) === (directive.text === 'ifdef');
    }
    const tokens = [...rest];
    tokens.forEach((token, i) => {
      if (token.text !== 'defined') return;
      const place = rest[i + 1]?.text === '(' ? i + 2 : i + 1;
      const name = nameAfter(token, [rest[place]]);
      tokens[i] = { kind: 'symbol', text: '+', at: token.at };
      tokens[place] = { kind: 'number', text: this.macros.has(name.text) ? '1' : '0', at: name.at };
    });
    const last = rest.at(-1) ?? directive;
    const parser = new ExpressionParser(this.macros.expand(tokens), last.at + last.text.length, 'the end of the line');
    const condition = parser.expression();
    if (parser.next.kind !== 'end') parser.unexpected('the end of the line');
    return evaluate(condition) !== 0;
  }
}

function nameAfter(word: Token, [name]: (Token | undefined)[]): Token {
  if (name?.kind === 'name') return name;
  throw new KernelFault(`expected a macro's name after ${word.text}`, (name ?? word).at);
}

/** The tokens of the source, with directives obeyed and macros expanded. */
export function preprocess(source: string): Token[] {
  const preprocessor = new Preprocessor();
  preprocessor.obey(tokenize('define AIF_FLASH_TARGET 1'));
  const tokens = tokenize(source);
  const beginsDirective = ({ text, startsLine }: Token): boolean => text === '#' && !!startsLine;
  const out: Token[] = [];
  for (let start = 0, end = 1; start < tokens.length; start = end++) {
    const directive = beginsDirective(tokens[start]);
    while (end < tokens.length && !(directive ? tokens[end].startsLine : beginsDirective(tokens[end]))) end++;
    if (directive && end > start + 1) preprocessor.obey(tokens.slice(start + 1, end));
    else if (!directive && preprocessor.reading) preprocessor.macros.expand(tokens.slice(start, end), 0, out);
  }
  const unclosed = preprocessor.open.at(-1);
  if (unclosed) throw new KernelFault('this #if has no #endif', unclosed.at);
  return out;
}
