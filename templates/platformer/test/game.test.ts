import { SharedObject, SoundMixer } from 'clipstage';
import { isPaused, type Body } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Game, loadAssets, STAGE } from '../../../games/platformer/game.js';

/** Frames from one screen to the next. */
const CHANGE = 32;

beforeAll(loadAssets);
beforeEach(() => void SharedObject.useStorage());

/** With reduced motion, one screen follows another at once. */
function start(id?: string, reducedMotion = true) {
  const stage = createTestStage({ ...STAGE, reducedMotion, portableFonts: true });
  const game = new Game(stage, id);
  stage.advance(reducedMotion ? 3 : CHANGE);
  const level = game.level!;
  const first = (group: string): Body => level.world.bodies.find((body) => body.group === group)!;
  /** Puts the fox beside or above an object, and lets some frames pass. */
  const visit = ({ x, y }: { x: number; y: number }, right = 0, up = 0, frames = 3): void => {
    level.runner.body.teleport(x + right, y - up);
    stage.advance(frames);
  };
  return { stage, game, level, first, visit };
}

describe('rules', () => {
  test('a coin counts once', () => {
    const { stage, level, first, visit } = start('hills');
    const coin = first('coin').object;
    for (let i = 0; i < 2; i++) visit(coin);
    expect(coin.parent).toBeNull();
    expect(stage.findAll({ text: `¤ 1/${level.coinsInAll}` })).toHaveLength(1);
    expect(stage.sounds.filter(({ id }) => id === 'coin')).toHaveLength(1);
  });

  test('an enemy is beaten from above', () => {
    const { level, first, visit } = start('hills');
    const beetle = first('enemy');
    visit(beetle.object, -4, 24, 12);
    expect([beetle.inWorld, level.runner.state, level.state.falls]).toEqual([false, 'jump', 0]);
  });

  test('an enemy wins from the side, and the fox comes back at the last lantern', () => {
    const { stage, level, first, visit } = start('hills');
    const lantern = first('lantern').object;
    visit(lantern);
    visit(first('enemy').object, -16, 0, 15);
    expect([level.fox.currentLabel, level.state.falls]).toEqual(['hurt', 1]);
    stage.advanceTime(1000);
    expect(level.state).toMatchObject({ x: lantern.x, y: lantern.y, falls: 1 });
  });

  test('a prickle cannot be hopped on', () => {
    const { level, visit } = start('hills');
    visit(level.map.displayOf(level.map.getObjects('prickle')[0])!, -4, 24, 12);
    expect(level.state.falls).toBe(1);
  });

  test('ice gives way, and comes back', () => {
    const { stage, level, first, visit } = start('peak');
    const ice = first('crumble');
    visit(ice.object, 0, 18, 30);
    expect(level.runner.body.ground).toBe(ice);
    stage.advanceTime(1000);
    expect(level.state.falls).toBe(1);
    stage.advanceTime(1500);
    expect([ice.type, ice.object.alpha]).toEqual(['platform', 1]);
  });
});

describe('menus', () => {
  test('a gamepad leads from the title into a level, pauses, and resumes without a jump', () => {
    const { stage, game } = start(undefined, false);
    for (const button of ['PadDown', 'PadA', 'PadDown', 'PadA'] as const) {
      stage.pressPad(button);
      stage.advance(2);
    }
    stage.advance(CHANGE);
    const level = game.level!;
    expect(level.id).toBe('caves');

    stage.pressPad('PadStart');
    stage.advanceTime(2000);
    expect([isPaused(level), level.state.seconds]).toEqual([true, 0]);
    stage.pressPad('PadA');
    stage.advance(5);
    expect([isPaused(level), level.runner.state]).toEqual([false, 'idle']);
  });

  test('a finger starts the game, pauses it, and turns the sound off for good', () => {
    const { stage } = start();
    for (const button of ['Play', 'pause', 'Sound: on', 'Quit']) {
      stage.tap(button);
      stage.advance(3);
    }
    expect(stage.findAll('Sound: off')).toHaveLength(1);
    start();
    expect(SoundMixer.muted).toBe(true);
  });

  test('turning to another window pauses, and Escape goes on', () => {
    const { stage, level } = start('hills');
    stage.deactivate();
    stage.activate();
    stage.advance();
    expect(stage.findAll({ text: 'Paused' })).toHaveLength(1);
    stage.pressKey('Escape');
    stage.advance(3);
    expect(isPaused(level)).toBe(false);
  });

  test('the last beacon leads to the ending, and the coins are remembered', () => {
    const { stage, first, visit } = start('peak');
    visit(first('coin').object);
    visit(first('beacon').object, 0, 0, 120);
    stage.click('Onward');
    stage.advance(3);
    expect(stage.findAll({ text: /You have found ¤1\./ })).toHaveLength(1);
    for (const button of ['The end', 'Choose a trail']) {
      stage.click(button);
      stage.advance(3);
    }
    expect(stage.findAll('Frostfire Peak  ¤1')).toHaveLength(1);
  });
});
