import { GlowFilter, Key, Sprite } from 'clipstage';
import { Starfield } from '../actors/starfield.js';
import { shapeOf } from '../art/paint.js';
import { AMBER, MUTED, ORANGE, PINK, WHITE } from '../art/palette.js';
import { drawNebula } from '../art/scenery.js';
import type { Mode, Result } from '../rules/rules.js';
import { at, Label } from '../ui/label.js';
import { Menu } from '../ui/menu.js';
import type { ScreenHost } from './host.js';
import { Screen } from './screen.js';

export class GameOverScreen extends Screen {
  readonly #column = this.addChild(new Sprite());

  constructor(game: ScreenHost, mode: Mode, { figure, caption, details, isRecord }: Result) {
    super(game, new Starfield(115, shapeOf(drawNebula)));
    const column = this.#column;
    column.addChild(at(0, -160, new Label('GAME OVER', { size: 28, bold: true, letterSpacing: 9, color: PINK })));
    const score = column.addChild(
      at(0, -92, new Label(figure, { size: 84, bold: true, color: isRecord ? AMBER : WHITE })),
    );
    score.filters = [new GlowFilter(isRecord ? ORANGE : 0x6b4bd6, 0.6, 26, 26, 1, 2)];
    column.addChild(at(0, -32, new Label(caption, { size: 16, bold: true, letterSpacing: 3, color: AMBER })));
    column.addChild(at(0, 0, new Label(details, { size: 17, color: MUTED })));
    this.menu = new Menu([
      { title: 'Play again', action: () => game.play(mode) },
      { title: 'Menu', action: () => game.showTitle() },
    ]);
    column.addChild(at(0, 72, this.menu));
  }

  override layOut(): void {
    super.layOut();
    const { left, bottom, height } = this.arena;
    at(left + 60, bottom - 80, this.sky.planet);
    at(-left * 0.45, -bottom * 0.45, this.sky.backdrop);
    this.#column.scaleX = this.#column.scaleY = Math.min(1.1, height / 420);
  }

  override keyPressed(key: number): void {
    if (key === Key.ESCAPE) this.game.showTitle();
    else super.keyPressed(key);
  }
}
