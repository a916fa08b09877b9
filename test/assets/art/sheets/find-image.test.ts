import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { loadSpriteSheet, URLRequest } from 'clipstage';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../../scripts/lib/serve-source.mjs';
import { scratchFolder } from '../../../support/commands.js';
import { png, quietWarnings, shown, sub, xml } from './sheets.js';

quietWarnings();
const scratch = scratchFolder();
afterAll(scratch.remove);

let folders = 0;
/** Saves the files in a folder of their own, and gives the path of the first. */
function save(files) {
  const folder = join(scratch.path, String(folders++));
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

const colorOf = (sheet, frame = 1) => shown(sheet, frame, 1, 1);
const SHEET = xml(sub('a'));
const page = (i, extra = {}) =>
  JSON.stringify({
    frames: { [`walk_${i}.png`]: { frame: { x: 0, y: 0, w: 3, h: 2 } } },
    meta: { image: `hero-${i}.png`, related_multi_packs: [`hero-${1 - i}.json`] },
    ...extra,
  });

test.each([
  ['belongs to another sheet', { 'sheet.png': png(1), 'sheet.xml': SHEET, 'planes.png': png(2) }, '2', 1],
  ['is too small for the frames', { 'sheet.png': png(1, 1, 1), 'planes.png': png(2) }, '2', 1],
  ['is no worse than the namesake', { 'sheet.png': png(1), 'planes.png': png(2) }, '1', 1],
  ['fits, and the namesake does not', { 'sheet.png': png(1), 'planes.png': png(2, 1, 1) }, '1', 0],
  ['is shared with another sheet', { 'sheet.png': png(1), 'sheet.xml': SHEET }, '1', 0],
])('the picture that a sheet names %s', async (_, files, color, warnings) => {
  const sheet = await loadSpriteSheet(save({ 'planes.xml': SHEET, ...files }));
  expect([colorOf(sheet), sheet.warnings.length]).toEqual([color, warnings]);
});

test('a multipack loads whole, with animations that cross its pages', async () => {
  const animations = { back: ['walk_1.png', 'walk_0.png'] };
  const files = {
    'hero-0.json': page(0, { animations }),
    'hero-1.json': page(1),
    'hero-0.png': png(1),
    'hero-1.png': png(2),
  };
  const renamed = Object.fromEntries(
    Object.entries(files).map(([name, file]) => [
      `./art/${name}`,
      `data:;base64,${Buffer.from(file).toString('base64')}`,
    ]),
  );
  for (const sheet of [
    await loadSpriteSheet(save(files)),
    await loadSpriteSheet(renamed['./art/hero-0.json'], { files: renamed }),
  ]) {
    const start = sheet.create('back').currentFrame;
    expect([colorOf(sheet, start), colorOf(sheet, start + 1), sheet.warnings]).toEqual(['2', '1', []]);
  }
  expect(await loadSpriteSheet(page(0), { image: png(1) })).toMatchObject({
    frameNames: ['walk_0.png'],
    warnings: [expect.stringMatching(/page "hero-1.json" was not found/)],
  });
});

test('a missing picture fails in one way, whatever the server answers', async () => {
  const server = createServer(({ url, headers }, response) => {
    if (url.includes('.xml')) response.end(SHEET);
    else if (url.endsWith('/my%20hero.png') && headers.key === '7') response.end(png(3));
    else if (url.startsWith('/200')) response.end('<!doctype html><title>Game</title>');
    else response.writeHead(+url.slice(1, 4)).end();
  });
  onTestFinished(() => void server.close());
  const origin = await listen(server);
  const urls = [200, 403, 404].map((status) => `${origin}/${status}/my%20hero.xml?v=1.2`);
  const sources = [...urls, save({ 'hero.xml': SHEET }), `data:,${encodeURIComponent(SHEET)}`];
  const errors = await Promise.all(sources.map((source) => loadSpriteSheet(source).catch((error) => error)));
  expect([...new Set(errors.map(({ reason, detail }) => `${reason}: ${detail}`))]).toEqual([
    expect.stringMatching(/^missing: .*"sheet\.png".*pass the image option/),
  ]);
  for (const url of urls) {
    const request = Object.assign(new URLRequest(url), { requestHeaders: [{ name: 'key', value: '7' }] });
    expect(colorOf(await loadSpriteSheet(request))).toBe('3');
  }
});
