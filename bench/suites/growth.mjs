import { figure, ms } from '../harness/report.mjs';
import { inTurns } from '../harness/turns.mjs';

const MIB = 2 ** 20;
const MOST_GROWTH = 12;
const SIDES = [1024, 3238];
const PIXEL_WORK = { blur: 'blur', colorMatrix: 'colour matrix', mazeFill: 'floodFill, maze', perlin: 'perlinNoise' };
const CLIPS = 100_000;

export async function measureGrowth({ browser, report, wanted }) {
  const targets = [];
  const grew = (title, small, large, most = MOST_GROWTH) =>
    targets.push([`${title}: ${ms(small)} to ${ms(large)}`, 'atMost', large / small, most]);

  if (wanted('objects')) {
    const [small, large] = await inTurns(
      [1000, 10_000].map((count) => () => browser.measure('growth.js', 'objects', count)),
    );
    for (const step of Object.keys(small)) grew(`${step} 1,000 and 10,000 filtered objects`, small[step], large[step]);
  }
  const rows = [];
  let copyGrowth;
  for (const [work, title] of Object.entries({ copy: 'plain copy', ...PIXEL_WORK })) {
    if (!wanted(title) && !(work === 'copy' && wanted(PIXEL_WORK.mazeFill))) continue;
    const time = (side, copies) => () => browser.measure('pixels/clipstage.js', work, side, copies);
    // Ten small bitmaps fill as much memory as the large one, which tells the cache's share from the algorithm's.
    const [small, uncached, large] = await inTurns([time(SIDES[0], 1), time(SIDES[0], 10), time(SIDES[1], 1)]);
    rows.push([title, ms(small), ms(uncached), ms(large), `${figure(large / small)}×`, `${figure(large / uncached)}×`]);
    // The fill does little but move memory, so it may grow as a copy does.
    const most = work === 'mazeFill' ? copyGrowth : MOST_GROWTH;
    if (work === 'copy') copyGrowth = large / small;
    else grew(`${title}, ${SIDES.map((side) => `${side}²`).join(' and ')}`, small, large, most);
  }
  const [less, more] = SIDES.map((side) => `${side}²`);
  report.table(['Pixels', less, `${less}, one of ten`, more, 'Growth', 'From one of ten'], rows);
  if (wanted('budget')) {
    const { unlimited, most } = await browser.measure('growth.js', 'budget', 4 * MIB);
    targets.push([`surfaces of ${figure(unlimited / MIB)} MiB under a budget of 4`, 'atMost', most / MIB, 4, ' MiB']);
  }
  if (wanted('removed')) {
    const { heap, textureBytes } = await browser.measure('growth.js', 'churn', CLIPS);
    // Anything kept for each clip would take at least a pointer's four bytes.
    targets.push(['100,000 filtered clips made and removed: heap left for each', 'atMost', heap / CLIPS, 1, ' bytes']);
    targets.push(['the same: texture bytes left', 'atMost', textureBytes, 0, '']);
  }
  report.targets(targets);
}
