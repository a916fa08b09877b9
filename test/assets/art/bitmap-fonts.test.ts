import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BitmapData, LoadError, loadFont, PNGEncoderOptions, preloadLibrary } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { SAVED_AS } from '../../support/encodings.js';
import { searchLength } from '../../support/length.js';
import { addField, asText, asXml, boxOf, bytesOf, FONT, loadBlocks, makePages } from '../../text/bitmap-font.js';

const folder = mkdtempSync(join(tmpdir(), 'fonts-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const png = (page) => page.encode(page.rect, new PNGEncoderOptions());
function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
makePages().forEach((page, i) => save(`blocks_${i}.png`, png(page)));

const stage = createTestStage({ width: 60, height: 20, backgroundColor: 0 });
let fonts = 0;
function show(font, text = 'AV😀B', color = 0xffffff) {
  stage.root.removeChildren();
  const { textWidth, textHeight } = addField(stage.root, { text }, { font, kerning: true, color });
  return { textWidth, textHeight, picture: stage.snapshot() };
}
async function expectBlocks(source, options?) {
  await loadFont(`Font ${++fonts}`, source, options);
  const { textWidth, textHeight, picture } = show(`Font ${fonts}`);
  expect([textWidth, textHeight, boxOf(picture, 0xffffff)]).toEqual([33, 12, [3, 3, 30, 8]]);
}
const failure = (source, options?) =>
  loadFont('Bad', source, options).then(
    () => 'loaded',
    (error) => error,
  );

function asBinary({ info, common, pages, chars, kernings }) {
  const number = (value, size) => Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 255);
  const block = (type, body) => [type, ...number(body.length, 4), ...body];
  const shorts = (...values) => values.flatMap((value) => number(value, 2));
  return Uint8Array.from([
    ...bytesOf('BMF\x03'),
    ...block(1, [...shorts(-info.size), 0xc0, ...Array(11).fill(0), ...bytesOf('Blocks\0')]),
    ...block(2, [...shorts(common.lineHeight, common.base, 16, 16, 2), common.packed, 0, 4, 4, 4]),
    ...block(3, [...bytesOf(pages.map((page) => `${page}\0`).join(''))]),
    ...block(
      4,
      chars.flatMap((c) => [
        ...number(c.id, 4),
        ...shorts(c.x, c.y, c.width, c.height, c.xoffset, c.yoffset, c.xadvance),
        c.page,
        c.chnl,
      ]),
    ),
    ...block(
      5,
      kernings.flatMap(({ first, second, amount }) => [...number(first, 4), ...number(second, 4), ...shorts(amount)]),
    ),
  ]);
}

const marked = (fields) => Object.fromEntries(Object.entries(fields).map(([key, value]) => [`_${key}`, `${value}`]));
const lettered = { ...FONT, chars: FONT.chars.map((fields, i) => ({ letter: '"<&= '[i], ...fields })) };
const FORMS = {
  text: asText(FONT),
  XML: asXml(FONT),
  JSON: JSON.stringify(FONT),
  binary: asBinary(FONT),
  'JSON after a comment': `// blocks\n${JSON.stringify(FONT)}`,
  'XML that lists a long charset': asXml({ ...FONT, info: { ...FONT.info, charset: 'a,'.repeat(9000) } }),
  'text with letters': asText(lettered),
  'XML with letters unescaped and a comment': asXml(lettered).replace('</font>', '<!-- <char id="65"/> --></font>'),
  'text with Windows paths': asText({ ...FONT, pages: ['C:\\art\\blocks_0.png', '.\\blocks_1.png'] }),
  'text whose TGA pages were converted': asText({ ...FONT, pages: ['blocks_0.tga', 'blocks_1.tga'] }),
  'JSON with its pages inside': JSON.stringify({
    ...FONT,
    pages: makePages().map((page) => `data:image/png;base64,${Buffer.from(png(page)).toString('base64')}`),
  }),
  'JSON made from XML': JSON.stringify({
    font: {
      info: marked(FONT.info),
      common: marked(FONT.common),
      pages: { page: FONT.pages.map((file, id) => marked({ id, file })) },
      chars: { char: FONT.chars.map(marked) },
      kernings: { kerning: FONT.kernings.map(marked) },
    },
  }),
};

test.each(Object.entries(FORMS))('a font loads as %s', (_, content) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  return expectBlocks(save('blocks.fnt', content));
});

test.each(SAVED_AS)('a font loads when saved as %s', async (_, encode) => {
  for (const form of [FORMS.text, FORMS.XML, FORMS.JSON]) await expectBlocks(save('blocks.fnt', encode(form)));
});

test('pages may be given by name, and a given bitmap is then free for other use', async () => {
  const pages = makePages();
  await expectBlocks(bytesOf(FORMS.text), { files: { 'art/blocks_1.png': png(pages[1]), 'blocks_0.png': pages[0] } });
  pages[0].fillRect(pages[0].rect, 0);
  expect(boxOf(show(`Font ${fonts}`, 'A', 0xff0000).picture, 0xff0000)).toEqual([3, 3, 6, 8]);
});

