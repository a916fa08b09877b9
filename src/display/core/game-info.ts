import { Event } from '../../events/event.js';
import { ProgressEvent } from '../../events/load-events.js';
import { LoaderInfo } from '../../events/loader-info.js';
import { describeValue } from '../../platform/errors.js';
import type { Clock } from '../../time/clock.js';

export type GameParameters = Readonly<Record<string, string | number | boolean>>;

/** The game's own `LoaderInfo`. The game has loaded by now, and says so as its first frame begins, for preloaders. */
export function createGameInfo(
  clock: Clock,
  { width, height }: Readonly<{ width: number; height: number }>,
  parameters: GameParameters = {},
): LoaderInfo {
  if (typeof parameters !== 'object' || !parameters) {
    throw new TypeError(`parameters must be an object such as { level: 2 }; got ${describeValue(parameters)}`);
  }
  const info = Object.assign(new LoaderInfo(), { width, height, bytesLoaded: 1, bytesTotal: 1 });
  info.parameters = Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)]));
  const announcer = {
    tick(): void {
      clock.followers.delete(announcer);
      info.dispatchEvent(new Event(Event.INIT));
      info.dispatchEvent(new ProgressEvent('progress', false, false, 1, 1));
      info.dispatchEvent(new Event(Event.COMPLETE));
    },
  };
  clock.followers.add(announcer);
  return info;
}

/** Gives the game its page's address. The query's values are parameters too, unless the game was given the same. */
export function addPageAddress(info: LoaderInfo, { href, search }: Location): void {
  info.url = href;
  info.parameters = { ...Object.fromEntries(new URLSearchParams(search)), ...info.parameters };
}
