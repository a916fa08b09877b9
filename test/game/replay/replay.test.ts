import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getTimer, Key } from 'clipstage';
import { record } from 'clipstage/game';
import { createTestStage, dumpTree, replay, ReplayDrift } from 'clipstage/testing';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startGame } from './game.js';

const { random } = Math;
let live, json;

beforeAll(async () => {
  const stage = createTestStage({ width: 200, height: 100, backgroundColor: 0xeeeeee });
  stage.advanceTime(1234.5);
  stage.keyDown(Key.RIGHT);
  const recorder = record(stage, { seed: 7 });
  const game = startGame(stage);
  await stage.advanceAsync(4);
  stage.keyDown(Key.RIGHT);
  stage.advance(8);
  stage.keyUp(Key.RIGHT);
  stage.advanceTime(12);
  stage.click(30.123456, 70);
  stage.advanceTime(30);
  stage.padStick('left', -0.777, 0, 2);
  stage.pressPad('PadA', 2);
  await stage.advanceAsync(5);
  stage.disconnectPad(2);
  stage.tap('fire');
  stage.click(160, 10);
  stage.typeText('hé');
  await stage.advanceAsync(5);
  stage.pressKey('X');
  json = JSON.stringify(recorder.stop());
  live = { stage, game };
});

test('a run replays to the same state and picture', async () => {
  const { stage, game, frames } = await replay(json, startGame);
  expect(game.log).toEqual(live.game.log);
  expect(game.log.filter(([kind]: any) => kind === 'fire')).toHaveLength(2);
  expect([frames, game.field.text, game.log.includes('unplugged')]).toEqual([24, 'héx', true]);
  expect(dumpTree(stage)).toBe(dumpTree(live.stage));
  expect(stage.snapshot().compare(live.stage.snapshot())).toBe(0);
  expect(Math.random).toBe(random);
});

test('a drift names the first frame that differs', async () => {
  // The key goes down after four frames.
  const drift = await replay(json, (stage) => startGame(stage, 4)).catch((error) => error);
  expect(drift).toBeInstanceOf(ReplayDrift);
  expect(drift.frame).toBe(5);
  expect(drift.message).toMatch(/at frame 5 of 24[^]*keyDown[^]*Sprite x=54/);
  expect(Math.random).toBe(random);

  const unchecked = await replay(json, (stage) => startGame(stage, 4), { check: false, frames: 12 });
  expect(unchecked.game.hero.x).toBe(50 + 8 * 4);
});

test("a game's own state, and its draws of Math.random, are checked", async () => {
  const start = (stage, quirk = (_game) => {}) => {
    const game = { score: 0 };
    stage.root.onEnterFrame = () => ++game.score === 3 && quirk(game);
    return game;
  };
  const stage = createTestStage();
  const recorder = record(stage, { state: () => game.score });
  const game = start(stage);
  stage.advance(5);
  recorder.stop();
  const state = ({ score }) => score;
  expect((await replay(recorder, start, { state })).game.score).toBe(5);
  await expect(replay(recorder, start)).rejects.toThrow('recorded with a state function');
  for (const quirk of [(game) => game.score++, () => Math.random()]) {
    await expect(replay(recorder, (stage) => start(stage, quirk), { state })).rejects.toMatchObject({ frame: 3 });
  }
});

test('a run that is saved as it crashes replays to the crash', async () => {
  const start = (stage) => (stage.root.onEnterFrame = () => Key.isDown('B') && JSON.parse('{'));
  const stage = createTestStage();
  const recorder = record(stage);
  stage.onError = () => {};
  start(stage);
  stage.keyDown('B');
  stage.advance();
  stage.destroy();
  expect(Math.random).toBe(random);
  await expect(replay(recorder, start)).rejects.toThrow('JSON');
});

test('a pause from a timer, a loop that waits for getTimer, and other users of Math.random do no harm', async () => {
  const start = (stage) => {
    const seen = [];
    stage.setTimeout(() => (stage.paused = true), 25);
    stage.addEventListener('keyDown', () => (stage.paused = false));
    stage.root.onEnterFrame = () => {
      for (const end = getTimer() + 2; getTimer() < end;);
      seen.push(getTimer(), Math.random());
    };
    return seen;
  };
  const stage = createTestStage();
  const recorder = record(stage);
  const seen = start(stage);
  stage.advance(5);
  Math.random();
  stage.pressKey('P');
  Math.random();
  stage.advance(2);
  expect((await replay(recorder.stop(), start)).game).toEqual(seen);
  expect(seen).toHaveLength(6);
});

