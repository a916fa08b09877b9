import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  BitmapData,
  getDefinitionByName,
  library,
  Loader,
  MovieClip,
  MovieClipLoader,
  PNGEncoderOptions,
  preloadLibrary,
} from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { zlibSync } from 'fflate';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { serveFolder } from '../support/serve-folder.js';
import {
  boxShape,
  bytes,
  exportAssets,
  label,
  place,
  rgb,
  sprite,
  swf,
  symbolClass,
  tag,
  u16,
} from './support/build-swf.js';
import { asLzma, asSwc, traceScript } from './support/more-tags.js';

const RED = 0xff0000;
const greenPixel = tag(36, u16(4), 5, u16(1), u16(1), zlibSync(bytes(255, 0, 255, 0)));
const file = (names = exportAssets({ Hero: 3, Arm: 2, Dot: 4 }), parts = {}) =>
  swf(
    [
      [
        tag(9, rgb(0x336699)),
        boxShape(1, RED),
        sprite(2, [[place(1, { id: 1 })]]),
        sprite(3, [[place(1, { id: 2, name: 'arm' })], [label('walk'), place(1, { matrix: { tx: 4 } })]]),
        greenPixel,
        names,
        place(1, { id: 3, name: 'hero' }),
      ],
      [],
      [],
    ],
    { width: 320, height: 240.5, frameRate: 12.5, ...parts },
  );
const newStage = () => createTestStage({ width: 20, height: 20 });

afterEach(() => {
  library.clear();
  vi.restoreAllMocks();
});

