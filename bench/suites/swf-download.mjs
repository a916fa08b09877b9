// What `clipstage/swf` adds to the script that a page fetches, from a minified, split bundle of the built package.
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { fromRoot, runNode } from '../../scripts/lib/project.mjs';
import { AS_SHIPPED } from '../harness/bundling.mjs';

const GAME = `
  import { createStage, MovieClip } from 'clipstage';
  const stage = await createStage({ parent: document.body, renderer: 'cpu' });
  stage.addChild(new MovieClip());`;
const ALL_OF_CLIPSTAGE = `export * from 'clipstage';`;
const LOAD_SWF = `
  import { loadSwf } from 'clipstage/swf';
  stage.addChild((await loadSwf(window.movie)).create());`;

/** Each of these tags has its own reader fetched. */
const FILES = {
  'shapes, lossless bitmaps, timelines and scripts': [],
  'those and JPEGs': ['DefineBitsJPEG2'],
  'those and text': ['DefineText'],
  'those and sound': ['DefineSound'],
  everything: ['DefineBitsJPEG2', 'DefineText', 'DefineSound'],
};

const kilobytesOf = (texts) => texts.reduce((sum, text) => sum + gzipSync(text, { level: 9 }).length, 0) / 1000;

async function bundle(browser, folder, contents) {
  const { outputFiles, metafile } = await build({
    ...AS_SHIPPED,
    stdin: { contents, resolveDir: fromRoot() },
    absWorkingDir: fromRoot(),
    metafile: true,
    alias: { clipstage: fromRoot('dist/index.js'), 'clipstage/swf': fromRoot('dist/swf/index.js') },
  });
  const scripts = new Map(outputFiles.map(({ path, text }) => [`/${folder}/${basename(path)}`, text]));
  for (const [url, text] of scripts) browser.serve(url, text, 'text/javascript');
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  const ofSwf = inputs.filter(([path]) => /^dist\/(swf\/|lazy\/swf-)/.test(path));
  return {
    swfBytes: ofSwf.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0),
    kilobytesInAll: kilobytesOf([...scripts.values()]),
    kilobytesFor: (movie) =>
      browser.withPage(async (page) => {
        const fetched = [];
        page.on('request', (request) => fetched.push(scripts.get(new URL(request.url()).pathname)));
        await page.evaluate(
          ([url, movie]) => ((window.movie = movie), import(url).then(() => {})),
          [`/${folder}/stdin.js`, movie],
        );
        return kilobytesOf(fetched.filter(Boolean));
      }),
  };
}

export async function measureSwfDownload({ browser, report }) {
  runNode('scripts/build-package.mjs');
  const [plain, withSwf] = [await bundle(browser, 'plain', GAME), await bundle(browser, 'swf', GAME + LOAD_SWF)];
  if (withSwf.swfBytes === 0) throw new Error("The entry point's code was not found in a bundle that uses it");
  const base = await plain.kilobytesFor();
  const whole = await bundle(browser, 'whole', ALL_OF_CLIPSTAGE);
  const own = (await bundle(browser, 'both', ALL_OF_CLIPSTAGE + LOAD_SWF)).kilobytesInAll - whole.kilobytesInAll;
  const targets = [['clipstage/swf adds to all of clipstage', 'atMost', own, 40, ' kB']];
  for (const [name, stubs] of Object.entries(FILES)) {
    const movie = await browser.measure('swf/movies.js', null, { backgroundColor: 0, stubs });
    targets.push([`clipstage/swf adds, for ${name}`, 'atMost', (await withSwf.kilobytesFor(movie)) - base, 40, ' kB']);
  }
  report.targets([...targets, ['its code in a game that does not import it', 'atMost', plain.swfBytes, 0, ' bytes']]);
}
