import { BitmapData, JPEGEncoderOptions, library, LoadError } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { zlibSync } from 'fflate';
import { afterAll, expect, test, vi } from 'vitest';
import { searchLength } from '../support/length.js';
import { boxRecords, defineMorph, defineShape, jpegWithAlpha, lossless } from './support/art-tags.js';
import { AbcWriter, as2, doAction, scenes } from './support/build-scripts.js';
import {
  buttonSounds,
  defineSound,
  mp3Frames,
  startSound,
  steadySound,
  streamBlock,
  streamHead,
} from './support/build-sounds.js';
import {
  boxShape,
  bytes,
  exportAssets,
  fixed,
  fixed8,
  float,
  label,
  place,
  rect,
  remove,
  rgba,
  sprite,
  swf,
  symbolClass,
  tag,
  u16,
} from './support/build-swf.js';
import { asLzma, asSwc, button, DOWN, gotoScript, HIT, OVER, stopScript, UP } from './support/more-tags.js';
import { A, B, editText, font, staticText } from './support/text-tags.js';

const shading = [fixed(4), fixed(4), fixed(1), fixed(2), fixed8(1)];
const FILTERS = [
  [0, rgba(0), shading, 0x21],
  [7, 2, rgba(0xff0000), rgba(0xff), 0, 255, shading, 0x21],
  [5, 1, 1, [1, 0, 1].map(float), rgba(0), 3],
  [6, Array(20).fill(float(0.5))],
];

const timelines = swf([
  [
    boxShape(1, 0xff0000),
    sprite(2, [
      [label('a'), place(1, { id: 1, name: 'box' })],
      [place(1, { matrix: { b: 0.5, tx: 3 } })],
      [gotoScript(1, true)],
    ]),
    button(
      3,
      [
        { id: 2, states: UP | OVER, filters: [FILTERS[0]], blend: 3 },
        { id: 1, states: DOWN | HIT },
      ],
      0x06,
    ),
    sprite(4, [
      [place(1, { id: 1, clipDepth: 2 }), place(2, { id: 2 }), place(3, { id: 3 })],
      [remove(2), stopScript],
    ]),
    tag(78, u16(2), rect(2, 2, 5, 5)),
    exportAssets({ Clip: 2, Button: 3, Masked: 4 }),
    place(1, {
      id: 4,
      filters: FILTERS,
      blend: 7,
      cache: true,
      tint: { multiply: [1, 0.5, 1, 0.5], add: [9, 0, 0, 0] },
    }),
  ],
  [place(2, { id: 2, matrix: { a: 2, d: 2 } }), doAction(as2.call('this', 'gotoAndStop', 'end'))],
  [label('end'), remove(1)],
]);

const square = new BitmapData(4, 4, false, 0x808080);
const end = (size: number) => ({
  fills: [size],
  lines: [{ width: 1, fill: 0 }],
  records: boxRecords(0, 0, size, size, { right: 1, line: 1 }),
});
const pictures = swf([
  [
    lossless(1, { width: 2, height: 2, format: 3, colors: 2, alpha: true }, [Array(8).fill(255), Array(8).fill(1)]),
    jpegWithAlpha(2, square.encode(square.rect, new JPEGEncoderOptions()), Array(16).fill(128)),
    defineShape(3, {
      fills: [
        { bitmap: 1 },
        { bitmap: 2, repeat: true },
        {
          gradient: 'radial',
          box: [0, 0, 9, 9],
          stops: [
            [0, 0],
            [255, 0xff],
          ],
          focus: 0.5,
        },
      ],
      lines: [{ width: 2, fill: 0xff00, join: 'miter', miter: 3 }],
      records: [...boxRecords(0, 0, 8, 8, { right: 1, left: 2, line: 1 }), { right: 3 }, [4, 16, 12, 12], [0, 0]],
    }),
    defineMorph(4, end(5), end(15)),
    symbolClass({ Dots: 1, Photo: 2 }),
    place(1, { id: 3 }),
    place(2, { id: 4 }),
  ],
  [place(2, { ratio: 30000 }), place(3, { id: 1 })],
]);

