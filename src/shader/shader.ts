import { Fingerprint } from '../geom/fingerprint.js';
import { BIND_KERNEL, type Kernel } from '../pixels/kernel.js';
import type { Bytes } from '../platform/bytes/as-bytes.js';
import { ArgumentError, describeValue, oneOf } from '../platform/errors.js';
import { bytesIn } from './arguments.js';
import { BoundKernel } from './bound-kernel.js';
import { MAX_FILE_SIZE } from './limits.js';
import { textOf } from './pbj/byte-reader.js';
import { readBytecode } from './pbj/read-bytecode.js';
import { compileSource } from './pbk/compile-source.js';
import type { Program } from './program.js';
import { ShaderData } from './shader-data.js';

/** What `Shader.precisionHint` can be. */
export const ShaderPrecision = { FAST: 'fast', FULL: 'full' } as const;
export type ShaderPrecision = (typeof ShaderPrecision)[keyof typeof ShaderPrecision];

/** The key of the method that gives a shader's program. */
export const PROGRAM: unique symbol = Symbol('program');

/**
 * A Pixel Bender kernel, from bytecode (.pbj) or source (.pbk), to use as a filter, a blend, a fill or a job.
 * @example
 * const shader = Shader.compile(source);
 * shader.data.amount.value = [0.5];
 * clip.filters = [new ShaderFilter(shader)];
 */
export class Shader {
  #loaded: { program: Program; key: number; data: ShaderData } | null = null;
  #source: string | null = null;
  #precision: ShaderPrecision = 'full';

  /** Reads the bytes of a .pbj file. Throws a `ShaderBytecodeError`. */
  constructor(byteCode: Bytes | null = null) {
    if (byteCode !== null) this.byteCode = byteCode;
  }

  /** Compiles a .pbk file, given as text or as bytes in any common encoding. Throws a `ShaderSourceError`. */
  static compile(source: string | Bytes): Shader {
    // Enough to be over the limit in any encoding, and with any line endings.
    const tooLong = 4 * MAX_FILE_SIZE + 8;
    const bytes = bytesIn(source)?.subarray(0, tooLong);
    const text = bytes ? textOf(bytes) : source;
    if (typeof text !== 'string')
      throw new TypeError(`Shader.compile takes text or bytes; got ${describeValue(source)}`);
    const shader = new Shader();
    const plain = text
      .slice(0, tooLong)
      .replace(/^\ufeff+/, '')
      .replace(/\r{1,2}\n|\r/g, '\n');
    shader.#load(compileSource(plain), new Fingerprint().text(plain).value);
    shader.#source = plain;
    return shader;
  }

  /** Replaces the kernel, and `data` with it. Bytes that cannot be read change nothing. */
  set byteCode(byteCode: Bytes) {
    const bytes = bytesIn(byteCode);
    if (!bytes) {
      const hint = typeof byteCode === 'string' ? '. For source, use Shader.compile()' : '';
      throw new TypeError(`A Shader takes the bytes of a .pbj file; got ${describeValue(byteCode)}${hint}`);
    }
    this.#load(readBytecode(bytes), new Fingerprint().numbers(bytes).value);
    this.#source = null;
  }

  /** The kernel's parameters, inputs and metadata. As in Flash, null until there is a kernel. */
  get data(): ShaderData {
    return this.#loaded?.data ?? null!;
  }

  /** The text that was compiled: decoded, and with its lines ending in `\n`. Null for bytecode. */
  get source(): string | null {
    return this.#source;
  }

  /** Kept for ported code: kernels always run at full precision. */
  get precisionHint(): ShaderPrecision {
    return this.#precision;
  }
  set precisionHint(hint: ShaderPrecision) {
    this.#precision = oneOf('precisionHint', hint, Object.values(ShaderPrecision));
  }

  /** @internal */
  [PROGRAM](): Program {
    if (!this.#loaded) throw new ArgumentError('The Shader has no kernel: give it byteCode, or use Shader.compile()');
    return this.#loaded.program;
  }

  /** How the display list takes a shader. Not for games to call. */
  [BIND_KERNEL](fedInputs: 0 | 1 | 2): Kernel {
    return new BoundKernel(this[PROGRAM](), this.#loaded!.key, this.data, fedInputs);
  }

  #load(program: Program, key: number): void {
    this.#loaded = { program, key, data: new ShaderData(program) };
  }
}
