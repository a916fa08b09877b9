import { readFileSync, writeFileSync } from 'node:fs';
import { createTestStage } from 'clipstage/testing';
import { expect, onTestFinished, test } from 'vitest';
import { layer } from '../../../games/lab/setup.js';
import { measure, openFiles } from '../../../games/lab/viewer/exhibits.js';
import { Preview } from '../../../games/lab/viewer/preview.js';
import { fromRoot } from '../../../scripts/lib/project.mjs';
import { as2, doAction } from '../../swf/support/build-scripts.js';
import { startSound, steadySound } from '../../swf/support/build-sounds.js';
import { boxShape, place, swf, type Frames } from '../../swf/support/build-swf.js';
import { sampleSwf } from './sample-art.js';

const SAMPLE = fromRoot('games/lab/viewer/sample.swf');
if (process.env.CLIPSTAGE_WRITE_SAMPLE) writeFileSync(SAMPLE, sampleSwf());

const fileOf = (frames: Frames) => openFiles([new File([swf(frames)], 'test.swf')]);

async function previewOf(frames: Frames) {
  const stage = createTestStage({ width: 100, height: 100, backgroundColor: 0 });
  onTestFinished(() => stage.destroy());
  const preview = new Preview(stage);
  preview.show((await fileOf(frames)).exhibits[0]);
  const frameAfter = (ticks: number) => (stage.advance(ticks), preview.clip.currentFrame);
  return { stage, preview, frameAfter };
}

test('the sample is what sample-art.ts draws, and has symbols and a warning to show', async () => {
  const { art, exhibits } = await openFiles([new File([readFileSync(SAMPLE)], 'sample.swf')]);
  expect(readFileSync(SAMPLE).equals(sampleSwf())).toBe(true);
  expect(exhibits.map(({ name }) => name)).toEqual(['Main timeline', 'Robot', 'Slime', 'Coin', 'Chest']);
  expect(art.warnings).toEqual([expect.stringContaining('Slime')]);
});

test('an animation is measured over its frames, and an empty frame is not its poster', async () => {
  const frames = [[boxShape(1, 0xff0000)], [place(1, { id: 1 })], [place(1, { matrix: { tx: 30, ty: 5 } })]];
  const { bounds, poster } = measure((await fileOf(frames)).exhibits[0].create());
  expect([bounds.x, bounds.y, bounds.width, bounds.height, poster]).toEqual([0, 0, 40, 15, 2]);
});

test('art far from its origin is shown in the middle, and takes filters', async () => {
  const { stage, preview } = await previewOf([[boxShape(1, 0xff0000, 10, 10, 900, -700), place(1, { id: 1 })]]);
  const row = () => [28, 32, 68, 72].map((x) => stage.snapshot().getPixel(x, 50));
  // At most four times its size.
  expect(row()).toEqual([0, 0xff0000, 0xff0000, 0]);
  const shadow = layer('DropShadowFilter', { color: 0xff, alpha: 1, angle: 0, distance: 9, blurX: 0, blurY: 0 });
  preview.setFilters([shadow]);
  expect(row()).toEqual([0, 0xff0000, 0xff0000, 0xff]);
  preview.setFilters([{ ...shadow, enabled: false }]);
  expect(row()[3]).toBe(0);
});

test('scrubbing reaches a frame whose script leads away, in silence, and playing has the script back', async () => {
  const loop = [startSound(1), doAction(as2.gotoFrame(1), as2.play)];
  const { stage, preview, frameAfter } = await previewOf([[steadySound(1, 500)], [], loop, []]);
  preview.scrubTo(3);
  expect(frameAfter(2)).toBe(3);
  expect(stage.sounds).toMatchObject([{ stopped: true }]);
  preview.scrubTo(2);
  preview.play();
  expect([frameAfter(0), frameAfter(1)]).toEqual([2, 1]);
});

test('a stop() can be played past, or scripts turned off', async () => {
  const { preview, frameAfter } = await previewOf([[doAction(as2.stop)], [], [doAction(as2.stop)], [], []]);
  expect([frameAfter(3), preview.isStoppedByScript]).toEqual([1, true]);
  preview.play();
  expect(frameAfter(3)).toBe(3);
  preview.setRunsScripts(false);
  expect([frameAfter(1), frameAfter(3), preview.isStoppedByScript]).toEqual([4, 2, false]);
});
