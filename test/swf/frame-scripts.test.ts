import { LoadError, type MovieClip } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { searchLength } from '../support/length.js';
import { AbcWriter, action, as2, doAction, scenes, type ClassParts } from './support/build-scripts.js';
import {
  bytes,
  exportAssets,
  float,
  label,
  sprite,
  string,
  swf,
  symbolClass,
  tag,
  u16,
  u32,
} from './support/build-swf.js';
import type { Part } from './support/build-swf.js';

// Every clip has six frames, with the label "Walk" on the fifth. Most have one script, on the second.
const PLAYS_ON = [1, 2, 3, 4, 5];
const STOPS = [1, 2, 2, 2, 2];
const sixFrames = (tags: Record<number, Part> = {}) =>
  [1, 2, 3, 4, 5, 6].map((frame) => [tags[frame] ?? [], frame === 5 ? label('Walk') : []]);

function framesOf(clip: MovieClip) {
  const stage = createTestStage({ width: 10, height: 10 });
  onTestFinished(() => stage.destroy());
  stage.addChild(clip);
  return PLAYS_ON.map((tick) => (tick > 1 && stage.advance(1), clip.currentFrame));
}

async function play(file: Uint8Array, symbol: string | null = 'art.Hero') {
  const art = await loadSwf(file);
  return { frames: framesOf(art.create(symbol)), warnings: art.warnings };
}

const withActions = (...tags: Part[]) => swf([[sprite(1, sixFrames({ 2: tags })), exportAssets({ 'art.Hero': 1 })]]);
const withClasses = (...code: Part[]) =>
  swf([[sprite(1, sixFrames()), code, symbolClass({ 'art.Hero': 1 })]], { as3: true });
const withClass = (parts: (abc: AbcWriter) => ClassParts, abc = new AbcWriter()) =>
  withClasses(abc.addClass('art.Hero', parts(abc)).done());
const inFrame2 = (words: string) => [expect.stringMatching(new RegExp(`Hero.*frame 2.*${words}`))];

describe('ActionScript 1 and 2', () => {
  const double4 = [6, u32(0x40100000), u32(0)];
  const pool = action(0x88, u16(3), ['this', 'gotoAndStop', 'Walk'].map(string));
  test.each<[string, Part, number[]]>([
    ['nothing', [], PLAYS_ON],
    ['stop()', as2.stop, STOPS],
    ['stop(); play()', [as2.stop, as2.play], PLAYS_ON],
    ['nextFrame()', as2.nextFrame, [1, 3, 3, 3, 3]],
    ['prevFrame()', as2.prevFrame, [1, 1, 1, 1, 1]],
    ['gotoAndStop(4)', as2.gotoFrame(4), [1, 4, 4, 4, 4]],
    ['gotoAndPlay(4)', [as2.gotoFrame(4), as2.play], [1, 4, 5, 6, 1]],
    ['gotoAndStop(99)', as2.gotoFrame(99), [1, 6, 6, 6, 6]],
    ['a label, in another case', [as2.gotoLabel('walk'), as2.play], [1, 5, 6, 1, 5]],
    ['a pushed label', [as2.push('Walk'), action(0x9f, 1)], [1, 5, 6, 1, 5]],
    ['a pushed numeral in a scene', [as2.push('1'), action(0x9f, 2, u16(3))], [1, 4, 4, 4, 4]],
    ['a pushed float', [as2.push([1, float(4)]), action(0x9f, 0)], [1, 4, 4, 4, 4]],
    ['this.stop()', as2.call('this', 'stop'), STOPS],
    ['this.gotoAndStop(4), with a double', as2.call('this', 'gotoAndStop', double4), [1, 4, 4, 4, 4]],
    ['a call by name', [as2.push(0, 'stop'), 0x3d, as2.pop], STOPS],
    ['constants', [pool, as2.push([8, 2], 1, [9, u16(0)]), 0x1c, as2.push([8, 1]), 0x52, as2.pop], [1, 5, 5, 5, 5]],
    ['ifFrameLoaded', [action(0x8a, u16(5), 1), as2.stop], STOPS],
    ['bytes after the end', [as2.stop, 0, as2.play], STOPS],
  ])('honours %s', async (_, code, frames) => {
    expect(await play(withActions(doAction(code)))).toEqual({ frames, warnings: [] });
  });

  test.each<[string, Part]>([
    ['trace()', as2.trace('hello')],
    ['if (done) stop()', as2.when('done', as2.stop)],
    ['arm.stop()', as2.call('arm', 'stop')],
    ['_parent.stop()', as2.call('_parent', 'stop')],
    ['tellTarget', [action(0x8b, string('arm')), as2.stop, action(0x8b, string(''))]],
    ["another clip's label", [as2.push('/arm:Walk'), action(0x9f, 0)]],
    ['a frame in a variable', [as2.push(4), as2.variable('n'), action(0x9f, 0)]],
    ['a function that stops', [action(0x9b, string('halt'), u16(0), u16(1)), as2.stop]],
    ['with (arm) stop()', [as2.variable('arm'), action(0x94, u16(1)), as2.stop]],
    ['an endless loop', [action(0x99, u16(-5)), as2.stop]],
    ['an action that is cut short', [0x96, u16(500), 0]],
  ])('skips %s, and says where', async (_, code) => {
    expect(await play(withActions(doAction(code)))).toEqual({ frames: PLAYS_ON, warnings: inFrame2('not run$') });
  });

  test('skips a script with other code whole, and names the command that is lost', async () => {
    const file = withActions(doAction(as2.trace('hello'), as2.when('done', as2.play), as2.stop));
    expect(await play(file)).toEqual({ frames: PLAYS_ON, warnings: inFrame2('other code besides stop\\(\\)') });
  });

  test('takes the scripts of one frame one by one', async () => {
    const file = withActions(doAction(as2.stop), doAction(as2.trace('hello')));
    expect(await play(file)).toEqual({ frames: STOPS, warnings: inFrame2('not run') });
  });

  test('names a label that is missing', async () => {
    const file = withActions(doAction(as2.gotoLabel('Run')));
    expect(await play(file)).toEqual({ frames: PLAYS_ON, warnings: inFrame2('label "Run"') });
  });
});

