import { Key, Keyboard, KeyLocation, Mouse, TextField } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { record, square } from '../kit.js';
import { named } from './kit.js';

function keyboard() {
  const stage = createTestStage();
  const log = [];
  for (const type of ['keyDown', 'keyUp']) {
    stage.addEventListener(type, (event) =>
      log.push(`${type} ${event.keyCode} ${event.code}${event.repeat ? '+' : ''}`),
    );
  }
  return { stage, log };
}

describe('a key', () => {
  test.each([
    ['ShiftLeft', 'ShiftRight', Key.SHIFT, [KeyLocation.LEFT, KeyLocation.RIGHT]],
    ['Enter', 'NumpadEnter', Key.ENTER, [KeyLocation.STANDARD, KeyLocation.NUM_PAD]],
  ])('is down while %s or %s holds it', (first, second, code, locations) => {
    const stage = createTestStage();
    const heard = [];
    stage.addEventListener('keyUp', ({ keyLocation }) => heard.push(keyLocation));
    stage.keyDown(first);
    stage.keyDown(second);
    stage.keyUp(first);
    expect([code, first, second].map((key) => Key.isDown(key))).toEqual([true, false, true]);
    stage.keyUp(second);
    expect([Key.isDown(code), heard]).toEqual([false, locations]);
  });

  test('comes up under the code that it went down with', () => {
    const { stage, log } = keyboard();
    stage.keyDown(Key.LEFT, { code: 'Numpad4' });
    stage.keyUp('Numpad4');
    expect([log, Key.isDown(Key.LEFT)]).toEqual([['keyDown 37 Numpad4', 'keyUp 37 Numpad4'], false]);
  });

  test('repeats, and is let go and pressed anew if its code changes meanwhile', () => {
    const { stage, log } = keyboard();
    stage.keyDown('Numpad4');
    stage.keyDown(Keyboard.NUMPAD_4);
    stage.keyDown(Key.LEFT, { code: 'Numpad4' });
    stage.deactivate();
    expect(log.join().replaceAll(' Numpad4', '')).toBe('keyDown 100,keyDown 100+,keyUp 100,keyDown 37,keyUp 37');
  });

  test('is found by its letter or by its place', () => {
    const stage = createTestStage();
    stage.keyDown('Z', { code: 'KeyW' });
    expect(['Z', 'KeyW', 'W', 'KeyZ'].map((key) => Key.isDown(key))).toEqual([true, true, false, false]);
    expect(() => Key.isDown('Shift')).toThrow(/a place such as 'KeyW'; got "Shift"/);
  });

  test.each([
    ['BracketRight', Keyboard.RIGHTBRACKET],
    ['Backquote', Keyboard.BACKQUOTE],
    ['NumpadDivide', Keyboard.NUMPAD_DIVIDE],
    ['ArrowDown', Keyboard.DOWN],
    ['CapsLock', Keyboard.CAPS_LOCK],
    ['AltRight', Keyboard.ALTERNATE],
    ['F15', Keyboard.F15],
    ['Digit9', Keyboard.NUMBER_9],
  ])('at %s has the code %i', (place, code) => {
    createTestStage().keyDown(place);
    expect(Key.getCode()).toBe(code);
  });
});

