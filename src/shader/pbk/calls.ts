import { KernelFault, quoted } from '../errors.js';
import { sameType, typeNamed, vectorType } from '../value-type.js';
import { BUILT_INS } from './built-ins.js';
import { asPlace, writable } from './expressions.js';
import { read, variable, write, type Entity } from './places.js';
import { Scope } from './scope.js';
import { StatementWriter } from './statements.js';
import type { Call, Declaration, FunctionSyntax } from './syntax.js';
import { coerce, construct, describeTypes, fits, vector, type Value } from './values.js';

interface Argument {
  readonly entity: Entity;
  /** Read before the next argument could change it. */
  readonly value: Value | null;
  readonly at: number;
}

function suits(parameter: Declaration, { entity }: Argument, exactly: boolean): boolean {
  if (entity.kind === 'image') return parameter.type === `image${entity.type.size}`;
  const type = typeNamed(parameter.type);
  if (!type || !!parameter.length !== (entity.kind === 'array')) return false;
  return (exactly || parameter.qualifier !== 'in' || parameter.length ? sameType : fits)(entity.type, type);
}

/** Writes one routine. The language has no recursion, so each call is written out in place. */
export class RoutineWriter extends StatementWriter {
  readonly #functions = new Map<string, FunctionSyntax[]>();
  readonly #running = new Set<FunctionSyntax>();
  /** Whether there is a pixel to speak of, as there is not for constants and dependents. */
  hasPixel = false;

  define(definition: FunctionSyntax): void {
    const { name, at } = definition;
    const overloads = this.#functions.get(name) ?? [];
    const signature = ({ parameters }: FunctionSyntax): string => parameters.map(({ type }) => type).join();
    if (overloads.length >= 64) throw new KernelFault(`${quoted(name)} has more than the limit of 64 overloads`, at);
    if (overloads.some((other) => signature(other) === signature(definition))) {
      throw new KernelFault(`the function ${quoted(name)} is already defined`, at);
    }
    this.#functions.set(name, [...overloads, definition]);
  }

  /** Writes a function that the player calls. */
  enter(definition: FunctionSyntax): void {
    if (definition.parameters.length || definition.type !== 'void') {
      throw new KernelFault(`${definition.name} takes nothing and returns void`, definition.at);
    }
    this.#inline(definition, [], definition.at);
  }

  protected call({ name, args: nodes, at }: Call): Value {
    const b = this.builder;
    const args = nodes.map((node): Argument => {
      const entity = this.entity(node);
      return { entity, value: entity.kind === 'place' ? read(asPlace(entity, node.at)) : null, at: node.at };
    });
    const values = (from = 0): Value[] => args.slice(from).map((arg) => arg.value ?? read(asPlace(arg.entity, arg.at)));
    const type = typeNamed(name);
    if (type) return construct(b, type, values(), at);

    const overloads = this.#functions.get(name)?.filter(({ parameters }) => parameters.length === args.length);
    for (const exactly of [true, false]) {
      const found = overloads?.find(({ parameters }) => parameters.every((p, i) => suits(p, args[i], exactly)));
      if (found) return this.#inline(found, args, at);
    }

    const samples = /^sample(Linear|Nearest)?$/.test(name);
    if ((samples || name === 'outCoord') && !this.hasPixel) {
      throw new KernelFault(`${name} can be used only while evaluatePixel runs`, at);
    }
    if (samples) {
      const image = args[0]?.entity;
      if (image?.kind !== 'image' || args.length !== 2)
        throw new KernelFault(`${name} takes an image and a float2`, at);
      const { items } = coerce(b, values(1)[0], vectorType('float', 2), args[1].at);
      return vector('float', b.sample(image.input, name !== 'sampleNearest', items).slice(0, image.type.size));
    }
    const builtIn = BUILT_INS.get(name);
    const result = builtIn?.(b, name.startsWith('pixel') ? [] : values());
    if (result) return result;
    const given = describeTypes(args.map(({ entity }) => entity));
    throw new KernelFault(builtIn || overloads ? `${quoted(name)} does not take ${given}` : unknownFunction(name), at);
  }

  #inline(definition: FunctionSyntax, args: readonly Argument[], at: number): Value {
    const b = this.builder;
    if (this.#running.has(definition)) {
      throw new KernelFault(`${quoted(definition.name)} calls itself, which a kernel cannot do`, at);
    }
    const scope = new Scope(this.globals);
    const copyBack = definition.parameters.map((parameter, i) => {
      const { entity, value, at } = args[i];
      if (entity.kind !== 'place' || !value) {
        // Arrays are shared, not copied, so one that is only passed in must not be written.
        const passed =
          entity.kind === 'array' && parameter.qualifier === 'in' ? { ...entity, writable: false } : entity;
        return scope.declare(parameter.name, passed, parameter.at);
      }
      const local = variable(b, this.typeOf(parameter));
      write(local, coerce(b, value, local.type, at));
      scope.declare(parameter.name, local, parameter.at);
      return parameter.qualifier === 'in' ? undefined : () => write(writable(entity, at), read(local));
    });

    const result = this.cleared(definition.type === 'void' ? vectorType('float', 0) : this.typeOf(definition));
    this.#running.add(definition);
    if (!this.functionBody(definition.body, scope, result) && result.type.size) {
      throw new KernelFault(`${quoted(definition.name)} never returns a value`, definition.at);
    }
    this.#running.delete(definition);
    for (const copy of copyBack) copy?.();
    return read(result);
  }
}

function unknownFunction(name: string): string {
  const like = [...BUILT_INS.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
  return `there is no function ${quoted(name)}${like ? `; it is spelled ${like}` : ''}`;
}
