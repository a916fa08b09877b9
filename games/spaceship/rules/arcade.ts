import { Point } from 'clipstage';
import { Crystal } from '../actors/crystal.js';
import type { Meteor } from '../actors/meteor.js';
import type { World } from '../actors/world.js';
import { AMBER, CYAN, MINT, PINK } from '../art/palette.js';
import { playEffect } from '../audio/sounds.js';
import type { Hud } from '../ui/hud.js';
import type { Result, Rules } from './rules.js';
import { startStorm } from './storm.js';

export interface ArcadeOptions {
  wave?: number;
  lives?: number;
}

const SHIP_SPEED = 370;
/** How much of the way to the wanted speed the ship gets in a frame. */
const AGILITY = 0.24;
const BLUR = 10;
/** A meteor that passes within this many pixels is a near miss. */
const NEAR = 36;
const POINTS = { nearMiss: 25, crystal: 50, shattered: 10, wave: 100 };
const MAX_CHAIN = 8;
/** Seconds without a near miss or a crystal before the chain breaks. */
const CHAIN_SECONDS = 4;
/** Near misses and crystals that fill the nova. */
const FULL_CHARGE = 8;
const NOVA_RADIUS = 260;
const CRYSTAL_INTERVAL = 5000;
const WAVES_PER_LIFE = 4;
const MAX_LIVES = 5;

/** Rising waves. Daring pays: near misses build a chain that multiplies points, and charge a nova that clears the sky. */
export class Arcade implements Rules {
  score = 0;
  lives: number;
  wave: number;
  /** What points are multiplied by. */
  chain = 1;
  charge = 0;
  nearMisses = 0;
  #chainLeft = 0;
  readonly #velocity = new Point();
  readonly #bestBefore: number;

  constructor(
    readonly world: World,
    readonly hud: Hud,
    readonly game: { best: number },
    { wave = 1, lives = 3 }: ArcadeOptions = {},
  ) {
    this.wave = wave;
    this.lives = lives;
    this.#bestBefore = game.best;
    this.#report();
  }

  get over(): boolean {
    return this.lives <= 0;
  }

  start(): void {
    startStorm(this.world, this.wave, (number, name) => this.#beginWave(number, name));
    this.world.every(CRYSTAL_INTERVAL, () => this.world.pickups.addChild(new Crystal(this.world)));
  }

  update(direction: Point, seconds: number): void {
    const { world } = this;
    const velocity = this.#velocity;
    velocity.x += (direction.x * SHIP_SPEED * seconds - velocity.x) * AGILITY;
    velocity.y += (direction.y * SHIP_SPEED * seconds - velocity.y) * AGILITY;
    if (velocity.length < 0.1) velocity.setTo(0, 0);
    world.ship.fly(velocity, (BLUR * velocity.length) / (SHIP_SPEED * seconds), world.arena);

    this.#chainLeft = Math.max(0, this.#chainLeft - seconds);
    if (this.#chainLeft === 0) this.chain = 1;
    for (const meteor of world.meteors) this.#meet(meteor);
    for (const crystal of world.pickups.getChildren(Crystal)) if (crystal.touches(world.ship)) this.#collect(crystal);
    this.#report();
  }

  /** Fires the nova, if it is charged. */
  act(): void {
    if (this.charge < FULL_CHARGE) return;
    const { world } = this;
    const caught = world.meteors.filter((meteor) => world.clearance(meteor) < NOVA_RADIUS);
    this.charge = 0;
    for (const meteor of caught) world.shatter(meteor);
    if (caught.length > 0) this.#award(caught.length * POINTS.shattered, world.ship.position, CYAN);
    world.effects.shockwave(world.ship.position, CYAN, NOVA_RADIUS + 20);
    world.sound('nova', world.ship);
  }

  /** Called however the round ends, so that a best score survives quitting too. */
  stop(): void {
    if (this.score > this.game.best) this.game.best = this.score;
  }

  result(): Result {
    const isRecord = this.score > this.#bestBefore;
    return {
      figure: this.score.toLocaleString('en'),
      caption: isRecord ? 'NEW BEST SCORE' : `BEST ${this.#bestBefore.toLocaleString('en')}`,
      details: `Wave ${this.wave}  ·  ${this.nearMisses} near ${this.nearMisses === 1 ? 'miss' : 'misses'}`,
      isRecord,
    };
  }

  #beginWave(number: number, name: string): void {
    const { world } = this;
    if (number > this.wave) this.score += POINTS.wave * this.wave;
    if (number > this.wave && this.wave % WAVES_PER_LIFE === 0 && this.lives < MAX_LIVES) {
      this.lives++;
      world.effects.say(world.ship.position, 'Extra life', PINK);
    }
    this.wave = number;
    this.hud.announce(`WAVE ${number}`, name);
    playEffect('wave');
  }

  #meet(meteor: Meteor): void {
    const { world } = this;
    if (meteor.spent) return;
    const clearance = world.clearance(meteor);
    meteor.closest = Math.min(meteor.closest, clearance);
    // While it glows the ship cannot be harmed, and earns nothing by flying close.
    if (world.ship.hurt) meteor.spent = meteor.closest < NEAR;
    else if (clearance <= 0) this.#crash(meteor);
    else if (meteor.closest < NEAR && clearance >= NEAR) this.#nearMiss(meteor);
  }

  #crash(meteor: Meteor): void {
    this.lives--;
    this.#chainLeft = 0;
    this.chain = 1;
    this.world.strike(meteor);
    this.world.shatter(meteor);
  }

  #nearMiss(meteor: Meteor): void {
    const { world } = this;
    meteor.spent = true;
    this.nearMisses++;
    world.effects.ripple(world.ship, AMBER, 58);
    world.sound(`near${this.chain}`, meteor);
    this.#award(POINTS.nearMiss, world.ship.position, AMBER);
    this.#extendChain();
  }

  #collect(crystal: Crystal): void {
    const { world } = this;
    const at = new Point(crystal.x, crystal.y);
    world.sound('crystal', crystal);
    world.effects.burst(at, MINT, 8, 50);
    world.pickups.removeChild(crystal);
    this.#award(POINTS.crystal, at, MINT);
    this.#extendChain();
  }

  #award(points: number, at: Point, color: number): void {
    this.score += points * this.chain;
    this.world.effects.say(at, `+${points * this.chain}`, color);
  }

  #extendChain(): void {
    this.chain = Math.min(MAX_CHAIN, this.chain + 1);
    this.#chainLeft = CHAIN_SECONDS;
    if (this.charge === FULL_CHARGE - 1) playEffect('charged');
    this.charge = Math.min(FULL_CHARGE, this.charge + 1);
  }

  #report(): void {
    const { hud } = this;
    hud.showScore(
      this.score,
      `WAVE ${this.wave}  ·  BEST ${Math.max(this.score, this.#bestBefore).toLocaleString('en')}`,
    );
    hud.showLives(Math.min(MAX_LIVES, this.lives));
    hud.showChain(this.chain, this.#chainLeft / CHAIN_SECONDS);
    hud.nova.showCharge(this.charge, FULL_CHARGE);
  }
}
