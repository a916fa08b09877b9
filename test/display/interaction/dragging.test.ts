import { MovieClip, Rectangle, SimpleButton, Sprite } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { record, square } from '../kit.js';
import { listen, named } from './kit.js';

function draggable(parent, x = 0, y = 0) {
  const card = square(parent, x, y);
  card.onPress = () => card.startDrag();
  card.onRelease = card.onReleaseOutside = () => card.stopDrag();
  return card;
}

const placeOf = ({ x, y }) => [x, y];

describe.each([
  ['moved to another parent', (card, top) => top.addChild(card)],
  ['removed and added again at once', (card, top) => top.addChild(card.parent.removeChild(card))],
  ['moved with its parent', (card, top) => card.parent.parent !== top && top.addChild(card.parent)],
])('a card that is %s', (_, lift) => {
  function table() {
    const stage = createTestStage();
    const [hand, top] = [1, 2].map((depth) => stage.root.createEmptyMovieClip(`layer${depth}`, depth));
    return { stage, top, card: square(hand) };
  }

  test('keeps its press', () => {
    const { stage, card, top } = table();
    const calls = listen(card, 'click releaseOutside', record(card, 'onRollOver onRelease onReleaseOutside'));
    card.onPress = () => lift(card, top);
    stage.click(5, 5);
    stage.drag(5, 5, 90, 90);
    expect(calls).toEqual(['onRollOver', 'onRelease', 'click', 'onReleaseOutside', 'releaseOutside']);
  });

  test('keeps its drag', () => {
    const { stage, card, top } = table();
    card.addEventListener('mouseDown', () => (card.startDrag(), lift(card, top)));
    stage.addEventListener('mouseUp', () => card.stopDrag());
    stage.drag(5, 5, 105, 25);
    stage.mouseMove(300, 300);
    expect(placeOf(card)).toEqual([100, 20]);
  });

  test('keeps its hover, and its new parent is rolled over', () => {
    const { stage, card, top } = table();
    const calls = listen(card, 'mouseOver mouseOut rollOver rollOut');
    const above = listen(top, 'rollOver rollOut');
    card.addEventListener('mouseOver', () => lift(card, top));
    for (const x of [5, 6, 90]) stage.mouseMove(x, 5);
    expect([calls, above]).toEqual([
      ['rollOver', 'mouseOver', 'mouseOut', 'rollOut'],
      ['rollOver', 'rollOut'],
    ]);
  });

  test('keeps its finger', () => {
    const { stage, card, top } = table();
    const calls = listen(card, 'touchTap', record(card, 'onRelease'));
    card.onPress = () => lift(card, top);
    stage.touchBegin(200, 200, 1);
    stage.touchBegin(5, 5, 2);
    stage.touchEnd(5, 5, 2);
    expect(calls).toEqual(['touchTap', 'onRelease']);
  });
});