describe('ActionScript 3', () => {
  type Code = (abc: AbcWriter) => Part;
  test.each<[string, Code, number[]]>([
    ['nothing', () => [], PLAYS_ON],
    ['stop()', (abc) => abc.call('stop'), STOPS],
    ['this.stop()', (abc) => abc.callOn(abc.self, 'stop'), STOPS],
    ['a debug build', (abc) => [abc.debug(300), abc.call('stop'), abc.debug(301)], STOPS],
    ['nextFrame()', (abc) => abc.call('nextFrame'), [1, 3, 3, 3, 3]],
    ['gotoAndPlay(4)', (abc) => abc.call('gotoAndPlay', 4), [1, 4, 5, 6, 1]],
    ['gotoAndStop("Walk")', (abc) => abc.call('gotoAndStop', 'Walk', null), [1, 5, 5, 5, 5]],
    ['gotoAndStop("4")', (abc) => abc.call('gotoAndStop', '4'), [1, 4, 4, 4, 4]],
    ['a short', (abc) => abc.call('gotoAndStop', 200), [1, 6, 6, 6, 6]],
    ['an integer', (abc) => abc.call('gotoAndStop', 40_000), [1, 6, 6, 6, 6]],
    ['a negative byte', (abc) => abc.call('gotoAndStop', -3), [1, 1, 1, 1, 1]],
    ['a double', (abc) => abc.call('gotoAndStop', 4.5), [1, 4, 4, 4, 4]],
  ])('honours %s', async (_, code, frames) => {
    expect(await play(withClass((abc) => ({ frames: { 2: code(abc) } })))).toEqual({ frames, warnings: [] });
  });

  test.each<[string, Code]>([
    ['trace()', (abc) => abc.call('trace', 'hello')],
    ['if (done) stop()', (abc) => abc.when('done', abc.call('stop'))],
    ['if (done) return; stop()', (abc) => [abc.when('done', 0x47), abc.call('stop')]],
    ['arm.stop()', (abc) => abc.callOn(abc.member('arm'), 'stop')],
    ['parent.stop()', (abc) => abc.callOn(abc.lookUp('parent'), 'stop')],
    ['a frame in a variable', (abc) => abc.call('gotoAndStop', abc.lookUp('n'))],
    ['with (arm) stop()', (abc) => [abc.lookUp('arm'), 0x1c, abc.call('stop'), 0x1d]],
    ['an endless loop', (abc) => [0x10, 0xfc, 0xff, 0xff, abc.call('stop')]],
  ])('skips %s, and says where', async (_, code) => {
    const file = withClass((abc) => ({ variables: ['arm', 'done', 'n'], frames: { 2: code(abc) } }));
    expect(await play(file)).toEqual({ frames: PLAYS_ON, warnings: inFrame2('not run$') });
  });

  test("does not take a class's own stop() for Flash's", async () => {
    const file = withClass((abc) => ({ methods: { stop: [] }, frames: { 2: abc.call('stop') } }));
    expect(await play(file)).toEqual({ frames: PLAYS_ON, warnings: inFrame2('not run') });
  });

  test.each<[string, (abc: AbcWriter) => Uint8Array]>([
    ['a closure', (abc) => abc.closure(abc.call('stop'))],
    ['a method found by name', (abc) => abc.lookUp('halt')],
    ['stop itself', (abc) => abc.lookUp('stop')],
  ])('finds a script that is registered as %s', async (_, script) => {
    const file = withClass((abc) => ({
      methods: { halt: abc.call('stop') },
      construct: abc.call('addFrameScript', 1, script(abc)),
    }));
    expect(await play(file)).toEqual({ frames: STOPS, warnings: [] });
  });

  test('finds scripts among other code in a constructor, unless they are registered on a condition', async () => {
    const register = (abc: AbcWriter, index: number) => abc.call('addFrameScript', index, abc.lookUp('stop'));
    const file = withClass((abc) => ({
      construct: [abc.call('trace', 'made'), abc.when('debug', register(abc, 0)), register(abc, 1)],
    }));
    expect(await play(file)).toEqual({ frames: STOPS, warnings: [expect.stringMatching(/Hero.*constructor/)] });
  });

  test.each<[string, (abc: AbcWriter) => ClassParts, number[]]>([
    ['inherits', () => ({}), STOPS],
    ['replaces', (abc) => ({ frames: { 2: abc.call('nextFrame') } }), [1, 3, 3, 3, 3]],
    ['overrides', (abc) => ({ methods: { halt: abc.call('gotoAndStop', 4) } }), [1, 4, 4, 4, 4]],
    ['removes', (abc) => ({ construct: abc.call('addFrameScript', 1, null) }), PLAYS_ON],
  ])('a class %s the script of its base class in another tag', async (_, parts, frames) => {
    const [first, second] = [new AbcWriter(), new AbcWriter()];
    const construct = first.call('addFrameScript', 1, first.member('halt'));
    first.addClass('game.Actor', { methods: { halt: first.call('stop') }, construct });
    second.addClass('art.Hero', { base: 'game.Actor', ...parts(second) });
    expect(await play(withClasses(first.done(), second.done()))).toEqual({ frames, warnings: [] });
  });

  test.each<[string, number, Code, number[]]>([
    ['a number, from the start of its scene', 4, (abc) => abc.call('gotoAndStop', 3), [1, 2, 3, 6, 6]],
    ['a number in a named scene', 2, (abc) => abc.call('gotoAndStop', 1, 'Game'), [1, 4, 4, 4, 4]],
    ['a label of another scene', 2, (abc) => abc.call('gotoAndStop', 'Walk'), [1, 5, 5, 5, 5]],
    ['the next scene', 2, (abc) => abc.call('nextScene'), [1, 4, 5, 6, 1]],
    ['the scene before', 4, (abc) => abc.call('prevScene'), [1, 2, 3, 1, 2]],
  ])('the main timeline goes to %s', async (_, frame, code, frames) => {
    const abc = new AbcWriter();
    abc.addClass('Main', { frames: { [frame]: code(abc) } });
    const file = swf(sixFrames({ 1: [scenes({ Menu: 1, Game: 4 }), abc.done(), symbolClass({ Main: 0 })] }), {
      as3: true,
    });
    expect(await play(file, null)).toEqual({ frames, warnings: [] });
  });

  test("a label that two scenes have is the one in the script's own", async () => {
    const abc = new AbcWriter();
    abc.addClass('Main', { frames: { 4: abc.call('gotoAndStop', 'Walk') } });
    const first = [scenes({ Menu: 1, Game: 4 }), abc.done(), symbolClass({ Main: 0 }), label('Walk')];
    expect((await play(swf(sixFrames({ 1: first }), { as3: true }), null)).frames).toEqual([1, 2, 3, 5, 5]);
  });

  test('a class that extends itself is read once', async () => {
    const file = withClass((abc) => ({ base: 'art.Hero', frames: { 2: abc.call('stop') } }));
    expect((await play(file)).frames).toEqual(STOPS);
  });

  test('reads each constructor once, however often it is called', async () => {
    // Each constructor calls super() ten times: 10 ** 12 calls in all.
    const abc = new AbcWriter();
    const construct = Array(9).fill([0xd0, 0x49, 0]);
    for (let i = 0; i <= 12; i++) abc.addClass(i ? `Base${i}` : 'art.Hero', { base: `Base${i + 1}`, construct });
    expect((await play(withClasses(abc.done()))).frames).toEqual(PLAYS_ON);
  });

  test('refuses a small file that would be a great deal to read', async () => {
    const file = withClass((abc) => ({
      methods: { long: [0x47, new Uint8Array(100_000)] },
      construct: Array(300).fill(abc.call('addFrameScript', 1, abc.member('long'))),
    }));
    await expect(loadSwf(file)).rejects.toThrow(/frame scripts take more steps to read than the limit/);
  });
});

test('corrupt bytecode gives warnings or a LoadError, and nothing else', async () => {
  const abc = new AbcWriter();
  abc.addClass('Actor', { variables: ['n'], frames: { 3: abc.when('n', abc.call('gotoAndPlay', 'Walk')) } });
  abc.addClass('art.Hero', { base: 'Actor', frames: { 2: [abc.debug(1), abc.call('gotoAndStop', 4.5)] } });
  const code = abc.done().subarray(6);
  const actions = bytes(as2.call('this', 'gotoAndPlay', 'Walk'), as2.when('n', as2.gotoFrame(3)), as2.trace('x'));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(edits, fc.boolean(), async (changes, isAs3) => {
    const bad = (isAs3 ? code : actions).slice();
    for (const [at, value] of changes) bad[at % bad.length] = value;
    await loadSwf(isAs3 ? withClasses(tag(82, bad)) : withActions(doAction(bad))).then(
      (art) => expect(art.create('art.Hero').totalFrames).toBe(6),
      (error) => expect(error).toBeInstanceOf(LoadError),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: searchLength(100, 3000) });
});
