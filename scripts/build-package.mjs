// Compiles src/ to dist/. npm runs this before packing, and when it installs from a git URL.
import { rmSync } from 'node:fs';
import { fromRoot, runNode } from './lib/project.mjs';

runNode('scripts/setup.mjs');
rmSync(fromRoot('dist'), { recursive: true, force: true });
runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json');