test('preloadLibrary takes a bitmap font, with its options', async () => {
  await preloadLibrary({
    fonts: { One: save('one.fnt', FORMS.XML), Two: { source: bytesOf(FORMS.JSON), image: makePages() } },
  });
  expect([show('One').textWidth, show('Two').textWidth]).toEqual([33, 33]);
});

test('a font that was renamed with its page finds it', async () => {
  save('renamed.png', png(makePages()[0]));
  for (const page of ['font.png', 'renamed_0.png']) {
    await loadFont(page, save('renamed.fnt', asText({ ...FONT, pages: [page], chars: FONT.chars.slice(0, 3) })));
    expect(boxOf(show(page, 'A').picture, 0xffffff)).toEqual([3, 3, 6, 8]);
  }
});

const changed = (changes) => asText({ ...FONT, ...changes });
const withA = (changes) => changed({ chars: [{ ...FONT.chars[1], ...changes }] });
const packed = { ...FONT, common: { ...FONT.common, packed: 1 }, chars: [{ ...FONT.chars[1], chnl: 4 }] };

test.each([
  [
    changed({ pages: ['blocks_0.png', 'gone.png'] }),
    'missing',
    /page "gone.png" was not found\. Keep it beside.*image option/,
  ],
  [
    changed({ pages: ['blocks_0.png', 'gone.dds'] }),
    'format',
    /"gone.dds" is a TGA or DDS picture; export the font with PNG/,
  ],
  [asText(packed), 'format', /packed in colour channels; export it without/],
  [asBinary(packed), 'format', /packed in colour channels/],
  [withA({ page: 7 }), 'format', /character 65 is on page 7/],
  [withA({ x: 100 }), 'format', /outside their page/],
  [withA({ width: 'wide' }), 'format', /the width of character 65 must be a number; it is "wide"/],
  [withA({ width: 5000 }), 'tooLarge', /character 65 is over 2048 pixels/],
  [changed({ pages: Array(257).fill('blocks_0.png') }), 'tooLarge', /more than 256 "page"/],
  [changed({ chars: [] }), 'format', /lists no characters/],
  [FORMS.text.replace(/common.*/, ''), 'format', /no "common" entry/],
  [FORMS.XML.slice(0, -90), 'format', /cut short/],
  [FORMS.JSON.slice(0, -90), 'format', /cut short/],
  [FORMS.binary.slice(0, -5), 'format', /cut short/],
  ['', 'format', /it is empty/],
  ['BMF\x02', 'format', /binary BMFont of version 2/],
  ['{"atlas":{},"glyphs":[]}', 'format', /msdf-atlas-gen/],
  ['{"frames":{}}', 'format', /not a WOFF2.*BMFont/],
])('a bad font is refused by name (%#)', async (content, reason, message) => {
  const error = await failure(save('bad.fnt', content));
  expect(error).toBeInstanceOf(LoadError);
  expect([error.reason, error.message]).toEqual([reason, expect.stringMatching(message)]);
  expect(error.message).toContain('bad.fnt');
});

test('doubts are warned of: a short list, and a distance field that does not say so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await loadFont('Short', save('short.fnt', FORMS.text.replace('count=5', 'count=95')));
  const image = new BitmapData(32, 32, true, 0x80ffffff);
  const hazy = { pages: ['a.png'], chars: [{ ...FONT.chars[1], width: 32, height: 32 }] };
  await loadBlocks('Hazy', hazy, { image, distanceRange: 0 });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/short.fnt": it counts 95 characters and lists 5/)]]);
  await loadBlocks('Hazy', hazy, { image });
  expect(warn).toHaveBeenLastCalledWith(expect.stringMatching(/looks like a distance field.*distanceRange/));
  await expect(loadBlocks('Hazy', hazy, { image, distanceRange: -1 })).rejects.toThrow('distanceRange must be');
});

test('a damaged font loads and draws, or gives a LoadError', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const random = seededRandom('damage');
  const below = (count) => Math.floor(random() * count);
  const outcomes = new Set();
  for (let round = 0; round < searchLength(40, 600); round++) {
    const bytes = Buffer.from([FORMS.text, FORMS.XML, FORMS.JSON, FORMS.binary][round % 4]);
    for (let i = 0; i < 2; i++) bytes[below(bytes.length)] = round % 3 ? '-9e.0 "'.charCodeAt(below(7)) : below(256);
    const outcome = await failure(bytes, { image: makePages() });
    if (outcome === 'loaded') expect(show('Bad').textWidth).not.toBeNaN();
    else expect(outcome).toBeInstanceOf(LoadError);
    outcomes.add(outcome === 'loaded');
  }
  expect(outcomes.size).toBe(2);
});
