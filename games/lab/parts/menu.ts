import { BlurFilter, MovieClip, TextField, TextFormat } from 'clipstage';

export function createMenu({ blur }: { blur: number }): MovieClip {
  const menu = new MovieClip();
  const items = { 'New game': 0xffc247, Continue: 0xff5c8a, Options: 0x57d9ff, Credits: 0x63e6b0 };
  Object.entries(items).forEach(([name, color], i) => {
    const button = menu.addChild(new MovieClip());
    button.name = name;
    button.y = 88 * i - 132;
    button.graphics.beginFill(color).drawRoundRect(-160, -33, 320, 66, 66);
    const label = button.addChild(new TextField());
    label.defaultTextFormat = new TextFormat('_sans', 34, 0x14112b, true);
    label.autoSize = 'left';
    label.text = name;
    label.x = -label.width / 2;
    label.y = -label.height / 2;

    let [amount, goal] = [blur, blur];
    button.filters = [new BlurFilter(blur, blur, 2)];
    button.onRollOver = button.onPress = () => (goal = 0);
    button.onRollOut = button.onReleaseOutside = () => (goal = blur);
    button.onEnterFrame = () => {
      if (amount === goal) return;
      amount = Math.abs(goal - amount) < 0.5 ? goal : amount + (goal - amount) / 3;
      button.filters = amount ? [new BlurFilter(amount, amount, 2)] : [];
    };
  });
  return menu;
}
