import { Sprite, type Rectangle, type Shape } from 'clipstage';
import { shapeOf } from '../art/paint.js';
import { AMBER, CYAN, WHITE } from '../art/palette.js';
import { drawPlanet, drawStar } from '../art/scenery.js';

const STARS = 130;
const SIZES = [0.6, 0.6, 0.6, 0.9, 0.9, 0.9, 1.2, 1.2, 0.6, 1.5, 0.9, 0.6, 2];
const COLORS = [WHITE, WHITE, CYAN, WHITE, AMBER];

/** Scatters whole numbers over 0 to 1, the same way every time, so that each screen has the same sky. */
const scatter = (seed: number): number => Math.abs(Math.sin(seed * 127.1) * 43758.5) % 1;

/** Stars that drift past, the larger the faster, between a backdrop and a planet. */
export class Starfield extends Sprite {
  readonly planet: Shape;
  /** Pixels a second, for a star of size 1. */
  speed = 12;
  readonly #stars = Array.from({ length: STARS }, (_, i) => {
    const size = SIZES[i % SIZES.length];
    const shape = this.addChild(shapeOf(drawStar, size, COLORS[i % COLORS.length]));

    return { shape, size, across: scatter(i + 1), down: scatter(i + 1000) };
  });

  constructor(
    planetRadius: number,
    readonly backdrop: Shape,
  ) {
    super();
    this.addChildAt(backdrop, 0);
    this.planet = this.addChild(shapeOf(drawPlanet, planetRadius));
  }

  /** Spreads the stars over `arena`, and lets `seconds` go by. */
  drift(arena: Rectangle, seconds: number): void {
    for (const star of this.#stars) {
      star.down = (star.down + (this.speed * star.size ** 2 * seconds) / arena.height) % 1;
      star.shape.x = arena.left + star.across * arena.width;
      star.shape.y = arena.top - 8 + star.down * (arena.height + 16);
    }
  }
}
