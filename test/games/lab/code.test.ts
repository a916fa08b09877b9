import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import * as clipstage from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { transform } from 'esbuild';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { writeCode } from '../../../games/lab/code.js';
import { FILTER_KINDS, type FilterName } from '../../../games/lab/filter-kinds.js';
import { PRESETS } from '../../../games/lab/presets.js';
import { layer, overlay, subject, type Setup } from '../../../games/lab/setup.js';
import { fromRoot, root } from '../../../scripts/lib/project.mjs';
import { mustRun, scratchFolder } from '../../support/commands.js';
import { play, samePixels, setupOf } from './helpers.js';
import { LONG } from '../../support/length.js';

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** Runs copied code as it stands, except that its stage is a test stage. */
async function run(code: string) {
  const { code: script } = await transform(code, { loader: 'ts' });
  const body = script.replace(/^import (\{[^}]*\}) from "clipstage";/, 'const $1 = api;');
  const createStage = ({ parent: _, ...options }: any) => createTestStage(options);
  const made = await AsyncFunction(
    'api',
    'document',
    `${body}\nreturn { stage, subject };`,
  )({ ...clipstage, createStage }, {});
  onTestFinished(() => made.stage.destroy());
  return made;
}

const everything: Setup = {
  subject: subject('menu'),
  layers: [
    ...Object.keys(FILTER_KINDS).map((kind) => layer(kind as FilterName)),
    layer('DisplacementMapFilter', { mapBitmap: 'waves', componentX: 0, componentY: 4, mapPoint: { x: -9, y: 4 } }),
    layer('DisplacementMapFilter', { mapBitmap: 'waves' }),
    { ...layer('DisplacementMapFilter', { mapBitmap: 'lens' }), enabled: false },
    layer('BlurFilter', { blurX: 4, blurY: 4, quality: 1 }),
  ],
  blendMode: 'screen',
  backdrop: 'stripes',
  overlay: overlay('pinhole'),
};
const setups = [
  ...PRESETS,
  { id: 'everything', setup: everything },
  { id: 'erase', setup: { ...setupOf('blend'), blendMode: 'erase' } as Setup },
];

test.each(setups)('the code for $id draws what the lab draws', async ({ setup }) => {
  const [lab, copy] = [play(setup).stage, (await run(writeCode(setup))).stage];
  for (const stage of [lab, copy]) stage.advance(2);
  expect(samePixels(lab.snapshot(), copy.snapshot())).toBe(true);
});

test('all of that code passes the strict compiler, with nothing unused', LONG, async () => {
  const folder = fromRoot('.cache', 'lab-code');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { id, setup } of setups) writeFileSync(`${folder}/${id}.ts`, writeCode(setup));
  writeFileSync(`${folder}/own.ts`, writeCode(setupOf('sepia'), "it's me.jpg"));
  const compilerOptions = { incremental: false, tsBuildInfoFile: null, noUnusedLocals: true };
  const config = { extends: '../../tsconfig.json', compilerOptions, include: ['*.ts', '../../src/**/*.d.ts'] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  await expect(
    mustRun(root, process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), '-p', folder]),
  ).resolves.toBeDefined();
});

test('an appended shadow is written as an addition, and defaults are left out', () => {
  expect(writeCode(setupOf('old-print'))).toMatch(
    /subject\.filters = \[\s+\.\.\.subject\.filters,\s+new DropShadowFilter/,
  );
  expect(writeCode(everything)).toContain('new BlurFilter(),');
});

test("one's own picture is loaded by its name", async () => {
  const folder = scratchFolder();
  onTestFinished(() => folder.remove());
  const pixels = new clipstage.BitmapData(90, 200, false);
  pixels.noise(3);
  const name = `${folder.path}/it's $& me.png`;
  writeFileSync(name, pixels.encode(pixels.rect, new clipstage.PNGEncoderOptions()));
  const copy = await run(writeCode(setupOf('sepia'), name));
  expect(samePixels(play(setupOf('sepia'), { name, pixels }).stage.snapshot(), copy.stage.snapshot())).toBe(true);
});

test("the user's text stays text", async () => {
  const pieces = [
    "'",
    '"',
    '`',
    '\\',
    '${x}',
    '$&',
    '</script>',
    '<b>',
    '*/',
    '//',
    '\u2028',
    '\t',
    'é',
    '🙂',
    '\ud83d',
    ' ',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(texts, async (text) => {
    const code = writeCode({ ...setupOf('gold'), subject: subject('text', { text }) });
    expect(code).not.toContain('</script');
    expect((await run(code)).subject.getChildAt(0).text).toBe(text);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});
