// Scores the built package against a copy of linebender/resvg-test-suite. docs/svg.md gives the method.
//   node scripts/check-svg.mjs SUITE [--no-fonts] [--pictures FOLDER] [PART_OF_A_PATH ...]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BitmapData, loadFont, loadSvg, Matrix } from 'clipstage';
import { PNG } from 'pngjs';

const LEVELS = 40;
const SHARE = 0.002;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-fonts': { type: 'boolean' }, pictures: { type: 'string' } },
});
const [suite, ...only] = positionals;
if (!suite) {
  console.error('Usage: node scripts/check-svg.mjs SUITE [--no-fonts] [--pictures FOLDER] [PART_OF_A_PATH ...]');
  process.exit(2);
}

async function loadFonts() {
  const respelled = { MPLUS1p: 'Mplus 1p' };
  for (const file of readdirSync(join(suite, 'fonts')).filter((name) => name.endsWith('.ttf'))) {
    const [stem, face] = file.slice(0, -4).split('-');
    // loadFont has no way to name a light, black or condensed face.
    if (!['Regular', 'Bold', 'Italic'].includes(face)) continue;
    const family = respelled[stem] ?? stem.replace(/([a-z])([A-Z])/g, '$1 $2');
    await loadFont(family, join(suite, 'fonts', file), { bold: face === 'Bold', italic: face === 'Italic' });
  }
}

/** The expected picture, on white. */
function readExpected(path) {
  const png = PNG.sync.read(readFileSync(path));
  const { data } = png;
  for (let i = 0; i < data.length; i += 4) {
    for (let j = i; j < i + 3; j++) data[j] = Math.round(255 - ((255 - data[j]) * data[i + 3]) / 255);
    data[i + 3] = 255;
  }
  return png;
}

function draw(art, { width, height }) {
  const picture = new BitmapData(width, height, false, 0xffffff);
  picture.draw(art.create(), new Matrix(width / art.width, 0, 0, height / art.height), null, null, null, true);
  const png = new PNG({ width, height });
  picture.getVector(picture.rect).forEach((argb, i) => png.data.writeUInt32BE(((argb << 8) | 255) >>> 0, 4 * i));
  picture.dispose();
  return png;
}

/** The share of pixels with a channel too far outside the range that it has in the expected 3×3 neighbourhood. */
function shareOff(actual, { width, height, data }) {
  const isOff = (x, y, channel) => {
    const at = 4 * (y * width + x) + channel;
    const value = actual.data[at];
    if (Math.abs(value - data[at]) <= LEVELS) return false;
    const around = [];
    for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++) {
      for (let u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) {
        around.push(data[4 * (v * width + u) + channel]);
      }
    }
    return value < Math.min(...around) - LEVELS || value > Math.max(...around) + LEVELS;
  };
  let off = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isOff(x, y, 0) || isOff(x, y, 1) || isOff(x, y, 2)) off++;
  }
  return off / (width * height);
}

function saveSideBySide(title, ...pictures) {
  const { width, height } = pictures[0];
  const both = new PNG({ width: 2 * width, height });
  pictures.forEach((picture, i) => PNG.bitblt(picture, both, 0, 0, width, height, i * width, 0));
  mkdirSync(flags.pictures, { recursive: true });
  writeFileSync(join(flags.pictures, title.replaceAll('/', '_').replace(/svg$/, 'png')), PNG.sync.write(both));
}

/** The outcome for one file, and a note on it. */
async function score(title) {
  const path = join(suite, 'tests', title);
  const expected = readExpected(path.replace(/svg$/, 'png'));
  const art = await loadSvg(path).catch((error) => error);
  if (art instanceof Error) return ['refused', art.detail ?? art.stack];
  const actual = draw(art, expected);
  const off = shareOff(actual, expected);
  const warnings = art.warnings.join('; ');
  if (off <= SHARE) return [warnings ? 'right, with a warning' : 'right', warnings];
  if (flags.pictures) saveSideBySide(title, actual, expected);
  return [warnings ? 'wrong, with a warning' : 'wrong in silence', `${(100 * off).toFixed(2)}% ${warnings}`];
}

console.warn = () => {};
if (!flags['no-fonts']) await loadFonts();
const titles = readFileSync(join(suite, 'results.csv'), 'utf8')
  .split('\n')
  .map((line) => line.split(','))
  .filter(([, chrome, firefox]) => chrome === '1' && firefox === '1')
  .map(([title]) => title)
  .filter((title) => only.length === 0 || only.some((part) => title.includes(part)));
const totals = {};
for (const title of titles) {
  const [outcome, note] = await score(title);
  totals[outcome] = (totals[outcome] ?? 0) + 1;
  if (outcome !== 'right') console.log(`${outcome}\t${title}\t${note}`);
}
console.log(`${titles.length} files:`, totals);
