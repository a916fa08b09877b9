import { KernelFault, quoted } from '../errors.js';
import { float, int, type Register } from '../ir/register.js';
import { MAX_LOOP_ROUNDS, MAX_STORED_NUMBERS } from '../limits.js';
import { typeName, typeNamed, type ValueType } from '../value-type.js';
import { ExpressionWriter } from './expressions.js';
import { counterOf, plainRounds } from './loop-rounds.js';
import { fixed, variable, write, type Entity, type Place } from './places.js';
import { Scope } from './scope.js';
import type { Declaration, Loop, Statement } from './syntax.js';
import { coerce, construct, scalar } from './values.js';

// The IR has no jumps. One is noted in a variable, and the code that it would skip is put under a test of that.
const RUNNING = 0;
const JUMPS = { continue: 1, break: 2, return: 4 };

/** The function being written. */
interface Frame {
  readonly result: Place;
  readonly jump: Register;
  loops: number;
}

/** Writes statements as IR. Each method returns the jumps that may leave its statement, as bits. */
export abstract class StatementWriter extends ExpressionWriter {
  #frame!: Frame;
  /** The rounds of the loops written so far, as far as their heads say. */
  #rounds = 0;

  typeOf({ type, at }: { type: string; at: number }): ValueType {
    const found = typeNamed(type);
    if (found) return found;
    throw new KernelFault(`${type} cannot be used here`, at);
  }

  /** An array's length, or 0 for a single value. */
  lengthOf({ length }: Declaration): number {
    if (!length) return 0;
    const { type, items } = this.value(length);
    const count = type.base === 'int' && type.size === 1 ? (items[0].constant ?? 0) : 0;
    if (count >= 1 && count <= MAX_STORED_NUMBERS) return count;
    throw new KernelFault(`an array's length must be a constant int from 1 to ${MAX_STORED_NUMBERS}`, length.at);
  }

  /** A variable that holds 0, also when its declaration is met again in a loop. */
  cleared(type: ValueType): Place {
    const place = variable(this.builder, type);
    if (type.size) write(place, construct(this.builder, type, [scalar('int', int(0))], 0));
    return place;
  }

  declare(declaration: Declaration): void {
    const { name, initial, qualifier, at } = declaration;
    const b = this.builder;
    const [type, length] = [this.typeOf(declaration), this.lengthOf(declaration)];
    if (length && initial) throw new KernelFault('an array is filled one element at a time', initial.at);
    if (qualifier === 'const' && !initial) throw new KernelFault(`the constant ${quoted(name)} needs a value`, at);
    const value = initial && coerce(b, this.value(initial), type, initial.at);
    let entity: Entity;
    if (length) {
      const address = b.reserve(length * type.size);
      b.store('local', int(address), float(0), length * type.size);
      entity = { kind: 'array', type, length, memory: 'local', address, writable: true };
    } else if (!value) entity = this.cleared(type);
    else if (qualifier === 'const') entity = fixed(value);
    else write((entity = variable(b, type)), value);
    this.scope.declare(name, entity, at);
  }

