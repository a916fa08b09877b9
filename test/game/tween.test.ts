import { BlurFilter, ColorMatrixFilter, GlowFilter, MovieClip, Regular, Sprite } from 'clipstage';
import { after, cancelTweens, pause, sequence, together, tween } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test, vi } from 'vitest';

function scene(frameRate = 50) {
  const stage = createTestStage({ width: 40, height: 40, frameRate });
  const add = () => stage.addChild(new MovieClip());
  return { stage, a: add(), b: add(), c: add() };
}

describe('tween', () => {
  test('moves several properties along its easing', async () => {
    const { stage, a } = scene();
    const motion = tween(a, { x: 100, _y: -40, alpha: 0 }, { duration: 200, ease: Regular.easeIn });
    stage.advanceTime(100);
    expect([a.x, a.y, a.alpha, motion.active]).toEqual([25, -10, 0.75, true]);
    stage.advanceTime(100);
    expect([a.x, a.y, a.alpha, await motion]).toEqual([100, -40, 0, true]);
  });

  test.each([7, 24, 60, 144])('ends on exact values, once, at %d frames a second', (rate) => {
    const { stage } = scene(rate);
    const [target, onComplete] = [{ value: 0.1 }, vi.fn()];
    const motion = tween(target, { value: 0.3 }, { duration: 1000, onComplete });
    stage.advance(rate - 1);
    expect(onComplete).not.toHaveBeenCalled();
    stage.advance();
    expect(target.value).toBe(0.3);
    motion.finish();
    stage.advance(2);
    expect(onComplete).toHaveBeenCalledOnce();
  });

  test('finish jumps to the end even from the delay, and cancel stays put', async () => {
    const { stage, a, b, c } = scene();
    const onComplete = vi.fn();
    const motions = [a, b, c].map((each, i) =>
      tween(each, { x: 100 }, { duration: 200, delay: i ? 0 : 900, onComplete }),
    );
    stage.advanceTime(100);
    motions[0].finish();
    motions[1].cancel();
    cancelTweens(c);
    stage.advanceTime(2000);
    expect([a.x, b.x, c.x, ...(await Promise.all(motions))]).toEqual([100, 50, 50, true, false, false]);
    expect(onComplete).toHaveBeenCalledOnce();
  });

  test('a newer tween takes what it shares, by either name, and the older keeps the rest', async () => {
    const { stage, a } = scene();
    const older = tween(a, { scaleX: 3, x: 100 }, { duration: 400 });
    const [beaten, waiting] = [tween(a, { y: 100 }), tween(a, { scaleX: 9 }, { delay: 300 })];
    stage.advanceTime(100);
    tween(a, { _xscale: 100, y: 0 }, { duration: 40 });
    stage.advanceTime(900);
    expect([a.scaleX, a.x, a.y, await older, await beaten, await waiting]).toEqual([1, 100, 0, true, false, false]);
  });

  test('a delayed tween takes over, shows `from` and reads the present only as it begins', () => {
    const { stage, a } = scene();
    tween(a, { x: 200 }, { duration: 200 });
    tween(a, { x: 0 }, { delay: 100, duration: 200, from: { y: -20 } });
    a.y = 60;
    stage.advanceTime(80);
    expect([a.x, a.y]).toEqual([80, 60]);
    stage.advanceTime(120);
    expect([a.x, a.y]).toEqual([50, 20]);
  });

  test('ends quietly when its target leaves the stage', async () => {
    const { stage, a, b } = scene();
    const callback = vi.fn();
    const motion = tween(a, { x: 100 }, { duration: 200, onUpdate: callback, onComplete: callback });
    stage.advance();
    b.addChild(a);
    stage.advance();
    stage.removeChild(b);
    motion.finish();
    stage.advance(20);
    expect([a.x, callback.mock.calls.length, await motion]).toEqual([20, 2, false]);
  });

  test('a plain object keeps the time of an owner', () => {
    const { stage, a } = scene();
    const [owned, free] = [{ score: 0 }, { score: 0 }];
    tween(owned, { score: 9 }, { owner: a });
    tween(free, { score: 9 });
    pause(a);
    stage.advanceTime(500);
    expect([owned.score, free.score]).toEqual([0, 9]);
  });

  test('turns the short way if asked, and otherwise as far as it is told', () => {
    const { stage, a, b } = scene();
    a.rotation = 170;
    tween(a, { rotation: -170 }, { duration: 80, shortestTurn: true });
    tween(b, { rotation: 360 }, { duration: 80 });
    const seen = [1, 2, 3, 4].map(() => (stage.advance(), [a.rotation, b.rotation]));
    expect(seen).toEqual([
      [175, 90],
      [180, 180],
      [-175, -90],
      [-170, 0],
    ]);
  });

  test.each([
    [{ repeat: 1 }, [5, 0, 5, 10, 10, 10, 10]],
    [{ yoyo: true }, [5, 10, 5, 0, 0, 0, 0]],
    [{ yoyo: true, repeat: 2 }, [5, 10, 5, 0, 5, 10, 10]],
    [{ yoyo: true, repeat: Infinity }, [5, 10, 5, 0, 5, 10, 5]],
    [{ duration: 0, repeat: 2 }, [10, 10, 10, 10, 10, 10, 10]],
  ])('repeats with %o', (options, places) => {
    const { stage, a } = scene();
    tween(a, { x: 10 }, { duration: 40, ...options });
    expect(places.map(() => (stage.advance(), a.x))).toEqual(places);
  });

  test('staggers several targets, or none', async () => {
    const { stage, a, b, c } = scene();
    const onComplete = vi.fn();
    const motion = tween([a, b, c], { x: 100 }, { duration: 100, stagger: 40, onComplete });
    stage.advanceTime(100);
    expect([a.x, b.x, c.x, motion.active]).toEqual([100, 60, 20, true]);
    stage.advanceTime(80);
    expect([await motion, await tween([] as Sprite[], { x: 1 }), onComplete.mock.calls.length]).toEqual([
      true,
      true,
      1,
    ]);
  });

  test('moves tints and filters, with colours channel by channel', () => {
    const { stage, a } = scene();
    a.filters = [new BlurFilter(0, 0), new GlowFilter(0xc80000), new ColorMatrixFilter()];
    const filters = [{ blurX: 8 }, { color: 0x0000c8 }, { matrix: Array(20).fill(0) }];
    tween(a, { tint: 0xff0000, alpha: 0, colorTransform: { blueOffset: 100 }, filters }, { duration: 80 });
    stage.advance(2);
    expect(a.transform.colorTransform).toMatchObject({
      redMultiplier: 1,
      greenMultiplier: 0.5,
      alphaMultiplier: 0.5,
      blueOffset: 50,
    });
    const [blur, glow, colors] = a.filters as any[];
    expect([blur.blurX, blur.blurY, glow.color, colors.matrix[6]]).toEqual([4, 0, 0x640064, 0.5]);
    a.filters = [new GlowFilter(0, 1, 2)];
    stage.advance(2);
    expect(a.filters).toMatchObject([{ blurX: 2 }]);
  });

  test('a setter that throws is reported once', async () => {
    const { stage } = scene();
    stage.onError = vi.fn();
    const broken = Object.defineProperty({ x: 0 }, 'x', { get: () => 0, set: () => JSON.parse('{') });
    const motion = tween(broken, { x: 1 });
    stage.advance(3);
    expect(stage.onError).toHaveBeenCalledOnce();
    expect(await motion).toBe(false);
  });

  test('is typed to its target, `this` included, and names what is wrong', () => {
    const { stage, a } = scene();
    class Ship extends Sprite {
      fuel = 1;
      burn() {
        // @ts-expect-error no such property
        expect(() => tween(this, { fule: 0 })).toThrow('Cannot tween fule');
        return tween(this, { fuel: 0, x: 5, tint: 0 }, { from: { y: 2 } });
      }
    }
    const ship = stage.addChild(new Ship());
    ship.burn().finish();
    expect([ship.fuel, ship.x]).toEqual([0, 5]);
    // @ts-expect-error not a number
    expect(() => tween(ship, { name: 1 })).toThrow('Cannot tween name');
    // @ts-expect-error no display object
    expect(() => tween({ x: 0 }, { tint: 1 })).toThrow('Cannot tween tint');
    expect(() => tween(a, { x: NaN })).toThrow("A tween's x must be a finite number");
    expect(() => tween(a, { x: 1, _x: 2 })).toThrow('both x and _x');
    expect(() => tween(a, { filters: [{ blurX: 1 }] })).toThrow('an object with 0 filters');
    expect(() => tween(a, { x: 1 }, { duraton: 1 } as any)).toThrow('unknown property "duraton"');
    expect(() => tween(a, { x: 1 }, { ease: Regular as any })).toThrow('such as Strong.easeOut');
    expect(() => tween(a, { x: 1 }, { duration: 0, repeat: Infinity })).toThrow('needs a duration');
  });
});

