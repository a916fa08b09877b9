import { Point, Rectangle, Sprite, type DisplayObject } from 'clipstage';
import { AMBER, ORANGE, PINK } from '../art/palette.js';
import { playEffect, type Effect } from '../audio/sounds.js';
import { Effects } from './effects.js';
import { Meteor, type Flight } from './meteor.js';
import { Ship } from './ship.js';

/** The ship's body, without its wing tips: a scrape is forgiven. */
const SHIP_RADIUS = 20;

/** Everything that flies, around an origin in the middle of the screen. The rules decide what happens in it. */
export class World extends Sprite {
  /** What can be seen. */
  arena = new Rectangle();
  readonly pickups = this.addChild(new Sprite());
  readonly #meteors = this.addChild(new Sprite());
  readonly ship = this.addChild(new Ship());
  readonly effects = this.addChild(new Effects());
  readonly #timers = new Set<number>();
  #frame = 0;

  constructor(readonly random: () => number) {
    super();
  }

  get meteors(): Meteor[] {
    return this.#meteors.getChildren(Meteor);
  }

  override onEnterFrame(): void {
    const { ship } = this;
    if (!ship.visible || ++this.#frame % 3 !== 0) return;
    this.effects.exhaust(new Point(ship.x + (this.#frame % 2 ? 7.5 : -7.5), ship.y + 44));
  }

  /** Like the stage's `setTimeout`, but ends with the round. */
  after(milliseconds: number, action: () => void): void {
    const id = this.stage!.setTimeout(() => {
      this.#timers.delete(id);
      action();
    }, milliseconds);
    this.#timers.add(id);
  }

  every(milliseconds: number, action: () => void): void {
    this.#timers.add(this.stage!.setInterval(action, milliseconds));
  }

  cancelTimers(): void {
    for (const id of this.#timers) this.stage?.clearInterval(id);
    this.#timers.clear();
  }

  launch(flight: Flight): Meteor {
    return this.#meteors.addChild(new Meteor(flight));
  }

  /** The gap between the ship and a meteor; below 0, they overlap. */
  clearance(meteor: Meteor): number {
    return Point.distance(this.ship.position, meteor.position) - meteor.radius - SHIP_RADIUS;
  }

  /** Shows a meteor striking the ship. */
  strike(meteor: Meteor): void {
    const impact = Point.interpolate(this.ship.position, meteor.position, 0.5);
    meteor.spent = true;
    this.ship.hit();
    this.effects.flash(impact);
    this.effects.burst(impact, AMBER, 14, 90);
    this.effects.shake(this);
    this.sound('hit', this.ship);
  }

  shatter(meteor: Meteor): void {
    this.effects.burst(meteor.position, meteor.flight.icy ? 0xbfefff : 0xb79798, 6, 2.5 * meteor.radius);
    meteor.removeMovieClip();
  }

  wreckShip(): void {
    const { ship, effects } = this;
    ship.visible = false;
    effects.ripple(ship.position, ORANGE, 110);
    for (const color of [PINK, AMBER, 0xffffff]) effects.burst(ship.position, color, 14, 190);
    this.sound('over', ship);
  }

  /** Plays a sound from the side of the screen that `source` is on. */
  sound(effect: Effect, source: DisplayObject): void {
    playEffect(effect, 0.7 * Math.max(-1, Math.min(1, source.x / this.arena.right)));
  }
}
