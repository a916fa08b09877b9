import { figure, ms } from '../harness/report.mjs';

/** As many as Clipstage uses on software WebGL. */
const UNITS = 2;

const CONTENDERS = {
  ours: ['Clipstage', 'clipstage.js'],
  shaders: ['Clipstage, all filters as shaders', 'clipstage.js', { asGpu: true }],
  cpu: ['Clipstage, CPU renderer', 'clipstage.js', { renderer: 'cpu' }],
  pixi: ['Pixi', 'pixi.js'],
  pixiFew: [`Pixi, ${UNITS} texture units`, 'pixi.js', { units: UNITS }],
  cached: ['Pixi, cacheAsTexture', 'pixi.js', { cached: true }],
  cachedFew: [`Pixi, cacheAsTexture, ${UNITS} texture units`, 'pixi.js', { cached: true, units: UNITS }],
  easel: ['EaselJS', 'easel.js'],
};
const WITH_PIXI = ['ours', 'cpu', 'pixi', 'pixiFew'];

const SCENES = {
  filtered: ['500 moving shapes, bevel and shadow', [...WITH_PIXI, 'cached', 'cachedFew']],
  glowing: ['100 shapes, changing glow', [...WITH_PIXI, 'shaders', 'easel']],
  rotating: ['100 rotating filtered shapes', [...WITH_PIXI, 'shaders']],
  overlay: ['100 sprites, overlay', [...WITH_PIXI, 'easel']],
  plain: ['10,000 moving sprites', [...WITH_PIXI, 'easel']],
  fewStill: ['100 still, one moving', ['ours']],
  manyStill: ['10,000 still, one moving', ['ours', 'pixi', 'pixiFew']],
  unchanged: ['nothing changes', ['ours']],
};

const lead = (scene, peer, ours = 'ours') => scene[peer].frame / scene[ours].frame;

const TARGETS = {
  filtered: ({ filtered }) => [
    ['500 filtered: lead over pixi-filters', 'atLeast', lead(filtered, 'pixi'), 20],
    ['500 filtered: lead over cacheAsTexture', 'atLeast', lead(filtered, 'cached'), 2],
    ['500 filtered: draw calls', 'atMost', filtered.ours.drawCalls, 10, ''],
  ],
  glowing: ({ glowing }) => [
    ['changing glow: lead over pixi-filters', 'atLeast', lead(glowing, 'pixi'), 1.5],
    ['the same, all filters as shaders', 'atLeast', lead(glowing, 'pixi', 'shaders'), 1.5],
  ],
  rotating: ({ rotating }) => [
    ['rotating: lead over pixi-filters', 'atLeast', lead(rotating, 'pixi'), 1],
    ['the same, all filters as shaders', 'atLeast', lead(rotating, 'pixi', 'shaders'), 1],
    ["the same: main thread over Pixi's", 'atMost', rotating.shaders.own / rotating.pixi.own, 1],
  ],
  overlay: ({ overlay }) => [['overlay: lead over advanced blend modes', 'atLeast', lead(overlay, 'pixi'), 1]],
  plain: ({ plain }) => [
    ["10,000 moving: main thread over Pixi's", 'atMost', plain.ours.main / plain.pixi.main, 1.5],
    ['10,000 moving: bytes allocated in a frame', 'atMost', plain.ours.bytes, 0, ''],
    ['10,000 moving: bytes allocated in 1,100 frames', 'atMost', plain.ours.spanBytes, 0, ''],
  ],
  manyStill: ({ manyStill, fewStill }) => [
    ['10,000 still: update time over that with 100', 'atMost', manyStill.ours.own / fewStill.ours.own, 1.5],
  ],
  unchanged: ({ unchanged }) => [['nothing changes: draw calls', 'atMost', unchanged.ours.drawCalls, 0, '']],
};

export async function measureScenes({ browser, report, wanted }) {
  const results = {};
  const rows = [];
  for (const [scene, [title, contenders]] of Object.entries(SCENES)) {
    if (!wanted(title)) continue;
    results[scene] = {};
    for (const key of contenders) {
      const [name, page, options = {}] = CONTENDERS[key];
      const alone =
        scene === 'rotating' ? key === 'shaders' || key === 'pixi' : key === 'ours' && /plain|Still/.test(scene);
      const result = await browser.measure(`scenes/${page}`, scene, { ...options, alone }).catch((error) => {
        throw new Error(`${name} failed at "${title}"`, { cause: error });
      });
      results[scene][key] = result;
      const calls = key === 'cpu' || key === 'easel' ? '–' : figure(result.drawCalls);
      const ratio = key === 'ours' ? '' : `${figure(lead(results[scene], key))}×`;
      rows.push([key === 'ours' ? title : '', name, ms(result.frame), ms(result.main), calls, ratio]);
    }
  }
  report.table(['Scene, 800×600', 'Drawn by', 'Frame', 'Main thread', 'Draw calls', 'Frame over ours'], rows);
  if (!results.fewStill) delete results.manyStill;
  report.targets(Object.keys(results).flatMap((scene) => TARGETS[scene]?.(results) ?? []));
}
