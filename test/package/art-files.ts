// Art files for the tests of `clipstage types`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import {
  boxShape,
  label,
  matrix,
  place,
  remove,
  sprite,
  string,
  swf,
  symbolClass,
  tag,
  u16,
} from '../swf/support/build-swf.js';

export const heroSwf = swf(
  [
    [
      boxShape(1, 0xff0000),
      sprite(2, [[place(1, { id: 1 })]]),
      sprite(3, [[label('bent'), place(1, { id: 2, name: 'hand' })]]),
      tag(7, u16(4), [15, u16(1), u16(1), matrix()], 0, 0),
      sprite(5, [
        [label('idle'), place(1, { id: 3, name: 'arm' }), place(2, { id: 2, name: 'item' })],
        [label('walk'), remove(2), place(2, { id: 4, name: 'item' }), place(3, { id: 4, name: 'go' })],
      ]),
      symbolClass({ 'art.Hero': 5, Hand: 2 }),
      label('title'),
      place(1, { id: 5, name: 'hero' }),
    ],
  ],
  { as3: true },
);

// prettier-ignore
export const AWKWARD_NAMES = [
  '"; alert(1); "', "it's", '`${alert(2)}`', '*/ alert(3) /*', 'two\nlines\r', 'a\u2028alert(4)', '\u202eright', 'back\\',
  '__proto__', 'constructor', 'toString', 'x', 'stop', 'name', 'onPress', 'Clip', 'Omit', 'Object', 'clipstage', 'class',
  'MainTimeline', 'AwkwardArt', 'a-b', 'a b', 'a.b', '1', '主人公',
];

/** Each of those names is a symbol, a label of the main timeline, and a child of it. */
export const awkwardSwf = swf([
  [
    AWKWARD_NAMES.map((name, i) => [
      sprite(i + 1, [[label(name)]]),
      tag(56, u16(1), u16(i + 1), string(name)),
      label(name),
      place(i + 1, { id: i + 1, name }),
    ]),
  ],
]);

/** An export of Animate with the symbol "Arm", whose label is "swing". */
export function writeAtlas(folder: string) {
  const frames = (more: object) => ({ L: [{ LN: 'Layer', FR: [{ I: 0, DU: 1, ...more }] }] });
  const M3D = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const animation = {
    AN: { N: 'rig', SN: 'Rig', TL: frames({ E: [{ SI: { SN: 'Arm', IN: 'arm', ST: 'MC', M3D } }] }) },
    SD: { S: [{ SN: 'Arm', TL: frames({ N: 'swing', E: [{ ASI: { N: '0', M3D } }] }) }] },
    MD: { FRT: 24 },
  };
  const sheet = { ATLAS: { SPRITES: [{ SPRITE: { name: '0', x: 0, y: 0, w: 2, h: 2, rotated: false } }] } };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'Animation.json'), JSON.stringify(animation));
  writeFileSync(join(folder, 'spritemap1.json'), JSON.stringify({ ...sheet, meta: { image: 'spritemap1.png' } }));
  writeFileSync(join(folder, 'spritemap1.png'), PNG.sync.write(new PNG({ width: 2, height: 2 })));
}