describe('a drag', () => {
  test('holds the same spot when the card goes to a parent with other coordinates', () => {
    const stage = createTestStage();
    const hand = Object.assign(stage.root.addChild(new Sprite()), { x: 100, scaleX: 2, scaleY: 2 });
    const card = draggable(hand, 10, 10);
    stage.mouseDown(130, 30);
    Object.assign(stage.addChild(card), { x: 120, y: 20, scaleX: 2, scaleY: 2 });
    stage.mouseMove(230, 80);
    expect(placeOf(card)).toEqual([220, 70]);
  });

  test('ends, with the press, once the card has been off the stage for a frame', () => {
    const stage = createTestStage();
    const card = draggable(stage);
    const calls = record(card, 'onRelease onReleaseOutside');
    stage.mouseDown(5, 5);
    stage.removeChild(card);
    stage.advance();
    stage.addChild(card);
    stage.mouseUp(50, 50);
    expect([placeOf(card), calls]).toEqual([[0, 0], []]);
  });

  test('can be stopped between two parents', () => {
    const stage = createTestStage();
    const card = draggable(stage);
    card.onRelease = () => (stage.removeChild(card), card.stopDrag(), stage.root.addChild(card));
    stage.click(5, 5);
    stage.mouseMove(50, 50);
    expect(placeOf(card)).toEqual([0, 0]);
  });

  test.each(['enterFrame', 'exitFrame', 'mouseMove'])('leaves the last word to a listener for %s', (type) => {
    const stage = createTestStage();
    const knob = draggable(stage);
    stage.addEventListener(type, () => Object.assign(knob, { x: Math.min(knob.x, 100), y: 0 }));
    stage.mouseDown(5, 5);
    const places = [55, 205, 155, 65].map((x) => (stage.mouseMove(x, 80), stage.advance(3), knob.x));
    stage.mouseUp();
    expect([places, knob.y]).toEqual([[50, 100, 100, 60], 0]);
  });

  test('keeps up with a world that scrolls under a still pointer, steered or not', () => {
    const stage = createTestStage();
    const world = stage.root.addChild(new MovieClip());
    const card = draggable(world);
    world.onEnterFrame = () => (world.x -= 10);
    stage.mouseDown(5, 5);
    stage.advance(3);
    expect(card.x).toBe(30);
    card.onEnterFrame = () => (card.y = 7);
    stage.advance(3);
    // A steered card is placed before the scripts, and so is a frame behind the world.
    expect(placeOf(card)).toEqual([50, 7]);
  });

  test('names its target in slash syntax', () => {
    const stage = createTestStage();
    const slot = named('slot', stage.root.createEmptyMovieClip('table', 1).addChild(new Sprite()));
    const label = stage.root.getChildByName('table').createTextField('label', 5, 100, 0, 50, 50);
    slot.graphics.beginFill(0).drawRect(200, 0, 50, 50);
    stage.root.graphics.beginFill(0).drawRect(300, 0, 50, 50);
    const card = named('card', draggable(stage.root));
    stage.mouseDown(5, 5);
    const paths = [50, 310, 110, 210].map((x) => (stage.mouseMove(x, 5), card._droptarget));
    expect(paths).toEqual(['', '/', '/table', '/table/slot']);
    stage.mouseUp(110, 5);
    stage.mouseMove(210, 5);
    expect([card._droptarget, card.dropTarget === label]).toEqual(['/table', true]);
    expect([slot._target, stage.root._target, named('b', square(square(stage)))._target]).toEqual([
      '/table/slot',
      '/',
      '_level1/b',
    ]);
  });

  test("leaves a class's own _target alone", () => {
    class Hunter extends Sprite {
      aim(prey) {
        this._target ??= prey;
      }
    }
    const [hunter, plain, prey] = [new Hunter(), new Sprite(), {}];
    hunter.aim(prey);
    plain._target = prey;
    expect([hunter._target === prey, plain._target === prey, new Hunter()._target]).toEqual([true, true, undefined]);
  });
});

test('a SimpleButton that its click removed is at rest when it returns', () => {
  const stage = createTestStage();
  const button = stage.addChild(new SimpleButton(...[1, 2, 3].map((color) => square(null, 0, 0, color))));
  button.addEventListener('click', () => stage.removeChild(button));
  stage.click(5, 5);
  stage.addChild(button);
  expect(stage.snapshot().getPixel(5, 5)).toBe(1);
});

