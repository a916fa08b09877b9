import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import {
  BitmapData,
  ByteArray,
  Loader,
  LoadError,
  loadSvg,
  MovieClipLoader,
  URLLoader,
  URLRequest,
  URLRequestHeader,
  URLVariables,
} from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { listen } from '../../../scripts/lib/serve-source.mjs';
import { bytesOf, FIXTURES } from './pictures.js';

const PAGE = '<!doctype html><title>Game</title>';
const SVG = bytesOf('shapes.svg');
/** Longer than one of the pieces that files are read in, and the same nowhere. */
const LONG = Buffer.from(Uint32Array.from({ length: 300_001 }, (_, i) => i).buffer);

const server = createServer(async (request, response) => {
  const { url, method, headers } = request;
  response.setHeader('connection', 'close');
  if (url.startsWith('/echo'))
    return void response.end(
      [method, url, headers['content-type'], headers.key, Buffer.concat(await request.toArray())].join(' '),
    );
  if (url === '/shapes.svg') return void response.end(SVG);
  if (url === '/stated.bin') return void response.end(LONG);
  if (url === '/chunked.bin') return void response.writeHead(200).end(LONG);
  if (url === '/gone.json') return void response.writeHead(404).end();
  if (url === '/broken.json')
    return void response.writeHead(200, { 'content-length': 99 }).write('x', () => response.destroy());
  response.writeHead(200, { 'content-type': url === '/story.txt' ? 'text/plain' : 'text/html' }).end(PAGE);
});
const origin = await listen(server);
afterAll(() => void server.close());

async function read(source, dataFormat = 'text') {
  const loader = Object.assign(new URLLoader(source), { dataFormat });
  let failure;
  loader.addEventListener('ioError', ({ error }) => (failure = error));
  await loader.finished;
  return failure ?? loader.data;
}

test.each(
  Object.entries({
    'a path': () => fileURLToPath(new URL('shapes.svg', FIXTURES)),
    'a file URL': () => new URL('shapes.svg', FIXTURES),
    'a URL': () => new URL(`${origin}/shapes.svg`),
    'a URLRequest': () => new URLRequest(`${origin}/shapes.svg`),
    'a data URL': () => `data:image/svg+xml,${encodeURIComponent(String(SVG))}`,
    'a blob URL': () => URL.createObjectURL(new Blob([SVG])),
    'a Blob': () => new Blob([SVG]),
    'an ArrayBuffer': () => Uint8Array.from(SVG).buffer,
    'a ByteArray': () => Object.assign(new ByteArray(SVG), { position: 9 }),
  }),
)('every loader takes %s', async (_, source) => {
  const stage = createTestStage();
  const [loader, clips, clip] = [
    stage.addChild(new Loader()),
    new MovieClipLoader(),
    stage.root.createEmptyMovieClip('a', 1),
  ];
  loader.load(source());
  clips.loadClip(source(), clip);
  await Promise.all([loader.finished, clips.finished]);
  const widths = [loader, clip, await BitmapData.load(source()), await loadSvg(source())].map(({ width }) => width);
  expect([widths, await read(source())]).toEqual([[32, 32, 32, 32], String(SVG)]);
});

test.each([
  ['gone.json', 'missing'],
  ['broken.json', 'truncated'],
  ['level.json?v=1', 'format'],
])('%s fails as it does for a picture', async (file, reason) => {
  const url = `${origin}/${file}`;
  const { message } = await BitmapData.load(url).catch((error) => error);
  for (const format of ['text', 'binary']) {
    const error = await read(url, format);
    expect([error instanceof LoadError, error.reason, error.message]).toEqual([true, reason, message]);
  }
});

test.each(['help.html', 'scores.php?a=b.c', 'about', '', 'story.txt'])(
  'a page that was asked for loads: /%s',
  async (path) => {
    expect(await read(`${origin}/${path}`)).toBe(PAGE);
  },
);

test('a long file arrives whole by every road, with progress that rises to its size', async () => {
  const escaped = Buffer.alloc(3 * LONG.length, '%');
  const hex = Buffer.from(LONG.toString('hex'));
  for (let i = 0; i < hex.length; i++) escaped[1 + i + (i >> 1)] = hex[i];
  const base64 = LONG.toString('base64');
  const urls = [`data:,${escaped}`, `data:;base64,${base64}`, `data:;base64,${base64.replace(/.{77}/g, '$& ')}`];
  for (const source of [`${origin}/stated.bin`, `${origin}/chunked.bin`, new Blob([LONG]), ...urls]) {
    const loader = Object.assign(new URLLoader(source), { dataFormat: 'binary' });
    const counts = [];
    loader.addEventListener('progress', ({ bytesLoaded }) => counts.push(bytesLoaded));
    await loader.finished;
    expect([LONG.equals(new Uint8Array(loader.data.buffer)), counts.length > 1, loader.bytesTotal]).toEqual([
      true,
      true,
      LONG.length,
    ]);
    expect(counts).toEqual([...counts].sort((a, b) => a - b));
  }
});

test('a load that is closed as it arrives sends nothing more', async () => {
  const loader = new URLLoader(`${origin}/stated.bin`);
  const events = [];
  for (const type of ['progress', 'complete', 'ioError'])
    loader.addEventListener(type, () => (events.push(type), loader.close()));
  await loader.finished;
  expect([events, loader.data]).toEqual([['progress'], null]);
});

test('a request and its bytes are taken as they are when the load begins', async () => {
  const bytes = new ByteArray(Buffer.from('abc'));
  const request = Object.assign(new URLRequest(`${origin}/echo`), { method: 'POST', data: bytes, contentType: 'a/b' });
  request.requestHeaders.push(new URLRequestHeader('key', '7'));
  const loads = [read(request), read(bytes)];
  bytes.clear();
  loads.push(read(Object.assign(request, { method: 'GET', data: new URLVariables('a=b+c') })));
  expect(await Promise.all(loads)).toEqual(['POST /echo a/b 7 abc', 'abc', 'GET /echo?a=b%20c  7 ']);
});

test("a Loader's picture has its LoaderInfo until it is unloaded", async () => {
  const loader = createTestStage().addChild(new Loader());
  loader.loadBytes(new ByteArray(SVG));
  await loader.finished;
  const { content, contentLoaderInfo: info } = loader;
  expect([content.loaderInfo === info, info.loader === loader, info.bytesTotal]).toEqual([true, true, SVG.length]);
  loader.unloadAndStop();
  expect([content.loaderInfo, loader.numChildren, info.bytesTotal]).toEqual([null, 0, 0]);
});

test('variables are read and written as Flash does', async () => {
  const variables = await read(Buffer.from('&a=1&a=2&b=caf%C3%A9+noir&__proto__=x=y&'), 'variables');
  expect(Object.entries(variables)).toEqual([
    ['a', ['1', '2']],
    ['b', 'café noir'],
    ['__proto__', 'x=y'],
  ]);
  expect(String(variables)).toBe('a=1&a=2&b=caf%C3%A9%20noir&%5F%5Fproto%5F%5F=x%3Dy');
  expect(await read(Buffer.from('a=1&oops'), 'variables')).toMatchObject({
    reason: 'format',
    detail: expect.stringMatching(/"oops"/),
  });
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(new URLVariables(String(Object.assign(new URLVariables(), { text }))).text).toBe(text);
    }),
    { seed: 2 },
  );
});
