import { BitmapData, loadSvg, MovieClip, Rectangle } from 'clipstage';
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { BLACK, BLUE, draw, expectColors, GREEN, page, pictureOf, RED, WHITE } from './draw.js';

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));

const square = (attributes) => `<rect width="40" height="40" ${attributes}/>`;
const HALVES = '<stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/>';

test.each([
  ...['M20 20L20 20', 'M20 20z', 'M20 20c0 0 0 0 0 0', 'M0 0h1M20 20h0', 'M20 20a5 5 0 0 0 0 0'].map((d) => [
    `the round dot ${d}`,
    `<path d="${d}" stroke="red" stroke-width="20" stroke-linecap="round"/>`,
    { '20,12': RED, '27,20': RED, '11,11': WHITE },
  ]),
  [
    'a square dot',
    '<line x1="20" y1="20" x2="20" y2="20" stroke="red" stroke-width="20" stroke-linecap="square"/>',
    { '11,11': RED, '9,20': WHITE },
  ],
  [
    'no dot for a move alone',
    '<path d="M20 20" stroke="red" stroke-width="20" stroke-linecap="round"/>',
    { '20,20': WHITE },
  ],
  [
    'dashes by pathLength',
    '<path d="M0 20h40" pathLength="4" stroke="red" stroke-width="4" stroke-dasharray="1"/>',
    { '8,20': RED, '12,20': WHITE, '22,20': RED },
  ],
  [
    'arc flags with nothing between them',
    '<path d="M10 20a10 10 0 0120 0z" fill="red"/>',
    { '20,12': RED, '20,25': WHITE },
  ],
  [
    'a mirrored control point',
    '<path d="M0 20Q10 0 20 20T40 20z" fill="red"/>',
    { '10,12': RED, '30,27': RED, '30,15': WHITE },
  ],
  ['hsl past a full turn', square('fill="hsl(480, 100%, 25%)"'), { '5,5': '008000' }],
  ['a value that is not valid', `<g fill="red" fill-opacity="1">${square('fill-opacity="0px"')}</g>`, { '5,5': RED }],
  ['the colour after a missing paint', square('fill="url(#none) red"'), { '5,5': RED }],
  [
    'attribute, sibling and place selectors',
    '<style>[x="10"]{fill:red}[x^="1"]+rect{fill:blue}rect:last-child:not(.a){fill:lime}</style><rect x="10" width="9" height="9"/><rect x="20" width="9" height="9"/><rect x="30" width="9" height="9"/>',
    { '15,5': RED, '25,5': BLUE, '35,5': GREEN },
  ],
  [
    'variables inside values',
    `<g style="--g:255">${square('style="fill:rgb(var(--r, 0), var(--g), 0)"')}</g>`,
    { '5,5': GREEN },
  ],
  [
    'a CSS transform about the middle of a shape',
    '<rect x="10" y="18" width="20" height="4" fill="red" style="transform:rotate(.25turn);transform-box:fill-box;transform-origin:center"/>',
    { '20,11': RED, '11,20': WHITE },
  ],
  ['an unused font size', square('fill="red" style="font-size:small"'), { '5,5': RED }],
  [
    'a switch by language',
    `<switch>${square('systemLanguage="tlh"')}${square('fill="red"')}${square('')}</switch>`,
    { '5,5': RED },
  ],
  ['no shape of another namespace', square('xmlns="urn:other"'), { '5,5': WHITE }],
  [
    'a clip by a CSS shape',
    square('fill="red" clip-path="circle(10px at 30px 50%)"'),
    { '30,12': RED, '15,20': WHITE },
  ],
  [
    'a box that counts unpainted shapes',
    '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath><g clip-path="url(#c)"><rect width="30" height="9" fill="red"/><rect width="40" height="9" fill="none"/></g>',
    { '19,5': RED, '20,5': WHITE },
  ],
  [
    'a mask on a mask',
    `<mask id="a"><rect width="40" height="20" fill="#fff"/></mask><mask id="b" mask="url(#a)"><rect width="20" height="40" fill="#fff"/></mask>${square('fill="red" mask="url(#b)"')}`,
    { '5,5': RED, '5,25': WHITE, '25,5': WHITE },
  ],
  [
    'a gradient from an inner circle',
    `<radialGradient id="g" fr=".3">${HALVES}</radialGradient>${square('fill="url(#g)"')}`,
    { '34,20': RED, '37,20': BLUE },
  ],
  [
    'markers under the line, and none inside an arc',
    '<marker id="m" markerUnits="userSpaceOnUse" overflow="visible"><circle r="5" fill="blue"/></marker><path d="M5 25a15 15 0 0 1 30 0v9" fill="none" stroke="red" stroke-width="2" marker-mid="url(#m)" paint-order="markers"/>',
    { '32,25': BLUE, '35,26': RED, '20,7': WHITE },
  ],
  [
    'an SVG as a picture',
    `<image width="20" height="20" href="data:image/svg+xml,${encodeURIComponent(page('<rect width="1" height="2" fill="#f00"/>', 'viewBox="0 0 2 2"'))}"/>`,
    { '9,19': RED, '10,5': WHITE },
  ],
])('%s', async (_, body, colors) => expectColors(await draw(body), colors));

test('an enlarged pattern stays sharp, and starts at its shape', async () => {
  const pattern = '<pattern id="p" width=".5" height="1"><rect width="5" height="40" fill="red"/></pattern>';
  const picture = await draw(`${pattern}<rect x="3" width="20" height="40" fill="url(#p)"/>`, 8);
  expectColors(picture, { '63,9': RED, '64,9': WHITE, '103,9': WHITE, '104,9': RED });
});

