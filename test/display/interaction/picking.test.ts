import { Mouse, MovieClip, Rectangle, Shape, SimpleButton, Sprite, TextField, Timeline } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { record, square } from '../kit.js';
import { listen, named, targetAt } from './kit.js';

describe('the target of a click', () => {
  test('is a sibling behind a child without mouseEnabled, or else the nearest parent that has it', () => {
    const stage = createTestStage();
    const button = named('button', stage.root.addChild(new Sprite()));
    named('sibling', square(button));
    const inner = Object.assign(button.addChild(new Sprite()), { mouseEnabled: false });
    Object.assign(square(inner), { mouseEnabled: false, scaleX: 3 });
    expect([targetAt(stage, 5, 5), targetAt(stage, 50, 5), targetAt(stage, 70, 5)]).toEqual([
      'sibling',
      'button',
      'stage',
    ]);
    inner.mouseChildren = false;
    expect(targetAt(stage, 50, 5)).toBe('button');
    button.mouseChildren = false;
    expect([targetAt(stage, 5, 5), targetAt(stage, 50, 5)]).toEqual(['button', 'button']);
    button.mouseEnabled = false;
    expect(targetAt(stage, 5, 5)).toBe('stage');
  });

  test('is the root only on its own art', () => {
    const stage = createTestStage();
    square(stage.root).mouseEnabled = false;
    expect(targetAt(stage, 5, 5)).toBe('stage');
    stage.root.graphics.beginFill(0).drawRect(0, 0, 50, 50);
    expect(targetAt(stage, 5, 5)).toBe('root');
  });

  test('is a sprite behind a shape, and the parent of the shape elsewhere', () => {
    const stage = createTestStage();
    const panel = named('panel', stage.root.addChild(new Sprite()));
    named('sprite', square(panel));
    panel.addChild(new Shape()).graphics.beginFill(0).drawRect(0, 0, 50, 50);
    expect([targetAt(stage, 5, 5), targetAt(stage, 30, 30)]).toEqual(['sprite', 'panel']);
  });

  test('is a label, or the button that holds it if the label lacks mouseEnabled', () => {
    const stage = createTestStage();
    const button = named('button', stage.root.addChild(new Sprite()));
    const label = named('label', button.addChild(new TextField()));
    const calls = record(button, 'onRelease');
    expect(targetAt(stage, 5, 5)).toBe('label');
    label.mouseEnabled = false;
    expect([targetAt(stage, 5, 5), calls, stage.shownCursor]).toEqual([
      'button',
      ['onRelease', 'onRelease'],
      'pointer',
    ]);
  });

  test('follows a hit area, visible or not, and not what the sprite draws', () => {
    const stage = createTestStage();
    const sprite = named('sprite', square(stage.root));
    square(sprite, 0, 30).mouseEnabled = false;
    sprite.hitArea = Object.assign(square(stage.root, 100, 0), { mouseEnabled: false });
    const targets = () => [targetAt(stage, 5, 5), targetAt(stage, 5, 35), targetAt(stage, 105, 5)];
    expect(targets()).toEqual(['stage', 'stage', 'sprite']);
    sprite.hitArea.visible = false;
    expect(targets()).toEqual(['stage', 'stage', 'sprite']);
  });

  test('is never a mask, nor passed up from what is masked, scrolled away or invisible; alpha hides nothing', () => {
    const stage = createTestStage();
    const panel = named('panel', stage.root.addChild(new Sprite()));
    const parts = [0, 30, 60, 90].map((x) => Object.assign(square(panel, x), { mouseEnabled: false }));
    parts[0].mask = named('mask', square(panel, 10, 10));
    parts[1].scrollRect = new Rectangle(0, 0, 2, 2);
    parts[2].visible = false;
    parts[3].alpha = 0;
    expect([5, 35, 65, 95].map((x) => targetAt(stage, x, 5))).toEqual(['stage', 'stage', 'stage', 'panel']);
    expect([targetAt(stage, 15, 15), targetAt(stage, 25, 25)]).toEqual(['panel', 'stage']);
  });
});

describe('a layer over a button', () => {
  function covered() {
    const stage = createTestStage();
    const game = stage.root.addChild(new Sprite());
    const button = square(game);
    const calls = listen(button, 'click', record(button, 'onRelease'));
    return { stage, game, layer: square(stage.root), heard: () => (stage.click(5, 5), calls.splice(0)) };
  }

  test('stops listeners and lets handlers through, if it is only art', () => {
    expect(covered().heard()).toEqual(['onRelease']);
  });

  test.each([
    ['has a handler', ({ layer }) => (layer.onPress = () => {})],
    ['has one and is disabled', ({ layer }) => Object.assign(layer, { onPress() {}, enabled: false })],
    ['listens for mouseDown', ({ layer }) => layer.addEventListener('mouseDown', () => {})],
    ['listens for click', ({ layer }) => layer.addEventListener('click', () => {})],
    ['lies over a game without mouseChildren', ({ game }) => (game.mouseChildren = false)],
  ])('stops both if it %s', (_, block) => {
    const scene = covered();
    block(scene);
    expect(scene.heard()).toEqual([]);
  });

  test('keeps an ActionScript 3 button from lighting up', () => {
    const stage = createTestStage();
    stage.addChild(new SimpleButton(square(null, 0, 0, 1), square(null, 0, 0, 2)));
    square(stage, 10, 0);
    const look = (x) => (stage.mouseMove(x, 5), [stage.snapshot().getPixel(2, 2), stage.shownCursor]);
    expect([look(15), look(5)]).toEqual([
      [1, ''],
      [2, 'pointer'],
    ]);
  });
});

