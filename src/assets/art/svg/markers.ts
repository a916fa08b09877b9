import type { Path } from '../../../vector/path.js';
import { affine, compose, IDENTITY } from '../../../geom/affine.js';
import { box } from '../../../geom/box.js';
import type { XmlNode } from '../xml.js';
import type { SvgDocument } from './document.js';
import { boxItem } from './outlines.js';
import { item, type Item } from './scene.js';
import type { Styles } from './styles.js';
import { fitMatrix, parseTransform, parseViewBox } from './values.js';

interface Vertex {
  readonly x: number;
  readonly y: number;
  /** The directions, in radians, in which the path arrives and leaves. */
  arrives?: number;
  leaves?: number;
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex;
  const direction = (...steps: number[][]): number => {
    const [dx, dy] = steps.find((step) => step[0] || step[1]) ?? [1, 0];
    return Math.atan2(dy, dx);
  };
  const bezierCurveTo = (x1: number, y1: number, x2: number, y2: number, x: number, y: number): void => {
    const from = vertices.at(-1)!;
    from.leaves = direction([x1 - from.x, y1 - from.y], [x2 - from.x, y2 - from.y], [x - from.x, y - from.y]);
    vertices.push({ x, y, arrives: direction([x - x2, y - y2], [x - x1, y - y1], [x - from.x, y - from.y]) });
  };
  const lineTo = (x: number, y: number): void => bezierCurveTo(x, y, x, y, x, y);
  const closePath = (): void => {
    lineTo(start.x, start.y);
    start.arrives = vertices.at(-1)!.arrives;
    vertices.at(-1)!.leaves = start.leaves;
  };
  path.play({ moveTo: (x, y) => void vertices.push((start = { x, y })), lineTo, bezierCurveTo, closePath }, IDENTITY);
  return vertices;
}

/** Arrowheads and other marks on the vertices of a path. */
export function readMarkers(
  path: Path,
  styles: Styles,
  strokeWidth: number,
  svg: SvgDocument,
  readContent: (node: XmlNode) => Item,
): Item[] {
  const [start, mid, end] = ['start', 'mid', 'end'].map((place) => svg.find(styles[`marker-${place}`]));
  if (!start && !mid && !end) return [];
  return verticesOf(path).flatMap(({ x, y, leaves, arrives = leaves ?? 0 }, i, all) => {
    const marker = i === 0 ? start : i === all.length - 1 ? end : mid;
    if (!marker) return [];
    const { attributes } = marker;
    const { orient = '0' } = attributes;
    const size = (name: string, fallback: number): number => svg.length(name, attributes[name]) ?? fallback;
    const turn = (leaves ?? arrives) - arrives;
    const along = ((arrives + Math.atan2(Math.sin(turn), Math.cos(turn)) / 2) * 180) / Math.PI;
    const angle = orient.startsWith('auto')
      ? along + (orient !== 'auto' && i === 0 ? 180 : 0)
      : parseFloat(orient) || 0;
    const scale = attributes.markerUnits === 'userSpaceOnUse' ? 1 : strokeWidth;
    const port = box(0, 0, size('markerWidth', 3), size('markerHeight', 3));
    const fit = fitMatrix(parseViewBox(attributes.viewBox) ?? port, port, attributes.preserveAspectRatio);
    const tip = compose(fit, affine(1, 0, 0, 1, size('refX', 0), size('refY', 0)));
    return item({
      matrix: parseTransform(`translate(${x} ${y}) rotate(${angle}) scale(${scale}) translate(${-tip.tx} ${-tip.ty})`),
      veils: /visible|auto/.test(svg.stylesAt(marker).overflow ?? '') ? [] : [{ kind: 'clip', item: boxItem(port) }],
      children: [{ ...readContent(marker), matrix: fit }],
    });
  });
}
