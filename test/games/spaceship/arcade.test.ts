import { Key } from 'clipstage';
import { seededRandom } from 'clipstage/testing';
import { expect, it } from 'vitest';
import { Crystal } from '../../../games/spaceship/actors/crystal.js';
import type { Arcade } from '../../../games/spaceship/rules/arcade.js';
import { emptyArcade, open, play, wordsOn } from './play.js';

const [HIT, NEAR, FAR] = [30, 60, 100];

it('pays for a near miss, and more for each in a chain, until the chain lapses', () => {
  const { stage, rules, throwMeteor, heard } = emptyArcade();
  const scores = [FAR, NEAR, -NEAR, NEAR].map((offset) => (throwMeteor(offset), rules.score));
  expect(scores).toEqual([0, 25, 25 + 50, 25 + 50 + 75]);
  expect(heard('near3')).toHaveLength(1);
  stage.advanceTime(4000);
  throwMeteor(NEAR);
  expect([rules.score, rules.lives]).toEqual([175, 3]);
});

it('takes one life for two meteors at once, and breaks the chain', () => {
  const { world, rules, throwMeteor, stack } = emptyArcade();
  throwMeteor(NEAR);
  world.launch({ heading: Math.PI, speed: 1100, radius: 20 });
  throwMeteor(HIT);
  expect([rules.lives, rules.score, rules.chain]).toEqual([2, 25, 1]);
  expect(stack()).toEqual(['BevelFilter', 'GlowFilter']);
});

it('pays nothing for a meteor that was just leaving when another struck', () => {
  const { stage, world, rules } = emptyArcade();
  const leaving = world.launch({ heading: 0, offset: NEAR, speed: 300, radius: 20 });
  while (leaving.x < 0 || world.clearance(leaving) < 33) stage.advance(1);
  world.ship.hit();
  stage.advanceTime(2000);
  expect(rules.score).toBe(0);
});

it('pays for a crystal', () => {
  const { stage, world, rules } = emptyArcade({ random: () => 0.5 });
  world.pickups.addChild(new Crystal(world));
  stage.advanceTime(4000);
  expect([rules.score, rules.charge, world.pickups.numChildren]).toEqual([50, 1, 0]);
});

it('charges a nova with eight near misses, which shatters only the meteors close by', () => {
  const { stage, world, rules, throwMeteor, press, heard } = emptyArcade();
  for (let i = 0; i < 7; i++) throwMeteor(NEAR);
  press(Key.SPACE);
  expect(heard('nova')).toEqual([]);
  throwMeteor(NEAR);
  const [, far] = [200, 320].map((offset) => world.launch({ heading: 0, offset, speed: 1200, radius: 20 }));
  stage.advance(30);
  press(Key.SPACE);
  expect(world.meteors).toEqual([far]);
  expect([rules.score, rules.charge]).toEqual([25 * 36 + 10 * 8, 0]);
});

it('sends more and faster meteors when a pattern comes round again', () => {
  const [first, eighth] = [1, 8].map((wave) => {
    const { stage, world } = play('arcade', { wave, lives: Infinity });
    const speeds = new Map<object, number>();
    for (let i = 0; i < 12; i++) {
      stage.advance(60);
      for (const meteor of world.meteors) speeds.set(meteor, meteor.flight.speed);
    }
    return { count: speeds.size, speed: [...speeds.values()].reduce((a, b) => a + b) / speeds.size };
  });
  expect(eighth.count).toBeGreaterThan(1.25 * first.count);
  expect(eighth.speed).toBeGreaterThan(1.15 * first.speed);
});

it('gives a bonus for each wave, and a life for every fourth', () => {
  const { stage, game, world, rules } = play('arcade', { wave: 4 });
  while ((rules as Arcade).wave === 4) {
    stage.advance(1);
    for (const meteor of world.meteors) meteor.removeMovieClip();
    world.pickups.removeChildren();
  }
  expect(rules).toMatchObject({ wave: 5, lives: 4, score: 400 });
  expect(wordsOn(game.screen)).toContain('WAVE 5');
});

it.each([1, 2, 3])('leaves no corner safe to hide in (seed %i)', (seed) => {
  const { stage, rules } = play('arcade', { random: seededRandom(seed) });
  stage.keyDown(Key.LEFT);
  stage.keyDown(Key.UP);
  stage.advanceTime(50_000);
  expect(rules.over).toBe(true);
});

it('keeps the best score across a reload, and only a better one replaces it', () => {
  const lose = (round: ReturnType<typeof emptyArcade>, offsets: number[]) => {
    for (const offset of [...offsets, HIT]) round.throwMeteor(offset);
    round.stage.advanceTime(2000);
    return wordsOn(round.game.screen);
  };
  const first = emptyArcade({ lives: 1 });
  const { storage } = first;
  expect(lose(first, [NEAR, NEAR])).toEqual(expect.arrayContaining(['GAME OVER', '75', 'NEW BEST SCORE']));
  expect(JSON.parse(storage.getItem('clipstage:/:spaceship')!)).toMatchObject({ version: 1, data: { best: 75 } });
  expect(lose(emptyArcade({ lives: 1, storage }), [NEAR])).toEqual(expect.arrayContaining(['25', 'BEST 75']));
  expect(wordsOn(open({ storage }).game.screen)).toContain('Best score 75');
});
