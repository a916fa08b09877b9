// `npx clipstage types` as a game runs it, and the compiler on what it writes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, inject, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { mustRun, run } from '../support/commands.js';
import { AWKWARD_NAMES, awkwardSwf, heroSwf, writeAtlas } from './art-files.js';

/** Each line that is marked must fail to compile, or the mark itself is an error. */
const PROGRAM = `
import { loadAnimateAtlas, type MovieClip, type SimpleButton } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import type { AwkwardArt } from './awkward.swf.js';
import type { Hero, HeroArt } from './hero.swf.js';
import type { KitArt } from './kit.swc.js';
import type { RigArt } from './rig/Animation.atlas.js';

const art = await loadSwf<HeroArt>('hero.swf');
const hero: Hero = art.create('art.Hero');
hero.gotoAndPlay('walk');
hero.gotoAndStop(2);
hero.getChild('arm').gotoAndStop('bent');
hero.getChild('arm.hand').rotation = 30;
hero.arm.hand.rotation = 30;
art.create().hero.gotoAndPlay('idle');
export const plain: [MovieClip, SimpleButton] = [hero, hero.getChild('go')];
WRONG art.create('art.Heor');
WRONG hero.gotoAndPlay('wlak');
WRONG hero.gotoAndStop('bent');
WRONG hero.getChild('amr');
WRONG hero.getChild('arm.hnad');
WRONG hero.getChildByName('amr');
WRONG hero.arm.hnad;
WRONG hero.arm.hand.gotoAndPlay('bent');
WRONG hero.arm.hand.getChild('finger');
WRONG hero.item.stop(); // It is a button in one frame.
WRONG art.create().gotoAndStop('walk');

const kit = await loadSwf<KitArt>('kit.swc');
kit.create('Hand');
WRONG kit.create('Foot');

const rig = await loadAnimateAtlas<RigArt>('rig');
rig.create('Arm').gotoAndPlay('swing');
WRONG rig.create('Arm').gotoAndPlay('sing');

const awkward = await loadSwf<AwkwardArt>('awkward.swf');
const main = awkward.create();
main.x = 5;
main.name = 'main';
main.onPress = () => main.stop();
main['a-b'].gotoAndStop('a-b');
WRONG main.__proto__;
WRONG awkward.create('valueOf');
${AWKWARD_NAMES.map((name) => JSON.stringify(name))
  .map((name) => `awkward.create(${name}).gotoAndStop(${name}); main.getChild(${name}).gotoAndStop(${name});`)
  .join('\n')}
`.replaceAll('WRONG ', '// @ts-expect-error\n');

test('a misspelt symbol, label or child does not compile, and every true name does', async () => {
  const folder = join(inject('project'), 'art-types');
  mkdirSync(folder);
  writeAtlas(join(folder, 'rig'));
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', module: 'nodenext', types: [] };
  const files = {
    'hero.swf': heroSwf,
    'awkward.swf': awkwardSwf,
    'kit.swc': zipSync({ 'catalog.xml': new Uint8Array(), 'library.swf': heroSwf }),
    'game.mts': PROGRAM,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const command = '../node_modules/clipstage/bin/clipstage.mjs';
  const result = await run(folder, process.execPath, [command, 'types', 'gone.swf', 'hero.swf', 'awkward.swf']);
  expect(result).toEqual({ code: 1, output: expect.stringMatching(/Wrote awkward[^]*no file gone\.swf/) });
  await mustRun(folder, process.execPath, [command, 'types', 'kit.swc', 'rig/Animation.json']);

  const { output } = await run(folder, process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), '--listFiles']);
  expect(output).toContain('awkward.swf.d.ts');
  // Other packages' faults are theirs.
  expect(
    output.split('\n').filter((line) => /error TS/.test(line) && !/node_modules\/(?!clipstage)/.test(line)),
  ).toEqual([]);
});
