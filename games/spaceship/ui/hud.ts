import { Shape, Sprite, Strong, Tween, type Rectangle } from 'clipstage';
import { drawLife } from '../art/actors.js';
import { shapeOf } from '../art/paint.js';
import { AMBER, MUTED } from '../art/palette.js';
import { ICONS } from '../art/scenery.js';
import { IconButton, NovaButton } from './buttons.js';
import { at, Label } from './label.js';

/** The figures and buttons around the edge of the play screen. */
export class Hud extends Sprite {
  readonly nova: NovaButton;
  readonly #pause: IconButton;
  readonly #corner = this.addChild(new Sprite());
  readonly #score = this.#corner.addChild(at(0, 0, new Label('', { size: 36, bold: true, align: 'left' })));
  readonly #caption = this.#corner.addChild(
    at(1, 31, new Label('', { size: 14, color: MUTED, letterSpacing: 1.5, align: 'left' })),
  );
  readonly #chain = this.#corner.addChild(new Sprite());
  readonly #chainLabel = this.#chain.addChild(new Label('', { size: 24, bold: true, color: AMBER, align: 'left' }));
  readonly #chainBar = this.#chain.addChild(at(3, 14, new Shape()));
  readonly #lives = this.addChild(new Sprite());
  readonly #banner = this.addChild(new Sprite());

  constructor(touch: boolean, onPause: () => void, onNova: () => void) {
    super();
    this.#score.name = 'score';
    this.#pause = this.addChild(new IconButton('Pause', onPause).show(ICONS.pause));
    this.nova = this.addChild(new NovaButton(touch ? 'TAP' : 'SPACE'));
    this.nova.onPress = onNova;
    this.#chain.visible = false;
    this.#chainBar.graphics.beginFill(AMBER).drawRect(0, 0, 30, 3);
    for (const part of [this, this.#corner, this.#lives, this.#banner]) part.mouseEnabled = false;
  }

  layOut({ left, top, right, bottom, height }: Rectangle): void {
    at(left + 20, top + 36, this.#corner);
    at(right - 92, top + 38, this.#pause);
    at(left + 36, bottom - 34, this.#lives);
    at(right - 58, bottom - 58, this.nova);
    at(0, -height / 4, this.#banner);
  }

  showScore(score: number, caption: string): void {
    this.#score.text = score.toLocaleString('en');
    this.#caption.text = caption;
  }

  showLives(lives: number): void {
    const row = this.#lives;
    while (row.numChildren > lives) row.removeChildAt(row.numChildren - 1);
    while (row.numChildren < lives) row.addChild(at(30 * row.numChildren, 0, shapeOf(drawLife)));
  }

  /** `left` is the part of the chain's time that remains, from 1 down to 0. */
  showChain(chain: number, left: number): void {
    this.#chain.visible = chain > 1;
    if (chain === 1) return;
    this.#chain.x = this.#score.width + 8;
    this.#chainLabel.text = `×${chain}`;
    this.#chainBar.scaleX = Math.ceil(left * 15) / 15;
  }

  /** Shows a heading for a moment. */
  announce(heading: string, line: string): void {
    const words = this.#banner.addChild(new Sprite());
    words.addChild(new Label(heading, { size: 40, bold: true, letterSpacing: 8 }));
    words.addChild(at(0, 38, new Label(line, { size: 20, color: AMBER, letterSpacing: 1 })));
    new Tween(words, 'alpha', Strong.easeIn, 1, 0, 2.2, true).onMotionFinished = () => this.#banner.removeChild(words);
  }
}
