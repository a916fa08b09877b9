import { BitmapData, Point, tolerantFill } from 'clipstage';

/** A fill at a pixel, in 0xRRGGBB. It keeps the width of the gaps that it closed, so that it always paints the same. */
type Fill = readonly [x: number, y: number, color: number, closeGaps: number];
/** A fill, or a fresh start. */
export type Step = Fill | 'clear';

/** Everything done to a page. The last `undone` steps are waiting to be redone. */
export interface History {
  steps: Step[];
  undone: number;
}

const OPAQUE = 0xff000000;
/** The widest gap in a line that holds paint back, as a share of the page's longer side. */
const GAP_SHARE = 1 / 200;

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
    const closeGaps = Math.round(Math.max(picture.width, picture.height) * GAP_SHARE);
    if (!tolerantFill(picture, x, y, OPAQUE | color, { outlines, closeGaps })) return false;
    const hasChanged = picture.getPixel(x, y) !== before;
    if (hasChanged) this.#record([Math.floor(x), Math.floor(y), color, closeGaps]);
    // An area that was painted with other gaps closed may have ended at another pixel of its line.
    else if (this.#shownFills.some((fill) => fill[3] !== closeGaps)) this.replay();
    return hasChanged;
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

  /** Paints the picture anew from its history. */
  replay(): void {
    this.picture.copyPixels(this.#blank, this.picture.rect, new Point());
    const fills = this.#shownFills;
    while (fills.length) {
      const other = fills.findIndex((fill) => fill[3] !== fills[0][3]);
      this.#paint(fills.splice(0, other < 0 ? fills.length : other));
    }
  }

  /**
   * Takes fills that close the same gaps, and so agree on the areas. Goes backwards and skips areas that a later one has
   * painted, so a long history costs no more than a short one.
   */
  #paint(fills: Fill[]): void {
    const { picture, outlines } = this;
    const paint = new BitmapData(picture.width, picture.height, true, 0);
    for (const [x, y, color, closeGaps] of fills.reverse()) {
      if (paint.getPixel32(x, y) === 0) tolerantFill(paint, x, y, OPAQUE | color, { outlines, closeGaps });
    }
    picture.copyPixels(paint, picture.rect, new Point());
    paint.dispose();
  }

  /** Those since the last fresh start that have not been undone. */
  get #shownFills(): Fill[] {
    const done = this.history.steps.slice(0, this.#done);
    return done.slice(done.lastIndexOf('clear') + 1) as Fill[];
  }

  get #done(): number {
    return this.history.steps.length - this.history.undone;
  }

  #record(step: Step): void {
    this.history.steps.splice(this.#done, Infinity, step);
    this.history.undone = 0;
  }
}
