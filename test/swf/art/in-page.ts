// Runs in the page.
import { loadSwf } from 'clipstage/swf';
import { openStage } from '../../render/in-page.js';
import { boxRecords, defineMorph, defineShape } from '../support/art-tags.js';
import { exportAssets, place, sprite, swf } from '../support/build-swf.js';
import { checkPicture } from './pictures.js';

export const checkOn = (renderer, name) => checkPicture(name, (options) => openStage({ ...options, renderer }));

const blob = (size, styles) => [{ move: [0, 0], ...styles }, [size, 0, size, size], [0, size, 0, 0]];

/** A turning body, a morph, and a face of its own on every tenth frame. */
function character(frames) {
  const body = defineShape(2, {
    fills: [0xc03020],
    lines: [{ width: 1, fill: 0, hinted: true }],
    records: blob(9, { right: 1, line: 1 }),
  });
  const morph = defineMorph(
    3,
    { fills: [0], records: boxRecords(0, 0, 4, 4, { right: 1 }) },
    { fills: [0xff], records: boxRecords(0, 0, 8, 2) },
  );
  const faces = Array.from({ length: frames / 10 }, (_, i) =>
    defineShape(10 + i, { fills: [i], records: blob(3 + i / 4, { right: 1 }) }),
  );
  const timeline = Array.from({ length: frames }, (_, i) => {
    const [a, b] = [Math.cos(i / 9), Math.sin(i / 9)];
    const first = (id) => (i ? {} : { id });
    return [
      place(1, { ...first(2), matrix: { a, b, c: -b, d: a } }),
      place(2, { ...first(3), ratio: 1000 * Math.floor(i / 5) }),
      i % 10 ? [] : place(3, { id: 10 + i / 10, move: i > 0 }),
    ];
  });
  return swf([[body, morph, faces, sprite(1, timeline), exportAssets({ Hero: 1 })]]);
}

/** How many meshes are cut in each of two loops. `apart` is how many frames each copy is ahead of the last. */
export async function countMeshes(copies, frames, apart) {
  const stage = await openStage({ width: 64, height: 32, resolution: 1 });
  const art = await loadSwf(character(frames));
  for (let i = 0; i < copies; i++) {
    const hero = stage.addChild(Object.assign(art.create('Hero'), { x: 10 + (i % 20) * 2.15, y: 10 + i / 20 }));
    hero.gotoAndPlay(1 + ((i * apart) % frames));
  }
  // Only the meshes are counted, and software WebGL would take seconds over the drawing.
  const gl = stage.canvas.getContext('webgl2');
  gl.drawArrays = gl.drawElements = gl.drawArraysInstanced = gl.blitFramebuffer = () => {};
  const loop = () => {
    let cut = 0;
    for (let i = 0; i < frames; i++) {
      stage.render();
      cut += stage.stats.vectorRedraws;
      stage.advance();
    }
    return cut;
  };
  const counts = [loop(), loop()];
  stage.destroy();
  return counts;
}