describe('sequence', () => {
  test.each([1, 7, 60, 144])('keeps time at %d frames a second', (rate) => {
    const { stage, a } = scene(rate);
    const [target, other] = [{ x: 0 }, { x: 0 }];
    const further = () =>
      together(tween(target, { x: target.x + 10 }, { duration: 70 }), tween(other, { x: 1 }, { duration: 65 }));
    sequence([further, () => after(a, 26), () => 'no motion'], { repeat: Infinity });
    stage.advance(rate);
    // Ten rounds of 96 ms, and 40 ms of the next.
    expect(target.x).toBeCloseTo(100 + 40 / 7, 6);
  });

  test('finishes, is cancelled, and ends when a step is taken over', async () => {
    const { stage, a, b, c } = scene();
    const [finished, cancelled, beaten] = [a, b, c].map((each) =>
      sequence([() => tween(each, { x: each.x + 50 }), () => tween(each, { y: 50 })], { repeat: 1 }),
    );
    stage.advanceTime(100);
    finished.finish();
    cancelled.cancel();
    tween(c, { x: 0 });
    stage.advanceTime(3000);
    expect([a, b, c].flatMap(({ x, y }) => [x, y])).toEqual([100, 50, 10, 0, 0, 0]);
    expect([await finished, await cancelled, await beaten, await sequence([])]).toEqual([true, false, false, true]);
  });

  test('never goes round for ever within a frame', () => {
    const { stage, a } = scene();
    let rounds = 0;
    sequence([() => rounds++, () => after(a, 0)], { repeat: Infinity });
    stage.advance(5);
    expect(rounds).toBeGreaterThan(5);
    expect(rounds).toBeLessThan(20);
    expect(() => sequence([() => 1], { repeat: Infinity })).toThrow('needs a step that returns');
    expect(() => sequence([tween(a, { x: 1 }) as any])).toThrow('steps[0], as in () => tween');
  });
});
