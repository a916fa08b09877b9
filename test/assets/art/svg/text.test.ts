import { loadFont, loadSvg } from 'clipstage';
import { beforeAll, expect, test, vi } from 'vitest';
import { blockFont } from '../block-font.js';
import { BLACK, BLUE, draw, expectColors, page, RED, WHITE } from './draw.js';

// At size 10, an A is a square of 10 above the baseline, and moves the pen by 20.
beforeAll(() => loadFont('Block', blockFont()));
const inBlock = (body) => `<g font-family="Block" font-size="10">${body}</g>`;

test.each([
  ['letter spacing', '<text y="10" letter-spacing="-5">AA</text>', { '12,5': WHITE, '16,5': BLACK, '26,5': WHITE }],
  ['a length', '<text y="10" textLength="50">AA</text>', { '29,5': WHITE, '31,5': BLACK }],
  [
    'squeezed glyphs',
    '<text y="10" textLength="20" lengthAdjust="spacingAndGlyphs">AA</text>',
    { '3,5': BLACK, '6,5': WHITE, '13,5': BLACK },
  ],
  ['turned glyphs', '<text x="5" y="10" rotate="0 90">AA</text>', { '10,5': BLACK, '30,5': WHITE, '30,15': BLACK }],
  [
    'places handed to a span',
    '<text x="0 25" y="10 30">A<tspan fill="red">A</tspan></text>',
    { '5,5': BLACK, '30,25': RED },
  ],
  ['a raised span', '<text y="20">A<tspan baseline-shift="8">A</tspan></text>', { '25,3': BLACK, '25,13': WHITE }],
  ['right to left', '<text x="40" y="10" direction="rtl">A</text>', { '25,5': BLACK, '15,5': WHITE }],
  [
    'a vertical line',
    '<text x="20" writing-mode="vertical-rl">AA</text>',
    { '16,5': BLACK, '23,25': BLACK, '20,15': WHITE },
  ],
  [
    'a path, and no more than fits on it',
    '<path id="p" d="M10 0V25"/><text><textPath href="#p" startOffset="20%">AA</textPath></text>',
    { '15,4': WHITE, '15,6': BLACK, '15,13': BLACK, '15,30': WHITE },
  ],
  [
    'a gradient across the whole text',
    '<linearGradient id="g"><stop offset=".6" stop-color="red"/><stop offset=".6" stop-color="blue"/></linearGradient><text y="10" fill="url(#g)">AA</text>',
    { '5,5': RED, '15,5': WHITE, '22,5': RED, '26,5': BLUE },
  ],
  [
    'an underline in the paint of the element that asks for it',
    '<text y="30" font-size="40" fill="red" text-decoration="underline"><tspan fill="blue">A</tspan></text>',
    { '5,29': BLUE, '5,31': WHITE, '5,33': RED },
  ],
])('%s', async (_, body, colors) => expectColors(await draw(inBlock(body)), colors));

test.each([
  ['font-family="Nowhere Sans, serif"', 'A', /the font "Nowhere Sans" is not loaded/],
  ['font-family="Block" font-weight="100"', 'A', /no face of weight 100/],
])('text with %s says what it lacks', async (attributes, text, warning) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect((await loadSvg(page(`<text ${attributes}>${text}</text>`))).warnings).toEqual([
    expect.stringMatching(warning),
  ]);
});
