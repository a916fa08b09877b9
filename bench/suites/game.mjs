import { figure, ms } from '../harness/report.mjs';

/** A rate is held if no more than this share of its frames is lost. */
const MOST_LOST = 0.02;

export async function measureGame({ browser, report }) {
  const [played, onWebgl] = [await browser.measure('game.js', 'auto'), await browser.measure('game.js', 'webgl')];
  const rowOf = (name, { median, worst, rate, late, count }) => [
    name,
    ms(median),
    ms(worst),
    `${late} of ${count}`,
    figure(rate),
  ];
  report.table(
    [
      `Spaceship, Arcade, 800×600, about ${played.meteors} meteors`,
      'Median frame',
      'Worst frame',
      'Late frames',
      'Rate',
    ],
    [rowOf(`auto, which chose ${played.drawnBy}`, played), rowOf('webgl', onWebgl)],
  );
  report.targets([['Arcade under auto: frames a second', 'atLeast', played.rate, played.wanted * (1 - MOST_LOST), '']]);
}
