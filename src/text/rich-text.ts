import { countWhile } from './search.js';
import { commonHead, commonTail, GrowingText } from './strings.js';
import { applyFormat, sameStyle, type Format, type Style } from './style.js';

/** In UTF-16 units. */
export const MAX_TEXT_LENGTH = 1_000_000;

const LINE_BREAK = /\r\n?|\n|$/g;

interface Run {
  end: number;
  readonly style: Style;
}

export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) {
    throw new RangeError(`A text field holds at most ${MAX_TEXT_LENGTH} characters; got ${length}`);
  }
}

/** Where the paragraph that holds `index` ends, and where the line break after it does. */
export function paragraphEnd(text: string, index: number): [end: number, next: number] {
  LINE_BREAK.lastIndex = index;
  return [LINE_BREAK.exec(text)!.index, LINE_BREAK.lastIndex];
}

/** Text in runs of one style. No run is empty, and none is like its neighbour. */
export class RichText {
  readonly #text = new GrowingText();
  readonly #runs: Run[] = [];

  static plain(text: string, style: Style): RichText {
    const plain = new RichText();
    plain.append(text, style);
    return plain;
  }

  get text(): string {
    return this.#text.whole;
  }
  /** The styles stay, so the new text must be as long as the old. */
  set text(text: string) {
    this.#text.whole = text;
  }

  get length(): number {
    return this.text.length;
  }

  get lastStyle(): Style | undefined {
    return this.#runs.at(-1)?.style;
  }

  /** Whether this is just `text` in `style`. */
  isPlain(text: string, style: Style): boolean {
    return text === this.text && this.#runs.every((run) => sameStyle(run.style, style));
  }

  /** Cheaper than a slice of `text`. */
  read(begin: number, end: number): string {
    return this.#text.slice(begin, end);
  }

  styleAt(index: number): Style | undefined {
    return index < 0 ? undefined : this.#runs[this.#runAt(index)]?.style;
  }

  /** Calls `visit` for each stretch of one style from `begin` to `end`. */
  eachRun(begin: number, end: number, visit: (begin: number, end: number, style: Style) => void): void {
    for (let i = this.#runAt(begin); begin < end; i++) {
      const run = this.#runs[i];
      visit(begin, (begin = Math.min(run.end, end)), run.style);
    }
  }

  append(text: string, style: Style): void {
    checkLength(this.length + text.length);
    this.#text.whole += text;
    this.#styleUpTo(this.length, style);
  }

  /** A copy of a range, with `format` applied if one is given. */
  slice(begin: number, end = this.length, format?: Format): RichText {
    const part = new RichText();
    part.#text.whole = this.read(begin, end);
    this.eachRun(begin, end, (_, to, style) =>
      part.#styleUpTo(to - begin, format ? applyFormat(style, format) : style),
    );
    return part;
  }

  splice(begin: number, end: number, insert: RichText): void {
    const growth = insert.length - (end - begin);
    checkLength(this.length + growth);
    const later = this.#runs.splice(this.#runAt(begin));
    if (later.length) this.#styleUpTo(begin, later[0].style);
    for (const run of insert.#runs) this.#styleUpTo(begin + run.end, run.style);
    for (const run of later) if (run.end > end) this.#styleUpTo(run.end + growth, run.style);
    this.#text.splice(begin, end, insert.text);
  }

  /** How many characters the two begin with, alike in style too. */
  sharedHead(other: RichText): number {
    let styled = 0;
    for (const [i, run] of this.#runs.entries()) {
      const theirs = other.#runs[i];
      if (!theirs || !sameStyle(run.style, theirs.style)) break;
      styled = Math.min(run.end, theirs.end);
      if (run.end !== theirs.end) break;
    }
    return commonHead(this.text, other.text, styled);
  }

  /** How many they end with, up to `most`. */
  sharedTail(other: RichText, most: number): number {
    let styled = 0;
    for (let i = -1; ; i--) {
      const [ours, theirs] = [this.#runs.at(i), other.#runs.at(i)];
      if (!ours || !theirs || !sameStyle(ours.style, theirs.style)) break;
      const [a, b] = [this, other].map((each) => each.length - (each.#runs.at(i - 1)?.end ?? 0));
      styled = Math.min(a, b);
      if (a !== b) break;
    }
    return commonTail(this.text, other.text, Math.min(styled, most));
  }

  #runAt(index: number): number {
    return countWhile(this.#runs, (run) => run.end <= index);
  }

  #styleUpTo(end: number, style: Style): void {
    const last = this.#runs.at(-1);
    if (end <= (last?.end ?? 0)) return;
    if (last && sameStyle(last.style, style)) last.end = end;
    else this.#runs.push({ end, style });
  }
}
