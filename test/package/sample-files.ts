import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { boxShape, place, swf } from '../swf/support/build-swf.js';
import { asLzma } from '../swf/support/more-tags.js';

/** A row of 10×10 squares, each 0xRRGGBB. */
function squares(...colours: number[]) {
  const png = new PNG({ width: 10 * colours.length, height: 10 });
  for (let i = 0; i < png.width * png.height; i++) {
    png.data.writeUInt32BE(colours[Math.floor((i % png.width) / 10)] * 256 + 255, 4 * i);
  }
  return PNG.sync.write(png);
}

/** Half a second of 16-bit silence. */
function quietWave() {
  const wave = Buffer.alloc(44 + 44100);
  wave.write('RIFF....WAVEfmt ', 'latin1');
  wave.write('data', 36, 'latin1');
  const fields = { 4: wave.length - 8, 16: 16, 20: 0x10001, 24: 44100, 28: 88200, 32: 0x100002, 40: 44100 };
  for (const [offset, value] of Object.entries(fields)) wave.writeUInt32LE(value, Number(offset));
  return wave;
}

/** Any real font will do, and Playwright holds one for its icons. */
function someFont() {
  const folder = fromRoot('node_modules/playwright-core/lib');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return readFileSync(
    join(
      folder,
      files.find((file) => file.endsWith('.ttf'))!,
    ),
  );
}

/** The files that toolchains/load-everything.js loads, and the pictures that its scene is compared with. */
export function writeSampleFiles(project: string) {
  const frames = { tile: { frame: { x: 0, y: 0, w: 10, h: 10 } } };
  const files = {
    'public/red.png': squares(0xff0000),
    'public/sheet.png': squares(0x0000ff),
    'public/sheet.json': JSON.stringify({ frames, meta: { image: 'sheet.png' } }),
    'public/green.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><path d="M0 0h10v10H0z" fill="lime"/></svg>`,
    'public/quiet.wav': quietWave(),
    'public/font.ttf': someFont(),
    'public/blue.swf': asLzma(swf([[boxShape(1, 0x0000ff), place(1, { id: 1 })]])),
    'public/words.txt': 'Grüße',
    'pages/imported.png': squares(0xff0000),
    'runners/__pictures__/loaded.png': squares(0xff0000, 0x00ff00, 0x0000ff, 0x00ff00, 0xff0000),
    'runners/__pictures__/blank.png': squares(...Array(5).fill(0xffffff)),
  };
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), contents);
  }
}
