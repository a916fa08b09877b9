import { Event, Key, Mouse, Rectangle, SimpleButton } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { record, square } from '../kit.js';

const BUTTON = 'onPress onRelease onReleaseOutside onRollOver onRollOut onDragOut onDragOver';

describe('events', () => {
  test('go down from the stage and bubble up again, until they are stopped', () => {
    const stage = createTestStage();
    const parent = square(stage);
    const child = square(parent);
    const calls = [];
    for (const [name, object] of Object.entries({ stage, parent, child })) {
      for (const capture of [true, false])
        object.addEventListener('click', (event) => calls.push(name + event.eventPhase), capture);
    }
    stage.click(5, 5);
    expect(calls.splice(0)).toEqual(['stage1', 'parent1', 'child2', 'parent3', 'stage3']);
    parent.addEventListener('click', (event) => event.stopPropagation(), true);
    stage.click(5, 5);
    expect(calls).toEqual(['stage1', 'parent1']);
  });

  test('tell an object as it joins and leaves the stage', () => {
    const stage = createTestStage();
    const parent = square(null);
    const calls = [];
    for (const type of [Event.ADDED_TO_STAGE, Event.REMOVED_FROM_STAGE])
      square(parent).addEventListener(type, () => calls.push(type));
    stage.removeChild(stage.addChild(parent));
    expect(calls).toEqual(['addedToStage', 'removedFromStage']);
  });

  test('onEnterFrame runs on each frame, with the clip as this, until it is deleted', () => {
    const stage = createTestStage();
    const clip = square(stage);
    stage.advance();
    clip.onEnterFrame = function () {
      if (++this._x === 3) delete this.onEnterFrame;
    };
    stage.advance(10);
    expect(clip.x).toBe(3);
  });

  test('a handler that throws fails the test, after the others have run', () => {
    const stage = createTestStage();
    const [broken, sound] = [square(stage), square(stage)];
    broken.onEnterFrame = () => broken.missing();
    sound.onEnterFrame = () => sound.x++;
    expect(() => stage.advance(5)).toThrow(/missing/);
    const errors = [];
    stage.onError = (error) => errors.push(error);
    stage.advance(2);
    expect([sound.x, errors.length]).toEqual([3, 2]);
  });
});

describe('the pointer', () => {
  test('rolls, presses and releases a button, which shows a hand', () => {
    const stage = createTestStage();
    const calls = record(square(stage), BUTTON);
    stage.click(5, 5);
    expect([calls.splice(0), stage.shownCursor]).toEqual([['onRollOver', 'onPress', 'onRelease'], 'pointer']);
    stage.drag(5, 5, 90, 90);
    expect([calls.splice(0), stage.shownCursor]).toEqual([['onPress', 'onDragOut', 'onReleaseOutside'], '']);
    stage.mouseMove(5, 5);
    stage.mouseMove(90, 90);
    expect(calls).toEqual(['onRollOver', 'onRollOut']);
  });

  test('hits what is drawn, seen and not masked away', () => {
    const stage = createTestStage();
    const button = square(stage);
    button.graphics.drawRect(12, 12, 6, 6);
    button.mask = square(stage, 5, 0);
    const calls = record(button, 'onPress');
    for (const [x, y] of [
      [15, 15],
      [2, 5],
      [22, 5],
      [8, 5],
    ])
      stage.click(x, y);
    button.visible = false;
    stage.click(8, 5);
    expect(calls).toEqual(['onPress']);
  });

  test('rolls over what moves under it', () => {
    const stage = createTestStage();
    const button = square(stage, 50, 0);
    const calls = record(button, 'onRollOver');
    stage.mouseMove(5, 5);
    button.x = 0;
    stage.advance();
    expect(calls).toEqual(['onRollOver']);
  });

  test("drags within bounds, and is told in each object's own coordinates", () => {
    const stage = createTestStage();
    const clip = square(Object.assign(square(stage), { scaleX: 2, scaleY: 2 }), 10, 10);
    clip.onPress = () => clip.startDrag(false, new Rectangle(0, 0, 100, 30));
    clip.onRelease = clip.onReleaseOutside = () => clip.stopDrag();
    stage.drag(30, 30, 90, 200);
    stage.mouseMove(100, 100);
    expect([clip.x, clip.y, clip._xmouse, clip._ymouse]).toEqual([40, 30, 10, 20]);
  });

  test('a SimpleButton shows each state', () => {
    const stage = createTestStage();
    stage.addChild(new SimpleButton(...[1, 2, 3].map((color) => square(null, 0, 0, color))));
    const acts = [() => {}, () => stage.mouseMove(5, 5), () => stage.mouseDown(), () => stage.mouseUp(90, 90)];
    expect(acts.map((act) => (act(), stage.snapshot().getPixel(5, 5)))).toEqual([1, 2, 3, 1]);
  });

  test('two fingers hold two buttons, and Mouse listeners hear the first', () => {
    const stage = createTestStage();
    const [left, right] = [0, 50].map((x) => record(square(stage, x), 'onPress onRelease'));
    const listener = {};
    const heard = record(listener, 'onMouseDown onMouseUp');
    Mouse.addListener(listener);
    stage.touchBegin(5, 5, 1);
    stage.touchBegin(55, 5, 2);
    stage.touchEnd(55, 5, 2);
    expect([left, right, heard]).toEqual([['onPress'], ['onPress', 'onRelease'], ['onMouseDown']]);
  });
});

describe('the keyboard', () => {
  test('is polled and heard, and held keys are released when the user turns away', () => {
    const stage = createTestStage();
    const calls = [];
    Key.addListener({ onKeyDown: () => calls.push(Key.getCode()), onKeyUp: () => calls.push(-Key.getCode()) });
    stage.keyDown(Key.LEFT);
    stage.keyDown('w');
    stage.keyUp(Key.LEFT);
    expect([Key.isDown(Key.LEFT), Key.isDown('W')]).toEqual([false, true]);
    stage.deactivate();
    expect([Key.isDown('W'), calls]).toEqual([false, [37, 87, -37, -87]]);
  });

  test('is still heard by a clip that moves to another parent, and not by one that leaves the stage', () => {
    const stage = createTestStage();
    const [first, second] = [square(stage), square(stage)];
    const holder = square(first);
    const clip = square(holder);
    const calls = record(clip, 'onKeyDown onMouseWheel');
    Key.addListener(clip);
    Mouse.addListener(clip);
    const heard = () => (stage.pressKey('a'), stage.mouseWheel(5, 5, 3), calls.splice(0));
    second.addChild(holder);
    expect(heard()).toEqual(['onKeyDown', 'onMouseWheel']);
    square(null).addChild(holder);
    stage.addChild(holder);
    expect(heard()).toEqual([]);
  });

  test('tabs between buttons and presses them', () => {
    const stage = createTestStage();
    const buttons = [square(stage), square(stage), square(stage)];
    const calls = buttons.map((button) => record(button, 'onRelease'));
    buttons[1].enabled = false;
    for (const key of [Key.TAB, Key.ENTER, Key.TAB, Key.SPACE, Key.SPACE]) stage.pressKey(key);
    expect(calls.map(({ length }) => length)).toEqual([1, 0, 2]);
  });
});
