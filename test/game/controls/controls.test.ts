import { Key, Sprite } from 'clipstage';
import { Controls, pause, resume, setTimeScale, TouchPad } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const BINDINGS = {
  left: [Key.LEFT, 'KeyA', 'PadLeft', 'LeftStickLeft'],
  right: ['ArrowRight', 'LeftStickRight'],
  up: ['LeftStickUp'],
  aim: ['RightStickDown'],
  jump: ['Space', 'Z', 'PadA'],
  pause: ['Escape'],
} as const;

function setUp(options = {}) {
  const stage = createTestStage({ width: 640, height: 360 });
  const controls = new Controls(stage, BINDINGS, options);
  /** Runs a frame, and gives the action's state: Pressed, Held, Released. */
  const next = (action: keyof typeof BINDINGS, from = controls) => {
    stage.advance();
    return (
      (from.justPressed(action) ? 'P' : '') + (from.held(action) ? 'H' : '') + (from.justReleased(action) ? 'R' : '')
    );
  };
  return { stage, controls, next };
}

describe('actions', () => {
  test('are pressed once, held, and released once, whatever repeats or joins in', () => {
    const { stage, next } = setUp();
    const steps = [
      () => stage.keyDown(Key.SPACE),
      () => stage.keyDown(Key.SPACE),
      () => stage.padDown('PadA'),
      () => stage.keyUp(Key.SPACE),
      () => stage.padUp('PadA'),
      () => {},
    ];
    expect(steps.map((step) => (step(), next('jump')))).toEqual(['PH', 'H', 'H', 'H', 'R', '']);
  });

  test('no tap is lost, however the input falls among the frames', () => {
    const frames = fc.array(fc.array(fc.constantFrom('key', 'pad'), { maxLength: 4 }), { maxLength: 12 });
    const follows = (script) => {
      const { stage, next } = setUp();
      const down = { key: false, pad: false };
      for (const toggles of script) {
        let history = down.key || down.pad ? '1' : '0';
        for (const device of toggles) {
          down[device] = !down[device];
          if (device === 'key') stage[down.key ? 'keyDown' : 'keyUp']('Z');
          else stage[down.pad ? 'padDown' : 'padUp']('PadA');
          history += down.key || down.pad ? '1' : '0';
        }
        const expected = [/01/.test(history) && 'P', /01|1$/.test(history) && 'H', /10/.test(history) && 'R'];
        expect(next('jump')).toBe(expected.filter(Boolean).join(''));
      }
    };
    fc.assert(fc.property(frames, follows), { seed: 1, numRuns: 30 });
  });

  test('a place is the same key on any layout, and a lost window lets go', () => {
    const { stage, next } = setUp();
    stage.keyDown('Q', { code: 'KeyA' });
    expect(next('left')).toBe('PH');
    stage.deactivate();
    expect(next('left')).toBe('R');
  });

  test('can be bound anew, and end', () => {
    const { stage, controls, next } = setUp();
    stage.keyDown('X');
    controls.bind('jump', ['X']);
    stage.pressKey(Key.SPACE);
    expect([next('jump'), controls.bindingsOf('jump')]).toEqual(['H', ['X']]);
    controls.destroy();
    expect(next('jump')).toBe('');
  });

  test('those of a new scene see what is held, but no press', () => {
    const { stage, next } = setUp();
    stage.keyDown(Key.SPACE);
    const scene = new Sprite();
    const controls = new Controls(scene, BINDINGS);
    stage.addChild(scene);
    expect(next('jump', controls)).toBe('H');
    stage.removeChild(scene);
    expect(next('jump', controls)).toBe('');
  });

  test("a menu's work while the world is paused, and the world's take no press from that time", () => {
    const { stage, next } = setUp();
    const world = stage.addChild(new Sprite());
    const inWorld = new Controls(world, BINDINGS);
    pause(world);
    stage.advance();
    stage.keyDown(Key.SPACE);
    expect([next('jump'), inWorld.held('jump')]).toEqual(['PH', false]);
    resume(world);
    expect(next('jump', inWorld)).toBe('H');
    stage.keyUp(Key.SPACE);
    expect(next('jump', inWorld)).toBe('R');
  });

  test('in slow motion, a handler sees each tap once', () => {
    const { stage } = setUp();
    const hero = stage.addChild(new Sprite());
    const controls = new Controls(hero, BINDINGS);
    let jumps = 0;
    hero.onEnterFrame = () => (jumps += +controls.justPressed('jump'));
    setTimeScale(hero, 0.25);
    for (let i = 0; i < 4; i++) {
      stage.pressKey('Z');
      stage.advance(5);
    }
    expect(jumps).toBe(4);
  });

  test('mistakes are named', () => {
    const { stage, controls } = setUp();
    // @ts-expect-error -- not an action
    expect(() => controls.held('jmup')).toThrow(/no action "jmup": there are "left"/);
    // @ts-expect-error -- not a key
    expect(() => new Controls(stage, { jump: ['Spacebar'] })).toThrow('"jump" cannot be bound to "Spacebar"');
    // @ts-expect-error -- not a list
    expect(() => new Controls(stage, { jump: 'Space' })).toThrow('takes a list');
    // @ts-expect-error -- not an action
    expect(() => new TouchPad(controls, { buttons: [{ action: 'fire' }] })).toThrow('no action "fire"');
    expect(() => new Controls(stage, {}, { pad: -1 })).toThrow('slot');
    expect(() => stage.padDown('A' as any)).toThrow('PadA');
  });
});

