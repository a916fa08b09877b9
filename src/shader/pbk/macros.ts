import { KernelFault, quoted } from '../errors.js';
import { MAX_EXPANDED_TOKENS, MAX_NESTING } from '../limits.js';
import { tokenize, type Token } from './lexer.js';

interface Macro {
  /** Each name's position; null for a macro without brackets. */
  readonly parameters: ReadonlyMap<string, number> | null;
  readonly body: readonly Token[];
}

/** Tokens still to be read, last first. A macro among them marks the end of its expansion. */
type Pending = (Token | Macro)[];

const MAX_PASTED_LENGTH = 1024;

/** The macros defined so far, expanded by C's rules. */
export class Macros {
  readonly #defined = new Map<string, Macro>();
  /** A macro is not expanded inside itself, and a name passed over for that reason stays as it is for good. */
  readonly #active = new Set<Macro>();
  readonly #passedOver = new Set<Token>();
  #work = 0;

  has(name: string): boolean {
    return this.#defined.has(name);
  }

  remove(name: string): void {
    this.#defined.delete(name);
  }

  define(name: Token, rest: readonly Token[]): void {
    if (rest[0]?.text !== '(' || rest[0].at !== name.at + name.text.length) {
      this.#defined.set(name.text, { parameters: null, body: rest });
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    const list = rest.slice(1, close);
    const wrong = list.find((token, i) => (i % 2 ? token.text !== ',' : token.kind !== 'name'));
    if (close < 0 || wrong) {
      throw new KernelFault("a macro's parameters are names between commas, closed by )", (wrong ?? rest[0]).at);
    }
    const parameters = new Map(list.filter((_, i) => i % 2 === 0).map(({ text }, i) => [text, i]));
    this.#defined.set(name.text, { parameters, body: rest.slice(close + 1) });
  }

  expand(tokens: readonly Token[], depth = 0, out: Token[] = []): Token[] {
    const pending: Pending = [...tokens].reverse();
    for (let token = this.#next(pending); token; token = this.#next(pending)) {
      const macro = this.#passedOver.has(token) ? undefined : this.#defined.get(token.text);
      if (macro && this.#active.has(macro)) this.#passedOver.add(token);
      else if (macro && (!macro.parameters || this.#opensBracket(pending))) {
        if (depth + this.#active.size >= MAX_NESTING) {
          throw new KernelFault(`macros nest deeper than the limit of ${MAX_NESTING}`, token.at);
        }
        const args = macro.parameters ? this.#arguments(token, macro.parameters.size, pending) : [];
        const replacement = this.#substitute(token, macro, args, depth);
        this.#active.add(macro);
        pending.push(macro);
        for (let i = replacement.length - 1; i >= 0; i--) pending.push(replacement[i]);
        continue;
      }
      out.push(token);
    }
    return out;
  }

  #next(pending: Pending): Token | undefined {
    let next = pending.pop();
    for (; next && 'body' in next; next = pending.pop()) this.#active.delete(next);
    return next;
  }

  #opensBracket(pending: Pending): boolean {
    const next = this.#next(pending);
    if (next && next.text !== '(') pending.push(next);
    return next?.text === '(';
  }

  #arguments(use: Token, count: number, pending: Pending): Token[][] {
    const args: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.#next(pending);
      if (!token) throw new KernelFault(`the arguments of the macro ${quoted(use.text)} are never closed`, use.at);
      this.#spend(1, use);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0) args.push([]);
      else args[args.length - 1].push(token);
    }
    const given = count === 0 && args.length === 1 && args[0].length === 0 ? 0 : args.length;
    if (given === count) return args;
    throw new KernelFault(`the macro ${quoted(use.text)} takes ${count} arguments, not ${given}`, use.at);
  }

  /** The body's tokens take the place of the use, so that errors point at code the user is looking at. */
  #substitute(use: Token, { parameters, body }: Macro, args: Token[][], depth: number): Token[] {
    const expanded: Token[][] = [];
    const out: Token[] = [];
    body.forEach((token, i) => {
      const index = parameters?.get(token.text);
      const joinsLeft = body[i - 1]?.text === '##';
      let tokens: Token[] = token.text === '##' ? [] : [{ ...token, at: use.at }];
      if (index !== undefined) {
        const pasted = joinsLeft || body[i + 1]?.text === '##';
        tokens = pasted ? args[index] : (expanded[index] ??= this.expand(args[index], depth + 1));
      }
      this.#spend(tokens.length || 1, use);
      tokens.forEach((next, n) => out.push(joinsLeft && n === 0 && out.length ? paste(out.pop()!, next) : next));
    });
    return out;
  }

  #spend(count: number, use: Token): void {
    if ((this.#work += count) > MAX_EXPANDED_TOKENS) {
      throw new KernelFault(`macros expand to more than the limit of ${MAX_EXPANDED_TOKENS} tokens`, use.at);
    }
  }
}

function paste(left: Token, right: Token): Token {
  const text = left.text + right.text;
  const tokens = text.length <= MAX_PASTED_LENGTH && /^[\w.]+$/.test(text) ? tokenize(text) : [];
  if (tokens.length !== 1) throw new KernelFault(`## makes ${quoted(text)}, which is no name or number`, left.at);
  return { ...tokens[0], at: left.at };
}
