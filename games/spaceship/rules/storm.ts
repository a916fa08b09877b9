import type { Flight } from '../actors/meteor.js';
import { warningOf } from '../actors/warning.js';
import type { World } from '../actors/world.js';
import { wave } from './waves.js';

/** Milliseconds, like the other two. */
const CALM_BEFORE = 1200;
const CALM_AFTER = 3200;
const WARNING = 700;

/** Sends wave after wave of meteors into the world, without end. `onWave` is told as each begins. */
export function startStorm(world: World, number: number, onWave: (number: number, name: string) => void): void {
  const { name, gap, volleys, volley: aim } = wave(number);
  const between = (least: number, most: number): number => least + world.random() * (most - least);
  const wind = between(0.15, 0.85) * Math.PI;
  onWave(number, name);
  for (let volley = 0; volley < volleys; volley++) {
    world.after(CALM_BEFORE + volley * gap * 1000, () => {
      for (const flight of aim({ volley, wind, between, ship: world.ship.position })) warnAndLaunch(world, flight);
    });
  }
  world.after(CALM_BEFORE + (volleys - 1) * gap * 1000 + CALM_AFTER, () => startStorm(world, number + 1, onWave));
}

function warnAndLaunch(world: World, flight: Flight): void {
  const warning = warningOf(flight, world.arena);
  if (!warning) return;
  const { arrow, distance } = warning;
  const approach = (1000 * distance) / flight.speed;
  // However near the edge and however fast the meteor, the player has the same time to see it coming.
  world.after(Math.max(0, WARNING - approach), () => world.launch(flight));
  world.after(Math.max(0, approach - WARNING), () => world.effects.showFor(arrow, WARNING / 1000));
}