describe('gamepads', () => {
  test('unplugging releases and says so; a later pad works in any slot; a new scene sees one that is there', () => {
    const { stage, controls, next } = setUp();
    const news = [];
    controls.onPadConnect = (slot) => news.push(`+${slot}`);
    controls.onPadDisconnect = (slot) => news.push(`-${slot}`);
    stage.padDown('PadA');
    expect(next('jump')).toBe('PH');
    stage.disconnectPad();
    expect([next('jump'), next('jump'), controls.pads]).toEqual(['R', '', []]);
    stage.connectPad(3);
    stage.pressPad('PadA', 3);
    expect(next('jump')).toBe('PHR');

    const later = new Controls(stage, BINDINGS);
    later.onPadConnect = (slot) => news.push(`later +${slot}`);
    expect(later.pads).toEqual([3]);
    stage.advance(2);
    expect(news).toEqual(['+0', '-0', '+3', 'later +3']);
  });

  test('a player reads only their own pad', () => {
    const { stage, controls, next } = setUp({ pad: 1 });
    stage.padDown('PadA', 0);
    expect(next('jump')).toBe('');
    stage.padDown('PadA', 1);
    expect([next('jump'), controls.pads]).toEqual(['PH', [1]]);
  });

  test('a stick has a round dead zone, and does not chatter at the edge of a press', () => {
    const { stage, controls, next } = setUp();
    const lean = (x, y) => (stage.padStick('left', x, y), next('right'));
    expect([lean(0.14, 0.14), controls.value('right')]).toEqual(['', 0]);
    expect([0.5, 0.45, 0.5, 0.45, 0.3].map((x) => lean(x, 0))).toEqual(['PH', 'H', 'H', 'H', 'R']);
    lean(-0.6, 0);
    expect(controls.axis('left', 'right')).toBeCloseTo(-0.5);
    lean(1, -1);
    expect([controls.value('right'), controls.value('up')]).toEqual([
      expect.closeTo(Math.SQRT1_2),
      expect.closeTo(Math.SQRT1_2),
    ]);
  });
});

describe('the pad on the screen', () => {
  function withPad(options = {}) {
    const kit = setUp();
    const pad = kit.stage.addChild(
      new TouchPad(kit.controls, {
        stick: { left: 'left', right: 'right' },
        rightStick: { down: 'aim' },
        buttons: [{ action: 'jump', icon: 'up' }],
        pause: 'pause',
        show: 'always',
        ...options,
      }),
    );
    return { ...kit, pad, at: (name) => kit.stage.find(name) };
  }

  test('each control follows its own finger, wherever that goes, and lets go on a cancel', () => {
    const { stage, controls, at } = withPad();
    const held = () => (
      stage.advance(),
      (['left', 'right', 'aim', 'jump'] as const).filter((name) => controls.held(name))
    );
    stage.root.addEventListener('touchMove', (event) => event.stopPropagation());
    stage.root.graphics.beginFill(0).drawRect(0, 0, 640, 100);
    stage.touchBegin(at('stick').x - 40, at('stick').y, 1);
    stage.touchBegin(at('rightStick').x, at('rightStick').y + 40, 2);
    stage.touchBegin(at('jump').x, at('jump').y, 3);
    expect(held()).toEqual(['left', 'aim', 'jump']);
    stage.touchMove(300, 20, 1);
    expect([held(), controls.value('right')]).toEqual([['right', 'aim', 'jump'], 1]);
    stage.touchCancel(2);
    expect(held()).toEqual(['right', 'jump']);
    stage.touchEnd(300, 200, 1);
    expect(held()).toEqual(['jump']);
    stage.deactivate();
    expect(held()).toEqual([]);
  });

  test('a tap or a click is a press, and removing the pad lets go', () => {
    const { stage, next, pad, at } = withPad();
    stage.tap('pause');
    expect(next('pause')).toBe('PHR');
    stage.click('jump');
    expect(next('jump')).toBe('PHR');
    stage.touchBegin(at('jump').x, at('jump').y);
    expect(next('jump')).toBe('PH');
    stage.removeChild(pad);
    expect([next('jump'), stage.hasEventListener('touchMove'), stage.hasEventListener('resize')]).toEqual([
      'R',
      false,
      false,
    ]);
  });

  test('it comes with a touch, goes with a key or a gamepad, and keeps to the corners', () => {
    const { stage, pad, at } = withPad({ show: undefined });
    const touch = () => (stage.touchBegin(300, 100), stage.touchEnd(300, 100));
    const steps = [
      () => stage.click(5, 5),
      touch,
      () => stage.pressKey('Z'),
      touch,
      () => stage.connectPad(),
      () => stage.padDown('PadB'),
    ];
    expect(steps.map((step) => (step(), pad.visible))).toEqual([false, true, false, true, true, false]);
    const before = [at('stick').x, at('jump').x];
    stage.resize(840, 360);
    expect([at('stick').x, at('jump').x]).toEqual([before[0], before[1] + 200]);
  });
});
