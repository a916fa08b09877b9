import { figure, ms, SAME } from '../harness/report.mjs';
import { compareInTurns, inTurns } from '../harness/turns.mjs';
import { scenes } from '../pages/everyday/scenes.js';

const MB = 1e6;
const MOST_CALLS = 16;
const MOST_HITCH = 6;
const MOST_OVER_CANVAS = 2;

const compare = (browser, scene, contenders, rounds) =>
  compareInTurns(
    browser,
    contenders.map(([page, options]) => [`everyday/${page}.js`, scene, options]),
    rounds,
  );

const megabytes = (bytes) => `${figure(bytes / MB)} MB`;

/** The main thread's share of a frame, as on a GPU. */
export async function measureEveryday({ browser, report, wanted }) {
  const [{ time: yardstick }, ourYardstick] = await compare(browser, 'yardstick', [['pixi'], ['clipstage']]);
  const rows = [];
  const targets = [];
  for (const scene of Object.keys(scenes).filter(wanted)) {
    const [pixi, ours] = await compare(browser, scene, [['pixi'], ['clipstage', { rest: true }]]);
    const both = (format) => `${format(ours)} / ${format(pixi)}`;
    const judge = (what, ...rest) => report.atMost(`${scene}: ${what}`, ...rest)[2] === 'met';
    const met = [
      judge('frame over that allowed', ours.time / Math.max(pixi.time, yardstick), 1),
      judge('draw calls', ours.drawCalls, Math.max(MOST_CALLS, pixi.drawCalls), ''),
      judge('uploads', ours.uploaded / MB, Math.max(1, pixi.uploaded / MB), ' MB'),
      judge('yardsticks in the longest frame at rest', ours.hitch / yardstick, MOST_HITCH, ''),
      judge('textures made in a hundred frames', 100 * ours.texturesMade, 1, ''),
    ];
    rows.push([
      scene,
      both(({ time }) => ms(time)),
      `${figure(ours.time / pixi.time)}×`,
      both(({ drawCalls }) => drawCalls),
      both(({ uploaded }) => megabytes(uploaded)),
      ms(ours.hitch),
      met.every(Boolean) ? 'met' : 'MISSED',
    ]);
  }
  console.log(
    `\nThe yardstick, 10,000 moving sprites, takes Pixi ${ms(yardstick)} and Clipstage ${ms(ourYardstick.time)}.`,
  );
  report.table(
    ['Scene: ours / Pixi', 'Main thread', 'Ratio', 'Draw calls', 'Uploaded', 'Worst at rest', 'Verdict'],
    rows,
  );
  if (wanted('container')) {
    const [few, many] = await inTurns(
      [400, 40_000].map((count) => async () => (await browser.measure('everyday/clipstage.js', count)).time),
    );
    targets.push([`moving a container of 400 and of 40,000: ${ms(few)} and ${ms(many)}`, 'atMost', many / few, SAME]);
  }
  report.targets(targets);
}

/** Whole frames where there is no GPU. */
export async function measureWithoutGpu({ browser, report, wanted }) {
  const rows = [];
  for (const scene of Object.keys(scenes).filter(wanted)) {
    const whole = (page, renderer) => [page, { whole: true, renderer }];
    const [canvas, cpu] = await compare(browser, scene, [whole('canvas'), whole('clipstage', 'cpu')]);
    const [webgl] = await compare(browser, scene, [whole('clipstage', 'webgl')], 1);
    const [ratio, , verdict] = report.atMost(
      `${scene}: CPU renderer over a plain canvas`,
      cpu.time / canvas.time,
      MOST_OVER_CANVAS,
    );
    rows.push([scene, ms(cpu.time), ms(canvas.time), ratio, ms(webgl.time), verdict]);
  }
  report.table(['Scene, whole frame', 'CPU renderer', 'Plain canvas', 'Ratio', 'WebGL renderer', 'Verdict'], rows);
}
