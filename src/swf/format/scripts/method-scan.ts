import { BitReader } from '../bit-reader.js';
import type { Abc, Multiname } from './abc.js';
import { Scan, SELF, UNKNOWN } from './scan.js';

// Instructions, by their names in Adobe's AVM2 overview.
const THROW = 0x03;
const FIRST_BRANCH = 0x0c;
const JUMP = 0x10;
const LAST_BRANCH = 0x1a;
const LOOKUP_SWITCH = 0x1b;
const PUSH_WITH = 0x1c;
const POP_SCOPE = 0x1d;
const PUSH_NULL = 0x20;
const PUSH_BYTE = 0x24;
const PUSH_SHORT = 0x25;
const POP = 0x29;
const DUP = 0x2a;
const PUSH_STRING = 0x2c;
const PUSH_INT = 0x2d;
const PUSH_UINT = 0x2e;
const PUSH_DOUBLE = 0x2f;
const PUSH_SCOPE = 0x30;
const NEW_FUNCTION = 0x40;
const CALL_PROPERTY = 0x46;
const RETURN_VOID = 0x47;
const RETURN_VALUE = 0x48;
const CONSTRUCT_SUPER = 0x49;
const CALL_PROP_LEX = 0x4c;
const CALL_PROP_VOID = 0x4f;
const NEW_ACTIVATION = 0x57;
const FIND_PROP_STRICT = 0x5d;
const FIND_PROPERTY = 0x5e;
const GET_LEX = 0x60;
const GET_LOCAL = 0x62;
const SET_LOCAL = 0x63;
const GET_SCOPE_OBJECT = 0x65;
const GET_PROPERTY = 0x66;
const GET_LOCAL_0 = 0xd0;
const SET_LOCAL_0 = 0xd4;
const DEBUG = 0xef;

// prettier-ignore
const WITH_ONE_OPERAND = [
  0x04, 0x05, 0x06, 0x08, 0x25, 0x2c, 0x2d, 0x2e, 0x2f, 0x31, 0x40, 0x41, 0x42, 0x49, 0x53, 0x55, 0x56, 0x58, 0x59, 0x5a,
  0x5d, 0x5e, 0x5f, 0x60, 0x61, 0x62, 0x63, 0x66, 0x67, 0x68, 0x6a, 0x6c, 0x6d, 0x6e, 0x6f, 0x80, 0x86, 0x92, 0x94, 0xb2,
  0xc2, 0xc3, 0xf0, 0xf1, 0xf2,
];
const WITH_TWO_OPERANDS = [0x32, 0x43, 0x44, 0x45, 0x46, 0x4a, 0x4c, 0x4e, 0x4f];
/** nop, kill, label, coerce_a, and the debugger's. */
const WITHOUT_EFFECT = [0x02, 0x08, 0x09, 0x82, 0x01, DEBUG, 0xf0, 0xf1, 0xf2];

/** On the stack, a function whose code is in the file. */
export class Method {
  constructor(
    readonly file: Abc,
    readonly index: number,
    /** Otherwise it is a closure, in which `this` is not the clip. */
    readonly isBound: boolean,
  ) {}
}

/** On the stack, a member of the clip that no class in the file declares, and so one of Flash's. */
export class BuiltIn {
  constructor(readonly name: string) {}
}

/** The clip that a method belongs to. */
export interface Instance {
  /** A `Method`, a `BuiltIn` or `UNKNOWN`. */
  member(name: Multiname): unknown;
  /** These two are there while its constructor is read. */
  constructBase?(): void;
  addFrameScripts?(pairs: readonly unknown[]): void;
}

/** A pass over one ActionScript 3 method. */
export class MethodScan extends Scan {
  /** For each scope that the method has opened, whether it is a `with`, in which a name may be another object's. */
  readonly #scopes: boolean[] = [];
  #withCount = 0;

  constructor(
    readonly method: Method,
    readonly instance: Instance,
  ) {
    const body = method.file.bodies.get(method.index);
    super(new BitReader(body ?? new Uint8Array()));
    this.skipped = !body;
  }

