import { BitReader } from '../bit-reader.js';
import type { FrameScript } from './commands.js';
import { Scan, SELF, UNKNOWN } from './scan.js';

// Actions, by their names in Adobe's specification.
const END = 0x00;
const POP = 0x17;
const GET_VARIABLE = 0x1c;
const SET_TARGET_2 = 0x20;
const THROW = 0x2a;
const CALL_FUNCTION = 0x3d;
const RETURN = 0x3e;
const CALL_METHOD = 0x52;
const GOTO_FRAME = 0x81;
const CONSTANT_POOL = 0x88;
const WAIT_FOR_FRAME = 0x8a;
const SET_TARGET = 0x8b;
const GO_TO_LABEL = 0x8c;
const WAIT_FOR_FRAME_2 = 0x8d;
const DEFINE_FUNCTION_2 = 0x8e;
const TRY = 0x8f;
const WITH = 0x94;
const PUSH = 0x96;
const JUMP = 0x99;
const DEFINE_FUNCTION = 0x9b;
const IF = 0x9d;
const GOTO_FRAME_2 = 0x9f;
const METHODS: Partial<Record<number, string>> = { 4: 'nextFrame', 5: 'prevFrame', 6: 'play', 7: 'stop' };

class ActionScan extends Scan {
  #constants: string[] = [];
  /** Another clip, inside `tellTarget`. */
  #target = SELF;

  step(): void {
    const { code } = this;
    const action = code.u8();
    const operands = new BitReader(code.bytes(action < 0x80 ? 0 : code.u16()));
    if (!this.#followFlow(action, operands) && this.isCertain) this.#evaluate(action, operands);
  }

  /** Returns whether the action is one that decides what runs, or on which clip. */
  #followFlow(action: number, operands: BitReader): boolean {
    const { code } = this;
    switch (action) {
      case END:
      case RETURN:
      case THROW:
        this.leave();
        break;
      case JUMP:
      case IF: {
        const distance = operands.s16();
        this.branch(distance < 0 && action === JUMP && this.isCertain ? Infinity : code.at + distance);
        break;
      }
      case WITH:
        this.branch(code.at + operands.u16());
        break;
      case TRY:
        operands.u8();
        this.branch(code.at + operands.u16() + operands.u16() + operands.u16());
        break;
      case DEFINE_FUNCTION:
      case DEFINE_FUNCTION_2:
        this.skip();
        // The length of the body, which follows, is the last operand of both.
        operands.bytes(operands.left - 2);
        code.bytes(operands.u16());
        break;
      case SET_TARGET:
      case SET_TARGET_2:
        this.#target = (action === SET_TARGET ? operands.string() : this.pop()) === '' ? SELF : UNKNOWN;
        break;
      default:
        return false;
    }
    return true;
  }

  #evaluate(action: number, operands: BitReader): void {
    const { stack } = this;
    switch (action) {
      case CONSTANT_POOL:
        this.#constants = [];
        for (let count = operands.u16(); count > 0 && operands.left > 0; count--) {
          this.#constants.push(operands.string());
        }
        return;
      case PUSH:
        while (operands.left > 0) stack.push(this.#readValue(operands));
        return;
      // Every frame is loaded, so `ifFrameLoaded` always runs what it holds.
      case WAIT_FOR_FRAME:
        return;
      case WAIT_FOR_FRAME_2:
      case POP:
        return void this.pop();
      case GET_VARIABLE:
        return this.pop() === 'this' ? void stack.push(SELF) : this.skip();
      case CALL_FUNCTION:
      case CALL_METHOD: {
        const method = this.pop();
        const receiver = action === CALL_METHOD ? this.pop() : this.#target;
        const args = this.popMany(this.pop())?.reverse() ?? null;
        // A clip's own methods take no scene.
        this.call(receiver, method, args && args.length < 2 ? args : null);
        return void stack.push(UNKNOWN);
      }
      case GOTO_FRAME:
        return this.call(this.#target, 'gotoAndStop', [operands.u16() + 1]);
      case GO_TO_LABEL:
        return this.call(this.#target, 'gotoAndStop', [operands.string()]);
      case GOTO_FRAME_2:
        return this.#goToPopped(operands);
      default:
        return this.call(this.#target, METHODS[action], []);
    }
  }

  #goToPopped(operands: BitReader): void {
    const flags = operands.u8();
    const sceneStart = flags & 2 ? operands.u16() : 0;
    let frame = this.pop();
    if (typeof frame === 'string' && /^\d+$/.test(frame)) frame = +frame;
    if (typeof frame === 'number') frame += sceneStart;
    // "/menu:open" is a frame of another clip.
    const receiver = typeof frame === 'string' && frame.includes(':') ? UNKNOWN : this.#target;
    this.call(receiver, flags & 1 ? 'gotoAndPlay' : 'gotoAndStop', [frame]);
  }

  #readValue(operands: BitReader): unknown {
    const type = operands.u8();
    if (type === 0) return operands.string();
    if (type === 1) return operands.float();
    if (type === 7) return operands.u32() | 0;
    if (type === 8 || type === 9) return this.#constants[type === 8 ? operands.u8() : operands.u16()] ?? UNKNOWN;
    if (type === 6) {
      // A double has its high half first.
      const view = new DataView(new ArrayBuffer(8));
      view.setUint32(0, operands.u32());
      view.setUint32(4, operands.u32());
      return view.getFloat64(0);
    }
    // A register or a Boolean. Null and undefined have no more bytes.
    if (type === 4 || type === 5) operands.u8();
    return UNKNOWN;
  }
}

/** What the body of a DoAction tag, in ActionScript 1 or 2, does to its own clip's playhead. Never throws. */
export function readActions(body: Uint8Array): FrameScript {
  const scan = new ActionScan(new BitReader(body));
  scan.run(() => scan.step());
  return { commands: scan.commands, skipped: scan.skipped };
}
