import { KernelFault, quoted } from '../errors.js';
import { typeNamed } from '../value-type.js';
import { ExpressionParser } from './expression-parser.js';
import type { Declaration, Expression, FunctionSyntax, KernelSyntax, MetadataSyntax, Statement } from './syntax.js';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '', '"': '"', "'": "'", '\\': '\\' };

function isType(name: string): boolean {
  return !!typeNamed(name) || /^(void|image[1-4]|region|imageRef)$/.test(name);
}

/** Reads a kernel's declarations and statements. */
export class Parser extends ExpressionParser {
  readonly #declarations: Declaration[] = [];
  readonly #functions: FunctionSyntax[] = [];

  kernel(): KernelSyntax {
    if (this.next.text === '<' && this.peek(1).text !== 'languageVersion') {
      const markup = /^[!?]$|^(html|graph)$/i.test(this.peek(1).text);
      if (markup)
        throw new KernelFault('this is HTML or XML, not a kernel; graphs (.pbg) are not supported', this.next.at);
    }
    this.#metadata();
    while (this.next.text === 'const' || isType(this.next.text)) this.#member();
    this.expect('kernel');
    const { at } = this.next;
    const name = this.name();
    const metadata = this.#metadata();
    this.expect('{');
    while (!this.accept('}')) this.#member();
    this.accept(';');
    if (this.next.kind !== 'end') this.unexpected('the end of the file');
    return { at, name, metadata, declarations: this.#declarations, functions: this.#functions };
  }

  #metadata(): MetadataSyntax {
    const entries: [string, string | Expression][] = [];
    if (!this.accept('<')) return entries;
    while (!this.accept('>')) {
      if (this.accept(';')) continue;
      const key = this.name();
      this.expect(':');
      entries.push([key, this.next.kind === 'string' ? this.#string() : this.sum()]);
      if (this.next.text !== '>') this.expect(';');
    }
    return entries;
  }

  #string(): string {
    let text = '';
    while (this.next.kind === 'string') text += this.take().text.slice(1, -1);
    return text.replace(/\\([^])/g, (whole, letter: string) => ESCAPES[letter] ?? whole);
  }

  #member(): void {
    if (this.accept(';')) return;
    const qualifier = /^(parameter|input|output|dependent|const)$/.test(this.next.text) ? this.take().text : '';
    if (qualifier) {
      for (const declaration of this.#declarationList(qualifier)) this.#declarations.push(declaration);
      return;
    }
    if (!isType(this.next.text)) this.unexpected('a parameter, input, output, dependent, const or function');
    const type = this.take().text;
    const { at } = this.next;
    const name = this.name();
    if (!this.accept('(')) {
      throw new KernelFault(`outside a function, ${quoted(name)} must be a parameter, dependent or const`, at);
    }
    const parameters = this.#parameters();
    if (this.accept(';')) return;
    if (this.next.text !== '{') this.unexpected('"{"');
    this.#functions.push({ at, type, name, parameters, body: this.#statement() });
  }

  #parameters(): Declaration[] {
    const parameters: Declaration[] = [];
    if (this.peek(1).text === ')') this.accept('void');
    while (!this.accept(')')) {
      if (parameters.length) this.expect(',');
      this.accept('const');
      const qualifier = /^(in|out|inout)$/.test(this.next.text) ? this.take().text : 'in';
      parameters.push(this.#declaration(qualifier, this.#type()));
    }
    return parameters;
  }

  #type(): string {
    return isType(this.next.text) ? this.take().text : this.unexpected('a type');
  }

  #declarationList(qualifier: string): Declaration[] {
    const type = this.#type();
    const declarations = [this.#declaration(qualifier, type)];
    while (this.accept(',')) declarations.push(this.#declaration(qualifier, type));
    this.expect(';');
    return declarations;
  }

  #declaration(qualifier: string, type: string): Declaration {
    const { at, text } = this.next;
    if (typeNamed(text)) this.unexpected('a name');
    const name = this.name();
    let length = null;
    if (this.accept('[')) {
      length = this.expression();
      this.expect(']');
    }
    const metadata = /^(parameter|input|output)$/.test(qualifier) ? this.#metadata() : [];
    const initial = (qualifier === '' || qualifier === 'const') && this.accept('=') ? this.assignment() : null;
    return { at, qualifier, type, name, length, initial, metadata };
  }

  #statement(): Statement {
    return this.nested((): Statement => {
      const { text, at } = this.next;
      if (this.accept('{')) {
        const body: Statement[] = [];
        while (!this.accept('}')) body.push(this.next.kind === 'end' ? this.unexpected('"}"') : this.#statement());
        return { kind: 'block', body, at };
      }
      if (this.accept('if')) {
        const [condition, yes] = [this.#bracketed(), this.#statement()];
        return { kind: 'if', condition, yes, no: this.accept('else') ? this.#statement() : null, at };
      }
      if (this.accept('for')) {
        this.expect('(');
        const [start, test, step] = [this.#simpleStatement(), this.#optionalUntil(';'), this.#optionalUntil(')')];
        return { kind: 'loop', start, test, step, body: this.#statement(), at };
      }
      if (this.accept('while')) {
        return { kind: 'loop', start: null, test: this.#bracketed(), step: null, body: this.#statement(), at };
      }
      if (this.accept('do')) {
        const body = this.#statement();
        this.expect('while');
        const test = this.#bracketed();
        this.expect(';');
        return { kind: 'loop', start: null, test, step: null, body, skipsFirstTest: true, at };
      }
      if (this.accept('return')) return { kind: 'return', value: this.#optionalUntil(';'), at };
      if (text !== 'break' && text !== 'continue') return this.#simpleStatement();
      this.take();
      this.expect(';');
      return { kind: text, at };
    });
  }

  #simpleStatement(): Statement {
    const { kind, text, at } = this.next;
    const constant = this.accept('const');
    const twoNames = kind === 'name' && this.peek(1).kind === 'name' && !this.peek(1).startsLine;
    if (constant || twoNames || (isType(text) && this.peek(1).kind === 'name')) {
      return { kind: 'declare', declarations: this.#declarationList(constant ? 'const' : ''), at };
    }
    const expression = this.#optionalUntil(';');
    return expression ? { kind: 'expression', expression, at } : { kind: 'block', body: [], at };
  }

  #bracketed(): Expression {
    this.expect('(');
    const expression = this.expression();
    this.expect(')');
    return expression;
  }

  #optionalUntil(end: string): Expression | null {
    const expression = this.next.text === end ? null : this.expression();
    this.expect(end);
    return expression;
  }
}
