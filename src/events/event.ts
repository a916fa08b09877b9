import type { Later } from '../platform/later-classes.js';

type EventDispatcher = Later<'eventDispatcher'>;

/** The values of an event's `eventPhase`: on its way down, at its target, or on its way back up. */
export const EventPhase = { CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 } as const;

/** The key of an event's progress through a dispatch. */
export const FLOW: unique symbol = Symbol('flow');

export interface EventFlow {
  target: EventDispatcher | null;
  currentTarget: EventDispatcher | null;
  phase: number;
  stopped: false | 'afterThisObject' | 'now';
  prevented: boolean;
}

function freshFlow(): EventFlow {
  return { target: null, currentTarget: null, phase: EventPhase.AT_TARGET, stopped: false, prevented: false };
}

/**
 * Something that happened. Subclass it to carry data of your own.
 * @example
 * ship.dispatchEvent(new Event('exploded', true));
 */
export class Event {
  static readonly ACTIVATE = 'activate';
  static readonly ADDED = 'added';
  static readonly ADDED_TO_STAGE = 'addedToStage';
  static readonly CANCEL = 'cancel';
  static readonly CHANGE = 'change';
  static readonly CLOSE = 'close';
  static readonly COMPLETE = 'complete';
  static readonly DEACTIVATE = 'deactivate';
  static readonly ENTER_FRAME = 'enterFrame';
  static readonly EXIT_FRAME = 'exitFrame';
  static readonly FRAME_CONSTRUCTED = 'frameConstructed';
  static readonly FULLSCREEN = 'fullScreen';
  static readonly INIT = 'init';
  static readonly MOUSE_LEAVE = 'mouseLeave';
  static readonly OPEN = 'open';
  static readonly REMOVED = 'removed';
  static readonly REMOVED_FROM_STAGE = 'removedFromStage';
  static readonly RENDER = 'render';
  static readonly RESIZE = 'resize';
  static readonly SCROLL = 'scroll';
  static readonly SELECT = 'select';
  static readonly SOUND_COMPLETE = 'soundComplete';
  static readonly UNLOAD = 'unload';

  /** @internal */
  [FLOW]: EventFlow = freshFlow();

  constructor(
    readonly type: string,
    readonly bubbles = false,
    readonly cancelable = false,
  ) {}

  /** The object that the event was dispatched on. */
  get target(): EventDispatcher | null {
    return this[FLOW].target;
  }

  /** The object whose listener is running. */
  get currentTarget(): EventDispatcher | null {
    return this[FLOW].currentTarget;
  }

  get eventPhase(): number {
    return this[FLOW].phase;
  }

  /** Lets this object's other listeners run, and no later object's. */
  stopPropagation(): void {
    this[FLOW].stopped ||= 'afterThisObject';
  }

  stopImmediatePropagation(): void {
    this[FLOW].stopped = 'now';
  }

  preventDefault(): void {
    if (this.cancelable) this[FLOW].prevented = true;
  }

  isDefaultPrevented(): boolean {
    return this[FLOW].prevented;
  }

  /** A copy that has not been dispatched. It keeps a subclass's public fields, so few subclasses need their own. */
  clone(): Event {
    const copy = Object.create(Object.getPrototypeOf(this) as object) as Event;
    return Object.assign(copy, this, { [FLOW]: freshFlow() });
  }

  /** `[Name property=value …]`, for a subclass's `toString`. */
  formatToString(className: string, ...properties: string[]): string {
    const pairs = properties.map((name) => {
      const value: unknown = Reflect.get(this, name);
      return ` ${name}=${typeof value === 'string' ? `"${value}"` : String(value)}`;
    });
    return `[${className}${pairs.join('')}]`;
  }

  toString(): string {
    return this.formatToString('Event', 'type', 'bubbles', 'cancelable');
  }
}
