// Runs in the page.
import { createStage } from 'clipstage';
import { difference, differenceOffEdges } from './difference.js';
import { RandomScene, SIZE } from './random-scene.js';

export * from './checks/index.js';
export * from './checks/kit.js';
export * from './random-scene.js';

export function openStage(options = {}) {
  return createStage({ parent: document.body, renderer: 'webgl', scaleMode: 'noScale', autoStart: false, ...options });
}

/** Draws each seed's scene on both renderers. Only a scene with `vectors` has edges that may differ. */
export async function compareRenderers(resolution, seeds, tolerance, vectors) {
  const options = { ...SIZE, resolution, backgroundColor: 0x8899aa };
  const stages = [await openStage(options), await openStage({ ...options, renderer: 'cpu' })];
  const results = seeds.map((seed) => {
    const [webgl, cpu] = stages.map((stage) => {
      const { top } = new RandomScene(stage, seed, vectors);
      const picture = stage.snapshot();
      stage.removeChild(top);
      return picture;
    });
    const { worst, outliers } = (vectors ? differenceOffEdges : difference)(webgl, cpu, tolerance);
    return { seed, worst, share: outliers / (webgl.width * webgl.height) };
  });
  for (const stage of stages) stage.destroy();
  return results;
}