const text = swf([
  [
    font(1),
    staticText(2, [
      {
        font: 1,
        size: 16,
        color: 0,
        y: 12,
        glyphs: [
          [A, 10],
          [B, 6],
        ],
      },
    ]),
    editText(3, {
      text: '<p align="right">A<font size="9">B</font></p>',
      html: true,
      multiline: true,
      layout: { leading: 2 },
    }),
    exportAssets({ Letters: 1, Field: 3 }),
    place(1, { id: 2 }),
    place(2, { id: 3, name: 'score' }),
  ],
]);

const abc = new AbcWriter();
abc.addClass('Main', { frames: { 2: abc.call('gotoAndPlay', 1, 'Two') } });
abc.addClass('art.Clip', { frames: { 1: abc.call('stop'), 2: abc.when('x', abc.call('play')) } });
const scriptsAndSounds = swf(
  [
    [
      scenes({ One: 1, Two: 3 }),
      boxShape(5, 0),
      steadySound(1, 3),
      defineSound(2, { codec: 'adpcm' }, 8, Array(8).fill(0x55)),
      button(3, [{ id: 5, states: UP | HIT }]),
      buttonSounds(3, [0, 1, 2, 0]),
      sprite(4, [[startSound('Beep')], []]),
      abc.done(),
      symbolClass({ Main: 0, 'art.Clip': 4, Beep: 1 }),
      streamHead({ codec: 'mp3' }, 1152),
      place(1, { id: 3 }),
      startSound(2, { from: 0, to: 1, loops: 2, envelope: [[0, 1, 0]] }),
    ],
    [streamBlock(u16(1152), u16(0), mp3Frames(1))],
    [place(2, { id: 4 })],
  ],
  { as3: true },
);

function seeded(seed: number) {
  return (count: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % count;
}

/** Mostly changes bytes in place, which leaves the tags whole and so gets furthest. */
function mutate(file: Uint8Array, below: (count: number) => number) {
  let changed = file.slice();
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(changed.length);
    const kind = below(12);
    if (kind < 4) changed[at] ^= 1 << below(8);
    else if (kind < 7) changed[at] = below(256);
    else if (kind < 9) changed[at] = below(6);
    else if (kind < 10) changed.fill([0, 0x7f, 0xff][below(3)], at, at + 1 + below(5));
    else if (kind < 11) changed.copyWithin(at, below(changed.length), below(changed.length));
    else changed = bytes(changed.subarray(0, at + 1), changed.subarray(below(changed.length)));
  }
  return changed;
}

/** Uses all of a file, as a game would. Gives the reason if it is refused. */
async function use(file: Uint8Array) {
  const art = await loadSwf(file).catch((error) => (error instanceof LoadError ? error : Promise.reject(error)));
  if (art instanceof LoadError) return art.reason;
  const stage = createTestStage({ width: 16, height: 16 });
  for (const name of [null, ...art.addToLibrary().symbols]) stage.addChild(art.create(name));
  for (let frame = 0; frame < 3; frame++) {
    stage.snapshot();
    stage.click(4, 4);
    stage.advance(1);
  }
  stage.destroy();
  library.clear();
  return art.warnings.length > 0 ? 'warned' : 'loaded';
}

vi.spyOn(console, 'warn').mockImplementation(() => {});
afterAll(() => library.clear());

const packed = [
  bytes(67, timelines.subarray(1, 8), zlibSync(timelines.subarray(8))),
  asLzma(timelines),
  asSwc(timelines),
];

test.each([
  ['timelines and buttons', [timelines]],
  ['shapes and bitmaps', [pictures]],
  ['scripts and sounds', [scriptsAndSounds]],
  ['fonts and text', [text]],
  ['containers', packed],
])('mutations of %s play, or give a LoadError', async (_, files) => {
  for (const file of files) expect(await use(file)).toMatch(/loaded|warned/);
  const outcomes = new Set<string>();
  const count = Number(process.env.CLIPSTAGE_SWFS ?? searchLength(15, 400));
  for (let seed = 1; seed <= count; seed++) {
    const mutant = mutate(files[seed % files.length], seeded(seed * 2654435761));
    outcomes.add(
      await use(mutant).catch((cause) => Promise.reject(new Error(`Seed ${seed} threw ${cause}`, { cause }))),
    );
  }
  // The search reaches both past the checks and into them.
  expect([...outcomes].sort().join()).toMatch(/format.*(loaded|warned)/);
});
