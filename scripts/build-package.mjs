// Compiles src/ to dist/. npm runs this before packing, and when it installs from a git URL.
import { rmSync, writeFileSync } from 'node:fs';
import { fromRoot, runNode } from './lib/project.mjs';

runNode('scripts/setup.mjs');
const dist = fromRoot('dist');
rmSync(dist, { recursive: true, force: true });
runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json');

// These need what the setup installs.
const { writeLicences } = await import('./package/bundling.mjs');
const { buildCommonJs, buildForPage } = await import('./package/single-files.mjs');
const { linkLazyModules } = await import('./package/link-lazy.mjs');
// Linking comes last, since it rewrites the modules that the others read.
writeLicences(dist, [await buildCommonJs(dist), await buildForPage(dist), await linkLazyModules(dist)]);

// esbuild heeds the nearest tsconfig.json, so in a linked checkout it would follow ours and take `#pixi` for Node's.
writeFileSync(fromRoot('dist', 'tsconfig.json'), '{}\n');
