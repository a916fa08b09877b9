import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { fromRoot } from '../../scripts/lib/project.mjs';
import config from '../../vite.config.js';
import { figure } from '../harness/report.mjs';

/** The gzipped kilobytes of every script in the spaceship's production build, lazy chunks included. */
async function scriptSize(external) {
  const rolldownOptions = { input: fromRoot('games/spaceship/index.html'), external };
  const { output } = await build({
    ...config,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  return output.reduce((sum, { code }) => sum + (code ? gzipSync(code, { level: 9 }).length : 0), 0) / 1000;
}

export async function measureBundle({ report }) {
  const whole = await scriptSize([]);
  const ours = await scriptSize([/^pixi\.js/, /^howler/]);
  report.targets([
    [`spaceship, gzipped, beside Pixi and howler (${figure(whole)} kB in all)`, 'atMost', ours, 60, ' kB'],
  ]);
}
