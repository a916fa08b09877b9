import { BevelFilter, BlurFilter, GlowFilter, MovieClip, Point, type BitmapFilter, type Rectangle } from 'clipstage';
import { drawFlame, drawShip } from '../art/actors.js';
import { shapeOf } from '../art/paint.js';

const BEVEL = new BevelFilter(2, 45, 0xffffff, 0.9, 0x1a1040, 0.8, 3, 3);
const GLOW = new GlowFilter(0xff0000, 1, 20, 20);
const GLOW_SECONDS = 1;
/** From the ship's middle to its farthest edge. */
const REACH = 36;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** Its filters follow from its state: always a bevel, a blur while it moves, and a glow after a hit. */
export class Ship extends MovieClip {
  readonly #blur = new Point();
  #glowUntil = 0;
  #look = '';

  constructor() {
    super();
    this.name = 'ship';
    this.addChild(shapeOf(drawFlame)).y = 26;
    this.addChild(shapeOf(drawShip));
    this.#applyFilters(false);
  }

  get position(): Point {
    return new Point(this.x, this.y);
  }

  /** Whether it was hit within the last second. */
  get hurt(): boolean {
    return this.#now < this.#glowUntil;
  }

  hit(): void {
    this.#glowUntil = this.#now + GLOW_SECONDS * 1000;
    this.#applyFilters(true);
  }

  /** Moves by `step` as far as `arena` allows, with a blur of length `blur` along the way that it really went. */
  fly(step: Point, blur: number, arena: Rectangle): void {
    const from = this.position;
    this.x = clamp(this.x + step.x, arena.left + REACH, arena.right - REACH);
    this.y = clamp(this.y + step.y, arena.top + REACH, arena.bottom - REACH);
    const streak = this.position.subtract(from);
    streak.normalize(blur);
    // Each new blur is a new picture to make, so there are only a few.
    const coarse = (length: number): number => 5 * Math.round(Math.abs(length) / 5);
    this.#blur.setTo(coarse(streak.x), coarse(streak.y));
    this.#applyFilters(this.hurt);
  }

  get #now(): number {
    return this.stage?.getTimer() ?? 0;
  }

  #applyFilters(glowing: boolean): void {
    const look = `${this.#blur} ${glowing}`;
    if (look === this.#look) return;
    this.#look = look;
    const filters: BitmapFilter[] = [BEVEL];
    if (this.#blur.length > 0) filters.push(new BlurFilter(this.#blur.x, this.#blur.y));
    if (glowing) filters.push(GLOW);
    this.filters = filters;
  }
}
