import { Broadcaster } from '../events/broadcaster.js';
import { EventDispatcher } from '../events/event-dispatcher.js';
import { callHandler } from '../events/guard.js';
import { TweenEvent } from '../events/time-events.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { checkFrameRate, TIME_SLACK, type Clock, type ClockFollower } from './clock.js';
import { clockFor } from './current-clock.js';
import { None, type Easing } from './easing.js';

/** What `Tween.addListener` takes. */
export interface TweenListener {
  onMotionStarted?(tween: Tween): void;
  onMotionChanged?(tween: Tween, position: number): void;
  onMotionStopped?(tween: Tween): void;
  onMotionResumed?(tween: Tween): void;
  onMotionLooped?(tween: Tween): void;
  onMotionFinished?(tween: Tween): void;
}

/** A private or protected member is no key of its class, but the class then fails to match an optional one. */
type Has<Target, Name extends string> = Target extends unknown
  ? Name extends keyof Target | `${number}`
    ? 'yes'
    : Target extends object & { [Key in Name]?: unknown }
      ? [keyof Target] extends [never]
        ? 'yes'
        : 'no'
      : 'yes'
  : never;

/**
 * `Name` if the target has such a property, or if the types cannot tell. It is looked up by index because, for `this`
 * and other type parameters, the compiler then goes by their constraints.
 */
type PropertyOf<Target, Name extends string> = string extends Name
  ? string
  : { yes: Name; no: never }[Has<Target, Name>];

function checkNumber(what: string, value: number): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new ArgumentError(`A tween's ${what} must be a number; got ${describeValue(value)}`);
}

/**
 * Moves one numeric property from `begin` to `finish` on the stage's clock. It starts at once.
 * @example
 * const slide = new Tween(ship, '_x', Strong.easeOut, 0, 300, 2, true);
 * slide.onMotionFinished = () => slide.yoyo();
 */
