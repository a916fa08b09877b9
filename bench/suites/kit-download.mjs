// What each part of the game kit adds to a game's download, and that it brings no other part with it.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { AS_SHIPPED } from '../harness/bundling.mjs';

/** What a game imports, and all the folders and files of dist/game that this may bring. `time` steps every part. */
const PARTS = [
  [[], []],
  [['pause', 'after'], ['time']],
  [['tween'], ['tween', 'time']],
  [['Camera'], ['camera', 'time']],
  [['Controls'], ['controls', 'time']],
  [['ParticleEmitter'], ['particles', 'time', 'camera/locate']],
  [['ArcadeWorld'], ['bodies', 'time']],
  [['loadTileMap'], ['tile-map', 'time', 'bodies/spatial-hash']],
  [['Menu'], ['screens', 'controls', 'time']],
  [['record'], ['replay']],
  [['inspect'], ['inspector/inspect', 'bodies/body', 'bodies/worlds']],
];

/** The scripts that a page fetches before it runs, from a minified, split bundle of the built package. */
async function firstScripts(names) {
  const contents = `import { createStage } from './index.js'; import { ${names} } from './game/index.js';
    window.game = [await createStage(), ${names}];`;
  const { outputFiles, metafile } = await build({
    ...AS_SHIPPED,
    stdin: { contents, resolveDir: fromRoot('dist') },
    absWorkingDir: fromRoot('dist'),
    metafile: true,
  });
  const fetched = new Set(['unused/stdin.js']);
  for (const script of fetched) {
    for (const { path, kind } of metafile.outputs[script].imports) if (kind === 'import-statement') fetched.add(path);
  }
  const textOf = (script) => outputFiles.find(({ path }) => path === fromRoot('dist', script)).text;
  return {
    kilobytes: [...fetched].reduce((sum, script) => sum + gzipSync(textOf(script), { level: 9 }).length / 1000, 0),
    modules: [...fetched]
      .flatMap((script) => Object.entries(metafile.outputs[script].inputs))
      .filter(([path, { bytesInOutput }]) => bytesInOutput > 0 && /^game\/|^lazy\/game-(?!.*\.load\.js)/.test(path))
      .map(([path]) => path.replace(/^game\//, '')),
  };
}

/** The package must have been built. */
export async function measureKitDownload(report) {
  const rows = [];
  let bare;
  for (const [names, allowed] of PARTS) {
    const { kilobytes, modules } = await firstScripts(names);
    bare ??= kilobytes;
    const title = names.join(', ') || 'nothing';
    if (names.length > 0 && modules.length === 0) throw new Error(`Importing ${title} brought none of the kit`);
    const others = modules.filter(
      (path) => !allowed.some((part) => path.startsWith(`${part}/`) || path === `${part}.js`),
    );
    const [, , verdict] = report.atMost(`modules of other parts that come with ${title}`, others.length, 0, '');
    rows.push([title, `${(kilobytes - bare).toFixed(1)} kB`, others.join(', ') || 'none', verdict]);
  }
  report.table(['Imported from clipstage/game', 'Adds, gzipped', 'Other parts', 'Verdict'], rows);
}
