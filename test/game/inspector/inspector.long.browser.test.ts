import { describe, expect, test } from 'vitest';
import { PHONE } from '../../support/browser.js';
import { usePage } from './driver.js';

const [AMBER, CYAN, MINT, WHITE] = [0xffc247, 0x57d9ff, 0x63e6b0, 0xf4f1ff];
const PATIENT = { timeout: 30_000 };
/** The window's pixel for a stage coordinate. */
const at = (stage) => 30 + 2 * stage;
const near = (...edges) => edges.map((edge) => expect.closeTo(edge, -0.5));

describe('on a desktop', () => {
  const ui = usePage();
  const button = (name) => ui.page.getByRole('button', { name, exact: true });

  test('is fetched when its key is first pressed, and not by the game', async () => {
    const { page } = ui;
    await ui.setUp();
    const fetched = () => page.evaluate(() => performance.getEntries().some(({ name }) => /panel-/.test(name)));
    await page.evaluate(() => void (scene.stop = scene.inspectOnKey(scene.stage)));
    expect(await fetched()).toBe(false);
    await ui.press('F9');
    await page.getByRole('tree').waitFor();
    expect(await fetched()).toBe(true);
    await ui.press('F9');
    await page.getByRole('tree').waitFor({ state: 'detached' });
    expect(await page.evaluate(() => scene.heard.filter((type) => /down/i.test(type)))).toEqual([]);
    await page.evaluate(() => scene.stop());
    await ui.press('F9');
    expect(await page.evaluate(() => scene.heard)).toContain('keyDown');
  });

  test('picks what is in front, then what is behind it, with no click for the game', async () => {
    const { page } = ui;
    await ui.setUp();
    await page.evaluate(() => void (scene.hero.mouseEnabled = false));
    await ui.open();
    const picked = [];
    for (const x of [35, 35, 35, 150]) {
      await button('Pick an object').click();
      await page.mouse.click(at(x), at(x === 150 ? 60 : 25));
      picked.push(await page.evaluate(() => (inspector.selected === scene.stage ? 'stage' : inspector.selected.name)));
    }
    expect(picked).toEqual(['hero', 'wall', 'hero', 'stage']);
    expect(await page.evaluate(() => scene.heard)).toEqual([]);
    await page.mouse.click(at(35), at(25));
    expect(await page.evaluate(() => scene.heard)).toEqual(['mouseDown', 'click']);
  });

  test('draws bounds, bodies and tiles where they are, and leaves no mark in pictures or recordings', async () => {
    const { page } = ui;
    const ending = () =>
      page.evaluate(() => {
        const picture = scene.stage.snapshot();
        const { inputs, checks, end } = scene.recorder.stop();
        return { inputs, checks, end, pixels: [...picture.getVector(picture.rect)].join() };
      });
    await page.mouse.move(1100, 500);
    await ui.setUp({ recorded: true });
    for (let i = 0; i < 3; i++) await page.evaluate(() => scene.stage.advance());
    const undisturbed = await ending();

    await ui.setUp({ recorded: true });
    await ui.open();
    expect(await ui.marksOf(CYAN)).toBeNull();
    await button('Show bounds').click();
    expect(await ui.marksOf(CYAN)).toEqual(near(at(20), at(0), at(200), at(40)));
    await ui.press('o', 'b', 'n', 'n', 'n');
    expect(await ui.marksOf(CYAN)).toBeNull();
    expect(await ui.marksOf(MINT)).toEqual(near(at(33), at(20), at(53), at(40)));
    expect(await ui.marksOf(WHITE)).toEqual(near(at(90), at(80), at(170), at(100)));
    await page.evaluate(() => void (inspector.selected = scene.hero));
    expect((await ui.marksOf(AMBER))[3]).toBeCloseTo(at(40), -0.5);
    expect(await ending()).toEqual(undisturbed);

    await page.evaluate(() => void (scene.parent.style.top = '130px'));
    await expect.poll(() => ui.marksOf(WHITE), PATIENT).toEqual(near(at(90), at(130), at(170), at(150)));
  });

  test('edits fields, bodies, filters and text, and refuses what is no number', async () => {
    const { page } = ui;
    await ui.setUp({ recorded: true });
    await ui.open('hero');
    await ui.edit('lives', '9');
    expect(await page.getByRole('alert').textContent()).toMatch(/being recorded/);
    await ui.edit('velocity.y', '-4.5');
    await ui.edit('y', '1,5');
    expect(await page.getByRole('alert').textContent()).toBe('y must be a number; got "1,5"');
    await ui.edit('mass', '0');
    expect(await page.getByRole('alert').textContent()).toMatch(/mass must be above 0/);
    await ui.field('x').fill('77');
    await ui.press('Escape');
    await ui.field('visible').uncheck();
    await ui.field('blendMode').selectOption('add');
    await ui.open('wall');
    await ui.edit('color', '#00ff80');
    await ui.open('label');
    await ui.field('text').fill('one\ntwo');
    await ui.press('Tab');
    const state = await page.evaluate(() => {
      const { hero, body, wall, label } = scene;
      const { lives, x, y, visible, blendMode } = hero;
      return [lives, body.velocity.y, body.mass, x, y, visible, blendMode, wall.filters[0].color, label.numLines];
    });
    expect(state).toEqual([9, -4.5, 1, 20, 20, false, 'add', 0x00ff80, 2]);
    expect(await page.evaluate(() => scene.heard)).toEqual([]);
  });

  test('shows markup as text, hides a password, and outlives a getter that throws', async () => {
    const { page } = ui;
    const markup = '<img src=x id=made><b>';
    await ui.setUp();
    await page.evaluate((markup) => {
      Object.assign(scene.label, { name: markup, text: markup, [markup + '2']: markup });
      const secret = scene.level.addChild(new window.clipstage.TextField());
      Object.assign((scene.secret = secret), { text: 'hunter2', displayAsPassword: true });
      Object.defineProperty(scene.wall, 'alpha', { get: () => scene.missing.alpha });
    }, markup);
    await ui.open('label');
    expect(await ui.rows()).toContain(markup);
    expect(await ui.field('text').inputValue()).toBe(markup);
    expect(await page.locator('img, b').count()).toBe(0);
    await ui.open('secret');
    expect(await ui.field('text').textContent()).toBe('*******');
    expect(await page.getByRole('complementary').textContent()).not.toContain('hunter2');
    await ui.open('wall');
    expect(await page.getByRole('alert').textContent()).toMatch(/alpha/);
  });

  test('keeps up with 50,000 objects in a few rows, and finds one', async () => {
    const { page } = ui;
    await ui.setUp();
    await page.evaluate(() => {
      for (let i = 0; i < 50_000; i++) scene.level.addChild(new window.clipstage.Shape()).name = `star${i}`;
    });
    await page.evaluate(() => void (scene.twelfth = scene.level.getChildAt(11)));
    await ui.open('twelfth');
    const [row, tree] = [
      await page.getByRole('treeitem', { selected: true }).boundingBox(),
      await page.getByRole('tree').boundingBox(),
    ];
    expect(row.y + row.height).toBeLessThanOrEqual(tree.y + tree.height + 1);
    expect(await page.locator('.objects dd').textContent()).toBe('50,005');
    await ui.press('End', 'ArrowUp');
    expect(await ui.selectedName()).toBe('star49999');
    expect((await ui.rows()).length).toBeLessThan(40);
    await page.evaluate(() => void scene.level.removeChild(inspector.selected));
    await expect.poll(ui.rows, PATIENT).not.toContain('star49999');
    await page.getByText('off the stage').waitFor();

    await ui.press('/');
    await page.keyboard.insertText('shape STAR1234');
    expect(await page.getByRole('status').first().textContent()).toBe('11 found');
    await ui.press('Enter', 'ArrowDown');
    expect(await ui.selectedName()).toBe('star12340');
  });

  test("lets a held key go, keeps the game's focus, and gives the keys back", async () => {
    const { page } = ui;
    await ui.setUp();
    await page.evaluate(() => void (scene.stage.focus = Object.assign(scene.label, { type: 'input', text: '' })));
    await page.keyboard.down('ArrowLeft');
    await ui.open('hero');
    await page.keyboard.up('ArrowLeft');
    await ui.field('lives').click();
    // The field that has the focus goes with its object.
    await ui.open('wall');
    await ui.press('z', 'f', 'z', 'Space');
    expect(await page.evaluate(() => scene.heard.sort())).toEqual(['keyDown', 'keyUp', 'page keydown', 'page keyup']);
    await button('Close').click();
    await ui.press('k');
    expect(await page.evaluate(() => [scene.label.text, scene.stage.focus.name])).toEqual(['k', 'label']);
  });

  test('measures a running stage, leaves its own pause alone, and goes with it', async () => {
    const { page } = ui;
    await ui.setUp();
    await ui.open();
    await page.evaluate(() => {
      scene.hero.onEnterFrame = () => {
        for (const end = performance.now() + 5; performance.now() < end;);
      };
      scene.stage.start();
    });
    const figure = async (name) => parseFloat(await page.locator(`dl .${name} dd`).textContent());
    await expect.poll(() => figure('scripts'), PATIENT).toBeGreaterThanOrEqual(5);
    expect(await figure('frame')).toBeGreaterThan(0);
    await page.evaluate(() => void (scene.stage.paused = true));
    await ui.press('n', 'Escape');
    expect(await page.evaluate(() => scene.stage.paused)).toBe(true);
    await ui.open();
    await page.evaluate(() => scene.stage.destroy());
    expect(await page.evaluate(() => [inspector.closed, document.documentElement.childElementCount])).toEqual([
      true,
      2,
    ]);
  });
});

describe('on a phone', () => {
  const ui = usePage({ ...PHONE, viewport: { width: 320, height: 640 } });

  test('fits the window, and picks by a tap', async () => {
    const { page } = ui;
    await ui.setUp();
    await page.evaluate(() => void (document.body.style.cssText = 'position:relative;overflow:hidden;height:640px'));
    await page.evaluate(() => void (scene.parent.style.width = '200px'));
    await ui.open();
    for (const button of await page.getByRole('button').all()) {
      const { x, y, width, height } = await button.boundingBox();
      expect([x >= 0, x + width <= 320, y + height <= 640, Math.min(width, height) >= 32]).not.toContain(false);
    }
    await page.getByRole('button', { name: 'Pick an object' }).tap();
    // The stage is now at its own size, in the middle of its parent.
    await page.touchscreen.tap(30 + 45, 30 + 50 + 35);
    await page.getByRole('button', { name: 'Properties' }).tap();
    expect(await ui.field('lives').inputValue()).toBe('3');
    expect(await page.evaluate(() => scene.heard)).toEqual([]);
  });
});
