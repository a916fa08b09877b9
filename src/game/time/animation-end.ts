import type { MovieClip } from '../../display/movie-clip.js';
import type { Playhead } from '../../display/timeline/playhead.js';
import { nodeOf } from '../../display/tree/arguments.js';
import { TimelineEvent } from '../../events/time-events.js';
import { describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { TimedMotion, type Motion } from './motion.js';

class AnimationWatch extends TimedMotion {
  readonly #clip: MovieClip;
  readonly #seeks: number | undefined;

  constructor(clip: MovieClip) {
    super(nodeOf(clip, 'The clip'));
    this.#clip = clip;
    this.#seeks = this.#seeksNow;
    const onEnd = (): void => this.end(this.#seeks === this.#seeksNow);
    // Ahead of the game's own listeners, which may well send the clip elsewhere.
    clip.addEventListener(TimelineEvent.ANIMATION_END, onEnd, false, Number.MAX_SAFE_INTEGER);
    this.whenEnded(() => clip.removeEventListener(TimelineEvent.ANIMATION_END, onEnd));
    this.start(true);
    this.advance();
  }

  get #seeksNow(): number | undefined {
    return (this.#clip[NODE].playhead as Playhead | null)?.seeks;
  }

  protected advance(): void {
    if (!this.#clip.isPlaying || this.#seeks !== this.#seeksNow) this.cancel();
  }

  protected jumpToEnd(): void {
    this.complete();
  }
}

/**
 * Waits for the end of the animation that a clip is playing, or of one round of it if it loops. Awaiting it gives false
 * if the clip is not playing, or is stopped, sent elsewhere or removed before then.
 * @example
 * hero.gotoAndPlay('attack');
 * if (await animationEnd(hero)) hero.gotoAndPlay('idle');
 */
export function animationEnd(clip: MovieClip): Motion {
  if (typeof clip?.isPlaying === 'boolean') return new AnimationWatch(clip);
  throw new TypeError(`animationEnd takes a MovieClip; got ${describeValue(clip)}`);
}
