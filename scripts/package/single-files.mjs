// The builds that hold everything in one file, lazy modules included.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { build } from 'esbuild';
import { barePixi, COMMON, ENTRY_POINTS, LICENCES_FILE, swap } from './bundling.mjs';

/** For a page with no bundler. */
export async function buildForPage(dist) {
  const { metafile } = await build({
    ...COMMON,
    stdin: {
      contents: [
        `export * from './${ENTRY_POINTS.clipstage}';`,
        ...['director', 'game', 'swf'].map((name) => `export * as ${name} from './${ENTRY_POINTS[name]}';`),
      ].join(''),
      resolveDir: dist,
    },
    outfile: join(dist, 'clipstage.min.js'),
    format: 'esm',
    minify: true,
    keepNames: true,
    banner: { js: `/*! Clipstage, MIT licence. ${LICENCES_FILE} names the libraries within. */` },
    plugins: [
      barePixi,
      swap(/^#pixi$/, join(dist, 'render/guest/pixi-in-page.js')),
      swap(/^\.[./]*\/(platform\/)?node\.js$/, join(dist, 'platform/node-absent.js')),
    ],
  });
  return metafile;
}

const HIDDEN = ['TextDecoder', 'TextEncoder', 'Response', 'structuredClone'];

/** Jest's jsdom hides some of Node's globals. These stand in for them, within the bundle only. */
const NODE_GLOBALS = `'use strict';
const nodeGlobal = require('node:vm').runInThisContext('globalThis');
const { ${HIDDEN.map((name) => `${name} = nodeGlobal.${name}`).join(', ')} } = globalThis;
function fetch(url, init) {
  if (globalThis.fetch) return globalThis.fetch(url, init);
  // Node refuses jsdom's signals.
  const controller = new nodeGlobal.AbortController();
  const signal = init?.signal;
  if (signal?.aborted) controller.abort(signal.reason);
  signal?.addEventListener('abort', () => controller.abort(signal.reason));
  return nodeGlobal.fetch(url, { ...init, signal: controller.signal });
}`;

/** For Jest, which cannot require an ES module. The entry points share one file, and so one library and one clock. */
export async function buildCommonJs(dist) {
  const folder = join(dist, 'cjs');
  for (const file of readdirSync(dist, { recursive: true })) {
    if (file.endsWith('.d.ts')) cpSync(join(dist, file), join(folder, file));
  }
  const entries = Object.entries(ENTRY_POINTS);
  const { metafile } = await build({
    ...COMMON,
    stdin: {
      contents: entries.map(([name, file]) => `export * as ${name} from './${file}';`).join(''),
      resolveDir: dist,
    },
    outfile: join(folder, 'all.js'),
    format: 'cjs',
    // The libraries as the ES modules have them, which is as a page has them.
    platform: 'browser',
    keepNames: true,
    banner: { js: NODE_GLOBALS },
    define: { 'import.meta.url': '__filename' },
    plugins: [
      barePixi,
      swap(/^#pixi$/, join(dist, 'render/guest/pixi-absent.js')),
      swap(/^\.[./]*\/(platform\/)?node\.js$/, join(dist, 'platform/node.js')),
    ],
  });
  for (const [name, file] of entries) {
    const all = posix.relative(dirname(file), 'all.js');
    const exported = `Object.defineProperty(require('./${all}').${name}, '__esModule', { value: true })`;
    writeFileSync(join(folder, file), `module.exports = ${exported};\n`);
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  return metafile;
}
