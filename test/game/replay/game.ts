import { getTimer, Sprite, TextField, type Stage } from 'clipstage';
import { Controls, TouchPad } from 'clipstage/game';

// For the page, which cannot import a package by name from a script.
export { record } from 'clipstage/game';

/** A game that depends on everything that a recording has to pin down. */
export function startGame(stage: Stage, speed = 3) {
  const log: unknown[] = [];
  const controls = new Controls(stage, { left: ['LeftStickLeft'], right: ['ArrowRight'], fire: ['Space', 'PadA'] });
  const dot = (x: number, y: number, color: number) => {
    const sprite = stage.root.addChild(Object.assign(new Sprite(), { x, y }));
    sprite.graphics.beginFill(color).drawRect(0, 0, 6, 6);
    return sprite;
  };
  const hero = dot(50, 20, 0xff0000);
  const field = stage.root.addChild(Object.assign(new TextField(), { type: 'input', x: 150, height: 20, alpha: 0 }));
  stage.addChild(new TouchPad(controls, { buttons: [{ action: 'fire' }], show: 'always' }));
  controls.onPadDisconnect = () => log.push('unplugged');
  hero.onEnterFrame = () => {
    hero.x += Math.round(speed * controls.axis('left', 'right'));
    if (controls.justPressed('fire'))
      log.push(['fire', getTimer(), dot(Math.floor(hero.x), 30, Math.random() * 0xffffff).x]);
  };
  stage.addEventListener('mouseDown', ({ stageX, stageY }) => {
    log.push(['press', getTimer(), Math.random()]);
    stage.setTimeout(() => dot(Math.floor(stageX), Math.floor(stageY), 0x0000ff), 7);
  });
  void (async () => {
    for (;;) {
      await new Promise((resolve) => stage.setTimeout(resolve, 45));
      log.push(['woke', getTimer(), dot(Math.floor(Math.random() * 100), 50, 0x00aa00).x]);
    }
  })();
  return { hero, field, log };
}
