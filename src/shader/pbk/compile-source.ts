import { KernelFault, quoted, ShaderSourceError } from '../errors.js';
import type { Routine } from '../ir/ir.js';
import { int } from '../ir/register.js';
import { MAX_FILE_SIZE, MAX_INPUTS, MAX_STORED_NUMBERS } from '../limits.js';
import type { InputInfo, Metadata, ParameterInfo, Program } from '../program.js';
import { vectorType } from '../value-type.js';
import { RoutineWriter } from './calls.js';
import { Parser } from './parser.js';
import { element, read, type ArrayPlace, type Entity, type Place } from './places.js';
import { preprocess } from './preprocessor.js';
import type { Declaration, FunctionSyntax, KernelSyntax, MetadataSyntax } from './syntax.js';

/** A kernel's declarations, as one of its two entry points sees them. */
class KernelWriter extends RoutineWriter {
  readonly parameters: ParameterInfo[] = [];
  readonly inputs: InputInfo[] = [];
  uniformCount = 0;
  #output: Place | null = null;

  constructor(
    readonly kernel: KernelSyntax,
    readonly isSetup: boolean,
  ) {
    super();
  }

  write(entry: FunctionSyntax): Routine {
    const { declarations, functions, at } = this.kernel;
    try {
      for (const definition of functions) this.define(definition);
      // Constants come first, since metadata and lengths may use them from anywhere.
      for (const each of declarations) if (each.qualifier === 'const') this.declare(each);
      for (const each of declarations) {
        if (each.qualifier !== 'const') this.globals.declare(each.name, this.#member(each), each.at);
      }
      if (!this.#output) throw new KernelFault('the kernel declares no output', at);
      this.hasPixel = !this.isSetup;
      this.enter(entry);
      return this.builder.finish(this.isSetup ? [] : read(this.#output).items);
    } catch (error) {
      throw error instanceof KernelFault ? new KernelFault(error.message, error.at ?? this.at) : error;
    }
  }

  metadata(entries: MetadataSyntax): Metadata {
    const metadata: Metadata = new Map();
    for (const [key, node] of entries) {
      const value = typeof node === 'string' ? node : this.value(node).items.map(({ constant }) => constant);
      if (typeof node !== 'string' && (value as unknown[]).includes(undefined)) {
        throw new KernelFault('metadata must be a constant or a string', node.at);
      }
      metadata.set(key, value as string | number[]);
    }
    return metadata;
  }

  #member(declaration: Declaration): Entity {
    const { qualifier, name, at } = declaration;
    this.at = at;
    if (qualifier === 'input') {
      const channels = Number(/^image(\d)$/.exec(declaration.type)?.[1]);
      if (!channels || declaration.length) throw new KernelFault('an input is image1, image2, image3 or image4', at);
      if (this.inputs.length >= MAX_INPUTS) throw new KernelFault(`the limit is ${MAX_INPUTS} inputs`, at);
      const input = this.inputs.push({ name, channels, metadata: this.metadata(declaration.metadata) }) - 1;
      return { kind: 'image', type: vectorType('float', channels), input };
    }
    const [type, length] = [this.typeOf(declaration), this.lengthOf(declaration)];
    if (qualifier === 'output') {
      if (this.#output) throw new KernelFault(`${quoted(name)} is a second output, and a kernel has one`, at);
      if (type.base !== 'float' || type.side || length) {
        throw new KernelFault('the output is pixel1 to pixel4, or float to float4', at);
      }
      return (this.#output = this.cleared(type));
    }

    const [address, size] = [this.uniformCount, type.size * (length || 1)];
    if ((this.uniformCount += size) > MAX_STORED_NUMBERS) {
      throw new KernelFault(`parameters and dependents hold more than the limit of ${MAX_STORED_NUMBERS} numbers`, at);
    }
    if (qualifier === 'parameter') {
      this.parameters.push({ name, type, size, offset: address, metadata: this.metadata(declaration.metadata) });
    }
    const writable = this.isSetup && qualifier === 'dependent';
    const array: ArrayPlace = { kind: 'array', type, length: length || 1, memory: 'uniform', address, writable };
    return length ? array : element(this.builder, array, int(0), at);
  }
}

function compile(source: string): Program {
  if (source.length > MAX_FILE_SIZE) {
    throw new KernelFault(`the source is longer than the limit of ${MAX_FILE_SIZE} characters`, 0);
  }
  if (['\xa5\x01', '\ufffd\x01'].includes(source.slice(0, 2)))
    throw new KernelFault('this is bytecode, which new Shader() takes', 0);
  const kernel = new Parser(preprocess(source), source.trimEnd().length).kernel();
  const [perPixel, once] = ['evaluatePixel', 'evaluateDependents'].map((entry) =>
    kernel.functions.find(({ name }) => name === entry),
  );
  if (!perPixel) throw new KernelFault('the kernel has no function evaluatePixel', kernel.at);
  const setup = once ? new KernelWriter(kernel, true).write(once) : null;
  const writer = new KernelWriter(kernel, false);
  const pixel = writer.write(perPixel);
  const { parameters, inputs, uniformCount } = writer;
  return {
    name: kernel.name,
    metadata: writer.metadata(kernel.metadata),
    parameters,
    inputs,
    uniformCount,
    setup,
    pixel,
  };
}

/** Compiles a .pbk file whose lines end in `\n`. Throws a `ShaderSourceError`. */
export function compileSource(source: string): Program {
  try {
    return compile(source);
  } catch (error) {
    throw error instanceof KernelFault ? new ShaderSourceError(error.message, source, error.at ?? 0) : error;
  }
}
