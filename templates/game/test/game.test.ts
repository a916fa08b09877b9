import { Key, TextField } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { Game, STAGE } from '../src/game.js';

function start() {
  const stage = createTestStage({ ...STAGE, portableFonts: true });
  const game = new Game(stage, seededRandom(1));
  const pressSpace = () => {
    stage.keyDown(Key.SPACE);
    stage.keyUp(Key.SPACE);
  };
  return { stage, game, pressSpace };
}

test('the firefly waits, and rises at a key or a click', () => {
  const { stage, game, pressSpace } = start();
  stage.advance(60);
  expect(game.fly.y).toBe(240);

  pressSpace();
  stage.advance(10);
  expect(game.fly.y).toBeLessThan(200);

  stage.click(300, 300);
  stage.advance(10);
  expect(game.fly.y).toBeLessThan(160);
});

test('each gap flown through scores a point', () => {
  const { stage, game, pressSpace } = start();
  pressSpace();
  for (let frame = 0; frame < 600; frame++) {
    const next = game.gates.find((gate) => gate.x > game.fly.x - 45);
    if (next && game.fly.y > next.y + 25) pressSpace();
    stage.advance(1);
  }
  expect(game.state).toBe('flying');
  expect(stage.root.getChild('headline', TextField).text).toBe('4');
});

test('a fall ends the flight, and the game starts over', () => {
  const { stage, game, pressSpace } = start();
  pressSpace();
  stage.advanceTime(1500);
  expect(game.state).toBe('crashed');
  expect(game.fly.filters).toMatchObject([{ color: 0xff2244 }]);

  stage.advanceTime(1500);
  expect(game.state).toBe('ready');
  expect(game.fly.filters).toEqual([]);
});

test('the lamp is drawn', () => {
  const { stage, game } = start();
  expect(stage.snapshot().getPixel(game.fly.x - 12, game.fly.y + 3)).toBe(0xfff27a);
});
