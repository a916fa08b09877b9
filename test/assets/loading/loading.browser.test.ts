import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';
import { expectPicture, FILES, summarise } from './pictures.js';
import { servePictures } from './server.js';

let browser;
beforeAll(async () => {
  browser = await openPage(BLANK_PAGE);
  await browser.page.evaluate(`void (window.summarise = ${summarise})`);
});
afterAll(() => browser.close());

const load = (url) =>
  browser.page.evaluate((url) => window.clipstage.BitmapData.load(url).then(window.summarise, String), url);

test.each(FILES)('%s loads in Chromium as it does in Node', async (file) => {
  expectPicture(file, await load(`/test/assets/loading/fixtures/${file}`));
});

test('a refusal by CORS is named', async () => {
  const { origin, close } = await servePictures();
  expect(await load(`${origin}/rgb.png`).finally(close)).toMatch(/rgb\.png.*CORS/);
});

test('a canvas and a video can be drawn, and a JPEG encoded', async () => {
  const pictures = await browser.page.evaluate(async () => {
    const { BitmapData, JPEGEncoderOptions } = window.clipstage;
    const image = Object.assign(new Image(), { src: '/test/assets/loading/fixtures/rgb.png' });
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 24 });
    const video = Object.assign(document.createElement('video'), { muted: true, srcObject: canvas.captureStream() });
    canvas.getContext('2d').drawImage(image, 0, 0);
    await video.play();
    const drawn = [canvas, video].map((source) => {
      const picture = new BitmapData(32, 24);
      picture.draw(source);
      return picture;
    });
    return [...drawn, await BitmapData.load(drawn[0].encode(drawn[0].rect, new JPEGEncoderOptions(95)))].map(
      window.summarise,
    );
  });
  ['canvas', 'lossy video', '.jpg'].forEach((kind, i) => expectPicture(kind, pictures[i]));
});
