import { BitmapData, library, LoadError, loadSvg, Matrix, MovieClip, PNGEncoderOptions, Rectangle } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { SAVED_AS } from '../../../support/encodings.js';
import { LONG } from '../../../support/length.js';

const svg = (body, root = 'width="40" height="40"') =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>\n${body}\n</svg>`;

function pictureOf(clip, scale = 1) {
  const picture = new BitmapData(40 * scale, 40 * scale, false, 0xffffff);
  picture.draw(clip, new Matrix(scale, 0, 0, scale));
  return picture;
}
const draw = async (text) => pictureOf((await loadSvg(text)).create());
const near = (picture, x, y) => [16, 8, 0].map((shift) => Math.round(((picture.getPixel(x, y) >> shift) & 255) / 32));

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));

describe('drawing', () => {
  test.each([
    ['a path with arcs', '<path d="M10 20a10 10 0 1 0 20 0a10 10 0 1 0-20 0z" fill="red"/>', [20, 12], [11, 11]],
    ['an even-odd hole', '<path fill-rule="evenodd" fill="#f00" d="M0 0h40v40H0zM10 10h20v20H10z"/>', [5, 5], [20, 20]],
    [
      'a class from a style sheet',
      '<style>.st0{fill:#FF0000;}</style><rect class="st0" width="9" height="9"/>',
      [5, 5],
      [9, 5],
    ],
    [
      'a transform list',
      '<rect width="5" height="9" fill="red" transform="translate(30) rotate(90) scale(2)"/>',
      [13, 9],
      [11, 9],
    ],
    [
      'a use of a symbol',
      '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use xlink:href="#s" x="10" width="10" height="10" fill="red"/>',
      [19, 9],
      [20, 9],
    ],
    [
      'a clip path',
      '<clipPath id="c"><rect width="10" height="40"/></clipPath><rect width="40" height="40" fill="red" clip-path="url(#c)"/>',
      [9, 5],
      [10, 5],
    ],
    [
      'a luminance mask',
      '<mask id="m"><rect width="10" height="40" fill="#fff"/></mask><rect width="40" height="40" fill="red" mask="url(#m)"/>',
      [9, 5],
      [10, 5],
    ],
    ['dashes', '<path d="M0 20h40" stroke="red" stroke-width="4" stroke-dasharray="10"/>', [25, 20], [15, 20]],
    [
      'a shadow as Figma writes it',
      '<filter id="f" x="0" y="0" width="40" height="40" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB"><feOffset in="SourceAlpha" dx="20"/><feColorMatrix values="0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0"/></filter><rect width="10" height="10" filter="url(#f)"/>',
      [25, 5],
      [15, 5],
    ],
  ])('%s', async (_, body, red, white) => {
    const picture = await draw(svg(body));
    expect([picture.getPixel(...red), picture.getPixel(...white)]).toEqual([0xff0000, 0xffffff]);
  });

  test('a gradient runs across its shape', async () => {
    const stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
    const picture = await draw(
      svg(`<linearGradient id="g">${stops}</linearGradient><rect width="40" height="9" fill="url(#g)"/>`),
    );
    expect([near(picture, 0, 4), near(picture, 20, 4), near(picture, 39, 4)]).toEqual([
      [8, 0, 0],
      [4, 0, 4],
      [0, 0, 8],
    ]);
  });

  test('an embedded picture is drawn', async () => {
    const pixels = new BitmapData(2, 2, false, 0x00ff00);
    const base64 = Buffer.from(pixels.encode(pixels.rect, new PNGEncoderOptions())).toString('base64');
    const picture = await draw(svg(`<image width="20" height="20" href="data:image/png;base64,${base64}"/>`));
    expect([picture.getPixel(10, 10), picture.getPixel(25, 10)]).toEqual([0x00ff00, 0xffffff]);
  });

  test('millimetres and a viewBox give pixels, and edges stay sharp when enlarged', async () => {
    const art = await loadSvg(
      svg('<rect width="127" height="127"/>', 'width="25.4mm" height="25.4mm" viewBox="0 0 1016 1016"'),
    );
    const picture = pictureOf(art.create(), 8);
    expect([art.width, picture.getPixel(95, 50), picture.getPixel(96, 50)]).toEqual([96, 0, 0xffffff]);
  });
});

describe('names', () => {
  const car = svg(`<clipPath id="frame"><rect width="40" height="40"/></clipPath>
    <g clip-path="url(#frame)" transform="scale(2)"><g id="g12">
      <rect id="Vector_2" width="20" height="5" fill="blue"/>
      <g id="wheel"><rect id="path7" x="2" y="10" width="6" height="2" fill="red"/><rect id="_x31_st" x="4" y="10" width="2" height="2"/></g>
      <rect id="flame" y="18" width="2" height="2" fill="lime" style="display:none"/>
    </g></g>`);

  test("ids become children of the nearest named clip, and editors' own ids do not", async () => {
    const clip = (await loadSvg(car)).create();
    expect(clip.wheel).toBeInstanceOf(MovieClip);
    expect([clip.wheel.x, clip.wheel.y, clip.wheel.width, clip.wheel.height]).toEqual([10, 22, 12, 4]);
    expect(clip.wheel.getChildByName('1st').width).toBe(4);
    expect([clip.g12, clip.Vector_2]).toEqual([undefined, undefined]);
    expect((await loadSvg(car, { names: 'all' })).create().g12.wheel.path7.width).toBe(12);
  });

  test('cutting it into clips leaves the picture as it was', async () => {
    const whole = pictureOf((await loadSvg(car, { names: [] })).create());
    expect(whole.getPixel(5, 21)).toBe(0xff0000);
    expect(whole.compare(await draw(car))).toBe(0);
  });

  test('a part turns about its middle, and a hidden one can be shown', async () => {
    const clip = (await loadSvg(car)).create();
    clip.wheel.rotation = 90;
    clip.flame.visible = true;
    const picture = pictureOf(clip);
    expect([picture.getPixel(10, 17), picture.getPixel(5, 21), picture.getPixel(1, 38)]).toEqual([
      0xff0000, 0xffffff, 0x00ff00,
    ]);
  });

  test('as a library symbol it has bounds about its origin, and is hit by shape', async () => {
    library.define('Disc', (await loadSvg(svg('<circle cx="20" cy="20" r="20"/>'), { origin: 'center' })).build);
    const disc = createTestStage().root.attachMovie('Disc', 'disc', 1, { x: 50, y: 50 });
    expect(disc.getBounds(disc)).toEqual(new Rectangle(-20, -20, 40, 40));
    expect([disc.hitTest(60, 60, true), disc.hitTest(68, 68, true)]).toEqual([true, false]);
  });
});

describe('files as they come', () => {
  const clean = svg('<rect id="größe" width="10" height="10" fill="red"/>');

  test.each(SAVED_AS)('%s reads like the clean file', async (_, save) => {
    const clip = (await loadSvg(save(clean))).create();
    expect(clip.getChildAt(0).name).toBe('größe');
    expect(pictureOf(clip).compare(await draw(clean))).toBe(0);
  });

  test('what is not supported is named, scripts never run, and the rest is drawn', async () => {
    const art = await loadSvg(
      svg(`<script>globalThis.ran = true</script><foreignObject/><image href="photo.png"/>
      <rect width="9" height="9" fill="red" onload="globalThis.ran = true"/>`),
    );
    for (const feature of ['<script>', '<foreignObject>', 'onload', 'photo.png'])
      expect(art.warnings.join()).toContain(feature);
    expect(console.warn).toHaveBeenCalledWith(expect.stringContaining('<foreignObject>'));
    expect([globalThis.ran, pictureOf(art.create()).getPixel(4, 4)]).toEqual([undefined, 0xff0000]);
  });

  const doubling = Array.from(
    { length: 30 },
    (_, i) => `<g id="n${i + 1}"><use href="#n${i}"/><use href="#n${i}"/></g>`,
  );
  const entities = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
  test.each([
    ['a cut file', clean.slice(0, -12), 'format', /not well-formed/],
    ['other XML', '<map/>', 'format', /root element is <map>/],
    ['a web page', '<!doctype html><html></html>', 'format', /HTML page/],
    ['deep nesting', svg('<g>'.repeat(20_000) + '</g>'.repeat(20_000)), 'tooLarge', /nest more than 100/],
    ['copies of copies', svg(`<rect id="n0"/>${doubling.join('')}`), 'tooLarge', /more than 100000 elements/],
    [
      'entities of entities',
      `<!DOCTYPE svg [<!ENTITY e0 "x">${entities.join('')}]><svg>&e9;</svg>`,
      'tooLarge',
      /entities/,
    ],
  ])('%s is refused with its cause', async (_, text, reason, message) => {
    await expect(loadSvg(text)).rejects.toMatchObject({ reason, message: expect.stringMatching(message) });
  });

  test('any damage to attribute values gives a picture or a LoadError', LONG, async () => {
    const template = svg(
      `<radialGradient id="g" r="0.5" fx="0.2"><stop offset="0.1"/><stop offset="1" stop-color="red"/></radialGradient>
      <filter id="f" x="-0.1"><feGaussianBlur stdDeviation="2"/><feOffset dx="1"/></filter>
      <pattern id="p" width="0.5" height="0.5"><circle r="3"/></pattern>
      <g id="a" transform="rotate(10)" opacity="0.5"><path d="M1 1L30 2A5 5 0 0 1 9 30z" fill="url(#g)" stroke="url(#p)" stroke-width="3" stroke-dasharray="2 1" filter="url(#f)"/>
      <rect id="b" x="1" width="9" height="9" rx="2"/><text y="9" font-size="8">a</text></g>`,
      'width="40" height="40" viewBox="0 0 40 40"',
    );
    const values = [...template.matchAll(/(?<==")[^"]*(?=")/g)].slice(4);
    const junk = fc.constantFrom(
      '',
      '-1',
      '0',
      '1e30',
      'NaN',
      '50%',
      '9999',
      'url(#a)',
      'M0 0A',
      'scale(0)',
      '1e-9',
      '#zz',
    );
    const edits = fc.uniqueArray(fc.tuple(fc.nat(values.length - 1), junk), { selector: ([at]) => at, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        let text = template;
        for (const [at, value] of changes.sort((a, b) => b[0] - a[0])) {
          text = text.slice(0, values[at].index) + value + text.slice(values[at].index + values[at][0].length);
        }
        const outcome = await draw(text).catch((error) => error);
        if (!(outcome instanceof BitmapData)) expect(outcome).toBeInstanceOf(LoadError);
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});
