import type { Event } from './event.js';
import type { FocusEvent, KeyboardEvent, MouseEvent, TextEvent, TouchEvent } from './input-events.js';
import type { TimelineEvent, TimerEvent, TweenEvent } from './time-events.js';

type OwnTypes<Class> = Extract<Class[Exclude<keyof Class, keyof typeof Event>], string>;

/** Maps each type constant that an event class adds to that class. */
export type EventsOf<Class extends { prototype: Event }> = Record<OwnTypes<Class>, Class['prototype']>;

/**
 * The class of event that goes with each type, which is how listeners get their argument's type.
 * Add your own with `declare module 'clipstage' { interface EventMap { scored: ScoreEvent } }`.
 */
export interface EventMap
  extends
    EventsOf<typeof MouseEvent>,
    EventsOf<typeof TouchEvent>,
    EventsOf<typeof KeyboardEvent>,
    EventsOf<typeof FocusEvent>,
    EventsOf<typeof TextEvent>,
    EventsOf<typeof TimelineEvent>,
    EventsOf<typeof TimerEvent>,
    EventsOf<typeof TweenEvent> {
  enterFrame: Event;
}
