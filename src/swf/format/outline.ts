import { isButton, readButton, type ButtonPart } from './buttons.js';
import type { Movie } from './movie.js';
import type { TracksById } from './nesting.js';
import { readTimeline, type TimelineRecord, type TrackKey } from './timelines.js';

/** Which characters hold which, and when. */
export interface Outline {
  readonly timelines: ReadonlyMap<number, TimelineRecord>;
  readonly buttons: ReadonlyMap<number, readonly ButtonPart[]>;
  /** Of both. */
  readonly tracks: TracksById;
}

export function readOutline(movie: Movie, warn: (id: number, message: string, frame?: number) => void): Outline {
  const timelines = new Map<number, TimelineRecord>();
  const buttons = new Map<number, readonly ButtonPart[]>();
  const tracks = new Map<number, (readonly TrackKey[])[]>();
  for (const id of movie.reels.keys()) {
    const timeline = readTimeline(movie, id, (message, frame) => warn(id, message, frame));
    timelines.set(id, timeline);
    tracks.set(id, [...timeline.tracks.values()]);
  }
  for (const [id, tag] of movie.definitions) {
    if (!isButton(tag)) continue;
    const parts = readButton(tag, movie.additions.get(id) ?? [], {
      tally: movie.tally,
      skip: (message) => warn(id, message),
    });
    buttons.set(id, parts);
    // Each state has its own copy of a part, and all four are kept.
    const copies = parts.flatMap(({ states, look }) =>
      [1, 2, 4, 8].filter((bit) => states & bit).map(() => [{ frame: 1, look }]),
    );
    tracks.set(id, copies);
  }
  for (const [id, layers] of tracks) {
    for (const keys of layers) {
      keys.forEach(({ frame, look }, index) => {
        if (!look || look.id === keys[index - 1]?.look?.id || movie.definitions.has(look.id)) return;
        warn(id, `the character ${look.id} is left out, since the file lacks it`, frame);
      });
    }
  }
  return { timelines, buttons, tracks };
}
