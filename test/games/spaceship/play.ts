import { SharedObject } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { onTestFinished } from 'vitest';
import { Game } from '../../../games/spaceship/game.js';
import type { GameOptions } from '../../../games/spaceship/screens/host.js';
import type { Arcade, ArcadeOptions } from '../../../games/spaceship/rules/arcade.js';
import type { Mode } from '../../../games/spaceship/rules/rules.js';
import type { PlayScreen } from '../../../games/spaceship/screens/play-screen.js';

export interface Setup extends GameOptions, ArcadeOptions {
  width?: number;
  height?: number;
  calm?: boolean;
  storage?: ReturnType<typeof SharedObject.useStorage>;
}

/** The game at its title screen. It is calm unless told otherwise, which saves a test the transitions. */
export function open({ width = 880, height = 660, calm = true, storage, ...options }: Setup = {}) {
  const saved = SharedObject.useStorage(storage);
  const stage = createTestStage({ width, height, frameRate: 60, backgroundColor: 0x0d0b1e, reducedMotion: calm });
  onTestFinished(() => stage.destroy());
  const game = new Game(stage, { random: seededRandom(1), ...options });
  const press = (key: number | string) => stage.pressKey(key);
  const hold = (key: number | string, frames: number) => {
    stage.keyDown(key);
    stage.advance(frames);
    stage.keyUp(key);
  };
  const heard = (id: string) => stage.sounds.filter((sound) => sound.id === id);
  return { stage, game, storage: saved, press, hold, heard };
}

/** A round that has just begun. */
export function play(mode: Mode, setup: Setup = {}) {
  const opened = open(setup);
  const { game, stage } = opened;
  game.play(mode, setup);
  while (!game.screen.active) stage.advance(1);
  const { world, rules } = game.screen as PlayScreen;
  const stack = () => world.ship.filters.map((filter) => filter.constructor.name);
  return { ...opened, world, ship: world.ship, rules, stack };
}

/** Arcade with no meteors but those that the test throws. */
export function emptyArcade(setup: Setup = {}) {
  const round = play('arcade', setup);
  round.world.cancelTimers();
  /** Lets a meteor of radius 20 fly past the middle of the screen, at this distance, in one second. */
  const throwMeteor = (offset: number) => {
    round.world.launch({ heading: 0, offset, speed: 1200, radius: 20 });
    round.stage.advance(61);
  };
  return { ...round, rules: round.rules as Arcade, throwMeteor };
}

/** Every line of text that can be seen. */
export function wordsOn(object: any): string[] {
  if (!object.visible) return [];
  return typeof object.text === 'string' ? [object.text] : (object.getChildren?.().flatMap(wordsOn) ?? []);
}
