import { BlurFilter, MovieClip, SimpleButton } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import {
  boxShape,
  exportAssets,
  fixed,
  matrix,
  place,
  rect,
  sprite,
  swf,
  tag,
  tint,
  u16,
  type Part,
} from './support/build-swf.js';
import { button, DOWN, HIT, OVER, stopScript, UP } from './support/more-tags.js';

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const BOXES = [boxShape(1, RED), boxShape(2, GREEN), boxShape(3, BLUE), boxShape(4, 0, 30, 10)];
const FOUR_STATES = [UP, OVER, DOWN, HIT].map((states, i) => ({ id: i + 1, states }));

/** The button has the id 9. */
async function show(...tags: Part[]) {
  const art = await loadSwf(swf([[BOXES, tags, place(1, { id: 9, name: 'ok' })]]));
  const stage = createTestStage({ width: 60, height: 20 });
  const ok = stage.addChild(art.create()).getChild('ok', SimpleButton);
  return { art, stage, ok, colour: (x = 5) => stage.snapshot().getPixel(x, 5) };
}

const oldButton = tag(
  7,
  u16(9),
  FOUR_STATES.map(({ id, states }) => [states, u16(id), u16(id), matrix()]),
  0,
  0,
);

test.each([
  ['DefineButton2', button(9, FOUR_STATES)],
  ['DefineButton', oldButton],
])('%s shows each state, and takes the pointer in a hit area that is not drawn', async (_, definition) => {
  const { art, stage, ok, colour } = await show(definition);
  const targets = [];
  stage.addEventListener('click', ({ target }) => targets.push(target));
  const seen = [colour(), colour(25)];
  for (const step of ['mouseMove', 'mouseDown', 'mouseUp']) seen.push((stage[step](25, 5), colour()));
  stage.mouseMove(40, 5);
  expect([...seen, colour()]).toEqual([RED, WHITE, GREEN, BLUE, GREEN, RED]);
  expect(targets).toEqual([ok]);
  expect(art.warnings).toEqual([]);
});

test('an empty state shows nothing, and a button with no hit area is not pressed', async () => {
  const hides = await show(button(9, [{ id: 1, states: UP | HIT }]));
  hides.stage.mouseMove(5, 5);
  expect(hides.colour()).toBe(WHITE);
  const deaf = await show(button(9, FOUR_STATES.slice(0, 3)));
  deaf.stage.mouseMove(5, 5);
  expect(deaf.colour()).toBe(RED);
});

test('parts lie in order of depth, each with its matrix, colour, filters and blend mode', async () => {
  const { ok, colour } = await show(
    button(9, [
      { id: 1, states: UP, depth: 5, matrix: { tx: 5 }, tint: { add: [0, 255, 0, 0] } },
      { id: 3, states: UP, depth: 2 },
      { id: 2, states: OVER, filters: [[1, fixed(2), fixed(2), 8]], blend: 4 },
    ]),
  );
  expect([colour(2), colour(7)]).toEqual([BLUE, 0xffff00]);
  const { filters, blendMode } = (ok.overState as MovieClip).getChildAt(0);
  expect([filters[0] instanceof BlurFilter, blendMode]).toEqual([true, 'screen']);
});

test('DefineButtonCxform tints an old button', async () => {
  expect((await show(oldButton, tag(23, u16(9), tint({ add: [0, 0, 255] })))).colour()).toBe(0xff00ff);
});

test('a clip in the over state plays from its start each time, and obeys its stop', async () => {
  const swell = sprite(8, [[place(1, { id: 2 })], [place(1, { id: 3, move: true }), stopScript], []]);
  const { stage, colour } = await show(
    swell,
    button(9, [
      { id: 1, states: UP | HIT },
      { id: 8, states: OVER | DOWN },
    ]),
  );
  for (let visit = 0; visit < 2; visit++) {
    stage.advance(5);
    stage.mouseMove(5, 5);
    const first = colour();
    stage.advance(4);
    const later = colour();
    stage.mouseDown(5, 5);
    expect([first, later, colour()]).toEqual([GREEN, BLUE, BLUE]);
    stage.mouseUp(5, 5);
    stage.mouseMove(50, 5);
  }
});

test('a clip that stops on its first frame stays there in a state', async () => {
  const still = sprite(8, [[place(1, { id: 2 }), stopScript], [place(1, { id: 3, move: true })]]);
  const { stage, colour } = await show(
    still,
    button(9, [
      { id: 1, states: UP | HIT },
      { id: 8, states: OVER },
    ]),
  );
  stage.mouseMove(5, 5);
  stage.advance(1);
  expect(colour()).toBe(GREEN);
});

test('an exported button comes as the one child of a clip, and each has its own state', async () => {
  const { art, stage, colour } = await show(button(9, FOUR_STATES), exportAssets({ Ok: 9 }));
  const second = Object.assign(stage.addChild(art.create('Ok')), { x: 35 });
  let clicks = 0;
  second.addEventListener('click', () => clicks++);
  stage.click(40, 5);
  expect(second.getChildAt(0)).toBeInstanceOf(SimpleButton);
  expect([clicks, colour(5), colour(40)]).toEqual([1, RED, GREEN]);
});

test('a scaling grid reshapes a button whose state is one shape', async () => {
  const { ok } = await show(button(9, [{ id: 4, states: UP | HIT }]), tag(78, u16(9), rect(5, 2, 20, 6)));
  expect({ ...ok.scale9Grid }).toEqual({ x: 5, y: 2, width: 20, height: 6 });
  expect(ok.upState).not.toBeInstanceOf(MovieClip);
});

test("a button's actions are named in a warning", async () => {
  const { art } = await show(button(9, FOUR_STATES, 0x06));
  expect(art.warnings).toEqual(['In the main timeline, frame 1 > "ok": its button actions are not run']);
});
