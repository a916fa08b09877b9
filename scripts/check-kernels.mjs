// Reports how many kernels in a folder load, run, agree between the back ends, and agree between .pbk and .pbj.
// Usage: node scripts/check-kernels.mjs FOLDER... [--cpu-only] [--pictures OUT]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { AGREEMENT, disagreement, HEIGHT, loadKernel, runJob, WIDTH } from './check-kernels-trial.mjs';
import { importSource } from './lib/import-source.mjs';
import { openPage } from './lib/open-page.mjs';

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { 'cpu-only': { type: 'boolean' }, pictures: { type: 'string' } },
});
if (folders.length === 0) {
  console.error('Usage: node scripts/check-kernels.mjs FOLDER... [--cpu-only] [--pictures OUT]');
  process.exit(2);
}

/** Counts the files that pass one check, and prints the reason for each that does not. */
class Tally {
  passed = 0;
  total = 0;

  constructor(label) {
    this.label = label;
  }

  /** `check` returns or throws the reason for a failure. */
  async attempt(file, check) {
    let reason;
    try {
      reason = await check();
    } catch (error) {
      reason = error.message.split('\n')[0];
    }
    this.total++;
    if (reason) console.log(`${file}: fails "${this.label}": ${reason}`);
    else this.passed++;
    return !reason;
  }
}

function savePicture(file, pixels) {
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  png.data.set(pixels);
  mkdirSync(options.pictures, { recursive: true });
  writeFileSync(join(options.pictures, `${basename(file)}.png`), PNG.sync.write(png));
}

const files = folders
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.pb[jk]$/i.test(file))
  .sort();
const isSource = (file) => /k$/i.test(file);
const tallies = {};
const tally = (label) => (tallies[label] ??= new Tally(label));
const api = await importSource();
/** The pixels of each kernel that ran; null for one whose output is no colour. */
const results = new Map();

for (const file of files) {
  const kind = isSource(file) ? '.pbk' : '.pbj';
  let shader;
  const loaded = await tally(`${kind} loads`).attempt(file, () => {
    shader = loadKernel(api, readFileSync(file), isSource(file));
  });
  if (loaded) await tally(`${kind} runs`).attempt(file, () => void results.set(file, runJob(api, shader)));
  if (options.pictures && results.get(file)) savePicture(file, results.get(file));
}

for (const [file, pixels] of results) {
  // A pair shares its name, and lies side by side or in folders called pbk and pbj.
  const twins = [file.replace(/k$/i, 'j'), file.replace(/\bpbk\b/g, 'pbj')];
  const twin = isSource(file) && twins.map((each) => results.get(each)).find(Boolean);
  if (pixels && twin) await tally('.pbk agrees with .pbj').attempt(file, () => disagreement(pixels, twin));
}

if (!options['cpu-only']) {
  const openBlank = () => openPage('/test/support/blank.html');
  let browser = await openBlank();
  try {
    for (const [file, pixels] of results) {
      if (!pixels) continue;
      let drawn;
      const onGpu = await tally('runs as GLSL').attempt(file, async () => {
        const input = [readFileSync(file).toString('base64'), isSource(file)];
        drawn = await browser.page.evaluate(async ([base64, source]) => {
          const trial = await import('/scripts/check-kernels-trial.mjs');
          const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
          return trial.drawKernel(globalThis.clipstage, trial.loadKernel(globalThis.clipstage, bytes, source));
        }, input);
        if (drawn.lostContext) return 'the browser reset the GPU';
        return drawn.usedGlsl ? null : 'it is too large for the GPU, so the WebGL renderer ran it on the CPU';
      });
      if (onGpu) await tally('GLSL agrees with the CPU').attempt(file, () => drawn.disagreement);
      if (drawn && !drawn.lostContext) continue;
      // The next kernel must not inherit a lost GPU.
      await browser.close();
      browser = await openBlank();
    }
  } finally {
    await browser.close();
  }
}

console.log(`\n${files.length} files. ${AGREEMENT}`);
for (const { label, passed, total } of Object.values(tallies)) console.log(`${label.padEnd(26)}${passed} of ${total}`);
if (files.length === 0 || Object.values(tallies).some(({ passed, total }) => passed < total)) process.exitCode = 1;
