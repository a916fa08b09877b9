import type { Stage } from 'clipstage';
import { member, mosaic, sprite, transition } from 'clipstage/director';
import type { CastSprite, TransitionName, TransitionOptions } from 'clipstage/director';
import { HEIGHT, WIDTH } from './pictures/index.js';
import type { Slide } from './slides.js';

export type Effect = TransitionName | 'mosaic';

/** Milliseconds that a picture stays while the slideshow plays. */
const HOLD = 2200;

/** The pictures on the stage: stepping the mosaic of one, and moving between them. */
export class Slideshow {
  readonly slides: Slide[] = [];
  index = 0;
  step = 0;
  playing = false;
  effect: Effect = 'mosaic';
  options: TransitionOptions & { factor: number } = { factor: 4 };
  onChange = (): void => {};

  readonly #stage: Stage;
  #shown: CastSprite | null = null;
  #running: { cancel(): void } | null = null;
  #timer = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get blockSize(): number {
    return Math.max(1, this.step * this.options.factor);
  }

  /** The size that the picture is shrunk to at this step. */
  get blocks(): [across: number, down: number] {
    return [Math.max(1, Math.floor(WIDTH / this.blockSize)), Math.max(1, Math.floor(HEIGHT / this.blockSize))];
  }

  get changing(): boolean {
    return this.#running !== null;
  }

  /** Wraps round at either end. */
  show(index: number, overrides: TransitionOptions = {}): void {
    this.index = (index + this.slides.length) % this.slides.length;
    this.step = 0;
    const next = sprite(member(this.slides[this.index].original));
    next.smoothing = true;
    const running = transition(this.#shown, next, this.effect, { ...this.options, ...overrides, parent: this.#stage });
    this.#shown = next;
    this.#running = running;
    this.#stage.clearTimeout(this.#timer);
    this.onChange();
    void running.then(() => {
      if (this.#running !== running) return;
      this.#running = null;
      if (this.playing) this.#timer = this.#stage.setTimeout(() => this.show(this.index + 1), HOLD);
      this.onChange();
    });
  }

  setStep(step: number): void {
    if (!this.#shown) return;
    this.pause();
    this.#running?.cancel();
    this.step = step;
    this.#shown.member.image = mosaic(this.slides[this.index].original, step, this.options.factor);
    this.onChange();
  }

  play(): void {
    this.playing = true;
    this.show(this.index + 1);
  }

  pause(): void {
    this.playing = false;
    this.#stage.clearTimeout(this.#timer);
    this.onChange();
  }
}