test('an entity may hold elements', async () => {
  const art = await loadSvg(
    `<!DOCTYPE svg [<!ENTITY c "red"><!ENTITY r "<rect width='9' height='9' fill='&c;'/>">]>${page('&r;')}`,
  );
  expectColors(pictureOf(art.create()), { '5,5': RED });
});

test('two arcs between opposite points of any ellipse have its bounds', async () => {
  const size = fc.integer({ min: 1, max: 500 });
  await fc.assert(
    fc.asyncProperty(size, size, fc.nat(359), fc.nat(359), fc.nat(1), async (rx, ry, tilt, start, sweep) => {
      const [[cos, sin], [u, v]] = [tilt, start].map((degrees) =>
        [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180)),
      );
      const [x, y] = [cos * rx * u - sin * ry * v, sin * rx * u + cos * ry * v];
      const arc = (sign) => `A${rx} ${ry} ${tilt} 0 ${sweep} ${sign * x} ${sign * y}`;
      const clip = (await loadSvg(page(`<path d="M${x} ${y}${arc(-1)}${arc(1)}"/>`, ''))).create();
      expect(Math.abs(clip.width - 2 * Math.hypot(rx * cos, ry * sin))).toBeLessThan(0.4);
      expect(Math.abs(clip.height - 2 * Math.hypot(rx * sin, ry * cos))).toBeLessThan(0.4);
    }),
    { seed: 3, numRuns: 60 },
  );
});

describe('the page', () => {
  const far = '<path d="M10 10h40v40H10zM400 300h40v40h-40z" fill="red"/>';

  test.each([
    ['', 440, 340],
    ['width="100%" height="100%"', 440, 340],
    ['width="500"', 500, 340],
    ['width="4.4px" height="3.3pt"', 4.4, 4.4],
    ['height="10" viewBox="0 0 30 20"', 15, 10],
  ])('of <svg %s> is %d×%d', async (root, width, height) => {
    expect(await loadSvg(page(far, root))).toMatchObject({ width, height, warnings: [] });
  });

  test('with no size it holds art before the origin, which stays where the file puts it', async () => {
    const text = page('<rect x="-30" y="-10" width="400" height="20"/>', '');
    const [plain, centred] = [await loadSvg(text), await loadSvg(text, { origin: 'center' })].map((art) =>
      art.create(),
    );
    expect(plain.getBounds(plain)).toEqual(new Rectangle(-30, -10, 400, 20));
    expect(centred.getBounds(centred)).toEqual(new Rectangle(-200, -10, 400, 20));
  });

  test('keeps its last fraction of a pixel', async () => {
    const art = await loadSvg(page('<rect width="9" height="9" fill="red"/>', 'width="4.4" height="4.4"'));
    expectColors(pictureOf(art.create(), 10), { '43,43': RED, '44,20': WHITE });
  });

  test('as a bitmap it is not cropped either', async () => {
    const load = (root, body = far) => BitmapData.load(new TextEncoder().encode(page(body, root)));
    expect((await load('', '<rect width="50%" height="50%"/>')).width).toBe(300);
    expect((await load('')).getPixel32(439, 339)).toBe(0xffff0000);
    expect((await load('width="20.4" height="20"')).width).toBe(21);
  });
});

describe('blends', () => {
  const under = square('fill="lime"');
  const over = (attributes = '', mode = 'multiply') =>
    square(`fill="red" style="mix-blend-mode:${mode}" ${attributes}`);
  const named = '<rect id="dot" width="1" height="1"/>';

  test.each([
    ['reach out of a plain group', `${under}<g>${over()}</g>`, BLACK],
    ['reach out of it past a named element', `${under}${named}<g>${over()}</g>`, BLACK],
    ['reach out of a named group', `${under}<g id="top">${over()}</g>`, BLACK],
    ['stop at an isolated group', `${under}<g style="isolation:isolate">${over()}</g>`, RED],
    ['stop at it when they have a name', `${under}<g style="isolation:isolate">${over('id="tint"')}</g>`, RED],
    ['stop at a named one', `${under}<g id="top" style="isolation:isolate">${named}${over()}</g>`, RED],
    ['stop at a clipped group', `${under}<g clip-path="inset(0)">${over()}</g>`, RED],
    ['have every mode within one piece', `${under}${over('', 'exclusion')}${named}`, 'ffff00'],
  ])('%s', async (_, body, color) => expectColors(await draw(body), { '20,20': color }));

  test('do not reach the stage from a file that isolates them', async () => {
    const art = await loadSvg(page(`<g style="isolation:isolate">${named}${over()}</g>`));
    const world = new MovieClip();
    world.addChild(art.create());
    expectColors(pictureOf(world, 1, 0x0000ff), { '20,20': RED });
  });
});

test.each([
  [square('transform="perspective(3)"'), /the transform "perspective/],
  [square('style="rotate:10deg"'), /the CSS property rotate/],
  [square('fill="rde"'), /the colour "rde"/],
  [square('x="calc(1px + 2%)"'), /the length "calc/],
  ['<path d="M0 0h9v9L1"/>', /cut short.*number is missing/],
  ['<g style="mix-blend-mode:screen"><rect id="eye" width="9" height="9"/></g>', /blend mode on their group keeps eye/],
  ['<image width="9" height="9" href="data:image/png;base64,AAAA"/>', /<image> is left out/],
])('%s is named in a warning', async (body, warning) => {
  expect((await loadSvg(page(body))).warnings).toEqual([expect.stringMatching(warning)]);
});
