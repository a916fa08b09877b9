// Run in a small heap by limits.long.test.ts. Prints, for each file, why it was refused and how much memory that took.
import { closeSync, existsSync, ftruncateSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { createServer } from 'node:http';
import { crc32, deflateSync } from 'node:zlib';
import { BitmapData, Loader, loadSpriteSheet, MovieClip, MovieClipLoader, preloadLibrary, URLLoader } from 'clipstage';

const MB = 2 ** 20;
const [fixtures, folder] = process.argv.slice(2);
const fixture = (name) => readFileSync(`${fixtures}/${name}`);
const image = new BitmapData(4, 4);

function edited(name, edit) {
  const bytes = fixture(name);
  edit(bytes);
  return bytes;
}

function chunk(type, body) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)]);
  bytes.writeUInt32BE(body.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

function png(side, ...chunks) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  for (const at of [0, 4]) header.writeUInt32BE(side, at);
  const signature = fixture('rgb.png').subarray(0, 8);
  return Buffer.concat([signature, chunk('IHDR', header), ...chunks, chunk('IEND', Buffer.alloc(0))]);
}

const pixel = chunk('IDAT', deflateSync(Buffer.alloc(5)));
/** A zlib stream, with no end, of 512 MB of zeros. */
function bomb() {
  const block = deflateSync(Buffer.alloc(MB), { finishFlush: 3 });
  return Buffer.concat([block, ...Array(511).fill(block.subarray(2))]);
}

const jpeg = (side) =>
  edited('baseline.jpg', (bytes) => {
    for (const at of [5, 7]) bytes.writeUInt16BE(side, bytes.indexOf(Buffer.from([0xff, 0xc0])) + at);
  });
const gif = (side) =>
  Buffer.from([
    ...Buffer.from('GIF89a'),
    1,
    0,
    1,
    0,
    0,
    0,
    0,
    44,
    0,
    0,
    0,
    0,
    side,
    side >> 8,
    side,
    side >> 8,
    0,
    2,
    1,
    4,
    0,
    59,
  ]);
const bmp = (side) => edited('24-bit.bmp', (bytes) => [18, 22].forEach((at) => bytes.writeInt32LE(side, at)));

/** A file that takes no room on the disk. */
function sparse(name, start, size) {
  const file = openSync(`${folder}/${name}`, 'w');
  writeSync(file, start);
  ftruncateSync(file, size);
  closeSync(file);
  return `${folder}/${name}`;
}

/** Made outside the heap, so that the heap holds only what the loader puts there. */
const repeated = (start, part, megabytes, end = '') =>
  Buffer.concat([
    Buffer.from(start),
    Buffer.alloc(part.length * Math.floor((megabytes * MB) / part.length), part, 'latin1'),
    Buffer.from(end),
  ]);

