import { MovieClip, Point, type Shape } from 'clipstage';
import { tween } from 'clipstage/game';
import { drawRock, drawTail } from '../art/actors.js';
import { shapeOf } from '../art/paint.js';

/** Meteors start and end on a circle of this radius around the middle of the screen. */
export const ORBIT = 600;

export interface Flight {
  /** Radians; 0 is to the right. */
  heading: number;
  /** How far its line passes from the middle of the screen, to its own right. */
  offset?: number;
  /** Pixels a second. */
  speed: number;
  radius: number;
  /** A blue one, for the fastest. */
  icy?: boolean;
}

let made = 0;

/** A rock that is tweened along a straight line, and removes itself at the end. */
export class Meteor extends MovieClip {
  /** A meteor harms or rewards the ship only once. */
  spent = false;
  /** The least that it has cleared the ship by. */
  closest = Infinity;
  readonly radius: number;
  readonly #rock: Shape;

  constructor(readonly flight: Flight) {
    super();
    const { heading, offset = 0, speed, radius, icy = false } = flight;
    this.radius = radius;
    this.rotation = (heading * 180) / Math.PI;
    this.addChild(shapeOf(drawTail, radius, icy));
    this.#rock = this.addChild(shapeOf(drawRock, radius, made++ % 4, icy));

    const middle = Point.polar(offset, heading + Math.PI / 2);
    const { x, y } = middle.add(Point.polar(-ORBIT, heading));
    const to = middle.add(Point.polar(ORBIT, heading));
    const duration = (2000 * ORBIT) / speed;
    tween(this, { x: to.x, y: to.y }, { from: { x, y }, duration, onComplete: () => this.removeMovieClip() });
  }

  get position(): Point {
    return new Point(this.x, this.y);
  }

  override onEnterFrame(): void {
    this.#rock.rotation += 50 / this.radius;
  }
}
