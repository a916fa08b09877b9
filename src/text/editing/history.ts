import type { RichText } from '../rich-text.js';
import { copyOf } from '../strings.js';

const MOST_STEPS = 200;

/** The range that an edit left, and what was there before. */
export interface Step {
  readonly begin: number;
  end: number;
  readonly replaced: RichText;
}

/** The user's edits of one field, to undo and redo. */
export class History {
  readonly #done: Step[] = [];
  readonly #undone: Step[] = [];
  /** As the last step left it. Any other text was set by a script, and the steps do not fit it. */
  #text = '';
  #typing = false;

  /** `step` has turned `before` into `after`. Letters typed in a row make one step. */
  record(step: Step, before: string, after: RichText): void {
    this.#check(before);
    step.replaced.text = copyOf(step.replaced.text);
    const last = this.#done.at(-1);
    const typed = /^\S{1,2}$/.test(after.read(step.begin, step.end));
    if (typed && this.#typing && last?.end === step.begin && !step.replaced.length) last.end = step.end;
    else if (this.#done.push(step) > MOST_STEPS) this.#done.shift();
    this.#undone.length = 0;
    [this.#text, this.#typing] = [after.text, typed];
  }

  /** The step that takes `content` back, or forward again; null if there is none. The caller must carry it out. */
  take(content: RichText, redo: boolean): Step | null {
    this.#check(content.text);
    const [from, to] = redo ? [this.#undone, this.#done] : [this.#done, this.#undone];
    const step = from.pop();
    if (!step) return null;
    const { begin, end, replaced } = step;
    const taken = content.slice(begin, end);
    taken.text = copyOf(taken.text);
    to.push({ begin, end: begin + replaced.length, replaced: taken });
    this.#text = content.text.slice(0, begin) + replaced.text + content.text.slice(end);
    this.#typing = false;
    return step;
  }

  #check(text: string): void {
    if (text !== this.#text) this.#done.length = this.#undone.length = 0;
  }
}