export class Tween<Target extends object = object, Name extends string = string>
  extends EventDispatcher
  implements TweenListener
{
  prop: string;
  func: Easing;
  begin: number;
  finish: number;
  /** Starts over at the end, instead of finishing. */
  looping = false;

  #duration = 0;
  #time = 0;
  #position = NaN;
  #listeners: Broadcaster<TweenListener> | null = null;
  /** Null while stopped. */
  #clock: Clock | null = null;
  #stepRate: number | undefined;
  /** The id of the timer that steps it, while there is a `#stepRate`. */
  #interval = 0;
  /** The clock's time at the last step. */
  #steppedAt = 0;
  /** Counts every start, stop and jump, so that a step can tell when a handler has taken over. */
  #commands = 0;
  readonly #follower: ClockFollower = {
    tick: () => this.#stepRate ?? this.#tick(),
    clockDestroyed: () => this.#halt(),
  };

  onMotionStarted?(tween: Tween): void;
  onMotionChanged?(tween: Tween, position: number): void;
  onMotionStopped?(tween: Tween): void;
  onMotionResumed?(tween: Tween): void;
  onMotionLooped?(tween: Tween): void;
  onMotionFinished?(tween: Tween): void;

  constructor(
    public obj: Target,
    prop: (keyof NoInfer<Target> & string) | (Name & NoInfer<PropertyOf<Target, Name>>),
    func: Easing | null,
    begin: number,
    finish: number,
    duration: number,
    /** Whether `duration` and `time` are in seconds or in frames. */
    public useSeconds = false,
  ) {
    super();
    if (Object(obj) !== obj) throw new TypeError(`A tween needs an object to change; got ${describeValue(obj)}`);
    if (func != null && typeof func !== 'function') {
      throw new TypeError(`A tween's easing must be a function, such as Strong.easeOut; got ${describeValue(func)}`);
    }
    this.prop = prop;
    this.func = func ?? None.easeNone;
    this.begin = checkNumber('begin', begin);
    this.finish = checkNumber('finish', finish);
    this.duration = duration;
    this.start();
  }

  /** A tween with no duration finishes on its first frame. */
  get duration(): number {
    return this.#duration;
  }
  set duration(value: number) {
    this.#duration = Math.max(0, checkNumber('duration', value));
  }

  get time(): number {
    return this.#time;
  }
  set time(value: number) {
    this.#commands++;
    this.#moveTo(checkNumber('time', value));
  }

  /** The value last given to the property. */
  get position(): number {
    return this.#position;
  }
  set position(value: number) {
    this.#apply(checkNumber('position', value));
  }

  /** How many steps to take in a second. Unless it is set, the tween takes one in each frame. */
  get FPS(): number | undefined {
    return this.#stepRate;
  }
  set FPS(value: number | undefined) {
    this.#stepRate = value == null || Number.isNaN(value) ? undefined : checkFrameRate(value, 'FPS');
    const steppedAt = this.#steppedAt;
    if (this.#clock) this.#run();
    this.#steppedAt = steppedAt;
  }

  get isPlaying(): boolean {
    return this.#clock !== null;
  }

  /** Plays from the beginning. */
  start(): void {
    this.#run();
    this.rewind();
    this.#tell(TweenEvent.MOTION_START, 'onMotionStarted');
  }

  stop(): void {
    this.#halt();
    this.#tell(TweenEvent.MOTION_STOP, 'onMotionStopped');
  }

  resume(): void {
    this.#run();
    this.#tell(TweenEvent.MOTION_RESUME, 'onMotionResumed');
  }

  rewind(time = 0): void {
    this.#commands++;
    this.#show(checkNumber('time', time));
  }

  /** Jumps to the last value. A playing tween finishes on the next frame. */
  fforward(): void {
    this.rewind(this.#duration);
  }

  nextFrame(): void {
    this.time += this.#frameLength;
  }

  prevFrame(): void {
    this.time -= this.#frameLength;
  }

  /** Starts again from the present position, toward a new end. */
  continueTo(finish: number, duration = this.#duration): void {
    this.finish = checkNumber('finish', finish);
    this.begin = this.#position;
    this.duration = duration;
    this.start();
  }

  /** Goes back to `begin`, taking as long as it has run. */
  yoyo(): void {
    this.continueTo(this.begin, this.#time);
  }

  addListener(listener: TweenListener): void {
    (this.#listeners ??= new Broadcaster()).add(listener);
  }

  removeListener(listener: TweenListener): boolean {
    return this.#listeners?.delete(listener) ?? false;
  }

  get #frameLength(): number {
    return this.useSeconds ? 1 / (this.#stepRate ?? (this.#clock ?? clockFor(this.obj)).frameRate) : 1;
  }

  #run(): void {
    this.#halt();
    const clock = clockFor(this.obj);
    if (clock.destroyed) return;
    this.#clock = clock;
    this.#steppedAt = clock.time;
    clock.followers.add(this.#follower);
    if (this.#stepRate) this.#interval = clock.timers.add(() => this.#tick(), 1000 / this.#stepRate, true);
  }

  #halt(): void {
    this.#commands++;
    this.#clock?.followers.delete(this.#follower);
    this.#clock?.timers.clear(this.#interval);
    this.#clock = null;
  }

  #tick(): void {
    const { time: now, pacing } = this.#clock!;
    const speed = pacing ? pacing.speedOf(this.obj) : 1;
    const step = speed * (this.useSeconds ? (now - this.#steppedAt) / 1000 : 1);
    this.#steppedAt = now;
    if (speed === 0) return;
    try {
      this.#moveTo(this.#time + step);
    } catch (error) {
      // A setter or an easing that throws would do so on every frame.
      this.#halt();
      throw error;
    }
  }

  #moveTo(time: number): void {
    const duration = this.#duration;
    const commands = this.#commands;
    if (time + TIME_SLACK < duration) return this.#show(time);
    this.#show(this.looping && duration > 0 ? (time - duration) % duration : duration);
    if (commands !== this.#commands) return;
    if (this.looping) return this.#tell(TweenEvent.MOTION_LOOP, 'onMotionLooped');
    this.stop();
    this.#tell(TweenEvent.MOTION_FINISH, 'onMotionFinished');
  }

  #show(wanted: number): void {
    const { begin, finish, duration } = this;
    const time = (this.#time = Math.min(Math.max(wanted, 0), duration));
    this.#apply(time < duration ? this.func(time, begin, finish - begin, duration) : finish);
  }

  #apply(position: number): void {
    (this.obj as Record<string, number>)[this.prop] = this.#position = position;
    this.#tell(TweenEvent.MOTION_CHANGE, 'onMotionChanged');
  }

  #tell(type: string, handler: keyof TweenListener): void {
    if (this[handler]) callHandler(this[handler], this, [this, this.#position]);
    this.#listeners?.broadcast(handler, this, this.#position);
    if (this.hasEventListener(type)) this.dispatchEvent(new TweenEvent(type, this.#time, this.#position));
  }
}