describe('Tab', () => {
  const button = (parent, name, x, y) => Object.assign(square(parent, x, y), { name, buttonMode: true });
  const order = (stage) => {
    const names = [];
    for (stage.focus = null, stage.pressKey(Key.TAB); stage.focus; stage.pressKey(Key.TAB))
      names.push(stage.focus.name);
    return names.join('');
  };

  test('goes by place on the stage, along uneven rows, whatever the depths and parents', () => {
    const stage = createTestStage();
    const panel = Object.assign(square(stage), { y: 100, scaleY: 2 });
    button(panel, 'e', 0, 10);
    button(panel, 'd', 100, 0);
    button(stage, 'b', 100, 0);
    button(stage, 'c', 0, 50);
    button(stage, 'a', 0, 10);
    expect(order(stage)).toBe('abcde');
    stage.keyDown('ShiftRight');
    expect(order(stage)).toBe('edcba');
  });

  test('takes indexes first, skips nothing in the same place, and passes what is closed or hidden', () => {
    const stage = createTestStage();
    for (const name of 'cd') button(stage, name, 0, 0);
    button(stage, 'b', 0, 50).tabIndex = 7;
    button(stage, 'a', 0, 90).tabIndex = 0;
    Object.assign(named('e', stage.addChild(new TextField())), { type: 'input', y: 200 });
    button(Object.assign(square(stage), { tabChildren: false }), 'x', 0, 0).tabIndex = 1;
    button(Object.assign(square(stage), { visible: false }), 'y', 0, 0);
    button(stage, 'z', 0, 0).tabEnabled = false;
    expect(order(stage)).toBe('abcde');
  });

  test('selects all of the field that it reaches', () => {
    const stage = createTestStage();
    const field = Object.assign(stage.addChild(new TextField()), { type: 'input', text: 'Player' });
    stage.pressKey(Key.TAB);
    stage.typeText('Jo');
    expect(field.text).toBe('Jo');
  });

  test('and a press ask before they move the focus', () => {
    const stage = createTestStage();
    const [first] = ['a', 'b'].map((name, i) => Object.assign(button(stage, name, 0, 50 * i), { tabEnabled: true }));
    stage.focus = first;
    const asked = [];
    for (const type of ['keyFocusChange', 'mouseFocusChange']) {
      stage.addEventListener(type, (event) => {
        asked.push([type, event.target.name, event.relatedObject.name, event.keyCode].join(' '));
        event.preventDefault();
      });
    }
    stage.pressKey(Key.TAB);
    stage.click(5, 55);
    expect([asked, stage.focus.name]).toEqual([['keyFocusChange a b 9', 'mouseFocusChange a b 0'], 'a']);
  });
});

test('the focus and a held Space stay with a button that goes to another parent', () => {
  const stage = createTestStage();
  const button = square(stage);
  const calls = record(button, 'onRelease');
  button.onPress = () => stage.root.addChild(button);
  stage.focus = button;
  stage.pressKey(Key.SPACE);
  expect([calls, stage.focus === button]).toEqual([['onRelease'], true]);
  stage.root.removeChild(button);
  expect(stage.focus).toBe(null);
});

describe('the wheel', () => {
  test("adds a trackpad's steps up into whole lines, and starts afresh on turning back or after a pause", () => {
    const stage = createTestStage();
    const [whole, lines] = [[], []];
    let travel = 0;
    Mouse.addListener({ onMouseWheel: (delta) => lines.push(delta) });
    stage.addEventListener('mouseWheel', (event) => {
      travel += event.delta;
      if (event.wholeDelta) whole.push(event.wholeDelta);
    });
    for (let i = 0; i < 25; i++) stage.mouseWheel(5, 5, -0.12);
    expect(travel).toBeCloseTo(-3);
    for (const delta of [-0.9, 0.5, 0.5, 3.75]) stage.mouseWheel(5, 5, delta);
    stage.advanceTime(2000);
    stage.mouseWheel(5, 5, 0.5);
    expect(lines).toEqual([-1, -1, -1, 1, 3]);
    expect(whole).toEqual(lines);
  });

  test('is left to the page unless the game takes it', () => {
    const stage = createTestStage();
    stage.addEventListener('mouseWheel', () => {});
    square(stage).addEventListener('mouseWheel', (event) => event.preventDefault());
    expect([stage.mouseWheel(50, 50, 3), stage.mouseWheel(5, 5, 3)]).toEqual([false, true]);
    Mouse.addListener({ onMouseWheel() {} });
    expect(stage.mouseWheel(50, 50, 0.1)).toBe(true);
    expect(() => stage.mouseWheel(5, 5, NaN)).toThrow(/number of lines/);
  });
});