describe('fingers', () => {
  test('each drag their own card, and let go of only that', () => {
    const stage = createTestStage();
    const cards = [0, 100, 200].map((x) => draggable(stage, x));
    cards.forEach(({ x }, id) => stage.touchBegin(x + 5, 5, id));
    cards.forEach(({ x }, id) => stage.touchMove(x + 5, 15 + 10 * id, id));
    stage.touchEnd(5, 15, 0);
    stage.touchCancel(2);
    stage.touchMove(115, 105, 1);
    stage.touchMove(300, 300, 2);
    stage.advance();
    expect(cards.flatMap(placeOf)).toEqual([0, 10, 110, 100, 200, 30]);
  });

  test('keep their card when the thumb lifts, though every clip hears that', () => {
    const stage = createTestStage();
    const card = draggable(stage);
    card.onMouseUp = () => card.stopDrag();
    stage.touchBegin(200, 200, 1);
    stage.touchBegin(5, 5, 2);
    stage.touchEnd(200, 200, 1);
    stage.touchBegin(300, 300, 3);
    stage.touchMove(55, 5, 2);
    expect(placeOf(card)).toEqual([50, 0]);
  });

  test('hand a card on: it follows the first, and then the second from where it lies', () => {
    const stage = createTestStage();
    const card = draggable(stage);
    stage.touchBegin(5, 5, 1);
    stage.touchBegin(15, 15, 2);
    stage.touchMove(100, 100, 2);
    expect(placeOf(card)).toEqual([0, 0]);
    stage.touchEnd(25, 5, 1);
    stage.touchMove(100, 130, 2);
    expect(placeOf(card)).toEqual([20, 30]);
  });

  test.each([
    ['startDrag', (card) => card.startDrag(false, new Rectangle(0, 0, 150, 150))],
    ['startTouchDrag', (card, id) => card.startTouchDrag(id, false, new Rectangle(0, 0, 150, 150))],
  ])('drag from touchBegin with %s, and find their own drop targets', (_, start) => {
    const stage = createTestStage();
    const slots = [50, 100].map((x) => square(stage, x, 200));
    const cards = [50, 100].map((x) => square(stage, x, 50));
    stage.addEventListener('touchBegin', ({ target, touchPointID }) => start(target, touchPointID));
    cards.forEach(({ x }, id) => stage.touchBegin(x + 5, 55, id));
    cards.forEach(({ x }, id) => stage.touchMove(x + 10, 205, id));
    expect(cards.flatMap(placeOf)).toEqual([55, 150, 105, 150]);
    expect(cards.map(({ dropTarget }) => slots.indexOf(dropTarget))).toEqual([0, 1]);
    cards[1].stopTouchDrag(1);
    cards.forEach((_, id) => stage.touchMove(25, 25, id));
    expect(cards.flatMap(placeOf)).toEqual([20, 20, 105, 150]);
  });

  test('send over and out as they land, slide and lift', () => {
    const stage = createTestStage();
    const pad = named('pad', stage.addChild(new Sprite()));
    ['left', 'right'].forEach((name, i) => named(name, square(pad, 20 * i)));
    const log = [];
    for (const type of 'touchRollOver touchOver touchBegin touchEnd touchOut touchRollOut'.split(' ')) {
      pad.addEventListener(type, (event) => log.push([type, event.target.name, event.relatedObject?.name].join(' ')));
    }
    stage.touchBegin(200, 200, 1);
    stage.touchBegin(5, 5, 2);
    stage.touchMove(25, 5, 2);
    stage.touchEnd(25, 5, 2);
    expect(log.map((line) => line.trim())).toEqual([
      'touchRollOver pad',
      'touchOver left',
      'touchBegin left',
      'touchOut left right',
      'touchOver right left',
      'touchEnd right',
      'touchOut right',
      'touchRollOut pad',
    ]);
  });

  test('at rest notice what moves under them', () => {
    const stage = createTestStage();
    const key = square(stage, 100);
    const calls = listen(key, 'touchOver touchOut');
    stage.touchBegin(5, 5);
    for (const x of [0, 100]) stage.advance(((key.x = x), 1));
    expect(calls).toEqual(['touchOver', 'touchOut']);
  });

  test("are the mouse to a button's handlers, and keep it looking pressed until the last lifts", () => {
    const stage = createTestStage();
    const button = stage.addChild(new SimpleButton(...[1, 2, 3].map((color) => square(null, 0, 0, color))));
    const pressedAt = [];
    button.onPress = () => pressedAt.push(button.mouseX);
    stage.touchBegin(5, 5, 1);
    stage.touchBegin(15, 5, 2);
    expect([pressedAt, stage.mouseX]).toEqual([[5, 15], 5]);
    const colors = [2, 1].map((id) => (stage.touchEnd(5, 5, id), stage.snapshot().getPixel(5, 5)));
    expect(colors).toEqual([3, 1]);
  });
});
