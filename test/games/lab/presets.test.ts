import { BitmapData, type MovieClip } from 'clipstage';
import { describe, expect, test } from 'vitest';
import { SUBJECTS } from '../../../games/lab/catalog.js';
import type { Control } from '../../../games/lab/controls.js';
import { FILTER_KINDS } from '../../../games/lab/filter-kinds.js';
import { resizeKernel } from '../../../games/lab/matrices.js';
import { layer, overlay, subject, type Setup } from '../../../games/lab/setup.js';
import { followPointer } from '../../../games/lab/tools.js';
import { brightness, meanOver, play, rgbAt, samePixels, setupOf, sharpness } from './helpers.js';

// A picture covers (50, 40) to (590, 400).
const INSIDE = [60, 50, 520, 340];
const shot = (id: string, changes: Partial<Setup> = {}) => play({ ...setupOf(id), ...changes }).stage.snapshot();
const plain = () => shot('sepia', { layers: [] });

function flatPicture(color: number) {
  return { name: 'flat.png', pixels: new BitmapData(540, 360, false, color) };
}

describe('the presets on a picture', () => {
  test('sepia is the tint of the grey, and in the other order is grey', () => {
    // 0.3 · 200 + 0.59 · 100 + 0.11 · 50 = 124.5; then 1.05 g + 16, 0.95 g + 4 and 0.8 g.
    const setup = setupOf('sepia');
    const colour = () => rgbAt(play(setup, flatPicture(0xc86432)).stage.snapshot(), 320, 220);
    colour().forEach((level, i) => expect(Math.abs(level - [146.7, 122.3, 99.6][i])).toBeLessThan(1.2));
    setup.layers.reverse();
    expect(new Set(colour()).size).toBe(1);
  });

  test('the old print keeps its sepia, and casts a shadow down and to the right', () => {
    const [print, sepia] = [shot('old-print'), shot('sepia', { backdrop: 'paper' })];
    expect(print.getPixel(320, 220)).toBe(sepia.getPixel(320, 220));
    expect(brightness(print, [100, 401, 400, 3])).toBeLessThan(brightness(sepia, [100, 401, 400, 3]) - 60);
    expect(print.getPixel(320, 30)).toBe(sepia.getPixel(320, 30));
  });

  test('the Gaussian softens and sharpen sharpens, and both keep the brightness', () => {
    const [before, soft, sharp] = [plain(), shot('gaussian'), shot('sharpen')];
    expect(sharpness(soft, INSIDE)).toBeLessThan(sharpness(before, INSIDE) / 2);
    expect(sharpness(sharp, INSIDE)).toBeGreaterThan(sharpness(before, INSIDE) * 2);
    for (const after of [soft, sharp]) expect(brightness(after, INSIDE)).toBeCloseTo(brightness(before, INSIDE), 0);
  });

  test('brighten multiplies by 40/32, and outline turns flat colour black', () => {
    const flat = (id: string) => rgbAt(play(setupOf(id), flatPicture(0x204060)).stage.snapshot(), 320, 220);
    expect(flat('brighten')).toEqual([40, 80, 120]);
    expect(flat('outline')).toEqual([0, 0, 0]);
    expect(brightness(shot('outline'), INSIDE)).toBeGreaterThan(3);
  });

  test('the pinhole is sharp in the middle, and soft and dark at the rim', () => {
    const [pinhole, unblurred, sepia] = [shot('pinhole'), shot('pinhole', { overlay: null }), shot('sepia')];
    const [middle, rim] = [
      [280, 190, 80, 60],
      [110, 350, 110, 35],
    ];
    expect(sharpness(pinhole, middle)).toBeCloseTo(sharpness(unblurred, middle), 0);
    expect(sharpness(pinhole, rim)).toBeLessThan(sharpness(unblurred, rim) / 3);
    expect(brightness(pinhole, [58, 48, 20, 20])).toBeLessThan(brightness(sepia, [58, 48, 20, 20]) * 0.6);
  });

  test('the lens doubles what is at its centre, leaves the rest alone, and follows a drag', () => {
    const picture = flatPicture(0);
    picture.pixels.fillRect({ x: 260, y: 0, width: 20, height: 360 }, 0xffffff);
    const setup = setupOf('lens');
    const { stage, scene } = play(setup, picture);
    followPointer(
      stage,
      scene,
      () => setup,
      () => scene.show(setup, picture),
    );
    stage.drag(100, 100, 320, 220);
    expect(setup.layers[0].values.mapPoint).toEqual({ x: 150, y: 60 });
    const barWidth = (y: number) => (200 * brightness(stage.snapshot(), [220, y, 200, 1])) / 255;
    expect(barWidth(60)).toBe(20);
    // At scale 120 over a map 240 wide, the middle is sampled at half the pace.
    expect(Math.abs(barWidth(220) - 40)).toBeLessThan(3);
  });

  test('the finder rings the colour, dims the rest, and takes a new colour from a click', () => {
    const picture = flatPicture(0x808080);
    picture.pixels.fillRect({ x: 100, y: 200, width: 60, height: 60 }, 0xe63946);
    const setup = setupOf('find-a-colour');
    const { stage, scene } = play(setup, picture);
    const marker = () => scene.overlay!.getChildByName('marker')!;
    expect(marker()).toMatchObject({ x: 150, y: 240, visible: true });
    expect(stage.snapshot().getPixel(200, 290)).toBe(0xe63946);
    expect(rgbAt(stage.snapshot(), 400, 290)[0]).toBeLessThan(60);

    followPointer(
      stage,
      scene,
      () => setup,
      () => scene.show(setup, picture),
    );
    stage.click(400, 290);
    expect(stage.snapshot().getPixel(400, 290)).toBe(0x808080);

    setup.overlay!.values.color = 0x00ff00;
    scene.show(setup, picture);
    expect(marker().visible).toBe(false);
  });
});