const filler = Buffer.alloc(MB, ' ');
const server = createServer(({ url }, response) => {
  if (url === '/stated') return void response.writeHead(200, { 'content-length': 2 ** 31 }).write('x');
  response.write(url === '/wide' ? png(30_000) : 'level');
  const pour = () => void response.write(filler);
  response.on('drain', pour);
  pour();
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const origin = `http://127.0.0.1:${server.address().port}`;

const heard = (target, begin) =>
  new Promise((resolve, reject) => {
    target.addEventListener('complete', resolve);
    target.addEventListener('ioError', ({ error }) => reject(error));
    begin();
  });
const picture = (source) => BitmapData.load(source);
const sheet = (source) => loadSpriteSheet(source, { image });
function data(source, dataFormat = 'text') {
  const loader = Object.assign(new URLLoader(), { dataFormat });
  return heard(loader, () => loader.load(source));
}
function shown(source) {
  const loader = new Loader();
  return heard(loader.contentLoaderInfo, () => loader.load(source));
}
const clip = (source) =>
  new Promise((onLoadInit, reject) => {
    const loader = Object.assign(new MovieClipLoader(), { onLoadInit, onLoadError: (...args) => reject(args[3]) });
    loader.loadClip(source, new MovieClip());
  });
const preloaded = (source, section = 'bitmaps') =>
  preloadLibrary({ [section]: { Big: source } }).catch(({ errors }) => Promise.reject(errors[0].cause));

const frame = '{"frame":{"x":0,"y":0,"w":1,"h":1}}';
const tagged = (frames, tags) =>
  `{"frames":[${Array(frames).fill(frame)}],"meta":{"frameTags":[${Array(tags).fill(`{"from":0,"to":${frames - 1}}`)}]}}`;
const manyPages = () => {
  writeFileSync(`${folder}/pages.json`, `{"textures":[${Array(300).fill(`{"image":"a.png","frames":[${frame}]}`)}]}`);
  return `${folder}/pages.json`;
};

const CASES = {
  'tooLarge: a PNG of 30,000 a side': [picture, () => png(30_000, pixel)],
  'tooLarge: a JPEG of 30,000 a side': [shown, () => jpeg(30_000)],
  'tooLarge: a GIF whose frame is 30,000 a side': [clip, () => gif(30_000)],
  'tooLarge: a BMP of 30,000 a side': [preloaded, () => bmp(30_000)],
  'tooLarge: a WebP of 16,384 a side': [
    picture,
    () => edited('lossless.webp', (bytes) => bytes.writeUInt32LE(0xfffffff, 21)),
  ],
  'truncated: a PNG that only states 11,000 a side': [picture, () => png(11_000, pixel)],
  'truncated: a JPEG that only states 11,000 a side': [picture, () => jpeg(11_000)],
  'truncated: a GIF that only states 11,000 a side': [picture, () => gif(11_000)],
  'truncated: a BMP that only states 11,000 a side': [picture, () => bmp(11_000)],
  'loaded: a PNG with a bomb as its text': [
    picture,
    () => png(1, chunk('zTXt', Buffer.concat([Buffer.from('a\0\0'), bomb()])), pixel),
  ],
  'loaded: a PNG with a bomb as its profile': [
    picture,
    () => png(1, chunk('iCCP', Buffer.concat([Buffer.from('a\0\0'), bomb()])), pixel),
  ],
  'loaded: a PNG with a bomb past its last pixel': [picture, () => png(1, chunk('IDAT', bomb()))],
  'tooLarge: an SVG picture of a million elements': [picture, () => repeated('<svg>', '<g/>', 4, '</svg>')],
  'tooLarge: a picture file of 2 GB': [picture, () => sparse('big.png', png(1), 2 ** 31)],
  'tooLarge: a file of 900 MB with one pixel': [picture, () => sparse('padded.png', png(1), 900 * MB)],
  'format: a file of 900 MB that is no picture': [picture, () => sparse('film.png', 'film', 900 * MB)],
  'tooLarge: a sheet file of 900 MB': [sheet, () => sparse('big.json', '{', 900 * MB)],
  'tooLarge: a preloaded sound of 900 MB': [
    (path) => preloaded(path, 'sounds'),
    () => sparse('big.wav', 'RIFF', 900 * MB),
  ],
  'tooLarge: a text file of 900 MB': [data, () => sparse('big.txt', 'a', 900 * MB)],
  'tooLarge: a download that states 2 GB': [(url) => data(url, 'binary'), () => `${origin}/stated`],
  'tooLarge: an endless picture that is too wide': [picture, () => `${origin}/wide`],
  'format: an endless download that is no picture': [picture, () => `${origin}/level`],
  'tooLarge: an endless text': [data, () => `${origin}/level`],
  'tooLarge: a data URL of 70 MB of text': [data, () => String(repeated('data:,', 'a', 70))],
  'loaded: 20 MB of Windows-1252': [data, () => repeated('', 'caf\xe9 ', 20)],
  'tooLarge: 20 MB of variables': [(bytes) => data(bytes, 'variables'), () => repeated('', 'a=&', 20)],
  'tooLarge: 20 MB of empty JSON objects': [sheet, () => repeated('{"frames":[', '{},', 20, '{}]}')],
  'tooLarge: 20 MB of JSON frames': [sheet, () => repeated('{"frames":[', `${frame},`, 20, '{}]}')],
  'tooLarge: 60 MB of empty objects as data': [
    (bytes) => preloaded(bytes, 'json'),
    () => repeated('[', '{},', 60, '{}]'),
  ],
  'loaded: four million numbers as data': [(bytes) => preloaded(bytes, 'json'), () => repeated('[', '1,', 8, '1]')],
  'tooLarge: deep JSON': [sheet, () => repeated('{"frames":', '[', 20)],
  'tooLarge: 20 MB of XML frames': [
    sheet,
    () => repeated('<TextureAtlas>', '<SubTexture x="0" y="0" width="1" height="1"/>', 20),
  ],
  'tooLarge: deep XML': [sheet, () => repeated('<TextureAtlas>', '<a>', 20)],
  'tooLarge: a tag of endless attributes': [sheet, () => repeated('<TextureAtlas', ' a="1"', 20, '/>')],
  'tooLarge: 20 MB of lines': [sheet, () => repeated('', 'a = 0 0 1 1\n', 20)],
  'tooLarge: 5,000 tags of 10,000 frames': [sheet, () => tagged(10_000, 5000)],
  'tooLarge: 300 pages': [loadSpriteSheet, manyPages],
  ...(existsSync('/dev/zero') && { 'tooLarge: an endless file': [picture, () => '/dev/zero'] }),
};

await picture(fixture('rgb.png'));
for (const [name, [load, make]] of Object.entries(CASES)) {
  const source = make();
  const outcome = await load(source).then(
    () => 'loaded',
    (error) => error.reason ?? String(error),
  );
  console.log(JSON.stringify({ name, outcome, peak: Math.round(process.resourceUsage().maxRSS / 1024) }));
  // What one case left must not count against the next.
  for (let i = 0; i < 2; i++) globalThis.gc();
}
server.closeAllConnections();
server.close();
