// Measures Clipstage beside its peers in one Chromium, and prints medians, ratios and the verdict on each target.
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { attempt, fromRoot, npmCommand } from '../scripts/lib/project.mjs';
import { launchBrowser } from './harness/browser.mjs';
import { Report } from './harness/report.mjs';
import { measureDownload } from './suites/download.mjs';
import { measureEveryday, measureWithoutGpu } from './suites/everyday.mjs';
import { measureGame } from './suites/game.mjs';
import { measureGrowth } from './suites/growth.mjs';
import { measureBodies, measureMaps, measureParticles } from './suites/kit.mjs';
import { measurePixels } from './suites/pixels.mjs';
import { measureScenes } from './suites/scenes.mjs';
import { measureSwf } from './suites/swf.mjs';

const SUITES = {
  everyday: measureEveryday,
  cpu: measureWithoutGpu,
  particles: measureParticles,
  maps: measureMaps,
  bodies: measureBodies,
  scenes: measureScenes,
  game: measureGame,
  pixels: measurePixels,
  growth: measureGrowth,
  swf: measureSwf,
  download: measureDownload,
};
const USAGE = `Usage: npm run bench -- [${Object.keys(SUITES).join('|')} …] [--only PART-OF-A-ROW] [--profile] [--software]`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, profile: { type: 'boolean' }, software: { type: 'boolean' } },
});
if (positionals.some((name) => !Object.hasOwn(SUITES, name))) {
  console.error(USAGE);
  process.exit(2);
}

if (!existsSync(fromRoot('bench', 'node_modules', '.package-lock.json'))) {
  console.log('Installing the peers with `npm ci`.');
  if (!attempt(...npmCommand(['ci', '--ignore-scripts']), { cwd: fromRoot('bench') })) process.exit(1);
}

const browser = await launchBrowser(values);
const report = new Report();
const wanted = (row) => !values.only || row.includes(values.only);
try {
  console.log(`${cpus().length} × ${cpus()[0].model}; Chromium ${browser.version}; WebGL on ${browser.graphics}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
    await SUITES[name]({ browser, report, wanted });
  }
} finally {
  await browser.close();
}
process.exitCode = report.conclude() ? 0 : 1;
