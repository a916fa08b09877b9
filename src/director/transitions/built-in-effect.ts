import { affine, compose, copyAffine } from '../../geom/affine.js';
import { hasArea, heightOf, intersectBoxes, pixelBox, transformBox, widthOf } from '../../geom/box.js';
import { createBuffer } from '../../pixels/buffer.js';
import { PixelSource } from '../../pixels/source.js';
import { MOVED, REGROUPED, type SceneNode } from '../../render/scene-node.js';
import type { Dissolve } from './dissolves.js';
import { squarePainter, turnedPainter } from './painter.js';
import { pictureNode, type Effect } from './scenes.js';
import type { Piece, Sheet, Tiling } from './tilings.js';

/**
 * Both pictures are captured on the screen's own pixels. Where it can, a frame only moves and clips them; a dissolve,
 * or anything under a turned parent, is painted into a third picture.
 */
export function builtInEffect(pattern: Tiling | Dissolve, chunkSize: number | null): Effect {
  return ({ area, toDevice, fromDevice, scaleX, scaleY, square, screen, capture }, curtain) => {
    const pixels = intersectBoxes(pixelBox(transformBox(area, toDevice)), screen);
    if (!hasArea(pixels)) return () => {};
    const [width, height] = [widthOf(pixels), heightOf(pixels)];
    const toPicture = compose(affine(1, 0, 0, 1, -pixels.left, -pixels.top), toDevice);
    const pictures = capture(width, height, toPicture, 1);
    copyAffine(compose(fromDevice, affine(1, 0, 0, 1, pixels.left, pixels.top)), curtain);
    curtain.touch(MOVED);
    const show = (nodes: SceneNode[]): void => {
      curtain.children = nodes;
      curtain.touch(REGROUPED);
    };

    const unit = Math.sqrt(scaleX * scaleY);
    const side = (length: number): number => Math.max(1, Math.min(width + height, Math.round(length)));
    const sheet: Sheet = {
      width: square ? width : side(widthOf(area) * scaleX),
      height: square ? height : side(heightOf(area) * scaleY),
      chunk: chunkSize && Math.max(1, Math.round(chunkSize * unit)),
      unit,
    };

    if (square && typeof pattern === 'function') {
      const sources = pictures.map((picture) => new PixelSource(picture));
      return (progress) => show(pattern(sheet, progress).map((piece) => pieceNode(curtain, sources, piece)));
    }

    const canvas = createBuffer(width, height);
    const source = new PixelSource(canvas);
    const onParent = affine(widthOf(area) / sheet.width, 0, 0, heightOf(area) / sheet.height, area.left, area.top);
    const paint = square ? squarePainter(canvas) : turnedPainter(canvas, sheet, compose(toPicture, onParent));
    const order = typeof pattern === 'function' ? null : pattern.order(sheet);
    const turn = (index: number, picture: number): void => {
      const cell = order!.cell(index);
      paint(pictures[picture], cell, cell);
    };
    let turned = 0;
    canvas.data.set(pictures[0].data);

    return (progress) => {
      if (curtain.children.length === 0) show([pictureNode(curtain, source, affine())]);
      if (typeof pattern === 'function') {
        canvas.data.fill(0);
        for (const { incoming, from, to } of pattern(sheet, progress)) paint(pictures[+incoming], from, to);
      } else {
        const goal = order!.turned(progress);
        if (goal === turned) return;
        while (turned < goal) turn(turned++, 1);
        // A bouncing ease runs backward at times.
        while (turned > goal) turn(--turned, 0);
      }
      source.changed();
    };
  };
}

function pieceNode(curtain: SceneNode, sources: PixelSource[], { incoming, from, to }: Piece): SceneNode {
  const matrix = affine(widthOf(to) / widthOf(from), 0, 0, heightOf(to) / heightOf(from), to.left, to.top);
  const zoomed = matrix.a !== 1 || matrix.d !== 1;
  // A zoom shows the whole picture.
  return pictureNode(curtain, sources[+incoming], matrix, zoomed ? null : from, zoomed);
}
