/** The loudness of each side, from 0 to 1, at some milliseconds into a playing, repeats included. */
export interface Level {
  readonly time: number;
  readonly left: number;
  readonly right: number;
}

/** What is left of an envelope after `played` milliseconds. It begins with a level at time 0, and never goes back. */
export function envelopeAfter(envelope: readonly Level[], played: number): Level[] {
  let latest = -Infinity;
  const levels = envelope.map((level) => ({ ...level, time: (latest = Math.max(latest, level.time - played)) }));
  const ahead = levels.filter(({ time }) => time > 0);
  const from = levels[levels.length - ahead.length - 1] ?? ahead[0];
  const to = ahead[0] ?? from;
  const share = from === to ? 0 : from.time / (from.time - to.time);
  const between = (side: 'left' | 'right'): number => from[side] + (to[side] - from[side]) * share;
  return [{ time: 0, left: between('left'), right: between('right') }, ...ahead];
}