test.each([false, true])(
  'what awaits a key goes on where it did, with a wait of %s before the frame',
  async (waits) => {
    const start = (stage) => {
      const pressed = new Promise((resolve) => stage.addEventListener('keyDown', resolve));
      return { when: pressed.then(() => stage.getTimer()) };
    };
    const stage = createTestStage({ frameRate: 10 });
    const recorder = record(stage);
    start(stage);
    await stage.advanceAsync(1);
    stage.pressKey('A');
    if (waits) await stage.advanceAsync(0);
    stage.advance(1);
    await stage.advanceAsync(1);
    expect(await (await replay(recorder.stop(), start)).game.when).toBe(waits ? 100 : 200);
  },
);

test('a password stays out of the file', async () => {
  const start = (stage) => Object.assign(startGame(stage).field, { displayAsPassword: true });
  const stage = createTestStage({ width: 200, height: 100 });
  const recorder = record(stage);
  start(stage);
  stage.click(160, 10);
  stage.pressKey('Q');
  stage.typeText('§');
  stage.advance();
  const run = recorder.stop();
  expect(JSON.stringify(run.inputs)).not.toMatch(/q|Q|§|key/);
  expect((await replay(run, start)).game.text).toBe('**');
});

describe('files', () => {
  test('one that version 1 wrote goes on replaying', async () => {
    const stored = {
      format: 'clipstage-replay',
      version: 1,
      seed: 5,
      stage: { width: 550, height: 400, frameRate: 60, backgroundColor: 16777215, reducedMotion: false, time: 0 },
      checked: { tree: true, state: false },
      frames: 4,
      inputs: [
        [1, 'atOnce'],
        [1, 'keyDown', { keyCode: 68, charCode: 100, code: 'KeyD' }],
        [1, 'atOnce'],
        [1, 'type', 'd'],
      ],
      checks: '-yWLrGy2cTB-',
      end: 'niK',
    };
    const { game } = await replay(stored, (stage) => {
      const ship = stage.root.createEmptyMovieClip('ship', 1);
      ship.createTextField('label', 1).text = 'Ship';
      ship.onEnterFrame = () => Key.isDown('D') && Object.assign(ship, { x: ship.x + 2, rotation: 90 * Math.random() });
      return ship;
    });
    expect(game.x).toBe(6);
  });

  test('open by path, URL or bytes, however they were saved, and errors name them', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'replay-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'run.json');
    writeFileSync(path, `\uFEFF${JSON.stringify(JSON.parse(json), null, 2).replaceAll('\n', '\r\n')}`, 'utf16le');
    for (const source of [path, pathToFileURL(path), Buffer.from(json)])
      expect((await replay(source, startGame)).frames).toBe(24);
    writeFileSync(path, json.slice(0, 300));
    await expect(replay(path, startGame)).rejects.toThrow(/run\.json": it is cut short/);
    await expect(replay(join(folder, 'none.json'), startGame)).rejects.toThrow('none.json');
  });

  test.each<[string, object]>([
    ['it is not a recording', { format: undefined }],
    ['version 2, and this Clipstage reads version 1. Update', { version: 2 }],
    ['"seed" is missing', { seed: undefined }],
    ['"stage" is damaged', { stage: { width: 1e9 } }],
    ['the limit is 216000', { frames: 1e9 }],
    ['"checks" are not those of 24 frames', { checks: 'AAA' }],
    ['input 1 is at frame 99', { inputs: [[99, 'mouseLeave']] }],
    [
      'input 2 is at frame 1, after one at frame 2',
      {
        inputs: [
          [2, 'mouseLeave'],
          [1, 'mouseLeave'],
        ],
      },
    ],
    ['unknown kind "constructor"', { inputs: [[0, 'constructor']] }],
    ['unknown edit "insert"', { inputs: [[0, 'edit', [0], 'insert']] }],
    ['(mouseMove, at frame 0) has the wrong values', { inputs: [[0, 'mouseMove', { x: '1' }]] }],
    ['(pad, at frame 0) has the wrong values', { inputs: [[0, 'pad', 1e9, {}]] }],
    ['it came sooner than in the recording', { inputs: [[0, 'time', 1e9]] }],
  ])('a damaged one is refused: %s', async (message, damage) => {
    await expect(replay(JSON.stringify({ ...JSON.parse(json), ...damage }), startGame)).rejects.toThrow(message);
  });
});
