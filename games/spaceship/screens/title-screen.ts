import { BevelFilter, DropShadowFilter, GlowFilter, Sprite } from 'clipstage';
import { Meteor } from '../actors/meteor.js';
import { Ship } from '../actors/ship.js';
import { Starfield } from '../actors/starfield.js';
import { shapeOf } from '../art/paint.js';
import { MUTED, PINK } from '../art/palette.js';
import { drawLogo, drawNebula } from '../art/scenery.js';
import { at, Label } from '../ui/label.js';
import { Menu } from '../ui/menu.js';
import type { ScreenHost } from './host.js';
import { Screen } from './screen.js';

const METEOR_SECONDS = 1.1;

export class TitleScreen extends Screen {
  readonly #meteors = this.addChild(new Sprite());
  readonly #column = this.addChild(new Sprite());
  readonly #ship = this.#column.addChild(at(0, -178, new Ship()));
  #time = 0;
  #launched = 0;

  constructor(game: ScreenHost) {
    super(game, new Starfield(125, shapeOf(drawNebula)));
    const column = at(0, 10, this.#column);
    this.#ship.scaleX = this.#ship.scaleY = 1.2;
    column.addChild(at(0, -72, shapeOf(drawLogo))).filters = [
      new BevelFilter(2, 70, 0xffffff, 0.8, 0x8a1040, 0.7, 2, 2),
      new DropShadowFilter(5, 90, 0x4a1060, 1, 0, 0),
      new GlowFilter(PINK, 0.5, 28, 28, 1, 2),
    ];
    const arcadeNote = game.best ? `Best score ${game.best.toLocaleString('en')}` : 'Waves, near misses and a nova';
    this.menu = new Menu([
      { title: 'Arcade', note: arcadeNote, action: () => game.play('arcade') },
      { title: 'Classic', note: 'The Flash 8 original', action: () => game.play('classic') },
    ]);
    column.addChild(at(0, 36, this.menu));
    const steer = game.options.touch ? 'Hold a finger on the screen to steer' : 'Steer with the arrows or WASD';
    column.addChild(at(0, 188, new Label(steer, { size: 16, color: MUTED })));
  }

  override layOut(): void {
    super.layOut();
    const { right, bottom, width, height } = this.arena;
    at(right - 70, bottom - 90, this.sky.planet);
    at(-right * 0.4, -bottom * 0.4, this.sky.backdrop);
    this.#column.scaleX = this.#column.scaleY = Math.min(1.1, width / 470, height / 500);
  }

  protected override update(seconds: number): void {
    if (this.game.stage.reducedMotion) return;
    this.#time += seconds;
    this.#ship.y = -178 + 5 * Math.sin(this.#time * 2);
    if (this.#time < this.#launched * METEOR_SECONDS) return;
    const turn = this.#launched++;
    const offset = [-330, 300, -430, 390, -260][turn % 5];
    this.#meteors.addChild(
      new Meteor({ heading: 2.1, offset, speed: 150 + 40 * (turn % 3), radius: 10 + 5 * (turn % 4) }),
    );
  }
}
