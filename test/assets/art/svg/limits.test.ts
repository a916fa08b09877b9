import { BitmapData, LoadError, loadSvg, PNGEncoderOptions } from 'clipstage';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { page, pictureOf } from './draw.js';
import { LONG, searchLength } from '../../../support/length.js';

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));

/** A PNG that claims a size, and has the data of one pixel. */
function pngClaiming(side) {
  const pixel = new BitmapData(1, 1);
  const bytes = Buffer.from(pixel.encode(pixel.rect, new PNGEncoderOptions()));
  for (const at of [16, 20]) bytes.writeUInt32BE(side, at);
  return `data:image/png;base64,${bytes.toString('base64')}`;
}
const embedded = (depth) =>
  depth ? `<image href="data:image/svg+xml;base64,${btoa(page(embedded(depth - 1)))}"/>` : '';
const doubling = Array.from({ length: 12 }, (_, i) => `--v${i + 1}:${`var(--v${i})`.repeat(4)}`).join(';');

// Where a file is broken after the excess, the refusal shows that reading stopped there.
test.each([
  ['elements', () => `${'<g/>'.repeat(100_001)}<`, /more than 100000 elements/],
  ['names', () => '<g id="a"/>'.repeat(20_001), /more than 20000 of its ids/],
  ['references', () => `<desc>${'&lt;'.repeat(1_500_001)}<`, /more than 1500000 attributes, references/],
  ['path data', () => `<path d="M0 0${'a1 1 0 1 1 1 0'.repeat(260_000)}"/>`, /more than 6000000 coordinates/],
  ['a list', () => `<svg viewBox="${'1 '.repeat(600_000)}"/>`, /list of numbers is longer/],
  ['text', () => `<text>${'a'.repeat(200_001)}</text>`, /more than 200000 characters/],
  ['CSS rules', () => `<style>${'a,'.repeat(20_001)}a{fill:red}</style>`, /more than 20000 CSS rules/],
  ['CSS variables', () => `<g style="--v0:${'a'.repeat(500)};${doubling};fill:var(--v12)"/>`, /CSS value is longer/],
  [
    'markers',
    () => `<marker id="m"/><path marker-mid="url(#m)" d="M0 0${'h1'.repeat(600_000)}"/>`,
    /draws more than 100000/,
  ],
  [
    'filter steps',
    () => `<filter id="f">${'<feFlood/>'.repeat(101)}</filter><circle r="9" filter="url(#f)"/>`,
    /more than 100 steps/,
  ],
  ['a picture', () => `<image href="${pngClaiming(9000)}"/>`, /pictures have more than 67108864 pixels/],
  ['SVGs in SVGs', () => embedded(5), /more than 4 deep/],
])('too much in %s is refused', LONG, async (_, body, message) => {
  await expect(loadSvg(page(body()))).rejects.toMatchObject({
    reason: 'tooLarge',
    message: expect.stringMatching(message),
  });
});

test('a vast filter region costs only what is on show', async () => {
  const art = await loadSvg(
    page(`<filter id="f" x="-1e5" y="-1e5" width="2e5" height="2e5"><feFlood flood-color="red"/></filter>
    <rect width="9" height="9" filter="url(#f)"/>`),
  );
  expect(pictureOf(art.create()).getPixel(39, 39)).toBe(0xff0000);
});

test.each([
  ['<g>\n  </a>', /<g> has no end tag \(line 2/],
  ['<g a="1" a="2"/>', /has a twice/],
  ['<g a=1/>', /a in <g> has no quoted value/],
  ['<text>R&D</text>', /"&" starts no reference/],
  ['<text>&nbsp;</text>', /&nbsp; is not defined/],
  ['<!-- open', /comment is not closed/],
])('the XML error in %j is named', async (body, message) => {
  await expect(loadSvg(page(body))).rejects.toMatchObject({
    reason: 'format',
    message: expect.stringMatching(message),
  });
});

test('any damage to the text gives a picture or a LoadError', async () => {
  const whole = `<!DOCTYPE svg [<!ENTITY e "<g/>">]>${page(`<style>g>[x~="1"]:nth-child(2n+1){--a:2;stroke-width:var(--a)}</style>&e;
    <filter id="f"><feTurbulence baseFrequency=".1" stitchTiles="stitch" x="2" width="9"/><feTile/><feConvolveMatrix order="2" kernelMatrix="1 2 3 4"/>
    <feSpecularLighting><fePointLight z="5"/></feSpecularLighting><feDisplacementMap in2="SourceAlpha" scale="3"/></filter>
    <radialGradient id="g" fr=".1" fx="2"><stop/><stop offset="1" stop-color="hsl(1,2%,3%)"/></radialGradient>
    <path id="p" d="M1 1q9 9 20 0t5 5a3 4 5 1 0 6 7z" stroke="url(#g)" filter="url(#f) blur(1px)" transform="skewX(9)" clip-path="inset(1px round 2px)"/>
    <text dx="1 2" textLength="30" font-size="9" fill="url(#g)"><![CDATA[a]]><textPath href="#p" startOffset="5%">b&#99;</textPath></text>`)}`;
  const junk = fc.constantFrom('', '0', '-', '1e9', '"', '<', '(', ')', '%', ' ', '&', 'e-9');
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(whole.length), fc.nat(2), junk), { maxLength: 2 }), async (edits) => {
      const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), whole);
      const outcome = await loadSvg(new TextEncoder().encode(text))
        .then((art) => pictureOf(art.create()))
        .catch((error) => error);
      if (!(outcome instanceof BitmapData)) expect(outcome).toBeInstanceOf(LoadError);
    }),
    { seed: 5, numRuns: searchLength(40, 250) },
  );
});
