import { BitmapData, loadSvg } from 'clipstage';
import { expect, test, vi } from 'vitest';
import { BLACK, BLUE, draw, expectColors, GREEN, page, RED, WHITE } from './draw.js';

const REGION = 'filterUnits="userSpaceOnUse" x="0" y="0" width="40" height="40" color-interpolation-filters="sRGB"';
const shape = (filter) => `<rect x="10" y="10" width="20" height="20" fill="red" filter="${filter}"/>`;
const filtered = (steps) => `<filter id="f" ${REGION}>${steps}</filter>${shape('url(#f)')}`;
const flood = (color, more = '') => `<feFlood flood-color="${color}" ${more}/>`;

test.each([
  ['a subregion', flood('blue', 'x="5" width="10"'), { '4,5': WHITE, '5,5': BLUE, '15,5': WHITE }],
  [
    'a subregion that is handed on',
    `${flood('blue', 'width="10"')}<feOffset dx="5"/>`,
    { '4,5': WHITE, '9,5': BLUE, '10,5': WHITE },
  ],
  ['tiles', '<feOffset x="5" y="10" width="10" height="10"/><feTile/>', { '2,2': RED, '7,2': WHITE, '32,38': RED }],
  [
    'transfer functions',
    '<feComponentTransfer><feFuncR type="table" tableValues="1 .2"/><feFuncG type="linear" intercept=".4"/><feFuncB type="discrete" tableValues=".6 0"/></feComponentTransfer>',
    { '20,20': '336699' },
  ],
  [
    'a kernel, which is turned over',
    '<feConvolveMatrix order="3 1" kernelMatrix="0 0 1"/>',
    { '10,20': WHITE, '30,20': RED },
  ],
  [
    'displacement',
    `${flood('#ff8000')}<feDisplacementMap in="SourceGraphic" scale="10" xChannelSelector="R" yChannelSelector="G"/>`,
    { '5,10': RED, '25,20': WHITE, '5,9': WHITE },
  ],
  // Flat ground under a light 30° up gets half of it.
  ['diffuse light', '<feDiffuseLighting><feDistantLight elevation="30"/></feDiffuseLighting>', { '20,20': '808080' }],
  [
    'a spot of light',
    '<feDiffuseLighting surfaceScale="0" lighting-color="lime"><feSpotLight x="20" y="20" z="10" pointsAtX="20" pointsAtY="20" limitingConeAngle="45"/></feDiffuseLighting>',
    { '20,20': GREEN, '32,20': BLACK },
  ],
  // The half-way vector is 30° from the normal, and cos² 30° is 0.75.
  [
    'a highlight',
    '<feSpecularLighting specularExponent="2" lighting-color="blue"><feDistantLight elevation="30"/></feSpecularLighting>',
    { '20,20': '4040ff' },
  ],
  // Red has a luminosity of 0.3.
  ['a blend by luminosity', `${flood('#888')}<feBlend in="SourceGraphic" mode="luminosity"/>`, { '20,20': '4d4d4d' }],
  [
    'an element as a picture',
    '<feImage href="#p" x="10"/><rect id="p" width="5" height="5" fill="blue"/>',
    { '12,2': BLUE, '2,2': WHITE },
  ],
  ['no steps, which hides the element', '', { '20,20': WHITE }],
])('%s', async (_, steps, colors) => expectColors(await draw(filtered(steps)), colors));

test.each([
  ['url(#a) url(#b)', { '20,20': BLUE }],
  ['url(#b) invert()', { '20,20': 'ffff00' }],
  ['invert() url(#b)', { '20,20': BLUE }],
  ['grayscale(100%)', { '20,20': '363636' }],
  ['brightness(.4) opacity(50%)', { '20,20': 'b38080' }],
  ['drop-shadow(8px 0 blue) drop-shadow(lime 0 8px)', { '20,20': RED, '37,20': BLUE, '37,37': GREEN }],
  ['invert() blur(-1px)', { '20,20': RED }],
])('the list %s', async (list, colors) => {
  const filters = `<filter id="a">${flood('lime')}</filter><filter id="b">${flood('blue')}</filter>`;
  expectColors(await draw(filters + shape(list)), colors);
});

test.each([['<feGaussianBlur stdDeviation="4 0"/>'], ['<feMorphology operator="dilate" radius="4 0"/>']])(
  '%s works along the axis of a turned element',
  async (step) => {
    const picture = await draw(`<filter id="f" x="-1" y="-1" width="3" height="3">${step}</filter>
    <rect x="-8" y="-8" width="16" height="16" fill="red" filter="url(#f)" transform="translate(20 20) rotate(45)"/>`);
    // Both lie 2.6 pixels outside the square: one along its x, and one along its y.
    expect(picture.getPixel(27, 27) & 255).toBeLessThan(205);
    expectColors(picture, { '12,27': WHITE });
  },
);

test("turbulence is BitmapData's Perlin noise", async () => {
  const opaque = '<feColorMatrix values="1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 0 1"/>';
  const picture = await draw(
    filtered(`<feTurbulence type="fractalNoise" baseFrequency=".125" numOctaves="2" seed="7"/>${opaque}`),
  );
  const noise = new BitmapData(40, 40, false);
  noise.perlinNoise(8, 8, 2, 7, false, true);
  const places = ['3,5', '17,22', '30,9', '38,37'];
  const hexAt = (place) => noise.getPixel(...place.split(',').map(Number)).toString(16);
  expectColors(picture, Object.fromEntries(places.map((place) => [place, hexAt(place)])));
});

test('a filter function that is not known is named', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect((await loadSvg(page(shape('sparkle(2)')))).warnings).toEqual(['the filter "sparkle(2)" is not supported']);
});
