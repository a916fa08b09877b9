import type { MovieClip } from '../../display/movie-clip.js';
import type { Move } from '../format/scripts/moves.js';

/** Well under the number of jumps at which a playhead gives up. */
const MAX_CHAIN = 100;

/** Takes out the jumps that would send a clip from script to script without end, which hung Flash too. */
export function dropEndlessJumps(moves: Map<number, Move>, skip: (message: string, frame: number) => void): void {
  for (const start of moves.keys()) {
    const passed = new Set<number>();
    for (let frame = start; ;) {
      const next = moves.get(frame)?.frame;
      if (next == null || next === frame) break;
      if (passed.has(next) || passed.add(frame).size > MAX_CHAIN) {
        moves.delete(frame);
        skip('its script is not run, because the frames that it leads through jump without end', frame);
        break;
      }
      frame = next;
    }
  }
}

export function toScript({ frame, playing }: Move): (clip: MovieClip) => void {
  if (frame === null) return playing ? (clip) => clip.play() : (clip) => clip.stop();
  return playing ? (clip) => clip.gotoAndPlay(frame) : (clip) => clip.gotoAndStop(frame);
}
