import { BitmapData, library, Loader, MovieClipLoader, preloadLibrary, Sound, URLLoader, URLRequest } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { afterAll, expect, test } from 'vitest';
import { bytesOf, expectPicture, summarise } from './pictures.js';
import { servePictures } from './server.js';

const { origin, close } = await servePictures();
afterAll(close);

async function loadClip(file) {
  const stage = createTestStage({ width: 32, height: 24 });
  const clip = stage.root.createEmptyMovieClip('picture', 1);
  clip.graphics.beginFill(0x123456).drawRect(0, 0, 9, 9);
  const calls = [];
  const loader = new MovieClipLoader();
  loader.addListener({
    onLoadStart: () => calls.push('start'),
    onLoadProgress: (_, loaded, total) => calls.push(`${loaded}/${total}`),
    onLoadComplete: (_, status) => calls.push(`complete ${status}`),
    onLoadInit: (target) => calls.push(`init ${target._width}`),
    onLoadError: (_, code, status, error) => calls.push(`${code} ${status} ${error.message}`),
  });
  loader.loadClip(`${origin}/${file}`, clip);
  await loader.finished;
  return { calls, picture: stage.snapshot() };
}

test('MovieClipLoader reports each step, and the picture replaces what the clip held', async () => {
  const { calls, picture } = await loadClip('plain.gif');
  const { length } = bytesOf('plain.gif');
  expect(calls).toEqual(['start', `${length}/${length}`, 'complete 200', 'init 32']);
  expectPicture('plain.gif', summarise(picture));
});

test.each([
  ['gone.png', /^URLNotFound 404 .*gone\.png.*404/],
  ['fallback.png', /^LoadNeverCompleted 200 .*fallback\.png.*HTML page/],
  ['broken.png', /broken\.png.*truncated/],
])('%s gives onLoadError with the cause, and leaves the clip as it was', async (file, message) => {
  const { calls, picture } = await loadClip(file);
  expect([calls.at(-1), picture.getPixel(4, 4)]).toEqual([expect.stringMatching(message), 0x123456]);
});

test('Loader sends its events in order, and a later load replaces an earlier one', async () => {
  const loader = createTestStage().addChild(new Loader());
  const events = [];
  for (const type of ['open', 'progress', 'init', 'complete', 'ioError']) {
    loader.contentLoaderInfo.addEventListener(type, (event) => events.push(event.text ?? type));
  }
  loader.load(new URLRequest(`${origin}/gone.png`));
  loader.load(new URLRequest(`${origin}/lossless.webp`));
  await loader.finished;
  expect(events).toEqual(['open', 'progress', 'init', 'complete']);
  loader.load(new URLRequest(`${origin}/gone.png`));
  await loader.finished;
  expect([events.at(-1), loader.width, loader.contentLoaderInfo.contentType]).toEqual([
    expect.stringMatching(/gone\.png.*404/),
    32,
    'image/webp',
  ]);
});

test('a failure that nobody listens for fails the test', async () => {
  const loader = createTestStage().addChild(new Loader());
  loader.load(`${origin}/gone.png`);
  await expect(loader.finished).rejects.toThrow(/gone\.png/);
});

test('URLLoader reads text', async () => {
  const loader = new URLLoader(new URLRequest(`${origin}/shapes.svg`));
  await loader.finished;
  expect(loader.data).toBe(String(bytesOf('shapes.svg')));
});

/** A tenth of a second of silence. */
function wav() {
  const bytes = Buffer.alloc(844);
  bytes.write('RIFF....WAVEfmt ');
  [16, 0x10001, 8000, 8000, 0x80001, 0x61746164, 800].forEach((value, i) => bytes.writeUInt32LE(value, 16 + 4 * i));
  return bytes;
}

test('preloading fills the library, with progress that rises to 1', async () => {
  const shares = [];
  const sheet = '{"frames": {"a": {"frame": {"x": 0, "y": 0, "w": 5, "h": 4}}}}';
  await preloadLibrary(
    {
      bitmaps: { Photo: `${origin}/rgb.png` },
      sounds: { Quiet: wav() },
      svgs: { Shapes: { source: `${origin}/shapes.svg`, origin: 'center' } },
      spriteSheets: { Hero: { source: sheet, image: `${origin}/rgb.png` } },
    },
    { onProgress: (share) => shares.push(share) },
  );
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  expect([shares.length > 4, shares.at(-1)]).toEqual([true, 1]);
  expectPicture('rgb.png', summarise(BitmapData.loadBitmap('Photo')));
  expect([
    library.create('Shapes').getBounds().x,
    library.create('Hero').width,
    Sound.fromLibrary('Quiet').length,
  ]).toEqual([-16, 5, 100]);
});

test('failed assets are all named, and the rest are still defined', async () => {
  const bitmaps = { Good: `${origin}/rgb.png`, Gone: `${origin}/gone.png`, Page: `${origin}/fallback.png` };
  const error = await preloadLibrary({ bitmaps }).catch((error) => error);
  expect(error.errors.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/^"Gone".*404/),
    expect.stringMatching(/^"Page".*HTML/),
  ]);
  expect([library.has('Good'), library.has('Gone')]).toEqual([true, false]);
  await expect(preloadLibrary({ images: {} })).rejects.toThrow(/one of bitmaps, svgs/);
});
