import type { Point } from 'clipstage';
import type { Flight } from '../actors/meteor.js';

/** What a pattern may take into account. */
export interface Situation {
  /** Counts the wave's volleys from 0. */
  volley: number;
  /** A direction, in radians, that holds for the whole wave. */
  wind: number;
  ship: Point;
  /** A random number from `least` to `most`. */
  between(least: number, most: number): number;
}

interface Pattern {
  name: string;
  /** Seconds between volleys, in the first wave. */
  gap: number;
  volley(situation: Situation): Flight[];
}

const TURN = 2 * Math.PI;
const count = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** The offset at which a flight with this heading goes through `point`. */
const through = (point: Point, heading: number): number => point.y * Math.cos(heading) - point.x * Math.sin(heading);

function stray({ ship, between }: Situation): Flight {
  const heading = between(0, TURN);
  const radius = 6 * Math.round(between(2.5, 5.5));
  return { heading, offset: through(ship, heading) + between(-130, 130), speed: between(170, 240), radius };
}

const PATTERNS: Pattern[] = [
  { name: 'Fly close for points', gap: 0.8, volley: (situation) => [stray(situation)] },
  {
    name: 'The shower',
    gap: 0.3,
    volley: ({ volley, wind, ship, between }) => {
      const offset = volley % 5 ? between(-480, 480) : through(ship, wind);
      return [{ heading: wind, offset, speed: between(210, 290), radius: volley % 3 ? 14 : 24 }];
    },
  },
  {
    name: 'Mind the gap',
    gap: 3.1,
    volley: ({ volley, ship, between }) => {
      const heading = ((volley + 1) * TURN) / 4;
      // Toward the middle from the ship, so that the gap is always on the screen and within reach.
      const gap = 0.4 * through(ship, heading) + between(-90, 90);
      const offsets = count(10).flatMap((i) => [gap - 78 - 70 * i, gap + 78 + 70 * i]);
      return offsets
        .filter((offset) => Math.abs(offset) < 520)
        .map((offset) => ({ heading, offset, speed: 190, radius: 18 }));
    },
  },
  {
    name: 'Comets',
    gap: 0.75,
    volley: (situation) => {
      const heading = situation.between(0, TURN);
      const comet = { heading, offset: through(situation.ship, heading), speed: 480, radius: 14, icy: true };
      return situation.volley % 3 ? [comet] : [comet, stray(situation)];
    },
  },
  {
    name: 'The whirlpool',
    gap: 0.5,
    volley: ({ volley, wind, ship }) =>
      count(2).map((arm) => {
        const heading = wind + volley * 0.42 + arm * Math.PI;
        return { heading, offset: 0.6 * through(ship, heading) + 110, speed: 220, radius: 18 };
      }),
  },
  {
    name: 'Giants',
    gap: 0.6,
    volley: (situation) => [{ ...stray(situation), ...(situation.volley % 3 ? {} : { speed: 120, radius: 48 }) }],
  },
  {
    name: 'Crossfire',
    gap: 0.55,
    volley: ({ volley, wind, ship, between }) =>
      [wind, wind + TURN / 4].map((heading, i) => {
        const offset = through(ship, heading) + between(-300, 300);
        return { heading, offset, speed: between(200, 260), radius: 18, icy: (volley + i) % 2 === 0 };
      }),
  },
];

/** The patterns come round again, ever faster and denser. `number` counts from 1. */
export function wave(number: number): Pattern & { volleys: number } {
  const pattern = PATTERNS[(number - 1) % PATTERNS.length];
  const haste = 1 + 0.035 * (number - 1);
  const gap = pattern.gap / (1 + 0.06 * (number - 1));
  return {
    name: pattern.name,
    gap,
    volleys: Math.ceil(11 / gap),
    volley: (situation) => pattern.volley(situation).map((flight) => ({ ...flight, speed: flight.speed * haste })),
  };
}