describe('a button', () => {
  function labelled() {
    const stage = createTestStage();
    const clip = square(stage.root);
    clip.timeline = new Timeline({ labels: { _up: 1, _over: 2, _down: 3, off: 4 } });
    clip.stop();
    return { stage, clip };
  }

  test.each([{ buttonMode: true }, { onRelease() {} }])('goes to its labels, given %o', (role) => {
    const { stage, clip } = labelled();
    Object.assign(clip, role);
    const acts = [
      () => stage.mouseMove(5, 5),
      () => stage.mouseDown(),
      () => stage.mouseMove(50, 5),
      () => stage.mouseMove(5, 5),
      () => stage.mouseUp(),
      () => stage.drag(5, 5, 50, 5),
      () => stage.touchBegin(5, 5),
      () => stage.touchEnd(5, 5),
    ];
    const labels = acts.map((act) => (act(), stage.advance(), clip.currentLabel));
    expect(labels.join(' ')).toBe('_over _down _over _down _over _up _down _up');
  });

  test('stays on its frame if it is none, or is disabled', () => {
    const { stage, clip } = labelled();
    stage.mouseDown(5, 5);
    expect(clip.currentLabel).toBe('_up');
    clip.onRelease = () => ((clip.enabled = false), clip.gotoAndStop('off'));
    stage.mouseUp();
    stage.click(5, 5);
    stage.mouseMove(50, 50);
    expect(clip.currentLabel).toBe('off');
  });

  test('with trackAsMenu takes over a press', () => {
    const stage = createTestStage();
    const handlers = 'onPress onDragOver onDragOut onRelease onReleaseOutside';
    const [title, item] = [0, 20].map((y) =>
      record(Object.assign(square(stage, 0, y), { trackAsMenu: true }), handlers),
    );
    stage.drag(5, 5, 5, 30);
    expect([title, item]).toEqual([
      ['onPress', 'onDragOut'],
      ['onDragOver', 'onRelease'],
    ]);
  });
});

test('the cursor is a hand over a link, and only there; the link hides a button behind it', () => {
  const stage = createTestStage();
  const field = stage.root.createTextField('help', 1, 0, 0, 200, 30);
  field.htmlText = '<a href="event:help">Walkthrough</a>';
  expect([20, 190, 20].map((x) => (stage.mouseMove(x, 8), stage.shownCursor))).toEqual(['pointer', '', 'pointer']);
  const calls = listen(field, 'link', record(stage.root.addChildAt(square(null), 0), 'onPress'));
  stage.click(15, 8);
  expect(calls).toEqual(['link']);
});