describe('the presets that move', () => {
  function twoFrames(id: string, apart: number) {
    const { stage } = play(setupOf(id));
    const first = stage.snapshot();
    stage.advance(apart);
    return [first, stage.snapshot()];
  }

  test('the flag waves and its pole stands still', () => {
    const [first, later] = twoFrames('flag', 15);
    const topEdge = (picture: BitmapData) =>
      Array.from({ length: 150 }, (_, y) => rgbAt(picture, 480, y)[0]).findIndex((red) => red > 150);
    expect(Math.abs(topEdge(first) - topEdge(later))).toBeGreaterThan(8);
    const pole = { x: 101, y: 60, width: 10, height: 340 };
    expect(later.getVector(pole)).toEqual(first.getVector(pole));
  });

  test('a menu button comes into focus under the pointer, alone, and blurs again', () => {
    const { stage, scene } = play(setupOf('menu'));
    const blurs = () =>
      ['New game', 'Continue'].map((name) => (scene.subject.getChildByName(name) as MovieClip).filters.length);
    const label = [240, 156, 160, 40];
    const before = sharpness(stage.snapshot(), label);
    stage.mouseMove(320, 176);
    stage.advance(15);
    expect(blurs()).toEqual([1, 0]);
    expect(sharpness(stage.snapshot(), label)).toBeGreaterThan(5 * before);
    stage.mouseMove(10, 10);
    stage.advance(15);
    expect(sharpness(stage.snapshot(), label)).toBe(before);
  });

  test('static is grey, and unrelated from one frame to the next', () => {
    const [first, next] = twoFrames('static', 1);
    const middle = [220, 160, 200, 120];
    expect(meanOver(middle, (x, y) => new Set(rgbAt(first, x, y)).size)).toBe(1);
    // Two even draws from a range differ by a third of it.
    expect(meanOver(middle, (x, y) => Math.abs(rgbAt(first, x, y)[0] - rgbAt(next, x, y)[0]))).toBeGreaterThan(55);
  });

  test('clouds are white on blue, and drift gently', () => {
    const [first, next] = twoFrames('clouds', 3);
    const share = (holds: (rgb: number[]) => boolean) => meanOver(INSIDE, (x, y) => +holds(rgbAt(first, x, y)));
    expect(share(([red, , blue]) => blue - red > 100)).toBeGreaterThan(0.1);
    expect(share(([red]) => red > 200)).toBeGreaterThan(0.02);
    const change = meanOver(INSIDE, (x, y) => Math.abs(rgbAt(first, x, y)[0] - rgbAt(next, x, y)[0]));
    expect(change).toBeGreaterThan(0.3);
    expect(change).toBeLessThan(10);
  });

  test('fire is hot at the hearth, out at the top, and flickers', () => {
    const [first, later] = twoFrames('fire', 5);
    const redness = (area: number[]) => meanOver(area, (x, y) => rgbAt(first, x, y)[0] - rgbAt(first, x, y)[2]);
    expect(redness([220, 320, 200, 60])).toBeGreaterThan(100);
    expect(redness([60, 45, 520, 10])).toBeLessThan(0);
    expect(samePixels(first, later)).toBe(false);
  });
});

