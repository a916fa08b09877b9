import type { StageCore } from '../../display/core/stage-core.js';
import type { KeySample } from '../../display/interaction/keys.js';
import { textInputOf } from '../../display/interaction/roles.js';
import { childrenOf, DisplayNode } from '../../display/tree/display-node.js';
import { Key } from '../../input/key.js';
import type { RecordedAction } from './format.js';

const MODIFIERS: readonly number[] = [Key.SHIFT, Key.CONTROL, Key.ALT];
/** What is left out of a sample that has it. */
const USUAL: Partial<Record<string, unknown>> = {
  ctrlKey: false,
  altKey: false,
  shiftKey: false,
  location: 0,
  charCode: 0,
  button: 0,
};

function pathOf(node: DisplayNode): number[] {
  return node.parent ? [...pathOf(node.parent), childrenOf(node.parent).indexOf(node)] : [];
}

/** Rounds the sample's numbers in place, so that the game gets just what the file says, and returns a short copy. */
function shorten(sample: Record<string, unknown>): object {
  for (const [key, value] of Object.entries(sample)) {
    if (typeof value === 'number') sample[key] = Math.round(value * 100) / 100 + 0;
  }
  return Object.fromEntries(
    Object.entries(sample).filter(([key, value]) => value !== USUAL[key] && value !== undefined),
  );
}

/** Turns a stage's input into plain data. */
export class InputWriter {
  readonly #core: StageCore;
  #active = true;
  /** The keys that went down in a password field. */
  readonly #secretKeys = new Set<string | number>();

  constructor(core: StageCore) {
    this.#core = core;
  }

  /** The arguments as a file holds them, or null for an input that is left out. */
  write(action: RecordedAction, args: unknown[]): unknown[] | null {
    const [first] = args;
    if (first instanceof DisplayNode && first.stage !== this.#core) return null;
    if (action === 'active') {
      // A page says so before every key and press.
      if (first && this.#active) return null;
      this.#active = !!first;
    }
    const secret = !!textInputOf(action === 'edit' ? (first as DisplayNode) : this.#core.focus.node)?.password;
    if ((action === 'keyDown' || action === 'keyUp') && this.#hides(first as KeySample, action, secret)) return null;
    if (action === 'keysLost') return [[...(first as number[])]];
    return args.map((value, i) => {
      if (value instanceof DisplayNode) return pathOf(value);
      if (typeof value === 'string' && secret && (action === 'type' || i > 1)) return '*'.repeat(value.length);
      return typeof value === 'object' && value !== null ? shorten(value as Record<string, unknown>) : value;
    });
  }

  /** A recording is made to be sent to someone, so it must not spell out a password. */
  #hides(sample: KeySample, action: 'keyDown' | 'keyUp', secret: boolean): boolean {
    const { keyCode, code } = sample;
    if (action === 'keyUp') return this.#secretKeys.delete(code || keyCode);
    const spells = keyCode === 0 || keyCode === Key.SPACE || keyCode > Key.DELETEKEY || MODIFIERS.includes(keyCode);
    if (secret && spells && !this.#core.keys.holds(sample)) this.#secretKeys.add(code || keyCode);
    return (secret && spells) || this.#secretKeys.has(code || keyCode);
  }
}
