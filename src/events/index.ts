export { EventDispatcher } from './event-dispatcher.js';
export type { EventMap } from './event-map.js';
export { Event, EventPhase } from './event.js';
export { FocusEvent, KeyboardEvent, MouseEvent, TextEvent, TouchEvent } from './input-events.js';
export { TimelineEvent, TimerEvent, TweenEvent } from './time-events.js';
