import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { build } from 'vite';
import { fromRoot } from '../../scripts/lib/project.mjs';
import config from '../../vite.config.js';
import { figure } from '../harness/report.mjs';
import { codeThatRuns } from './bundle-use.mjs';

const kilobytes = (code) => gzipSync(code, { level: 9 }).length / 1000;

/** Every script in the spaceship's production build, lazy chunks included. */
async function buildScripts(external) {
  const rolldownOptions = { input: fromRoot('games/spaceship/index.html'), external };
  const { output } = await build({
    ...config,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  const chunks = output.filter(({ code }) => code);
  return { chunks, size: chunks.reduce((sum, { code }) => sum + kilobytes(code), 0) };
}

/** Shares out the size by how large each part is when minified alone. */
function partsOf({ chunks, size }) {
  const parts = {};
  for (const [id, { code }] of chunks.flatMap(({ modules }) => Object.entries(modules))) {
    const part =
      /src\/(display\/(?:stage|text|graphics)|render|pixels|display|sound)|games/.exec(id)?.[0] ?? 'the rest';
    parts[part] = (parts[part] ?? '') + transformSync(code ?? '', { minify: true }).code;
  }
  const sizes = Object.entries(parts).map(([part, code]) => [part, kilobytes(code)]);
  const sum = sizes.reduce((all, [, each]) => all + each, 0);
  return sizes.sort((a, b) => b[1] - a[1]).map(([part, each]) => [part, `${Math.round((each * size) / sum)} kB`]);
}

export async function measureBundle({ browser, report }) {
  const whole = await buildScripts([]);
  const ours = await buildScripts([/^pixi\.js/, /^howler/]);
  const running = kilobytes((await codeThatRuns(browser, ours.chunks)).join(''));
  const least = ['of all that, the functions that a game calls', `${Math.round(running)} kB`];
  report.table(['Part of the spaceship', 'Gzipped'], [...partsOf(ours), least]);
  report.targets([
    [`spaceship beside Pixi and howler (${figure(whole.size)} kB in all)`, 'atMost', ours.size, 60, ' kB'],
  ]);
}