  /** Writes a function's body, whose `return` sets `result`. Says whether it has one. */
  functionBody(body: Statement, scope: Scope, result: Place): boolean {
    const [outerFrame, outerScope] = [this.#frame, this.scope];
    this.#frame = { result, jump: this.builder.variable(true), loops: 0 };
    this.scope = scope;
    this.builder.move(this.#frame.jump, int(RUNNING));
    const jumps = this.#statement(body);
    [this.#frame, this.scope] = [outerFrame, outerScope];
    return jumps !== 0;
  }

  #statement(node: Statement): number {
    return this.nested(node.at, () => {
      const b = this.builder;
      switch (node.kind) {
        case 'block':
          return this.#scoped(() => this.#sequence(node.body));
        case 'declare':
          for (const declaration of node.declarations) this.declare(declaration);
          return 0;
        case 'expression':
          this.entity(node.expression);
          return 0;
        case 'if': {
          let jumps = 0;
          const [yes, no] = [node.yes, node.no].map((arm) => () => {
            if (arm) jumps |= this.#scoped(() => this.#statement(arm));
          });
          b.branch(this.condition(node.condition), yes, no);
          return jumps;
        }
        case 'loop':
          return this.#scoped(() => this.#loop(node));
        case 'return': {
          const { result } = this.#frame;
          if (node.value) write(result, coerce(b, this.value(node.value), result.type, node.value.at));
          else if (result.type.size) throw new KernelFault(`this must return ${typeName(result.type)}`, node.at);
          break;
        }
        default:
          if (!this.#frame.loops) throw new KernelFault(`"${node.kind}" is outside any loop`, node.at);
      }
      b.move(this.#frame.jump, int(JUMPS[node.kind]));
      return JUMPS[node.kind];
    });
  }

  #sequence(body: readonly Statement[]): number {
    let jumps = 0;
    for (let next = 0; next < body.length;) {
      const untilJump = (): void => {
        let met = 0;
        while (next < body.length && !met) met = this.#statement(body[next++]);
        jumps |= met;
      };
      if (jumps) this.#unlessJumped(untilJump);
      else untilJump();
    }
    return jumps;
  }

  #loop(node: Loop): number {
    const [b, frame] = [this.builder, this.#frame];
    const { start, test, step, body } = node;
    if (start) this.#statement(start);
    const counterChanged = this.#watch(counterOf(node)?.name, node.at);
    const [untested, wanted] = [b.variable(true), b.variable(true)];
    b.move(untested, int(+!!node.skipsFirstTest));
    const roundsBefore = this.#rounds;
    this.#rounds = 0;
    let jumps = 0;
    let plain = false;

    const head = (): Register => {
      b.move(wanted, untested);
      const ask = (): void => b.move(wanted, test ? this.condition(test) : int(1));
      b.branch(b.compute('equal', b.compute('or', frame.jump, untested), int(0)), ask);
      return b.read(wanted);
    };
    b.loop(head, () => {
      if (node.skipsFirstTest) b.move(untested, int(0));
      frame.loops++;
      jumps = this.#scoped(() => this.#statement(body));
      frame.loops--;
      plain = jumps <= JUMPS.continue && !counterChanged();
      this.#land(jumps & JUMPS.continue);
      if (step) this.#unlessJumped(() => void this.entity(step), jumps > JUMPS.continue);
    });
    this.#land(jumps & JUMPS.break);

    const count = (plain ? plainRounds(node, this.constants) : null) ?? 1;
    const rounds = count && count * (1 + this.#rounds);
    if (rounds > MAX_LOOP_ROUNDS) {
      const reason = rounds === Infinity ? 'never ends' : `takes ${rounds} rounds`;
      throw new KernelFault(`this loop ${reason}, and the limit is ${MAX_LOOP_ROUNDS} rounds for a pixel`, node.at);
    }
    this.#rounds = Math.max(roundsBefore, rounds);
    return jumps & JUMPS.return;
  }

  /** Shadows a variable with one that notes any write to it. The result says whether there has been one. */
  #watch(name: string | undefined, at: number): () => boolean {
    const found = name === undefined ? undefined : this.scope.find(name);
    if (name === undefined || found?.kind !== 'place') return () => false;
    let changed = false;
    const cells = found.cells.map(({ get, set }) => ({
      get,
      set: set && ((value: Register) => ((changed = true), set(value))),
    }));
    this.scope = new Scope(this.scope);
    this.scope.declare(name, { ...found, cells }, at);
    return () => changed;
  }

  /** Ends a jump of this kind, if one is under way. */
  #land(kind: number): void {
    const { jump } = this.#frame;
    if (kind) this.builder.move(jump, this.builder.compute('and', jump, int(~kind)));
  }

  #unlessJumped(write: () => void, mayHaveJumped = true): void {
    const [b, { jump }] = [this.builder, this.#frame];
    if (!mayHaveJumped) return write();
    b.branch(b.compute('equal', jump, int(RUNNING)), () => {
      // Stating what is known lets the optimizer drop the tests inside.
      b.move(jump, int(RUNNING));
      write();
    });
  }

  #scoped(write: () => number): number {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const jumps = write();
    this.scope = outer;
    return jumps;
  }
}