describe('a pointer that moves', () => {
  /** A crowd of 2,500 squares, and a count of the times that the stage asks one of them anything. */
  function crowd() {
    const stage = createTestStage({ width: 1100, height: 1100 });
    const layer = stage.root.addChild(new Sprite());
    let asked = 0;
    class Counted extends MovieClip {}
    Object.defineProperty(Counted.prototype, 'onMouseMove', { get: () => void asked++ });
    const members = Array.from({ length: 2500 }, (_, i) => {
      const member = Object.assign(new Counted(), { x: (i % 50) * 20, y: Math.floor(i / 50) * 20, name: `${i}` });
      member.graphics.beginFill(0).drawRect(0, 0, 15, 15);
      return layer.addChild(Object.defineProperty(member, 'mouseEnabled', { get: () => ++asked > 0 }));
    });
    const askedBy = (act) => ((asked = 0), act(), asked);
    return { stage, members, askedBy };
  }

  test('visits nothing that does not listen, however that moves', () => {
    const { stage, members, askedBy } = crowd();
    const calls = record(square(stage.root, 1050, 1050), 'onRollOver onMouseMove');
    Mouse.addListener({ onMouseMove() {} });
    stage.addEventListener('click', () => {});
    stage.mouseMove(1, 1);
    for (const member of members) member.x++;
    expect(askedBy(() => (stage.mouseMove(5, 5), stage.mouseMove(18, 18), stage.advance(10)))).toBe(0);
    expect(calls).toEqual(['onMouseMove', 'onMouseMove', 'onMouseMove']);
  });

  test('finds the target for a listener among the few objects nearby', () => {
    const { stage, members, askedBy } = crowd();
    const targets = [];
    stage.addEventListener('mouseMove', ({ target }) => targets.push(target === stage ? 'stage' : target.name));
    stage.mouseMove(5, 5);
    Object.assign(members[7], { x: 1050, y: 1050 });
    const asked = askedBy(() => [18, 25, 1055].forEach((at) => stage.mouseMove(at, at)));
    expect(targets).toEqual(['0', 'stage', '51', '7']);
    expect(asked).toBeLessThan(100);
  });

  test.each([
    ['a handler', (clip, heard) => (clip.onRollOver = heard)],
    ['onMouseMove', (clip, heard) => (clip.onMouseMove = heard)],
    ['a listener', (clip, heard) => clip.addEventListener('mouseOver', heard)],
    ["its parent's listener", (clip, heard) => clip.parent.addEventListener('rollOver', heard)],
    ['a child that listens', (clip, heard) => (square(clip).onRollOver = heard)],
  ])('is heard by an object that gets %s later', (_, begin) => {
    const stage = createTestStage();
    const clip = square(stage.root.addChild(new Sprite()));
    stage.mouseMove(50, 50);
    let calls = 0;
    begin(clip, () => calls++);
    stage.mouseMove(5, 5);
    expect(calls).toBe(1);
  });

  test('sees buttonMode, a cursor, and a field that was empty until now', () => {
    const stage = createTestStage();
    const clips = [0, 30, 60].map((x) => square(stage.root, x));
    Object.defineProperty(clips[2], 'onRelease', { value: undefined, writable: true });
    stage.mouseMove(200, 200);
    clips[0].buttonMode = true;
    clips[1].cursor = 'grab';
    expect([5, 35].map((x) => (stage.mouseMove(x, 5), stage.shownCursor))).toEqual(['pointer', 'grab']);
    clips[2].onRelease = () => {};
    stage.mouseMove(65, 5);
    expect([stage.shownCursor, new Sprite().buttonMode, new Sprite().cursor]).toEqual(['pointer', false, null]);
  });

  test('still names what it comes from and goes to, though that does not listen', () => {
    const stage = createTestStage();
    named('plain', square(stage.root));
    const related = [];
    const heeding = square(stage.root, 30);
    for (const type of ['rollOver', 'rollOut']) {
      heeding.addEventListener(type, (event) => related.push(event.relatedObject?.name));
    }
    for (const x of [5, 35, 5, 100, 35]) stage.mouseMove(x, 5);
    expect(related).toEqual(['plain', 'plain', undefined]);
  });

  test.each([1, 2, 3])('agrees with a plain search through a crowd that keeps changing (seed %i)', (seed) => {
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(random() * limit);
    const stage = createTestStage({ width: 400, height: 400 });
    const layers = [0, 1].map((i) => named(`layer ${i}`, stage.root.addChild(new Sprite())));
    let made = 0;
    const make = (parent) => named(`${made++}`, square(parent, below(400), below(400)));
    const all = Array.from({ length: 400 }, (_, i) => make(layers[i % 2]));
    const edits = [
      (clip) => Object.assign(clip, { x: below(400), y: below(400) }),
      (clip) => (clip.scaleX = 1 + below(12)),
      (clip) => (clip.visible = !clip.visible),
      (clip) => (clip.mouseEnabled = !clip.mouseEnabled),
      (clip) => clip.graphics.beginFill(0).drawRect(below(100), 30, 40, 40),
      (clip) => (clip.hitArea = square(null, below(100), below(100))),
      (clip) => all.push(Object.assign(make(clip), { x: below(50), y: below(50) })),
      (clip) => below(8) || layers[below(2)].addChild(clip),
      () => (layers[0].x = below(20)),
    ];
    /** The name of the target, `true` for a hit that is passed up, or undefined. */
    const search = (clip, point, under) => {
      if (!clip.visible) return undefined;
      const inner = clip
        .getChildren()
        .reverse()
        .map((child) => search(child, point, under));
      const taken = inner.find((result) => typeof result === 'string');
      if (taken) return taken;
      const { x, y } = clip.hitArea ? clip.globalToLocal(point) : point;
      const area = clip.hitArea;
      const hit = area
        ? x > area.x && x < area.x + 20 && y > area.y && y < area.y + 20
        : inner.includes(true) || under.includes(clip);
      return hit ? (clip.mouseEnabled ? clip.name : true) : undefined;
    };
    for (let step = 0; step < 250; step++) {
      const edited = all[below(all.length)];
      edits[below(edits.length)](edited);
      const near = edited.localToGlobal({ x: below(60), y: below(60) });
      // Off every edge, whatever the scales.
      const point = { x: Math.min(399, near.x) + 0.7, y: Math.min(399, near.y) + 0.5 };
      const under = stage.getObjectsUnderPoint(point);
      const expected = search(layers[1], point, under) ?? search(layers[0], point, under) ?? 'stage';
      expect(targetAt(stage, point.x, point.y), `step ${step}`).toBe(expected);
    }
  });
});
