import { Event } from './event.js';

/** What a `Tween` sends. */
export class TweenEvent extends Event {
  static readonly MOTION_CHANGE = 'motionChange';
  static readonly MOTION_FINISH = 'motionFinish';
  static readonly MOTION_LOOP = 'motionLoop';
  static readonly MOTION_RESUME = 'motionResume';
  static readonly MOTION_START = 'motionStart';
  static readonly MOTION_STOP = 'motionStop';

  constructor(
    type: string,
    public time = NaN,
    public position = NaN,
    bubbles = false,
    cancelable = false,
  ) {
    super(type, bubbles, cancelable);
  }
}

/**
 * What a clip sends when playing leads anywhere but to the next frame: it loops, jumps or stops.
 * @example
 * hero.addEventListener(TimelineEvent.ANIMATION_END, ({ label }) => label === 'attack' && hero.gotoAndPlay('idle'));
 */
export class TimelineEvent extends Event {
  static readonly ANIMATION_END = 'timelineAnimationEnd';

  constructor(
    type: string,
    /** The last label at or before `frame`. */
    readonly label: string | null = null,
    /** The animation's last frame. */
    readonly frame = 1,
  ) {
    super(type);
  }
}

/** What a `Timer` sends. */
export class TimerEvent extends Event {
  static readonly TIMER = 'timer';
  static readonly TIMER_COMPLETE = 'timerComplete';

  /** Does nothing: a running stage draws every change at the screen's next refresh. */
  updateAfterEvent(): void {}
}
