import { ms } from '../harness/report.mjs';

/** A rate is held if no more than this share of its frames is lost. */
const MOST_LOST = 0.02;

export async function measureGame({ browser, report }) {
  const { median, worst, rate, late, count, meteors, wanted } = await browser.measure('game.js');
  report.table(
    ['Spaceship, Arcade, 800×600', 'Median frame', 'Worst frame', 'Late frames'],
    [[`about ${meteors} meteors`, ms(median), ms(worst), `${late} of ${count}`]],
  );
  report.targets([['Arcade: frames a second', 'atLeast', rate, wanted * (1 - MOST_LOST), '']]);
}
