import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blockFont } from '../assets/art/block-font.js';

const PROGRAM = `
import { createHash } from 'node:crypto';
import { importSource } from ${JSON.stringify(new URL('../../scripts/lib/import-source.mjs', import.meta.url).href)};
const { createTestStage } = await importSource();
for (const portableFonts of [false, true]) {
  const stage = createTestStage({ width: 400, height: 100, portableFonts });
  stage.root.createTextField('label', 1, 0, 0, 400, 100).htmlText = ['Block', '_sans', '_serif', 'Verdana']
    .map((face) => '<font size="16" face="' + face + '">A fi <b>bold</b> <i>бгдпт</i> 語 😀 ❤\\ufe0f → مرحبا</font>')
    .join('\\n');
  const picture = stage.snapshot();
  console.log(createHash('sha1').update(picture.getVector(picture.rect).join()).digest('hex'));
}`;

test.runIf(process.platform === 'linux')('portable text is the same with other fonts and another language', () => {
  const home = mkdtempSync(join(tmpdir(), 'home-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const [fonts, settings] = [join(home, '.fonts'), join(home, 'fonts.conf')];
  mkdirSync(fonts);
  writeFileSync(join(fonts, 'block.ttf'), blockFont());
  writeFileSync(settings, `<fontconfig><dir>${fonts}</dir></fontconfig>`);
  const [here, elsewhere] = [{}, { HOME: home, FONTCONFIG_FILE: settings, LC_ALL: 'sr_RS.UTF-8' }].map((env) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', PROGRAM], {
      env: { ...process.env, ...env },
      encoding: 'utf8',
    }).split('\n'),
  );
  expect(elsewhere[0]).not.toBe(here[0]);
  expect(elsewhere[1]).toBe(here[1]);
});
