import type { RigElement, RigFrame } from './rig.js';

// A keyframe of Animate holds any number of elements, and a layer of the player one. So a layer is dealt into tracks.

/** Past this many, elements keep their tracks only by their place in the list. */
const MAX_MATCHED_TRACKS = 256;

/** Whether it has anything to lose by being made again. */
const hasState = (element: RigElement): boolean =>
  element.name !== '' || element.type === 'clip' || element.type === 'button';

const isSame = (one: RigElement, other: RigElement): boolean =>
  one.type === other.type &&
  one.name === other.name &&
  (one as { symbol?: unknown }).symbol === (other as { symbol?: unknown }).symbol;

interface Track {
  element: RigElement | null;
}

/** Deals one keyframe, adding tracks where they are needed. An instance that was there before keeps its track. */
function deal(tracks: Track[], elements: readonly RigElement[]): Track[] {
  let searched = 0;
  const kept = elements.map((element) => {
    const isOwn = (track: Track, at: number): boolean =>
      at >= searched && !!track.element && isSame(track.element, element);
    const at = hasState(element) ? tracks.findIndex(isOwn) : -1;
    if (at >= 0) searched = at + 1;
    return at < 0 ? null : tracks[at];
  });
  for (const track of tracks) track.element = null;
  let next = 0;
  return elements.map((element, i) => {
    if (kept[i]) next = tracks.indexOf(kept[i]);
    else if (next === tracks.length || kept.includes(tracks[next])) tracks.splice(next, 0, { element });
    tracks[next].element = element;
    return tracks[next++];
  });
}

export const mostElements = (frames: readonly RigFrame[]): number =>
  frames.reduce((most, { elements }) => Math.max(most, elements.length), 0);

/** For each keyframe, the track of each element. Tracks count from 0 at the back. */
export function assignTracks(frames: readonly RigFrame[]): { count: number; tracksOf: (readonly number[])[] } {
  const most = mostElements(frames);
  const byPlace = { count: most, tracksOf: frames.map(({ elements }) => elements.map((_, place) => place)) };
  if (most < 2 || most > MAX_MATCHED_TRACKS) return byPlace;
  const tracks: Track[] = [];
  const dealt: Track[][] = [];
  for (const { elements } of frames) {
    dealt.push(deal(tracks, elements));
    if (tracks.length > Math.min(4 * most, MAX_MATCHED_TRACKS)) return byPlace;
  }
  const places = new Map(tracks.map((track, place) => [track, place]));
  return { count: tracks.length, tracksOf: dealt.map((used) => used.map((track) => places.get(track)!)) };
}
