import { Rectangle, Sprite } from 'clipstage';
import type { Starfield } from '../actors/starfield.js';
import type { Menu } from '../ui/menu.js';
import type { ScreenHost } from './host.js';

/** One screen of the game: a sky, around an origin in the middle of the stage. */
export abstract class Screen extends Sprite {
  /** True from the end of the transition that brings it in, to the start of the one that takes it away. */
  active = false;
  /** What can be seen. */
  protected arena = new Rectangle();

  protected menu: Menu | null = null;

  constructor(
    protected readonly game: ScreenHost,
    protected readonly sky: Starfield,
  ) {
    super();
    this.addChild(sky);
  }

  /** Called before the screen is shown, and when the stage changes shape. */
  layOut(): void {
    const { stageWidth, stageHeight } = this.game.stage;
    this.x = stageWidth / 2;
    this.y = stageHeight / 2;
    this.arena = new Rectangle(-this.x, -this.y, stageWidth, stageHeight);
    this.sky.drift(this.arena, 0);
  }

  start(): void {
    this.active = true;
    this.menu?.choose(0);
  }

  stop(): void {
    this.active = false;
    this.game.stage.focus = null;
  }

  keyPressed(key: number): void {
    this.menu?.keyPressed(key);
  }

  /** The player has turned to another window. */
  interrupt(): void {}

  /** A click on the sky takes the focus from the menu. */
  override onMouseUp(): void {
    if (this.active) this.menu?.step(0);
  }

  override onEnterFrame(): void {
    if (!this.active) return;
    const seconds = 1 / this.game.stage.frameRate;
    if (!this.game.stage.reducedMotion) this.sky.drift(this.arena, seconds);
    this.update?.(seconds);
  }

  protected update?(seconds: number): void;
}
