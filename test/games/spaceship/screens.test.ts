import { Key, type DisplayObject } from 'clipstage';
import type { TestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stageSizeFor } from '../../../games/spaceship/game.js';
import { emptyArcade, open, play, wordsOn } from './play.js';
import { searchLength } from '../../support/length.js';

const middleOf = (object: DisplayObject) => {
  const { x, y } = object.localToGlobal({ x: 0, y: 0 });
  return [x, y] as const;
};

function find(object: any, name: string): DisplayObject | undefined {
  return object.name === name
    ? object
    : object
        .getChildren?.()
        .map((child: any) => find(child, name))
        .find(Boolean);
}

describe('the title', () => {
  it('starts Arcade with Enter, and Classic with Down and Space', () => {
    const arcade = open();
    arcade.press(Key.ENTER);
    expect(arcade.game.screen).toMatchObject({ mode: 'arcade' });
    const classic = open();
    classic.press(Key.DOWN);
    classic.press(Key.SPACE);
    expect(classic.game.screen).toMatchObject({ mode: 'classic' });
  });

  it('starts a game with a click, and with Enter after a click on the sky', () => {
    const clicked = open();
    clicked.stage.click(...middleOf(find(clicked.stage, 'Classic')!));
    expect(clicked.game.screen).toMatchObject({ mode: 'classic' });
    const { stage, game, press } = open();
    stage.click(20, 300);
    press(Key.ENTER);
    expect(game.screen).toMatchObject({ mode: 'arcade' });
  });

  it('gives way to the game through a mosaic, during which keys do nothing', () => {
    const { stage, game, press } = open({ calm: false, width: 540, height: 360 });
    /** How many pixels across the logo differ from their neighbour. */
    const edges = () => {
      const picture = stage.snapshot();
      return Array.from({ length: 539 }).filter((_, x) => picture.getPixel(x, 126) !== picture.getPixel(x + 1, 126));
    };
    expect(edges().length).toBeGreaterThan(200);
    press(Key.ENTER);
    const { screen } = game;
    stage.advanceTime(280);
    expect(edges().length).toBeGreaterThan(4);
    expect(edges().length).toBeLessThan(540 / 36);
    press(Key.ENTER);
    press('P');
    stage.advanceTime(400);
    expect([stage.root.getChildren(), screen.active, stage.paused]).toEqual([[screen], true, false]);
  });
});

describe('a pause', () => {
  it('stops meteors, timers and the glow until it ends', () => {
    const { stage, game, world, rules, press, stack } = play('classic');
    while (rules.score === 100) stage.advance(1);
    const { position } = world.meteors[0];
    press('P');
    stage.advanceTime(20_000);
    expect(wordsOn(game.screen)).toContain('PAUSED');
    expect(world.meteors.map((meteor) => meteor.position)).toEqual([position]);
    press(Key.ESCAPE);
    stage.advance(30);
    expect(stack()).toContain('GlowFilter');
    expect(world.meteors[0].position).not.toEqual(position);
    expect(wordsOn(game.screen)).not.toContain('PAUSED');
  });

  it('begins by its button or when the window is left, and does not send the ship to the button', () => {
    const { stage, ship } = play('classic');
    stage.click(...middleOf(find(stage, 'Pause')!));
    expect(stage.paused).toBe(true);
    stage.click(...middleOf(find(stage, 'Resume')!));
    stage.advance(10);
    expect([stage.paused, ship.x, ship.y]).toEqual([false, 0, 0]);
    stage.deactivate();
    expect(stage.paused).toBe(true);
  });

  it('leads to the title, keeping the score and leaving nothing running', () => {
    const { stage, game, world, press, throwMeteor } = emptyArcade();
    throwMeteor(60);
    world.every(100, () => world.sound('hit', world));
    press('P');
    press(Key.UP);
    press(Key.ENTER);
    const { length } = stage.sounds;
    stage.advanceTime(10_000);
    expect(wordsOn(stage.root)).toContain('Best score 25');
    expect([stage.root.getChildren(), stage.sounds.length]).toEqual([[game.screen], length]);
  });
});

it('mutes by key or button, and remembers it', () => {
  const { press, heard, storage } = open();
  expect(heard('music')).toMatchObject([{ loops: Infinity, volume: 0.6 }]);
  press('M');
  expect(heard('music')[0].volume).toBe(0);
  const later = open({ storage });
  expect(later.heard('music')[0].volume).toBe(0);
  later.stage.click(...middleOf(find(later.stage, 'Sound on or off')!));
  expect(later.heard('music')[0].volume).toBe(0.6);
});

it.each([
  [true, false],
  [false, true],
])('with calm %s, the sky moves: %s', (calm, moves) => {
  const { stage } = open({ calm, width: 440, height: 330 });
  const before = stage.snapshot();
  stage.advance(30);
  expect(stage.snapshot().compare(before) !== 0).toBe(moves);
});

describe('the window', () => {
  it('of any shape gets a stage that lies inside the circle of meteors', () => {
    const property = fc.property(fc.nat(5000), fc.nat(5000), (windowWidth, windowHeight) => {
      const [width, height] = stageSizeFor(windowWidth, windowHeight);
      const shape = windowWidth / windowHeight;
      expect(Math.hypot(width, height) / 2 + 48).toBeLessThan(600);
      expect(Math.min(width, height)).toBeGreaterThan(380);
      if (shape > 0.4 && shape < 2.6) expect(width / height).toBeCloseTo(shape, 1);
    });
    fc.assert(property, { seed: 1 });
  });

  it('keeps the ship and the buttons in sight when a phone is turned', () => {
    const { stage, ship, hold } = play('arcade', { width: 1000, height: 460 });
    hold(Key.RIGHT, 90);
    stage.resize(460, 1000);
    stage.advance(1);
    for (const object of [ship, ...['Pause', 'Nova', 'Sound on or off'].map((name) => find(stage, name)!)]) {
      const { left, right } = object.getBounds(stage);
      expect([left > 300, right <= 460]).toEqual([true, true]);
    }
  });
});

it('comes to rest on one working screen, whatever the player does', () => {
  const keys = fc.constantFrom<number | string>(Key.ENTER, Key.SPACE, Key.ESCAPE, Key.UP, Key.DOWN, Key.TAB, 'P', 'M');
  const deed = fc.oneof(
    keys.map((key) => (stage: TestStage) => stage.pressKey(key)),
    keys.map((key) => (stage: TestStage) => stage.keyDown(key)),
    fc.nat(160).map((y) => (stage: TestStage) => stage.click(120, y)),
    fc.constantFrom(1, 20, 45).map((frames) => (stage: TestStage) => stage.advance(frames)),
    fc.constant((stage: TestStage) => (stage.deactivate(), stage.activate())),
  );
  const property = fc.property(fc.array(deed, { minLength: 30, maxLength: 40 }), fc.boolean(), (deeds, calm) => {
    const { stage, game } = open({ calm, width: 240, height: 160 });
    for (const act of deeds) act(stage);
    stage.advance(40);
    expect(stage.root.getChildren()).toEqual([game.screen]);
    expect(game.screen).toMatchObject({ active: true, visible: true });
    expect(wordsOn(game.screen).includes('PAUSED')).toBe(stage.paused);
    stage.destroy();
  });
  fc.assert(property, { seed: 1, numRuns: searchLength(2, 20) });
});