describe('the controls', () => {
  const namesOf = (control: Control) =>
    'name' in control
      ? [control.name]
      : { stops: ['colors', 'alphas', 'ratios'], colorMatrix: ['matrix'], kernel: ['matrix', 'matrixX', 'matrixY'] }[
          control.type
        ];

  test.each(Object.entries(FILTER_KINDS))('cover every property of %s', (name, { Filter, controls, values }) => {
    const properties: string[] = [];
    for (let type = Filter.prototype; type !== Object.prototype; type = Object.getPrototypeOf(type)) {
      properties.push(
        ...Object.entries(Object.getOwnPropertyDescriptors(type)).flatMap(([key, { set }]) => (set ? key : [])),
      );
    }
    expect(Filter.name).toBe(name);
    expect((controls as Control[]).flatMap(namesOf).sort()).toEqual(properties.sort());
    expect(Object.keys(values).sort()).toEqual(properties);
  });

  test.each(Object.keys(FILTER_KINDS))('a new %s shows at once, and not when switched off', (kind) => {
    const added = layer(kind as keyof typeof FILTER_KINDS);
    const bare = shot('sticker', { layers: [] });
    expect(samePixels(shot('sticker', { layers: [added] }), bare)).toBe(false);
    expect(samePixels(shot('sticker', { layers: [{ ...added, enabled: false }] }), bare)).toBe(true);
  });

  test('an edited scene equals the same scene built afresh', () => {
    const { stage, scene } = play(setupOf('pinhole'));
    for (const id of Object.keys(SUBJECTS)) {
      const setup = { ...setupOf(id === 'art' ? 'pinhole' : 'lens'), subject: subject(id) };
      scene.show({ ...setup, blendMode: 'erase' }).show(setup);
      expect(samePixels(stage.snapshot(), play(setup).stage.snapshot()), id).toBe(true);
    }
  });

  test.each(['pinhole', 'finder'])('empty text takes every filter and the %s, and shows only the backdrop', (id) => {
    const layers = Object.keys(FILTER_KINDS).map((kind) => layer(kind as keyof typeof FILTER_KINDS));
    layers.push(layer('DisplacementMapFilter', { mapBitmap: 'waves' }));
    const empty = { subject: subject('text', { text: '' }) };
    const busy = shot('gold', { ...empty, layers, overlay: overlay(id) });
    expect(samePixels(busy, shot('gold', { ...empty, layers: [] }))).toBe(true);
  });

  test('erase cuts through the backdrop', () => {
    expect(shot('blend', { blendMode: 'erase' }).getPixel(320, 340)).toBe(0x0d0b1e);
  });

  test('a resized kernel keeps its centre', () => {
    const kernel = { matrixX: 3, matrixY: 1, matrix: [1, 2, 3] };
    expect(resizeKernel(kernel, 5, 2).matrix).toEqual([0, 0, 0, 0, 0, 0, 1, 2, 3, 0]);
    expect(resizeKernel(kernel, 1, 1).matrix).toEqual([2]);
  });
});
