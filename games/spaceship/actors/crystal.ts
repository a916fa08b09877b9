import { GlowFilter, Shape, type DisplayObject } from 'clipstage';
import { drawCrystal } from '../art/actors.js';
import { MINT } from '../art/palette.js';
import type { World } from './world.js';

/** Pixels a frame. */
const FALL = 1.5;
const PICKUP_DISTANCE = 44;

/** A prize that sinks through the screen, to lure the ship out of its corner. */
export class Crystal extends Shape {
  constructor(readonly world: World) {
    super();
    drawCrystal(this.graphics);
    this.filters = [new GlowFilter(MINT, 0.8, 16, 16, 1.5, 2)];
    this.x = (world.random() - 0.5) * 0.75 * world.arena.width;
    this.y = world.arena.top - 30;
  }

  override onEnterFrame(): void {
    this.y += FALL;
    if (this.y > this.world.arena.bottom + 30) this.parent?.removeChild(this);
  }

  touches(ship: DisplayObject): boolean {
    return Math.hypot(ship.x - this.x, ship.y - this.y) < PICKUP_DISTANCE;
  }
}
