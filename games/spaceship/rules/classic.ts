import { Point } from 'clipstage';
import { ORBIT } from '../actors/meteor.js';
import type { World } from '../actors/world.js';
import { WHITE } from '../art/palette.js';
import type { Hud } from '../ui/hud.js';
import type { Result, Rules } from './rules.js';

// The original counts in frames, at Flash's 12 a second.
const FLASH_FRAME_RATE = 12;
const SHIP_SPEED = 20 * FLASH_FRAME_RATE;
const METEOR_SPEED = (2 * ORBIT * FLASH_FRAME_RATE) / 40;
const METEOR_INTERVAL = 5000;
const BLUR = 50;
const PENALTY = 10;

/** A meteor every five seconds, through the middle of the screen. Each hit costs ten of a hundred points. */
export class Classic implements Rules {
  score = 100;
  #seconds = 0;
  #launched = 0;

  constructor(
    readonly world: World,
    readonly hud: Hud,
  ) {
    hud.showScore(this.score, 'CLASSIC');
  }

  get over(): boolean {
    return this.score <= 0;
  }

  start(): void {
    this.hud.announce('GET READY', 'Keep out of the meteors’ way');
    this.world.every(METEOR_INTERVAL, () => this.#addMeteor());
  }

  update(direction: Point, seconds: number): void {
    const { world } = this;
    const distance = SHIP_SPEED * seconds;
    this.#seconds += seconds;
    world.ship.fly(new Point(direction.x * distance, direction.y * distance), BLUR, world.arena);
    for (const meteor of world.meteors) {
      if (meteor.spent || world.clearance(meteor) > 0) continue;
      this.score -= PENALTY;
      this.hud.showScore(this.score, 'CLASSIC');
      world.strike(meteor);
      world.effects.say(world.ship.position, `−${PENALTY}`, WHITE);
    }
  }

  result(): Result {
    const seconds = Math.floor(this.#seconds);
    return {
      figure: `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`,
      caption: 'TIME IN FLIGHT',
      details: `You dodged ${this.#launched - 100 / PENALTY} of ${this.#launched} meteors`,
      isRecord: false,
    };
  }

  #addMeteor(): void {
    const { world } = this;
    this.#launched++;
    world.sound('meteor', world.launch({ heading: world.random() * 2 * Math.PI, speed: METEOR_SPEED, radius: 32 }));
  }
}
