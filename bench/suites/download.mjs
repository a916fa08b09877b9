// The script that a browser really fetches for a page with one bevelled shape, from a minified, split esbuild bundle.
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { poseAsGpu } from '../../scripts/lib/pose-as-gpu.mjs';
import { fromRoot, runNode } from '../../scripts/lib/project.mjs';
import { AS_SHIPPED } from '../harness/bundling.mjs';
import { measureKitDownload } from './kit-download.mjs';

/** Milliseconds for which each answer is held, so that requests made together overlap. */
const LATENCY = 400;

async function bundle(page) {
  const { outputFiles } = await build({
    ...AS_SHIPPED,
    entryPoints: { main: fromRoot('bench/pages/download', page) },
    // The package as it is published, and not its source.
    alias: { clipstage: fromRoot('dist/index.js') },
  });
  return new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}

function hideGpu() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return kind === '2d' ? getContext.call(this, kind, options) : null;
  };
}

/** Loads the page up to its first frame. `chain` counts the scripts that had to be fetched one after another. */
function load(browser, scripts, prepare) {
  return browser.withPage(async (page) => {
    const found = { kilobytes: 0, files: 0, chain: 0 };
    let deepestAnswered = 0;
    await page.route(
      ({ pathname }) => scripts.has(pathname),
      async (route) => {
        const body = scripts.get(new URL(route.request().url()).pathname);
        const depth = deepestAnswered + 1;
        found.kilobytes += gzipSync(body, { level: 9 }).length / 1000;
        found.files++;
        await sleep(LATENCY);
        found.chain = deepestAnswered = Math.max(deepestAnswered, depth);
        await route.fulfill({ contentType: 'text/javascript', body });
      },
    );
    await page.evaluate(prepare);
    await page.evaluate(() => import('/main.js').then(() => {}));
    return { ...found, drawnBy: await page.evaluate('window.drawnBy') };
  });
}

export async function measureDownload({ browser, report }) {
  runNode('scripts/build-package.mjs');
  const ours = await bundle('clipstage.js');
  const pixi = await load(browser, await bundle('pixi.js'), poseAsGpu);
  const loads = [await load(browser, ours, poseAsGpu), await load(browser, ours, hideGpu)];
  if (loads.map(({ drawnBy }) => drawnBy).join() !== 'webgl,cpu') throw new Error('A page took the wrong renderer');

  const row = (name, { kilobytes, files, chain }) => [name, `${kilobytes.toFixed(1)} kB`, files, chain];
  report.table(
    ['One bevelled shape', 'Gzipped', 'Files', 'Chain'],
    [...loads.map((each) => row(`Clipstage, ${each.drawnBy}`, each)), row('Pixi with pixi-filters', pixi)],
  );
  report.targets(
    loads.flatMap(({ drawnBy, kilobytes, chain }) => [
      [`download on ${drawnBy}, beside Pixi's`, 'atMost', kilobytes, pixi.kilobytes, ' kB'],
      [`scripts in a chain before the first frame on ${drawnBy}`, 'atMost', chain, 3, ''],
    ]),
  );
  await measureKitDownload(report);
}
