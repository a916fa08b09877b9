import { KernelFault, quoted } from '../errors.js';
import { Builder } from '../ir/builder.js';
import { toFloat } from '../ir/math.js';
import { float, int, type Register } from '../ir/register.js';
import { MAX_FILE_SIZE, MAX_NESTING, MAX_STORED_NUMBERS } from '../limits.js';
import type { InputInfo, Metadata, ParameterInfo, Program } from '../program.js';
import { matrixType, typeName, vectorType, type ValueType } from '../value-type.js';
import { ByteReader, textOf } from './byte-reader.js';
import { opcodeOf, translate, type Opcode } from './opcodes.js';
import { RegisterFile } from './registers.js';

const KERNEL_METADATA = 0xa0;
const PARAMETER = 0xa1;
const PARAMETER_METADATA = 0xa2;
const TEXTURE = 0xa3;
const NAME = 0xa4;
const VERSION = 0xa5;
const STRING_TYPE = 12;
const OUTPUT_QUALIFIER = 2;

const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, '0').toUpperCase()}`;

/** What a file that does not begin like bytecode seems to be. */
function describeForeign(bytes: Uint8Array): string {
  const head = textOf(bytes.subarray(0, 8192));
  if (/languageVersion|\bkernel\s+\w+\s*[<{]/.test(head)) return 'it is kernel source, which Shader.compile() takes';
  if (/^\s*<(!doctype|html)/i.test(head)) return 'it is an HTML page, which servers often send for a missing file';
  if (/^[CFZ]WS/.test(head)) return 'it is a SWF movie';
  return `it begins with ${hex(bytes[0])}, not ${hex(VERSION)}`;
}

class BytecodeReader extends ByteReader {
  readonly #builder = new Builder();
  readonly #file = new RegisterFile(this.#builder);
  readonly #metadata: Metadata = new Map();
  readonly #parameters: ParameterInfo[] = [];
  readonly #inputs = new Map<number, InputInfo>();
  #name = '';
  #uniformCount = 0;
  #output: Register[] | null = null;
  /** Metadata belongs to whatever was declared last. */
  #described = this.#metadata;

  read(): Program {
    const [first] = this.bytes;
    if (this.done) this.fail('the file is empty');
    if (this.bytes.length > MAX_FILE_SIZE) this.fail(`the file is larger than the limit of ${MAX_FILE_SIZE} bytes`);
    if (first > VERSION || (first > 0 && first < KERNEL_METADATA)) {
      this.fail(`this is not a .pbj file: ${describeForeign(this.bytes)}`);
    }
    if (this.#block(0)) this.fail('an "else" or "endIf" has no "if"');
    this.recordStart = this.offset;
    if (!this.#output) this.fail('the file ends without declaring an output');
    const inputs = Array.from({ length: this.#inputs.size }, (_, i) => {
      return this.#inputs.get(i) ?? this.fail(`the inputs' numbers skip ${i}`);
    });
    return {
      name: this.#name,
      metadata: this.#metadata,
      parameters: this.#parameters,
      inputs,
      uniformCount: this.#uniformCount,
      setup: null,
      pixel: this.#builder.finish(this.#output.map((channel) => toFloat(this.#builder, channel))),
    };
  }

  /** Reads records up to the end of a branch, which it returns, or of the file. */
  #block(depth: number): 'else' | 'endIf' | null {
    while (!this.done) {
      this.recordStart = this.offset;
      const tag = this.byte();
      const opcode = opcodeOf(tag);
      if (opcode === 'else' || opcode === 'endIf') {
        this.skip(7);
        return opcode;
      }
      if (opcode === 'if') this.#branch(depth + 1);
      else if (opcode) this.#instruction(opcode);
      else this.#declaration(tag);
    }
    return null;
  }

  #declaration(tag: number): void {
    if (tag === VERSION) this.skip(4);
    else if (tag === NAME) this.#name = this.text(this.uint16());
    else if (tag === PARAMETER) this.#parameter();
    else if (tag === TEXTURE) this.#texture();
    else if (tag === KERNEL_METADATA || tag === PARAMETER_METADATA) this.#metadataRecord();
    else this.fail(`${hex(tag)} is no known opcode or record`);
  }

  #type(code: number): ValueType {
    if (code >= 1 && code <= 4) return vectorType('float', code);
    if (code >= 5 && code <= 7) return matrixType(code - 3);
    if (code >= 8 && code <= 11) return vectorType('int', code - 7);
    if (code >= 13 && code <= 16) return vectorType('bool', code - 12);
    return this.fail(`${hex(code)} is no known type of number`);
  }

  #metadataRecord(): void {
    const code = this.byte();
    const type = code === STRING_TYPE ? null : this.#type(code);
    const key = this.terminatedText();
    const number = (): number => (type?.base === 'float' ? this.float() : this.int16());
    this.#described.set(key, type ? Array.from({ length: type.size }, number) : this.terminatedText());
  }

  #parameter(): void {
    const [qualifier, type, register, mask] = [this.byte(), this.#type(this.byte()), this.uint16(), this.byte()];
    const name = this.terminatedText();
    const channels = type.side ? this.#file.matrix(register, type.side) : this.#file.masked(register, mask);
    if (channels.length !== type.size) {
      this.fail(`the ${typeName(type)} ${quoted(name)} is given ${channels.length} channels`);
    }
    this.#described = new Map();
    if (qualifier === OUTPUT_QUALIFIER) {
      if (type.side) this.fail('the output cannot be a matrix');
      this.#output = channels;
    } else if (name === '_OutCoord') {
      this.#file.write(channels, this.#builder.coordinate());
    } else {
      const offset = this.#uniformCount;
      if ((this.#uniformCount += type.size) > MAX_STORED_NUMBERS) {
        this.fail(`the parameters hold more than the limit of ${MAX_STORED_NUMBERS} numbers`);
      }
      this.#parameters.push({ name, type, size: type.size, offset, metadata: this.#described });
      const values = channels.map((to, i) => this.#builder.load('uniform', int(offset + i), to.int));
      this.#file.write(channels, values);
    }
  }

  #texture(): void {
    const [index, channels, name] = [this.byte(), this.byte(), this.terminatedText()];
    if (channels < 1 || channels > 4) this.fail(`the input ${quoted(name)} has ${channels} channels, not 1 to 4`);
    if (this.#inputs.has(index)) this.fail(`two inputs have the number ${index}`);
    this.#inputs.set(index, { name, channels, metadata: (this.#described = new Map()) });
  }

  #branch(depth: number): void {
    const start = this.recordStart;
    if (depth > MAX_NESTING) this.fail(`branches nest deeper than the limit of ${MAX_NESTING}`);
    this.skip(3);
    let end: string | null = null;
    const arm = (): void => {
      end = this.#block(depth) ?? this.truncated(`before the "endIf" of the "if" at offset ${start}`);
    };
    this.#builder.branch(this.#condition(), arm, () => end === 'else' && arm());
    if (end === 'else') this.fail(`the "if" at offset ${start} has a second "else"`);
  }

  /** An operand: a register, a swizzle and one more byte. */
  #source(count: number, side = 0): Register[] {
    const [register, swizzle] = [this.uint16(), this.byte(), this.skip(1)];
    return side ? this.#file.matrix(register, side) : this.#file.swizzled(register, swizzle, count);
  }

  #condition(): Register {
    const [condition] = this.#source(1);
    return condition.int ? condition : this.fail('a condition must be in an integer register');
  }

  #instruction(opcode: Exclude<Opcode, 'if' | 'else' | 'endIf'>): void {
    const [b, file] = [this.#builder, this.#file];
    if (opcode === 'nop') {
      // Assemblers differ on whether it takes seven bytes or eight.
      this.skip(6);
      while (this.bytes[this.offset] === 0) this.offset++;
      return;
    }
    const [register, shape] = [this.uint16(), this.byte()];
    const side = shape & 12 ? ((shape >> 2) & 3) + 1 : 0;
    const target = side && shape < 16 ? file.matrix(register, side) : file.masked(register, shape >> 4);
    if (target.length === 0) this.fail(`the instruction "${opcode}" has no channel to write`);

    if (opcode === 'load') {
      file.write(target, [target[0].int ? int(this.int32()) : float(this.float())]);
    } else if (opcode === 'sampleNearest' || opcode === 'sampleLinear') {
      const at = this.#source(2).map((x) => toFloat(b, x));
      const input = this.bytes[this.offset - 1];
      if (!this.#inputs.has(input)) this.fail(`input ${input} is sampled but not declared`);
      file.write(target, b.sample(input, opcode === 'sampleLinear', at));
    } else if (opcode === 'select') {
      // Where "if" takes any number but 0 for true, "select" takes only 1.
      const chosen = b.compute('equal', this.#condition(), int(1));
      const [yes, no] = [this.#source(target.length, side), this.#source(target.length, side)];
      if (yes[0].int !== target[0].int || no[0].int !== target[0].int) {
        this.fail('the instruction "select" mixes float and integer registers');
      }
      const values = yes.map((value, i) => b.compute('select', chosen, value, no[i]));
      file.write(target, values);
    } else {
      translate(file, opcode, target, this.#source((shape & 3) + 1, side), side);
    }
  }
}

/** Reads a .pbj file. Throws a `ShaderBytecodeError`. */
export function readBytecode(bytes: Uint8Array): Program {
  const reader = new BytecodeReader(bytes);
  try {
    return reader.read();
  } catch (error) {
    if (error instanceof KernelFault) reader.fail(error.message);
    throw error;
  }
}
