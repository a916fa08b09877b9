import { Key, Rectangle, type BitmapData } from 'clipstage';
import { describe, expect, it } from 'vitest';
import { play, wordsOn } from './play.js';

/** How many pixels of a square around a point pass the test. */
function countPixels(picture: BitmapData, x: number, y: number, test: (r: number, g: number, b: number) => boolean) {
  const pixels = [...picture.getVector(new Rectangle(x - 60, y - 60, 120, 120))];
  return pixels.filter((pixel) => test((pixel >> 16) & 255, (pixel >> 8) & 255, pixel & 255)).length;
}
const isWhite = (r: number, g: number, b: number) => Math.min(r, g, b) > 200;
const isRed = (r: number, g: number, b: number) => r > 70 && g < 25 && b < 40;

describe('steering', () => {
  it.each([
    [Key.RIGHT, 240, 0],
    [Key.LEFT, -240, 0],
    [Key.UP, 0, -240],
    [Key.DOWN, 0, 240],
    ['D', 240, 0],
    ['A', -240, 0],
    ['W', 0, -240],
    ['S', 0, 240],
  ])('key %s moves the ship by %i, %i in a second, blurred along the way', (key, x, y) => {
    const { stage, ship, hold, stack } = play('classic');
    expect(stack()).toEqual(['BevelFilter']);
    hold(key, 60);
    expect([ship.x, ship.y]).toEqual([x, y]);
    expect(stack()).toEqual(['BevelFilter', 'BlurFilter']);
    expect(ship.filters[1]).toMatchObject({ blurX: x ? 50 : 0, blurY: y ? 50 : 0 });
    stage.advance(1);
    expect([ship.x, ship.y, stack()]).toEqual([x, y, ['BevelFilter']]);
  });

  it('smears the white hull while it moves', () => {
    const { stage, hold } = play('classic');
    expect(countPixels(stage.snapshot(), 440, 330, isWhite)).toBeGreaterThan(300);
    hold(Key.LEFT, 10);
    expect(countPixels(stage.snapshot(), 400, 330, isWhite)).toBeLessThan(20);
  });

  it('goes no faster on a diagonal, and flies on when one of the two keys is released', () => {
    const { stage, ship, hold } = play('classic');
    stage.keyDown(Key.RIGHT);
    hold(Key.DOWN, 30);
    expect(Math.hypot(ship.x, ship.y)).toBeCloseTo(120, -0.5);
    const { x, y } = ship;
    stage.advance(10);
    expect(ship.x - x).toBeCloseTo(40, 0);
    expect(ship.y).toBe(y);
  });

  it('keeps the ship above a finger', () => {
    const { stage, ship } = play('classic');
    stage.touchBegin(440, 500);
    stage.advance(120);
    expect(Math.abs(ship.y - (500 - 330 - 56))).toBeLessThan(3);
  });

  it.each([Key.LEFT, Key.RIGHT, Key.UP, Key.DOWN])('stays on the screen, and unblurred, against edge %i', (key) => {
    const { stage, ship, hold, stack } = play('classic');
    hold(key, 200);
    const bounds = ship.getChildAt(1).getBounds(stage);
    expect(new Rectangle(0, 0, 880, 660).containsRect(bounds)).toBe(true);
    expect(Math.min(bounds.left, bounds.top, 880 - bounds.right, 660 - bounds.bottom)).toBeLessThan(10);
    expect(stack()).toEqual(['BevelFilter']);
  });

  it('follows a held pointer at the same speed, and stops when it lifts', () => {
    const { stage, ship } = play('classic');
    stage.mouseDown(740, 330);
    stage.advance(30);
    expect([ship.x, ship.y]).toEqual([120, 0]);
    stage.mouseMove(300, 500);
    stage.advance(120);
    expect(Math.hypot(ship.x + 140, ship.y - 170)).toBeLessThan(3);
    const { x } = ship;
    stage.mouseUp(300, 500);
    stage.mouseMove(0, 0);
    stage.advance(10);
    expect(ship.x).toBe(x);
  });
});

describe('meteors', () => {
  it('come every five seconds, and cross a circle of radius 600 in 40 Flash frames', () => {
    const { stage, world } = play('classic', { random: () => 0.25 });
    stage.advance(299);
    expect(world.meteors).toEqual([]);
    stage.advance(1);
    const [meteor] = world.meteors;
    expect([meteor.x, meteor.y]).toEqual([0, -600]);
    stage.advance(100);
    expect(meteor.y).toBeCloseTo(0, 0);
    stage.advance(100);
    expect([meteor.y, world.meteors]).toEqual([600, []]);
    stage.advance(100);
    expect(world.meteors).toHaveLength(1);
  });

  it('cost ten points once, and add a red glow for a second that steering does not wipe', () => {
    const { stage, game, ship, rules, stack, hold, heard } = play('classic', { random: () => 0.25 });
    while (rules.score === 100) stage.advance(1);
    expect(stack()).toEqual(['BevelFilter', 'GlowFilter']);
    expect(ship.filters[1]).toMatchObject({ color: 0xff0000, blurX: 20, blurY: 20 });
    hold(Key.UP, 2);
    expect(stack()).toEqual(['BevelFilter', 'BlurFilter', 'GlowFilter']);
    stage.advance(57);
    expect(stack()).toEqual(['BevelFilter', 'GlowFilter']);
    expect(countPixels(stage.snapshot(), 440, 330, isRed)).toBeGreaterThan(400);
    stage.advance(1);
    expect(stack()).toEqual(['BevelFilter']);
    expect(countPixels(stage.snapshot(), 440, 330, isRed)).toBe(0);
    expect([rules.score, heard('hit').length]).toEqual([90, 1]);
    expect(wordsOn(game.screen)).toContain('90');
  });

  it('cost nothing when dodged', () => {
    const { stage, rules, hold } = play('classic', { random: () => 0.25 });
    hold(Key.LEFT, 20);
    stage.advanceTime(20_000);
    expect(rules.score).toBe(100);
  });

  it('end the game with the tenth hit, and Enter starts it afresh', () => {
    const { stage, game, press } = play('classic');
    stage.advanceTime(54_000);
    expect(wordsOn(game.screen)).toEqual(expect.arrayContaining(['GAME OVER', '0:51', 'You dodged 0 of 10 meteors']));
    press(Key.ENTER);
    stage.advance(2);
    expect(wordsOn(game.screen)).toEqual(expect.arrayContaining(['100', 'GET READY']));
  });
});
