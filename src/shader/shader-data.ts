import type { HasPixels } from '../pixels/source.js';
import type { HoldsBytes } from '../platform/bytes/as-bytes.js';
import { defineField } from '../platform/public-fields.js';
import type { InputInfo, Metadata, ParameterInfo, Program } from './program.js';
import { typeName } from './value-type.js';

/** What `ShaderParameter.type` can be. */
export const ShaderParameterType = {
  BOOL: 'bool',
  BOOL2: 'bool2',
  BOOL3: 'bool3',
  BOOL4: 'bool4',
  FLOAT: 'float',
  FLOAT2: 'float2',
  FLOAT3: 'float3',
  FLOAT4: 'float4',
  INT: 'int',
  INT2: 'int2',
  INT3: 'int3',
  INT4: 'int4',
  MATRIX2X2: 'matrix2x2',
  MATRIX3X3: 'matrix3x3',
  MATRIX4X4: 'matrix4x4',
} as const;
export type ShaderParameterType = (typeof ShaderParameterType)[keyof typeof ShaderParameterType];

/** Numbers for a kernel to read or write. Bytes hold little-endian 32-bit floats. */
export type ShaderNumbers = number[] | Float32Array | Float64Array | ArrayBuffer | Uint8Array | DataView | HoldsBytes;

/** Metadata becomes properties, but never hides one of the class's own. */
function describe(target: object, name: string, metadata: Metadata, unwrap: boolean): void {
  for (const [key, value] of metadata) {
    if (Object.hasOwn(Object.getPrototypeOf(target) as object, key)) continue;
    defineField(target, key, typeof value === 'string' ? value : unwrap && value.length === 1 ? value[0] : [...value]);
  }
  defineField(target, 'name', name);
}

export function defaultValueOf({ metadata, size }: ParameterInfo): number[] {
  const given = metadata.get('defaultValue');
  const numbers = typeof given === 'object' ? given : [];
  return Array.from({ length: size }, (_, i) => numbers[numbers.length === 1 ? 0 : i] ?? 0);
}

/**
 * One of a kernel's parameters. Its metadata are its other properties: strings, or arrays of numbers.
 * @example
 * shader.data.center.value = [120, 80];
 */
export class ShaderParameter {
  [metadata: string]: unknown;
  declare readonly name: string;
  declare readonly description?: string;
  declare readonly defaultValue?: number[];
  declare readonly minValue?: number[];
  declare readonly maxValue?: number[];
  readonly #type: ShaderParameterType;
  readonly #index: number;
  #value: (number | boolean)[] | null = null;

  /** @internal */
  constructor(info?: ParameterInfo, index = 0) {
    this.#type = (info ? typeName(info.type).replace(/float(?=.x)/, 'matrix') : 'float') as ShaderParameterType;
    this.#index = index;
    if (!info) return;
    this.#value = defaultValueOf(info);
    describe(this, info.name, info.metadata, false);
  }

  get type(): ShaderParameterType {
    return this.#type;
  }

  /** Its place among the kernel's parameters. */
  get index(): number {
    return this.#index;
  }

  /** Always an array, and a matrix goes column by column. Missing numbers are 0, and extra ones are ignored. */
  get value(): (number | boolean)[] | null {
    return this.#value;
  }
  set value(value: (number | boolean)[] | null) {
    this.#value = value ?? null;
  }
}

/**
 * One of a kernel's input images: a `BitmapData`, or numbers with a `width` and `height`.
 * @example
 * shader.data.src.input = photo;
 */
export class ShaderInput {
  [metadata: string]: unknown;
  declare readonly name: string;
  readonly #channels: number;
  readonly #index: number;
  #input: HasPixels | ShaderNumbers | null = null;
  #width = 0;
  #height = 0;

  /** @internal */
  constructor(info?: InputInfo, index = 0) {
    this.#channels = info?.channels ?? 0;
    this.#index = index;
    if (info) describe(this, info.name, info.metadata, false);
  }

  get channels(): number {
    return this.#channels;
  }

  /** Its place among the kernel's inputs. */
  get index(): number {
    return this.#index;
  }

  get input(): HasPixels | ShaderNumbers | null {
    return this.#input;
  }
  set input(input: HasPixels | ShaderNumbers | null) {
    this.#input = input ?? null;
  }

  /** Needed only when `input` is numbers. */
  get width(): number {
    return this.#width;
  }
  set width(width: number) {
    this.#width = width | 0;
  }

  get height(): number {
    return this.#height;
  }
  set height(height: number) {
    this.#height = height | 0;
  }
}

/**
 * A kernel's parameters, inputs and metadata, each under its own name.
 * @example
 * const parameters = Object.values(shader.data).filter((entry) => entry instanceof ShaderParameter);
 */
export class ShaderData {
  // Only the kernel knows what each name is.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [name: string]: any;

  /** @internal */
  constructor(program?: Program) {
    if (!program) return;
    describe(this, program.name, program.metadata, true);
    program.parameters.forEach((info, i) => defineField(this, info.name, new ShaderParameter(info, i)));
    program.inputs.forEach((info, i) => defineField(this, info.name, new ShaderInput(info, i)));
  }
}
