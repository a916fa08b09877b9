import type { ShaderSourceError } from 'clipstage';
import { make } from '../../shared/dom.js';

const TOKENS = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
    /(?<string>"[^"\n]*"?)/,
    /(?<keyword>#\w+|\b(?:kernel|input|output|parameter|dependent|const|if|else|for|while|do|return|break|continue|in|out|inout)\b)/,
    /(?<type>\b(?:void|region|(?:float|int|bool|pixel|image)[1-4]?(?:x[2-4])?)\b)/,
    /(?<number>\b\d[\w.]*|\btrue\b|\bfalse\b)/,
    /(?<call>\b\w+(?=\())/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** Longer source is shown plain, so that typing stays quick. */
const MOST_COLORED = 40_000;

/** A text area that lies over a coloured copy of its text, with the error marked where it is. */
export class Editor {
  readonly #text: HTMLTextAreaElement;
  readonly #colored: HTMLElement;
  readonly #numbers: HTMLElement;
  readonly #mark: HTMLElement;
  #error: ShaderSourceError | null = null;

  constructor(
    readonly root: HTMLElement,
    onEdit: () => void,
  ) {
    this.#text = root.querySelector('textarea')!;
    this.#colored = root.querySelector('.colored')!;
    this.#numbers = root.querySelector('.numbers')!;
    this.#mark = root.querySelector('.mark')!;
    this.#text.addEventListener('input', () => {
      this.#paint();
      onEdit();
    });
  }

  get source(): string {
    return this.#text.value;
  }
  set source(source: string) {
    this.#text.value = source;
    this.#paint();
    this.root.scrollTo(0, 0);
  }

  showError(error: ShaderSourceError | null): void {
    this.#error = error;
    this.#text.setAttribute('aria-invalid', String(!!error));
    this.#mark.hidden = !error;
    if (!error) return;
    // The text before the fault, unseen, puts the squiggle in place whatever its tabs and letters.
    const line = this.source.split('\n')[error.line - 1] ?? '';
    const word = /^(\w+|.?)/.exec(line.slice(error.column - 1))![0] || ' ';
    this.#mark.style.setProperty('--row', String(error.line - 1));
    this.#mark.replaceChildren(line.slice(0, error.column - 1), make('u', {}, word), make('p', {}, error.reason));
  }

  /** Puts the caret on the error. */
  goToError(): void {
    if (!this.#error) return;
    const linesBefore = this.source.split('\n').slice(0, this.#error.line - 1);
    const at = linesBefore.reduce((sum, line) => sum + line.length + 1, this.#error.column - 1);
    this.#text.focus({ preventScroll: true });
    this.#text.setSelectionRange(at, at);
    this.#mark.scrollIntoView({ block: 'center' });
  }

  #paint(): void {
    const { source } = this;
    const parts = document.createDocumentFragment();
    let done = 0;
    for (const match of source.length > MOST_COLORED ? [] : source.matchAll(TOKENS)) {
      const className = Object.keys(match.groups!).find((kind) => match.groups![kind] !== undefined);
      parts.append(source.slice(done, match.index), make('span', { className }, match[0]));
      done = match.index + match[0].length;
    }
    parts.append(`${source.slice(done)}\n`);
    this.#colored.replaceChildren(parts);
    this.#numbers.textContent = source
      .split('\n')
      .map((_, i) => i + 1)
      .join('\n');
  }
}
