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

/** What a `Timer` sends. */
export class TimerEvent extends Event {
  static readonly TIMER = 'timer';
  static readonly TIMER_COMPLETE = 'timerComplete';

  /** Does nothing: a running stage draws every change at the screen's next refresh. */
  updateAfterEvent(): void {}
}
