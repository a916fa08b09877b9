import { MovieClip, TextField, TextFormat } from 'clipstage';

export function createTitle({ text, font, color }: { text: string; font: string; color: number }): MovieClip {
  const title = new MovieClip();
  const field = title.addChild(new TextField());
  field.defaultTextFormat = new TextFormat(font, 170, color, true);
  field.autoSize = 'left';
  field.text = text;
  field.scaleX = field.scaleY = Math.min(1, 540 / field.width);
  field.x = -field.width / 2;
  field.y = -field.height / 2;
  return title;
}
