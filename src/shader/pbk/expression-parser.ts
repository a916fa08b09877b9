import { KernelFault, quoted } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import type { Token } from './lexer.js';
import type { Expression, Link } from './syntax.js';

// prettier-ignore
const PRECEDENCE = /* @__PURE__ */ new Map([
  ['||', 1], ['^^', 2], ['&&', 3], ['==', 4], ['!=', 4], ['<', 5], ['>', 5], ['<=', 5], ['>=', 5],
  ['+', 6], ['-', 6], ['*', 7], ['/', 7], ['%', 7],
]);
const SUM = 6;
const KEYWORD = /^(if|else|for|while|do|break|continue|return|const|true|false)$/;

function literal({ text, at }: Token): Expression {
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) {
    const value = Number(text);
    // Too large for an int, it can only have been meant as a float.
    return { kind: 'literal', base: value < 2 ** 31 ? 'int' : 'float', value, at };
  }
  const value = Number(text.replace(/f$/i, ''));
  if (Number.isNaN(value)) throw new KernelFault(`${quoted(text)} is not a number`, at);
  return { kind: 'literal', base: 'float', value, at };
}

/** Walks along tokens, and reads expressions. */
export class ExpressionParser {
  #position = 0;
  #depth = 0;
  readonly #end: Token;

  constructor(
    readonly tokens: readonly Token[],
    endAt: number,
    readonly endName = 'the end of the file',
  ) {
    this.#end = { kind: 'end', text: '', at: endAt };
  }

  get next(): Token {
    return this.peek(0);
  }

  peek(ahead: number): Token {
    return this.tokens[this.#position + ahead] ?? this.#end;
  }

  take(): Token {
    return this.tokens[this.#position++] ?? this.#end;
  }

  accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.#position++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  name(): string {
    if (this.next.kind !== 'name' || KEYWORD.test(this.next.text)) this.unexpected('a name');
    return this.take().text;
  }

  unexpected(wanted: string): never {
    const { kind, text, at } = this.next;
    if (kind === 'stray') throw new KernelFault(`the character ${quoted(text)} has no meaning here`, at);
    const found = kind === 'end' ? this.endName : kind === 'string' ? 'a string' : quoted(text);
    throw new KernelFault(`expected ${wanted} but found ${found}`, at);
  }

  /** Reads something one level deeper. */
  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING) {
      throw new KernelFault(`the code nests deeper than the limit of ${MAX_NESTING}`, this.next.at);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  expression(): Expression {
    const items = [this.assignment()];
    while (this.accept(',')) items.push(this.assignment());
    return items.length === 1 ? items[0] : { kind: 'sequence', items, at: items[0].at };
  }

  assignment(): Expression {
    return this.nested(() => {
      const left = this.#binary(1);
      const { text, at } = this.next;
      if (this.accept('?')) {
        const yes = this.expression();
        this.expect(':');
        return { kind: 'conditional', condition: left, yes, no: this.assignment(), at };
      }
      if (!/^[-+*/%]?=$/.test(text)) return left;
      this.take();
      return { kind: 'assign', operator: text.slice(0, -1), target: left, value: this.assignment(), at };
    });
  }

  /** Stops at `>`, which closes metadata. */
  sum(): Expression {
    return this.#binary(SUM);
  }

  #binary(lowest: number): Expression {
    const first = this.#unary();
    const rest: Link[] = [];
    for (let level; (level = PRECEDENCE.get(this.next.text) ?? 0) >= lowest;) {
      const { text: operator, at } = this.take();
      rest.push({ operator, at, operand: this.nested(() => this.#binary(level + 1)) });
    }
    return rest.length ? { kind: 'chain', first, rest, at: first.at } : first;
  }

  #unary(): Expression {
    const { text, at } = this.next;
    if (!/^(\+\+?|--?|!)$/.test(text)) return this.#postfix(this.#primary());
    this.take();
    const operand = this.nested(() => this.#unary());
    return text.length === 1 ? { kind: 'unary', operator: text, operand, at } : increment(text, operand, at, false);
  }

  #postfix(object: Expression): Expression {
    const { text, at } = this.next;
    let longer: Expression;
    if (this.accept('.')) {
      longer = { kind: 'swizzle', object, at: this.next.at, letters: this.name() };
    } else if (this.accept('[')) {
      longer = { kind: 'index', object, at, index: this.expression() };
      this.expect(']');
    } else if (this.accept('++') || this.accept('--')) {
      longer = increment(text, object, at, true);
    } else {
      return object;
    }
    return this.nested(() => this.#postfix(longer));
  }

  #primary(): Expression {
    const { kind, text, at } = this.next;
    if (kind === 'number') return literal(this.take());
    if (this.accept('true') || this.accept('false'))
      return { kind: 'literal', base: 'bool', value: +(text === 'true'), at };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (kind !== 'name' || KEYWORD.test(text)) this.unexpected('a value');
    this.take();
    if (!this.accept('(')) return { kind: 'name', name: text, at };
    const args: Expression[] = [];
    if (this.next.text !== ')') {
      do args.push(this.assignment());
      while (this.accept(','));
    }
    this.expect(')');
    return { kind: 'call', name: text, args, at };
  }
}

function increment(symbol: string, target: Expression, at: number, yieldsOld: boolean): Expression {
  const value: Expression = { kind: 'literal', base: 'int', value: 1, at };
  return { kind: 'assign', operator: symbol[0], target, value, yieldsOld, at };
}
