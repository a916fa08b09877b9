import { Sprite, TouchEvent } from 'clipstage';
import { Starfield } from '../actors/starfield.js';
import { World } from '../actors/world.js';
import { shapeOf } from '../art/paint.js';
import { SPACE } from '../art/palette.js';
import { drawGalaxy } from '../art/scenery.js';
import { KEYS } from '../keys.js';
import { Arcade, type ArcadeOptions } from '../rules/arcade.js';
import { Classic } from '../rules/classic.js';
import type { Mode, Rules } from '../rules/rules.js';

import { Hud } from '../ui/hud.js';
import { at, Label } from '../ui/label.js';
import { Menu } from '../ui/menu.js';
import type { ScreenHost } from './host.js';
import { Screen } from './screen.js';

/** Milliseconds to watch the wreck. */
const LAST_LOOK = 1500;

/** One round, in either mode. */
export class PlayScreen extends Screen {
  readonly world: World;
  readonly rules: Rules;
  readonly #hud: Hud;

  readonly #pausePanel = new Sprite();

  constructor(
    game: ScreenHost,
    readonly mode: Mode,
    options?: ArcadeOptions,
  ) {
    // Software WebGL pays for every pixel on every frame, so the scenery here is small.
    super(game, new Starfield(80, shapeOf(drawGalaxy)));
    const { random, touch } = game.options;
    this.sky.speed = 45;
    this.world = this.addChild(new World(random));
    this.#hud = this.addChild(
      new Hud(
        touch,
        () => this.#setPaused(true),
        () => this.#act(),
      ),
    );
    this.rules =
      mode === 'classic' ? new Classic(this.world, this.#hud) : new Arcade(this.world, this.#hud, game, options);

    const panel = this.#pausePanel;
    panel.graphics.beginFill(SPACE, 0.78).drawRect(-600, -600, 1200, 1200);
    panel.addChild(at(0, -110, new Label('PAUSED', { size: 36, bold: true, letterSpacing: 10 })));
    const choices = [
      { title: 'Resume', action: () => this.#setPaused(false) },
      { title: 'Restart', action: () => game.play(mode, options) },
      { title: 'Menu', action: () => game.showTitle() },
    ];
    panel.addChild(at(0, -32, new Menu(choices))).name = 'menu';
    this.addChild(panel).visible = false;
  }

  override layOut(): void {
    super.layOut();
    const { arena } = this;
    this.world.arena = arena;
    this.#hud.layOut(arena);
    at(arena.right * 0.55, arena.top * 0.3, this.sky.planet);
    at(arena.left * 0.55, arena.bottom * 0.42, this.sky.backdrop);
  }

  override start(): void {
    super.start();
    this.rules.start();
    this.game.stage.addEventListener(TouchEvent.TOUCH_BEGIN, this.#onTouch);
  }

  override stop(): void {
    super.stop();
    this.game.stage.removeEventListener(TouchEvent.TOUCH_BEGIN, this.#onTouch);
    this.#pausePanel.visible = false;
    this.#endRound();
  }

  override keyPressed(key: number): void {
    if (KEYS.pause.includes(key)) this.#setPaused(!this.game.stage.paused);
    else if (KEYS.nova.includes(key)) this.#act();
    super.keyPressed(key);
  }

  override interrupt(): void {
    this.#setPaused(true);
  }

  protected override update(seconds: number): void {
    const { rules, world } = this;
    if (rules.over) return;
    rules.update(this.game.steering.directionFor(world.ship), seconds);
    if (!rules.over) return;
    this.#endRound();
    world.wreckShip();
    world.after(LAST_LOOK, () => this.game.showResult(this.mode, rules.result()));
  }

  get #playing(): boolean {
    return this.active && !this.rules.over;
  }

  /** While one finger steers, a tap of another, anywhere, fires. */
  readonly #onTouch = (event: TouchEvent): void => {
    if (!event.isPrimaryTouchPoint) this.#act();
  };

  #act(): void {
    if (this.#playing && !this.game.stage.paused) this.rules.act?.();
  }

  #endRound(): void {
    this.world.cancelTimers();
    this.rules.stop?.();
  }

  /** The stage's clock drives every tween, timer and sound, so stopping it is all that a pause needs. */
  #setPaused(paused: boolean): void {
    if (!this.#playing) return;
    const { stage } = this.game;
    stage.paused = this.#pausePanel.visible = paused;
    stage.focus = null;
    this.menu = paused ? this.#pausePanel.getChild('menu', Menu) : null;
    this.menu?.choose(0);
  }
}
