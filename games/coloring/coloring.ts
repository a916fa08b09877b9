import { BitmapData, Point, tolerantFill } from 'clipstage';

/** A fill at a pixel, in 0xRRGGBB, or a fresh start. */
export type Step = readonly [x: number, y: number, color: number] | 'clear';

/** Everything done to a page. The last `undone` steps are waiting to be redone. */
export interface History {
  steps: Step[];
  undone: number;
}

const OPAQUE = 0xff000000;

/** One page being colored. Its history is the truth, and the picture is made from that. */
export class Coloring {
  readonly picture: BitmapData;
  readonly #blank: BitmapData;

  constructor(
    readonly outlines: BitmapData,
    readonly history: History,
  ) {
    this.#blank = new BitmapData(outlines.width, outlines.height, false, 0xffffff);
    this.#blank.copyPixels(outlines, outlines.rect, new Point());
    this.picture = this.#blank.clone();
    this.replay();
  }

  get canUndo(): boolean {
    return this.#done > 0;
  }

  get canRedo(): boolean {
    return this.history.undone > 0;
  }

  get canClear(): boolean {
    return this.canUndo && this.history.steps[this.#done - 1] !== 'clear';
  }

  /** False if nothing changed: the point is on an outline, off the page, or has that color already. */
  fill(x: number, y: number, color: number): boolean {
    const { picture, outlines } = this;
    const before = picture.getPixel(x, y);
    tolerantFill(picture, x, y, OPAQUE | color, { outlines });
    if (picture.getPixel(x, y) === before) return false;
    this.#record([Math.floor(x), Math.floor(y), color]);
    return true;
  }

  /** Can be undone like any other step. */
  clear(): void {
    if (!this.canClear) return;
    this.#record('clear');
    this.replay();
  }

  undo(): void {
    if (!this.canUndo) return;
    this.history.undone++;
    this.replay();
  }

  redo(): void {
    if (!this.canRedo) return;
    this.history.undone--;
    this.replay();
  }

  /**
   * Paints the picture anew from its history. Goes backwards and skips areas that a later step has painted, so a long
   * history costs no more than a short one.
   */
  replay(): void {
    const { picture, outlines } = this;
    const paint = new BitmapData(picture.width, picture.height, true, 0);
    for (const step of this.history.steps.slice(0, this.#done).reverse()) {
      if (step === 'clear') break;
      const [x, y, color] = step;
      if (paint.getPixel32(x, y) === 0) tolerantFill(paint, x, y, OPAQUE | color, { outlines });
    }
    picture.copyPixels(this.#blank, picture.rect, new Point());
    picture.copyPixels(paint, picture.rect, new Point());
    paint.dispose();
  }

  get #done(): number {
    return this.history.steps.length - this.history.undone;
  }

  #record(step: Step): void {
    this.history.steps.splice(this.#done, Infinity, step);
    this.history.undone = 0;
  }
}
