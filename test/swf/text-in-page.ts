// Runs in a page.
import { loadSwf } from 'clipstage/swf';
import { drawnAfresh, expectSameOffEdges, openStage } from '../render/in-page.js';

const POSES = [{ x: 5, y: 5 }, { x: 5.3, y: 5.7 }, { scaleX: 2.3, scaleY: 2.3 }, { rotation: 15 }, { rotation: 0 }];

/** Compares WebGL's picture of a file with the CPU's. Then it changes the label, and says how many rasters that took. */
export async function compareAndEdit(bytes) {
  const stage = await openStage({ width: 160, height: 120, resolution: 1, backgroundColor: 0x808080 });
  const clip = stage.addChild((await loadSwf(Uint8Array.from(bytes))).create());
  for (const pose of POSES) {
    Object.assign(clip, pose);
    expectSameOffEdges(stage.snapshot(), drawnAfresh(stage), 8);
  }
  clip.getChildByName('label').text = 'BAB';
  stage.render();
  const { vectorRedraws } = stage.stats;
  stage.destroy();
  return vectorRedraws;
}
