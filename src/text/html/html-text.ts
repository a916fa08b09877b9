import { HtmlReader, type HtmlOptions } from './html-read.js';
import { HtmlWriter } from './html-write.js';
import type { TextState } from '../text-state.js';

/** A field's text as HTML. Reading it and setting it cost what has changed since the last time. */
export class HtmlText {
  readonly #state: TextState;
  readonly #reader = new HtmlReader();
  readonly #writer = new HtmlWriter();
  #source: string | null = null;

  constructor(state: TextState) {
    this.#state = state;
    state.onEdit = (begin) => {
      this.#source = null;
      this.#reader.edited(begin);
      this.#writer.edited(begin);
    };
  }

  /** The HTML that was set under a style sheet, if the text has not been edited since. */
  get source(): string | null {
    return this.#source;
  }

  get(): string {
    return this.#writer.write(this.#state.content);
  }

  set(html: string, options: HtmlOptions): void {
    // Not all text survives the round trip, so Flash ignores a field's own HTML.
    if (!options.rules && /^<[A-Z]/.test(html) && html === this.get()) return;
    const state = this.#state;
    // Scroll listeners may edit the text, so they must wait until the reader has recorded what it read.
    state.together(() => {
      this.#reader.read(html, options, (content, begin) => state.assign(content, begin));
      this.#source = options.rules ? html : null;
    });
  }
}