describe('loadSwf', () => {
  test.each([
    ['an uncompressed file', () => file()],
    ['zlib', () => file(undefined, { zlib: true })],
    ['LZMA', () => asLzma(file())],
    ['a SWC', () => asSwc(file(undefined, { zlib: true }))],
    ['a SWC that is only stored', () => asSwc(file(), 0)],
    ['a file with bytes after its end', () => bytes(file(undefined, { zlib: true }), 1, 2, 3)],
    ['a file whose length is too great, though its tags end', () => Object.assign(file(), { 6: 1 })],
    ['a Blob', () => new Blob([file()])],
    ['an ArrayBuffer', () => file().buffer],
    ['part of a Buffer', () => Buffer.from(bytes(9, 9, 9, file())).subarray(3)],
  ])('reads %s', async (_, source) => {
    const art = await loadSwf(source());
    expect(art).toMatchObject({ symbols: ['Hero', 'Arm'], bitmaps: ['Dot'], warnings: [] });
    expect(art).toMatchObject({ width: 320, height: 240.5, frameRate: 12.5, backgroundColor: 0x336699 });
    const stage = newStage();
    stage.addChild(art.create('Hero')).gotoAndStop('walk');
    expect([2, 12].map((x) => stage.snapshot().getPixel(x, 5))).toEqual([0xffffff, RED]);
  });

  test('LZMA gives back every byte of data with near and far repeats', async () => {
    let seed = 1;
    const below = (count: number) => (seed = (seed * 48271) % 2147483647) % count;
    const data = Array.from({ length: 64 }, () => below(256));
    while (data.length < 6000) {
      const [distance, length] = [1 + below(below(2) ? 8 : data.length), 1 + below(below(9) ? 12 : 200)];
      for (let i = 0; i < length; i++) data.push(below(8) ? data[data.length - distance] : below(256));
    }
    // The bitmap is stored, and so reaches the encoder as it is.
    const pixels = data.slice(0, 6000).map((byte, i) => (i % 4 ? byte : 255));
    const bitmap = tag(36, u16(1), 5, u16(50), u16(30), zlibSync(Uint8Array.from(pixels), { level: 0 }));
    (await loadSwf(asLzma(swf([[bitmap, exportAssets({ Noise: 1 })]])))).addToLibrary();
    const noise = library.getBitmap('Noise');
    expect([...noise.getPixels(noise.rect)]).toEqual(pixels);
  });

  test('reads a path, a file URL and a web address, and names one that is missing', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'clipstage-'));
    const path = join(folder, 'hero.swf');
    writeFileSync(path, file());
    const server = await serveFolder(folder);
    onTestFinished(() => (server.close(), rmSync(folder, { recursive: true })));
    for (const source of [path, relative('.', path), pathToFileURL(path), `${server.url}hero.swf`]) {
      expect((await loadSwf(source)).symbols).toEqual(['Hero', 'Arm']);
    }
    const missing = { name: 'LoadError', reason: 'missing', message: expect.stringContaining('gone.swf') };
    await expect(loadSwf(`${server.url}gone.swf`)).rejects.toMatchObject(missing);
  });

  test('does not depend on the bytes that it was given once it has loaded', async () => {
    const source = Buffer.from(file());
    const art = await loadSwf(source);
    source.fill(0);
    expect(art.create('Hero').width).toBe(10);
  });

  test('reports progress, can be cancelled, and refuses a misspelt option or symbol', async () => {
    const [controller, onProgress] = [new AbortController(), vi.fn(() => controller.abort())];
    await expect(loadSwf(file(), { signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(onProgress).toHaveBeenLastCalledWith(file().length, file().length);
    await expect(loadSwf(file(), { framerate: 3 } as any)).rejects.toThrow(/"framerate"/);
    const art = await loadSwf(file());
    expect(() => art.create('hero')).toThrow(/no symbol "hero".*"Hero", "Arm"/);
  });
});

describe('the library', () => {
  test.each([
    ['ActionScript 2 linkage', file(), 'Hero'],
    ['ActionScript 3 classes', file(symbolClass({ 'art.Hero': 3, Dot: 4 }), { as3: true }), 'art.Hero'],
  ])('takes symbols by %s, only when it is asked to', async (_, source, name) => {
    const art = await loadSwf(source);
    expect(library.has(name)).toBe(false);
    art.addToLibrary();
    const hero = newStage().root.attachMovie(name, 'player', 1, { _x: 3 });
    expect([hero.totalFrames, hero.x, hero.getChild('arm').width]).toEqual([2, 3, 10]);
    expect(new (getDefinitionByName<MovieClip>(name))().totalFrames).toBe(2);
    expect(BitmapData.loadBitmap('Dot').getPixel32(0, 0)).toBe(0xff00ff00);
  });

  test('a bound class is made wherever its symbol is, and finds its place and its children', async () => {
    const seen = [];
    class Hero extends MovieClip {
      constructor() {
        super();
        seen.push([this.name, !!this.parent, this.getChild('arm').width]);
      }
    }
    const art = (await loadSwf(file())).addToLibrary();
    library.bind('Hero', Hero);
    expect(art.create().getChild('hero')).toBeInstanceOf(Hero);
    expect(art.create('Hero')).toBeInstanceOf(Hero);
    expect(new Hero().totalFrames).toBe(2);
    expect(seen[0]).toEqual(['hero', true, 10]);
  });

  test('a symbol can have two names, the document class is one, and the holders of classes are none', async () => {
    const names = bytes(exportAssets({ Hero: 3, Player: 3, '__Packages.Hero': 2, Box: 1 }), symbolClass({ Main: 0 }));
    const art = await loadSwf(file(names));
    expect(art.symbols.map((name) => name + art.create(name).totalFrames)).toEqual([
      'Hero2',
      'Player2',
      'Box1',
      'Main3',
    ]);
  });

  test('a bitmap on a timeline is a Bitmap', async () => {
    const art = await loadSwf(swf([[greenPixel, place(1, { id: 4 })]]));
    expect(art.create().getChildAt(0).bitmapData.getPixel(0, 0)).toBe(0x00ff00);
  });

  test('preloadLibrary defines the exports of each file, and its main timeline', async () => {
    await preloadLibrary({ swfs: { Movie: file(), Hero: file(), Other: { source: asSwc(file()), prefix: 'b.' } } });
    const frames = ['Movie', 'Hero', 'Other', 'b.Hero'].map((id) => library.create(id).totalFrames);
    expect(frames).toEqual([3, 2, 3, 2]);
    await expect(preloadLibrary({ swfs: { Bad: bytes(1, 2, 3) } })).rejects.toThrow(/"Bad": .*not a SWF/);
  });
});

describe('Loader and loadClip', () => {
  const square = new BitmapData(2, 2);
  const picture = () => square.encode(square.rect, new PNGEncoderOptions());

  test('a Loader plays the main timeline, and still takes a picture', async () => {
    const stage = newStage();
    const loader = stage.addChild(new Loader<MovieClip>());
    const heard = [];
    for (const type of ['init', 'complete', 'unload'])
      loader.contentLoaderInfo.addEventListener(type, () => heard.push(type));
    loader.loadBytes(file());
    await loader.finished;
    expect(loader.contentLoaderInfo).toMatchObject({ width: 320, contentType: 'application/x-shockwave-flash' });
    expect(loader.content.getChild('hero').loaderInfo).toBe(loader.contentLoaderInfo);
    stage.advance(2);
    expect([loader.content.currentFrame, stage.snapshot().getPixel(5, 5)]).toEqual([3, RED]);
    loader.loadBytes(picture());
    await loader.finished;
    expect([loader.numChildren, loader.width]).toEqual([1, 2]);
    expect(heard).toEqual(['init', 'complete', 'unload', 'init', 'complete']);
  });

  test('a Loader reports a damaged SWF, and prints what it skips in a sound one', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const loader = newStage().addChild(new Loader());
    const errors = [];
    loader.contentLoaderInfo.addEventListener('ioError', ({ error }) => errors.push(error.reason));
    for (const source of [file().subarray(0, 50), swf([[traceScript]])]) {
      loader.loadBytes(source);
      await loader.finished;
    }
    expect(errors).toEqual(['truncated']);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('frame 1: its script is not run')]]);
  });

  test('loadClip makes the clip the movie, until it is unloaded or a picture takes its place', async () => {
    const stage = newStage();
    const [loader, target] = [new MovieClipLoader(), stage.root.createEmptyMovieClip('holder', 1)];
    const load = (source) => (loader.loadClip(source, target), loader.finished);
    const widths = [];
    loader.onLoadInit = (clip) => widths.push(clip.width);
    await load(file());
    stage.advance(1);
    expect([target.currentFrame, target.getChild('hero.arm').x]).toEqual([2, 4]);
    await load(picture());
    stage.advance(5);
    expect([target.totalFrames, target.numChildren]).toEqual([1, 1]);
    await load(file());
    loader.unloadClip(target);
    stage.advance(5);
    expect([target.numChildren, ...widths]).toEqual([0, 10, 2, 10]);
  });
});
