// The manual's game needs an art file, so the manual's own tests only compile it. This runs it on a built one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { blocksOf } from '../docs/examples.js';
import { boxShape, exportAssets, label, place, sprite, swf } from './support/build-swf.js';
import { gotoScript, stopScript } from './support/more-tags.js';

const hero = sprite(2, [[label('idle'), place(1, { id: 1 }), stopScript], [label('walk')], [], [gotoScript(2, true)]]);

mkdirSync(fromRoot('.cache/swf-manual/public'), { recursive: true });
writeFileSync(fromRoot('.cache/swf-manual/public/hero.swf'), swf([[boxShape(1, 0), hero, exportAssets({ Hero: 2 })]]));
for (const { file, code } of blocksOf('docs/swf.md'))
  if (file) writeFileSync(fromRoot('.cache/swf-manual', file), code);
await import(/* @vite-ignore */ fromRoot('.cache/swf-manual/game.test.ts'));
