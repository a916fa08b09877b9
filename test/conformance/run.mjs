// Replays the reference cases on both renderers and prints every miss.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { importSource } from '../../scripts/lib/import-source.mjs';
import { caseNames, readCase, readCasePng, SKIP_NOTICE } from './cases.mjs';
import { createCpuPlayer, createWebglPlayer } from './players.mjs';
import { readSwfPng, SWF_SKIP_NOTICE, swfCases } from './swf/cases.mjs';
import { createCpuSwfPlayer, createWebglSwfPlayer } from './swf/players.mjs';

const USAGE =
  'Usage: npm run conformance -- [Flash|SWF|part of a name …] [--renderer cpu|webgl] [--out FOLDER] [--verbose]';
const FAILURES_SHOWN = 8;

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { renderer: { type: 'string' }, out: { type: 'string' }, verbose: { type: 'boolean', short: 'v' } },
});

const RENDERERS = ['cpu', 'webgl'];
const onCpu = (createPlayer) => () => importSource().then((api) => createPlayer(api, api.createTestStage));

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

function writePictures(stem, pictures) {
  for (const [kind, picture] of Object.entries(values.out ? pictures : {})) {
    const file = join(values.out, `${stem}.${kind}.png`);
    if (picture) writeFileSync(file, PNG.sync.write({ ...picture, data: Buffer.from(picture.data) }));
  }
}

// Each of these two writes the pictures if asked to, and returns how much of its allowance each one used.

function reviewFlashCase(name, renderer, { pictures }) {
  const steps = readCase(name).steps.filter((step) => step.picture);
  return pictures.map((actual) => {
    const { tolerance = 0, maxOutliers = 0 } = steps.find((step) => step.expect === actual.file);
    const expected = readCasePng(name, actual.file);
    const sameSize = actual.width === expected.width && actual.height === expected.height;
    const { outliers = 'all', diff } = sameSize ? compare(actual, expected, tolerance) : {};
    writePictures(`${name}.${actual.file.replace(/\.png$/, '')}.${renderer}`, { actual, expected, diff });
    return `${outliers} of ${maxOutliers} outliers`;
  });
}

function reviewSwfCase(name, renderer, { pictures, off }) {
  return pictures.map((actual) => {
    const expected = readSwfPng(name);
    writePictures(`${name}.${renderer}`, { actual, expected, diff: compare(actual, expected, 24).diff });
    return `${off.toFixed(2)} of ${swfCases[name].limit}%`;
  });
}

const SUITES = [
  {
    title: 'Flash',
    names: caseNames(),
    skipNotice: SKIP_NOTICE,
    players: { cpu: onCpu(createCpuPlayer), webgl: createWebglPlayer },
    review: reviewFlashCase,
  },
  {
    title: 'SWF',
    names: Object.keys(swfCases),
    skipNotice: SWF_SKIP_NOTICE,
    players: { cpu: onCpu(createCpuSwfPlayer), webgl: createWebglSwfPlayer },
    review: reviewSwfCase,
  },
];

function stop(message) {
  console.error(message);
  process.exit(2);
}

async function playAll({ title, players, review }, names, renderer) {
  const player = await players[renderer]();
  let failed = 0;
  try {
    for (const name of names) {
      const result = await player.play(name).catch((error) => ({ failures: [`${error}`], pictures: [] }));
      const { failures } = result;
      const used = values.out || values.verbose ? review(name, renderer, result) : [];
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
  console.log(`${title} cases, ${renderer}: ${names.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

const chosen = ({ title, names }) =>
  names.filter((name) => filters.length === 0 || filters.some((part) => part === title || name.includes(part)));

for (const { names, skipNotice } of SUITES) if (names.length === 0) console.error(skipNotice);
if (SUITES.every(({ names }) => names.length === 0)) process.exit(2);
if (SUITES.flatMap(chosen).length === 0) stop(`No case matches ${filters.join(', ')}.`);
if (values.renderer && !RENDERERS.includes(values.renderer)) stop(USAGE);
if (values.out) mkdirSync(values.out, { recursive: true });

for (const suite of SUITES.filter((each) => chosen(each).length > 0)) {
  for (const renderer of values.renderer ? [values.renderer] : RENDERERS) await playAll(suite, chosen(suite), renderer);
}
