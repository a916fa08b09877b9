// What `clipstage/swf` adds to a minified, split esbuild bundle of the built package.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { fromRoot, runNode } from '../../scripts/lib/project.mjs';

const GAME = `
  import { createStage, MovieClip } from 'clipstage';
  const stage = await createStage({ parent: document.body });
  stage.addChild(new MovieClip());`;
const WITH_SWF = `${GAME}
  import { loadSwf } from 'clipstage/swf';
  stage.addChild((await loadSwf('hero.swf')).create());`;

/** Every chunk counts, whether or not a file would have it fetched. */
async function weigh(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fromRoot() },
    absWorkingDir: fromRoot(),
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    format: 'esm',
    outdir: 'unused',
    write: false,
    logLevel: 'error',
    alias: { clipstage: fromRoot('dist/index.js'), 'clipstage/swf': fromRoot('dist/swf/index.js') },
    tsconfigRaw: {},
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  const ofSwf = inputs.filter(([path]) => /^dist\/(swf\/|lazy\/swf-)/.test(path));
  return {
    kilobytes: outputFiles.reduce((sum, file) => sum + gzipSync(file.contents, { level: 9 }).length, 0) / 1000,
    swfBytes: ofSwf.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0),
  };
}

export async function measureSwfDownload(report) {
  runNode('scripts/build-package.mjs');
  const [plain, withSwf] = [await weigh(GAME), await weigh(WITH_SWF)];
  if (withSwf.swfBytes === 0) throw new Error("The entry point's code was not found in a bundle that uses it");
  report.targets([
    ['clipstage/swf adds, gzipped', 'atMost', withSwf.kilobytes - plain.kilobytes, 40, ' kB'],
    ['its code in a game that does not import it', 'atMost', plain.swfBytes, 0, ' bytes'],
  ]);
}
