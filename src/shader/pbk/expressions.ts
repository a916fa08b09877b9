import { KernelFault, quoted } from '../errors.js';
import { Builder } from '../ir/builder.js';
import { arithmetic, isTrue } from '../ir/math.js';
import { float, int, type Register } from '../ir/register.js';
import { MAX_NESTING } from '../limits.js';
import { typeName, vectorType } from '../value-type.js';
import { component, element, fixed, read, swizzle, variable, write, type Entity, type Place } from './places.js';
import { Scope } from './scope.js';
import type { Call, Expression, Link } from './syntax.js';
import { binary, coerce, not, scalar, unify, type Value } from './values.js';

/** Checks the types of expressions, and writes them as IR. */
export abstract class ExpressionWriter {
  readonly builder = new Builder();
  readonly globals = new Scope(null);
  scope = this.globals;
  /** The value that each scalar expression had when last written, if it was constant. */
  readonly constants = new Map<Expression, number | undefined>();
  /** The offset of the code being written, for faults that have none. */
  at = 0;
  #depth = 0;

  protected abstract call(node: Call): Value;

  /** Writes something one level deeper. Calls are written out in place, so their depths add up. */
  nested<T>(at: number, write: () => T): T {
    this.at = at;
    this.builder.spend();
    if (++this.#depth > MAX_NESTING)
      throw new KernelFault(`the code nests deeper than the limit of ${MAX_NESTING}`, at);
    const result = write();
    this.#depth--;
    return result;
  }

  entity(node: Expression): Entity {
    return this.nested(node.at, () => {
      if (node.kind === 'swizzle') return swizzle(this.place(node.object), node.letters, node.at);
      if (node.kind === 'index') {
        const object = this.entity(node.object);
        const [index] = coerce(this.builder, this.value(node.index), vectorType('int'), node.index.at).items;
        if (object.kind === 'array') return element(this.builder, object, index, node.index.at);
        return component(this.builder, asPlace(object, node.at), index, node.index.at);
      }
      if (node.kind !== 'name') return fixed(this.#compute(node));
      const found = this.scope.find(node.name);
      if (!found) throw new KernelFault(`${quoted(node.name)} is not declared`, node.at);
      return found;
    });
  }

  place(node: Expression): Place {
    return asPlace(this.entity(node), node.at);
  }

  value(node: Expression): Value {
    const value = read(this.place(node));
    this.constants.set(node, value.items.length === 1 ? value.items[0].constant : undefined);
    return value;
  }

  condition(node: Expression): Register {
    return this.#flag(this.value(node), node.at);
  }

  #flag({ type, items }: Value, at: number): Register {
    if (type.size !== 1) throw new KernelFault(`expected bool but this is ${typeName(type)}`, at);
    return type.base === 'bool' ? items[0] : isTrue(this.builder, items[0]);
  }

  #compute(node: Exclude<Expression, { kind: 'name' | 'swizzle' | 'index' }>): Value {
    const b = this.builder;
    switch (node.kind) {
      case 'literal':
        return scalar(node.base, (node.base === 'float' ? float : int)(node.value));
      case 'call':
        return this.call(node);
      case 'unary': {
        if (node.operator === '!') return scalar('bool', not(b, this.condition(node.operand)));
        const { type, items } = this.value(node.operand);
        if (type.base === 'bool') throw new KernelFault(`"${node.operator}" needs a number`, node.at);
        const negate = (x: Register): Register => arithmetic(b, 'subtract', x.int ? int(0) : float(0), x);
        return { type, items: node.operator === '-' ? items.map(negate) : items };
      }
      case 'chain':
        return node.rest.reduce((left, link) => this.#join(left, link), this.value(node.first));
      case 'conditional': {
        const arms = [node.yes, node.no].map((arm) => () => this.value(arm));
        return this.#choose(this.condition(node.condition), arms, node.at);
      }
      case 'assign': {
        const target = writable(this.place(node.target), node.target.at);
        const given = this.value(node.value);
        const old = node.operator ? read(target) : given;
        const result = node.operator ? binary(b, node.operator, old, given, node.at) : given;
        const stored = coerce(b, result, target.type, node.value.at);
        write(target, stored);
        return node.yieldsOld ? old : stored;
      }
      case 'sequence':
        for (const item of node.items.slice(0, -1)) this.entity(item);
        return this.value(node.items[node.items.length - 1]);
    }
  }

  #join(left: Value, { operator, operand, at }: Link): Value {
    const b = this.builder;
    if (!/^[&|^]/.test(operator)) return binary(b, operator, left, this.value(operand), at);
    const flag = this.#flag(left, at);
    if (operator === '^^') return scalar('bool', b.compute('xor', flag, this.condition(operand)));
    const arms = [() => scalar('bool', this.condition(operand)), () => scalar('bool', int(+(operator === '||')))];
    return this.#choose(flag, operator === '&&' ? arms : arms.reverse(), at);
  }

  /** Only the arm that is chosen runs, since either may have effects. */
  #choose(flag: Register, arms: (() => Value)[], at: number): Value {
    const b = this.builder;
    const results: (() => Value)[] = [];
    const [yes, no] = arms.map((arm) => () => {
      const value = arm();
      const kept = value.items.every(({ id }) => id < 0) ? fixed(value) : variable(b, value.type);
      if (kept.cells[0].set) write(kept, value);
      results.push(() => read(kept));
    });
    b.branch(flag, yes, no);
    const values = results.map((result) => result());
    const both = values[0].type.size === values[1].type.size && unify(b, values);
    if (!both) {
      throw new KernelFault(`the two sides of "?" are ${values.map(({ type }) => typeName(type)).join(' and ')}`, at);
    }
    return {
      type: both[0].type,
      items: both[0].items.map((item, i) => b.compute('select', flag, item, both[1].items[i])),
    };
  }
}

export function asPlace(entity: Entity, at: number): Place {
  if (entity.kind === 'image') throw new KernelFault('an image has no value: sample it', at);
  if (entity.kind === 'array') throw new KernelFault('an array has no value: index it', at);
  if (entity.type.size === 0) throw new KernelFault('this function returns no value', at);
  return entity;
}

export function writable(place: Place, at: number): Place {
  if (place.cells.every((cell) => cell.set)) return place;
  throw new KernelFault(
    'this cannot be changed: only variables, the output and, in evaluateDependents, dependents can',
    at,
  );
}
