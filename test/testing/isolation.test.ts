import { Key, library, Mouse, Sound, Tween } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test, vi } from 'vitest';

library.defineSound('beep', { samples: new Float32Array(8000), sampleRate: 8000 });

describe.each([
  ['is destroyed', true],
  ['is just left', false],
])('after a stage that %s', (_, destroy) => {
  /** Leaves behind all that a test can, and returns a spy on all of it. */
  function busyStage() {
    const stage = createTestStage();
    const spy = vi.fn();
    stage.keyDown(Key.LEFT);
    Key.addListener({ onKeyDown: spy });
    Mouse.addListener({ onMouseDown: spy });
    stage.root.onEnterFrame = () => spy();
    stage.setInterval(spy, 10);
    new Tween({ x: 0 }, 'x', null, 0, 1, 100).onMotionChanged = spy;
    Sound.fromLibrary('beep').play();
    expect(stage.sounds).toHaveLength(1);
    stage.advance(1);
    expect(spy).toHaveBeenCalled();
    if (destroy) stage.destroy();
    spy.mockClear();
    return { stage, spy };
  }

  test('the next starts with no key held, no sound and no time gone', () => {
    busyStage();
    const next = createTestStage();
    expect([Key.isDown(Key.LEFT), next.sounds, next.getTimer()]).toEqual([false, [], 0]);
  });

  test('nothing done to the next reaches it', () => {
    const { stage, spy } = busyStage();
    const next = createTestStage();
    next.pressKey(Key.SPACE);
    next.click(5, 5);
    Sound.fromLibrary('beep').play();
    next.advanceTime(2000);
    expect(spy).not.toHaveBeenCalled();
    expect([stage.sounds.length, next.sounds.length]).toEqual([1, 1]);
  });
});
