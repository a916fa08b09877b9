import { createStage } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { poseAsGpu } from '../../../scripts/lib/pose-as-gpu.mjs';
import { measureWith } from './measure.js';

export async function openInClipstage({ bytes, ...size }, { renderer }) {
  const onPage = { parent: document.body, resolution: 1, scaleMode: 'noScale', autoStart: false };
  const stage = await createStage({ ...size, ...onPage, renderer });
  const readAt = performance.now();
  const art = await loadSwf(bytes);
  let shown = false;
  return {
    readAt,
    canvas: stage.canvas,
    step() {
      if (shown) stage.advance();
      else stage.addChild(art.create());
      shown = true;
      stage.render();
    },
    cuts: () => stage.stats.vectorRedraws,
    close: () => stage.destroy(),
  };
}

export function measure(task, cases, options) {
  // As in the everyday scenes, whose drawing is dropped too.
  if (options.renderer === 'webgl' && task === 'crowd') poseAsGpu();
  return measureWith((movie) => openInClipstage(movie, options), task, cases);
}
