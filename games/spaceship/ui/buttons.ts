import { BevelFilter, GlowFilter, Shape, Sprite, type Graphics } from 'clipstage';
import { gradient } from '../art/paint.js';
import { AMBER, CYAN, LINE, MUTED, ORANGE, PANEL, SPACE, WHITE } from '../art/palette.js';
import { playEffect } from '../audio/sounds.js';
import { at, Label } from './label.js';

const WIDTH = 300;

/** A menu's button, which lights up while it has the focus. */
export class MenuButton extends Sprite {
  readonly #lit: Sprite;

  constructor(title: string, note: string, action: () => void) {
    super();
    this.name = this.accessibleName = title;
    this.mouseChildren = false;
    this.addChild(face(title, note, false));
    this.#lit = this.addChild(face(title, note, true));
    this.lit = false;
    this.onRelease = () => {
      playEffect('select');
      action();
    };
  }

  set lit(lit: boolean) {
    this.#lit.visible = lit;
  }
}

function face(title: string, note: string, lit: boolean): Sprite {
  const face = new Sprite();
  const plate = face.addChild(new Shape());
  const height = note ? 68 : 54;
  const box = [-WIDTH / 2, -height / 2, WIDTH, height] as const;
  if (lit) {
    gradient(
      plate.graphics,
      'linear',
      [...box],
      [
        [0xffd66e, 1, 0],
        [0xffa93d, 1, 1],
      ],
      90,
    );
    plate.filters = [
      new BevelFilter(2, 90, 0xffffff, 0.7, 0xa8430f, 0.6, 2, 2),
      new GlowFilter(ORANGE, 0.45, 20, 20, 1, 2),
    ];
  } else {
    plate.graphics.lineStyle(1.5, LINE).beginFill(PANEL, 0.94);
  }
  plate.graphics.drawRoundRect(...box, 28);
  const titleFormat = { size: 21, bold: true, letterSpacing: 3, color: lit ? SPACE : WHITE };
  face.addChild(at(0, note ? -10 : 0, new Label(title.toUpperCase(), titleFormat)));
  if (note) face.addChild(at(0, 15, new Label(note, { size: 15, color: lit ? 0x4a2a08 : MUTED })));
  return face;
}

/** A round button for the pointer. It stays out of the Tab order, since a key does the same. */
export class IconButton extends Sprite {
  constructor(name: string, action: () => void) {
    super();
    this.name = this.accessibleName = name;
    this.tabEnabled = false;
    this.onRelease = action;
  }

  show(drawIcon: (pen: Graphics, color: number) => void): this {
    // A finger gets more room than the eye sees.
    this.graphics.clear().beginFill(0, 0).drawRect(-27, -27, 54, 54).endFill();
    this.graphics.lineStyle(1.5, LINE).beginFill(PANEL, 0.85).drawCircle(0, 0, 21).endFill().lineStyle();
    drawIcon(this.graphics, MUTED);
    return this;
  }
}

/** A ring of lamps that fills with the nova's charge. */
export class NovaButton extends Sprite {
  readonly #title = this.addChild(new Label('NOVA', { size: 13, bold: true, letterSpacing: 1 }));
  readonly #hint: Label;
  #charge = -1;

  constructor(hint: string) {
    super();
    this.name = this.accessibleName = 'Nova';
    this.tabEnabled = this.visible = false;
    this.#hint = this.addChild(at(0, -54, new Label(hint, { size: 14, bold: true, letterSpacing: 1, color: AMBER })));
  }

  showCharge(charge: number, full: number): void {
    if (charge === this.#charge) return;
    this.#charge = charge;
    const ready = charge === full;
    const pen = this.graphics.clear();
    pen
      .beginFill(ready ? 0x1d5fc4 : PANEL, 0.85)
      .drawCircle(0, 0, 37)
      .endFill();
    for (let lamp = 0; lamp < full; lamp++) {
      pen.lineStyle(5, lamp < charge ? CYAN : LINE);
      for (let step = 0; step <= 4; step++) {
        const angle = ((lamp + 0.2 + 0.15 * step) / full) * 2 * Math.PI;
        pen[step ? 'lineTo' : 'moveTo'](31 * Math.sin(angle), -31 * Math.cos(angle));
      }
    }
    this.visible = true;
    this.#hint.visible = ready;
    this.#title.alpha = ready ? 1 : 0.55;
    this.filters = ready ? [new GlowFilter(CYAN, 0.6, 18, 18, 1.2, 2)] : [];
  }
}
