import { Sprite } from 'clipstage';
import { playEffect } from '../audio/sounds.js';
import { KEYS } from '../keys.js';
import { MenuButton } from './buttons.js';

export interface Choice {
  title: string;
  note?: string;
  action: () => void;
}

/** A column of buttons. The chosen one has the stage's focus, so Enter and Space press it. */
export class Menu extends Sprite {
  readonly #buttons: MenuButton[];
  #chosen = 0;

  constructor(choices: Choice[]) {
    super();
    this.#buttons = choices.map(({ title, note = '', action }, i) => {
      const button = this.addChild(new MenuButton(title, note, action));
      button.y = i * (note ? 82 : 66);
      button.onRollOver = () => this.choose(i);
      button.onSetFocus = () => this.#light(i);
      return button;
    });
    this.#light(0);
  }

  choose(index: number): void {
    if (this.stage) this.stage.focus = this.#buttons.at(index % this.#buttons.length)!;
  }

  step(by: number): void {
    this.choose(this.#chosen + by);
  }

  keyPressed(key: number): void {
    const step = Number(KEYS.down.includes(key)) - Number(KEYS.up.includes(key));
    if (step === 0) return;
    this.step(step);
    playEffect('tick');
  }

  #light(index: number): void {
    this.#chosen = index;
    this.#buttons.forEach((button, i) => (button.lit = i === index));
  }
}
