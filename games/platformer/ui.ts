import { Bitmap, library, Rectangle, Sound, Sprite, TextField, type SoundChannel } from 'clipstage';
import { Menu, type MenuChoice } from 'clipstage/game';

const ROW = 23;
let music: SoundChannel | undefined;

export function playSound(id: string): void {
  Sound.fromLibrary(id).play();
}

export function playMusic(id: string): void {
  music?.stop();
  music = Sound.fromLibrary(id).play(0, Infinity);
}

/** A line of the game's font, centred on x = 0 unless it is aligned left. */
export function label(text: string, y: number, scale = 1, align: 'left' | 'center' = 'center'): TextField {
  const field = Object.assign(new TextField(), { x: align === 'left' ? 6 : -128, y, width: 256, height: 16 * scale });
  field.defaultTextFormat = { font: 'pixel', size: 11 * scale, color: 0xffffff, align };
  return Object.assign(field, { text, mouseEnabled: false });
}

/** A nine-slice of a picture, centred on x = 0. */
function plate(image: string, width: number, height: number): Sprite {
  const plate = new Sprite();
  const bitmap = plate.addChild(new Bitmap(library.getBitmap(image)));
  Object.assign(bitmap, { scale9Grid: new Rectangle(8, 8, 8, 8), x: -width / 2, width, height });
  return plate;
}

export function menu(choices: MenuChoice[], y: number, onBack?: () => void): Menu {
  const face = (text: string, lit: boolean): Sprite => {
    const button = plate(lit ? 'button-lit' : 'button', 132, ROW - 2);
    button.addChild(label(text, 2));
    return button;
  };
  const sounds = { onMove: () => playSound('tick'), onPress: () => playSound('select') };
  return Object.assign(new Menu(choices, { face, spacing: ROW, onBack, ...sounds }), { y });
}

/** A heading, lines of text and a menu, centred on its origin. */
export function panel(heading: string, lines: string[], choices: MenuChoice[], onBack?: () => void): Sprite {
  const top = 40 + 15 * lines.length;
  const height = top + ROW * choices.length + 11;
  const panel = Object.assign(plate('panel', 164, height), { y: -Math.round(height / 2) });
  panel.addChild(label(heading, 9, 2));
  lines.forEach((line, i) => panel.addChild(label(line, 35 + 14 * i)));
  panel.addChild(menu(choices, top, onBack));
  return panel;
}
