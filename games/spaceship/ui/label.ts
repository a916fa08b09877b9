import { Sprite, TextField, type TextFormat } from 'clipstage';
import { WHITE } from '../art/palette.js';

const FONT = 'Futura, Avenir Next, Century Gothic, URW Gothic, _sans';

/** One line of text. Its origin is halfway down, at the middle or, if it is aligned left, at the start. */
export class Label extends Sprite {
  readonly #field = this.addChild(new TextField());
  readonly #centred: boolean;

  constructor(text: string, { align = 'center', ...format }: Partial<TextFormat>) {
    super();
    this.#centred = align === 'center';
    this.mouseEnabled = this.mouseChildren = false;
    this.#field.defaultTextFormat = { font: FONT, color: WHITE, ...format };
    this.#field.autoSize = 'left';
    this.text = text;
  }

  get text(): string {
    return this.#field.text;
  }
  set text(text: string) {
    const field = this.#field;
    if (text === field.text) return;
    field.text = text;
    field.x = this.#centred ? -field.width / 2 : 0;
    field.y = -field.height * 0.47;
  }
}

/** Puts `object` at a point, and returns it. */
export function at<Placed extends { x: number; y: number }>(x: number, y: number, object: Placed): Placed {
  return Object.assign(object, { x, y });
}
