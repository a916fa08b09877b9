// Replays the reference cases on both renderers and prints every miss.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { importSource } from '../../scripts/lib/import-source.mjs';
import { caseNames, hasReference, readCase, readCasePng, SKIP_NOTICE } from './cases.mjs';
import { createCpuPlayer, createWebglPlayer } from './players.mjs';

const USAGE = 'Usage: npm run conformance -- [part of a name …] [--renderer cpu|webgl] [--out FOLDER] [--verbose]';
const FAILURES_SHOWN = 8;

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { renderer: { type: 'string' }, out: { type: 'string' }, verbose: { type: 'boolean', short: 'v' } },
});

const players = {
  cpu: () => importSource().then((api) => createCpuPlayer(api, api.createTestStage)),
  webgl: createWebglPlayer,
};

/** Counts outliers as the cases do, and paints them red over a faint copy; smaller differences are blue. */
function compare(actual, expected, tolerance) {
  const channel = (data, i) => (i % 4 === 3 ? data[i] : Math.round((data[i] * data[i | 3]) / 255));
  const data = Buffer.alloc(expected.data.length);
  let outliers = 0;
  for (let i = 0; i < data.length; i += 4) {
    const gaps = [0, 1, 2, 3].map((k) => Math.abs(channel(actual.data, i + k) - channel(expected.data, i + k)));
    const worst = Math.max(...gaps);
    const grey = 192 + (expected.data[i + 1] >> 2);
    outliers += gaps.filter((gap) => gap > tolerance).length;
    data.set(worst > tolerance ? [255, 0, 0, 255] : worst > 0 ? [160, 190, 255, 255] : [grey, grey, grey, 255], i);
  }
  return { outliers, diff: { ...expected, data } };
}

/** Writes the pictures if asked to, and returns how much of its allowance each one used. */
function reviewPictures(name, renderer, pictures) {
  const steps = readCase(name).steps.filter((step) => step.picture);
  return pictures.map((actual) => {
    const { tolerance = 0, maxOutliers = 0 } = steps.find((step) => step.expect === actual.file);
    const expected = readCasePng(name, actual.file);
    const sameSize = actual.width === expected.width && actual.height === expected.height;
    const { outliers = 'all', diff } = sameSize ? compare(actual, expected, tolerance) : {};
    for (const [kind, picture] of Object.entries(values.out ? { actual, expected, diff } : {})) {
      const file = `${name}.${actual.file.replace(/\.png$/, '')}.${renderer}.${kind}.png`;
      if (picture)
        writeFileSync(join(values.out, file), PNG.sync.write({ ...picture, data: Buffer.from(picture.data) }));
    }
    return `${outliers} of ${maxOutliers} outliers`;
  });
}

function stop(message) {
  console.error(message);
  process.exit(2);
}

const names = caseNames().filter((name) => filters.length === 0 || filters.some((part) => name.includes(part)));
if (!hasReference) stop(SKIP_NOTICE);
if (names.length === 0) stop(`No case matches ${filters.join(', ')}.`);
if (values.renderer && !Object.hasOwn(players, values.renderer)) stop(USAGE);
if (values.out) mkdirSync(values.out, { recursive: true });

for (const renderer of values.renderer ? [values.renderer] : Object.keys(players)) {
  const player = await players[renderer]();
  let failed = 0;
  try {
    for (const name of names) {
      const { failures, pictures } = await player
        .play(name)
        .catch((error) => ({ failures: [`${error}`], pictures: [] }));
      const used = values.out || values.verbose ? reviewPictures(name, renderer, pictures) : [];
      if (failures.length > 0) failed++;
      else if (!values.verbose) continue;
      console.log(`${failures.length > 0 ? 'FAIL' : 'ok  '} ${renderer} ${name}  ${used.join(', ')}`.trimEnd());
      const shown = values.verbose ? failures : failures.slice(0, FAILURES_SHOWN);
      for (const failure of shown) console.log(`       ${failure}`);
      if (shown.length < failures.length) console.log(`       and ${failures.length - shown.length} more (--verbose)`);
    }
  } finally {
    await player.close();
  }
  console.log(`${renderer}: ${names.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}
