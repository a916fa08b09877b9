// The game kit's particles, maps and bodies, beside Pixi and Phaser.
import { figure, ms, SAME } from '../harness/report.mjs';
import { compareInTurns, inTurns } from '../harness/turns.mjs';
import { bodyScenes } from '../pages/kit/body-scenes.js';
import { mapScenes } from '../pages/kit/map-scenes.js';
import { particleScenes } from '../pages/kit/particle-scenes.js';

const [OURS, PIXI, PHASER] = ['clipstage', 'pixi', 'phaser'].map((name) => `kit/${name}.js`);
const BODY_COUNTS = [200, 2000, 8000];

const verdictOf = (...judged) => (judged.every(([, , verdict]) => verdict === 'met') ? 'met' : 'MISSED');

export async function measureParticles({ browser, report, wanted }) {
  const rows = [];
  for (const name of Object.keys(particleScenes).filter(wanted)) {
    // Phaser's particles have no drag.
    const pages = particleScenes[name].drag ? [OURS, PIXI] : [OURS, PIXI, PHASER];
    const contenders = pages.map((page) => [page, name, 'particles']);
    const [ours, pixi, phaser] = await compareInTurns(browser, contenders);
    const overPixi = report.atMost(`particles, ${name}: over Pixi's container`, ours.time / pixi.time, 1);
    rows.push([
      name,
      ...[ours, pixi, phaser].map((each) => ms(each?.time)),
      overPixi[0],
      phaser ? `${figure(ours.time / phaser.time)}×` : '–',
      `${figure(ours.uploaded / 1e6)} / ${figure(pixi.uploaded / 1e6)}`,
      verdictOf(overPixi),
    ]);
  }
  report.table(
    ['10,000 particles', 'Clipstage', 'Pixi', 'Phaser', 'Over Pixi, ≤ 1×', 'Over Phaser', 'MB sent / Pixi', 'Verdict'],
    rows,
  );
}

export async function measureMaps({ browser, report, wanted }) {
  const rows = [];
  for (const name of Object.keys(mapScenes).filter(wanted)) {
    const [small, large, phaser, onGpu] = await compareInTurns(browser, [
      [OURS, name, 'map', 100],
      [OURS, name, 'map', 1000],
      [PHASER, name, 'map', 1000, false],
      // With an animated tile, Phaser's GPU layer draws another picture than its ordinary layer and ours do.
      ...(mapScenes[name].animated ? [] : [[PHASER, name, 'map', 1000, true]]),
    ]);
    const growth = report.atMost(`map, ${name}: 1,000² over 100²`, large.time / small.time, SAME);
    const overPhaser = report.atMost(`map, ${name}: over Phaser's layer`, large.time / phaser.time, 1);
    const times = [small, large, phaser, onGpu].map((each) => ms(each?.time));
    rows.push([name, ...times, growth[0], overPhaser[0], verdictOf(growth, overPhaser)]);
  }
  report.table(
    ['Map', '100²', '1,000²', 'Phaser', 'Its GPU layer', `Growth, ≤ ${SAME}×`, 'Over Phaser, ≤ 1×', 'Verdict'],
    rows,
  );
}

export async function measureBodies({ browser, report, wanted }) {
  const rows = [];
  for (const name of Object.keys(bodyScenes).filter(wanted)) {
    const contenders = [...BODY_COUNTS.map((count) => [OURS, count]), [PHASER, 2000]];
    const results = await inTurns(
      contenders.map(
        ([page, count]) =>
          () =>
            browser.measure(page, name, 'bodies', count),
      ),
    );
    const [few, many, most, phaser] = results;
    const { solid } = bodyScenes[name](10);
    if (solid && many.sunk > 0) throw new Error(`In "${name}", bodies are inside each other`);
    const judged = [
      report.atMost(`bodies, ${name}: 2,000 over 200`, many.time / few.time, 10 * SAME),
      report.atMost(`bodies, ${name}: 8,000 over 2,000`, most.time / many.time, 4 * SAME),
      report.atMost(`bodies, ${name}: over Phaser`, many.time / phaser.time, 1),
    ];
    rows.push([
      name,
      ...results.map(({ time }) => ms(time)),
      ...judged.map(([ratio]) => ratio),
      solid ? `${Math.round(100 * many.sunk)}% / ${Math.round(100 * phaser.sunk)}%` : '–',
      verdictOf(...judged),
    ]);
  }
  const ratios = [`2,000 over 200, ≤ ${10 * SAME}×`, `8,000 over 2,000, ≤ ${4 * SAME}×`, 'Over Phaser, ≤ 1×'];
  report.table(['Bodies', '200', '2,000', '8,000', 'Phaser, 2,000', ...ratios, 'Sunk / Phaser', 'Verdict'], rows);
}