  step(): void {
    const { code } = this;
    const start = code.at;
    let op = code.u8();
    const offset = (): number => ((code.u16() | (code.u8() << 16)) << 8) >> 8;
    if (op >= FIRST_BRANCH && op <= LAST_BRANCH) {
      const distance = offset();
      return this.branch(distance < 0 && op === JUMP && this.isCertain ? Infinity : code.at + distance);
    }
    if (op === LOOKUP_SWITCH) {
      this.branch(start + offset());
      for (let cases = code.encodedU32(); cases >= 0; cases--) this.branch(start + offset());
      return;
    }
    if (op === RETURN_VOID || op === RETURN_VALUE || op === THROW) return this.leave();

    let [first, second] = [0, 0];
    if (op === PUSH_BYTE || op === GET_SCOPE_OBJECT) first = code.u8();
    else if (WITH_ONE_OPERAND.includes(op)) first = code.encodedU32();
    else if (WITH_TWO_OPERANDS.includes(op)) [first, second] = [code.encodedU32(), code.encodedU32()];
    else if (op === DEBUG) void [code.u8(), code.encodedU32(), code.u8(), code.encodedU32()];
    else if (op >= GET_LOCAL_0 && op < SET_LOCAL_0 + 4)
      [op, first] = [op < SET_LOCAL_0 ? GET_LOCAL : SET_LOCAL, op & 3];

    // After this, `this` may be anything.
    if (op === SET_LOCAL && first === 0) this.branch(Infinity);
    else if (this.isCertain && !WITHOUT_EFFECT.includes(op)) this.#evaluate(op, first, second);
  }

  #evaluate(op: number, operand: number, argumentCount: number): void {
    const { stack, instance } = this;
    const { file, isBound } = this.method;
    const scope = this.#withCount > 0 ? UNKNOWN : SELF;
    const push = (value: unknown): void => void stack.push(value === undefined ? UNKNOWN : value);
    switch (op) {
      case PUSH_NULL:
        return push(null);
      case PUSH_BYTE:
        return push((operand << 24) >> 24);
      case PUSH_SHORT:
        return push((operand << 16) >> 16);
      case PUSH_INT:
        return push(file.integers[operand]);
      case PUSH_UINT:
        return push(file.unsigned[operand]);
      case PUSH_DOUBLE:
        return push(file.doubles[operand]);
      case PUSH_STRING:
        return push(file.strings[operand]);
      case NEW_FUNCTION:
        return push(new Method(file, operand, false));
      case NEW_ACTIVATION:
        return push(UNKNOWN);
      case GET_LOCAL:
        return push(operand === 0 && isBound ? SELF : UNKNOWN);
      case DUP:
        return push(stack.at(-1));
      case POP:
      case SET_LOCAL:
        return void this.pop();
      case PUSH_WITH:
      case PUSH_SCOPE:
        this.#scopes.push(op === PUSH_WITH);
        if (op === PUSH_WITH) this.#withCount++;
        return void this.pop();
      case POP_SCOPE:
        if (this.#scopes.pop()) this.#withCount--;
        return;
      case CONSTRUCT_SUPER:
        if (!this.popMany(operand + 1) || !instance.constructBase) this.skip();
        return instance.constructBase?.();
    }

    const name = file.names[operand];
    if (!name) return this.skip();
    const memberOf = (receiver: unknown): unknown => (receiver === SELF ? instance.member(name) : UNKNOWN);
    switch (op) {
      case FIND_PROPERTY:
      case FIND_PROP_STRICT:
        return push(scope);
      case GET_LEX:
      case GET_PROPERTY: {
        const member = memberOf(op === GET_LEX ? scope : this.pop());
        // It may be a getter.
        if (member === UNKNOWN) this.skipped = true;
        return push(member);
      }
      case CALL_PROPERTY:
      case CALL_PROP_LEX:
      case CALL_PROP_VOID: {
        const args = this.popMany(argumentCount);
        const callee = memberOf(this.pop());
        if (!args || !(callee instanceof BuiltIn)) this.skip();
        else if (callee.name === 'addFrameScript' && instance.addFrameScripts) instance.addFrameScripts(args);
        else this.call(SELF, callee.name, args);
        return op === CALL_PROP_VOID ? undefined : push(UNKNOWN);
      }
      default:
        this.skip();
    }
  }
}
