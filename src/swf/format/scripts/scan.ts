import { CutShort, type BitReader } from '../bit-reader.js';
import { commandOf, type FrameCommand, type FrameScript } from './commands.js';

/** On the stack, the clip whose script it is. */
export const SELF = {};
/** On the stack, a value that only running the code would tell. */
export const UNKNOWN = {};

/** Room for `addFrameScript` with a script for every frame. */
const MAX_STACK = 2 ** 18;
/** No one writes more in one script. */
const MAX_COMMANDS = 16;

/**
 * One pass over a script, from its first byte to its last. No jump is followed, so it always ends. What a jump can pass
 * over may or may not run, and counts as other code.
 */
export class Scan implements FrameScript {
  readonly commands: FrameCommand[] = [];
  /** Only the top of the real stack: what has been pushed since the last instruction that was not understood. */
  readonly stack: unknown[] = [];
  skipped = false;
  #doubtfulUntil = 0;
  #instructionAt = 0;

  constructor(readonly code: BitReader) {}

  /** Whether the present instruction runs every time. */
  get isCertain(): boolean {
    return this.#instructionAt >= this.#doubtfulUntil;
  }

  /** `step` reads one instruction. */
  run(step: () => void): void {
    try {
      while (this.code.left > 0) {
        this.#instructionAt = this.code.at;
        step();
        if (this.stack.length > MAX_STACK) this.skip();
      }
    } catch (error) {
      // Flash too plays a file that has a broken script.
      if (!(error instanceof CutShort)) throw error;
      this.skipped = true;
    }
  }

  pop(): unknown {
    return this.stack.length > 0 ? this.stack.pop() : UNKNOWN;
  }

  /** In the order of pushing. Null unless they are all on the known part of the stack. */
  popMany(count: unknown): unknown[] | null {
    const rest = this.stack.length - (count as number);
    return Number.isInteger(count) && rest >= 0 && rest <= this.stack.length ? this.stack.splice(rest) : null;
  }

  /** For an instruction that is not understood, and may have done anything to the stack. */
  skip(): void {
    this.skipped = true;
    this.stack.length = 0;
  }

  /** For an instruction that may go on at `target`. */
  branch(target: number): void {
    this.skip();
    this.#doubtfulUntil = Math.max(this.#doubtfulUntil, target);
  }

  /** For an instruction that leaves the script. */
  leave(): void {
    if (this.isCertain) this.code.bytes();
    else this.branch(Infinity);
  }

  call(receiver: unknown, method: unknown, args: readonly unknown[] | null): void {
    const command = receiver === SELF && args && commandOf(method, args);
    if (command && this.commands.length < MAX_COMMANDS) this.commands.push(command);
    else this.skip();
  }
}
