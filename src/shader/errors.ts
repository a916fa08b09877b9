import { ArgumentError } from '../platform/errors.js';

/** The widest stretch of a line that an error quotes. */
const EXCERPT = 100;

/**
 * A fault in a kernel's source. The message gives the place and the cause, and quotes the line with a caret.
 * @example
 * try {
 *   Shader.compile(source);
 * } catch (error) {
 *   if (error instanceof ShaderSourceError) editor.mark(error.line, error.column, error.reason);
 * }
 */
export class ShaderSourceError extends SyntaxError {
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1; a tab is one column. */
  readonly column: number;
  readonly #source: string;

  /** @internal */
  constructor(
    /** The cause alone. */
    readonly reason: string,
    source: string,
    offset: number,
  ) {
    const lines = source.slice(0, offset).split('\n');
    const column = lines[lines.length - 1].length;
    const before = lines[lines.length - 1].slice(-EXCERPT / 2 - 20);
    const after = source.slice(offset, offset + EXCERPT - before.length).split('\n')[0];
    const caret = `${before.replace(/[^\t]/g, ' ')}^`;
    super(`Kernel source, line ${lines.length}, column ${column + 1}: ${reason}\n${before}${after}\n${caret}`);
    this.line = lines.length;
    this.column = column + 1;
    this.#source = source;
  }

  /** The text that `line` and `column` count in: decoded, and with its lines ending in `\n`. */
  get source(): string {
    return this.#source;
  }
}

/**
 * A fault in a kernel's bytecode. As in Flash, its `name` is `EOFError` if the bytes end too soon.
 * @example
 * try {
 *   new Shader(bytes);
 * } catch (error) {
 *   if (error instanceof ShaderBytecodeError) console.log(error.offset);
 * }
 */
export class ShaderBytecodeError extends ArgumentError {
  /** Flash's number for the error: 2030 for the end of the file, otherwise 2004. */
  readonly errorID: number;

  /** @internal */
  constructor(
    reason: string,
    /** The place of the byte at fault, counted from 0. */
    readonly offset: number,
    truncated = false,
  ) {
    super(`Kernel bytecode, offset ${offset}: ${reason}`);
    this.errorID = truncated ? 2030 : 2004;
    if (truncated) this.name = 'EOFError';
  }
}

/** Thrown by code that does not know its place in the file. Each front end turns it into its own error. */
export class KernelFault extends Error {
  constructor(
    reason: string,
    /** The offset in the file, where it is known. */
    readonly at?: number,
  ) {
    super(reason);
  }
}

/** A name from a kernel, cut short for a message. */
export function quoted(name: string): string {
  return JSON.stringify(name.length > 40 ? `${name.slice(0, 40)}…` : name);
}
