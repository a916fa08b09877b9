import { compose, IDENTITY, affine } from '../../../../geom/affine.js';
import { box, hasArea } from '../../../../geom/box.js';
import type { XmlNode } from '../../xml.js';
import { boxItem, item, type Item } from '../scene/scene.js';
import type { Outline } from '../syntax/path-data.js';
import type { Styles } from '../syntax/properties.js';
import { chain, fitMatrix, parseViewBox, rotation, translation } from '../syntax/transforms.js';
import { angle } from '../syntax/values.js';
import type { ContentReader } from './content-reader.js';
import { contextPaints } from './paint-servers.js';

interface Vertex {
  readonly x: number;
  readonly y: number;
  /** The directions, in radians, in which the path arrives and leaves. */
  arrives?: number;
  leaves?: number;
}

/** With `endsOnly`, those between the first and the last are not kept. */
function verticesOf({ path, withinArcs }: Outline, endsOnly: boolean): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex;
  let pen: Vertex;
  let step = 0;
  const add = (vertex: Vertex): void => {
    pen = vertex;
    if (withinArcs.has(step++)) return;
    if (endsOnly && vertices.length === 2) vertices.pop();
    vertices.push(vertex);
  };
  const direction = (...steps: number[][]): number => {
    const [dx, dy] = steps.find((step) => step[0] || step[1]) ?? [1, 0];
    return Math.atan2(dy, dx);
  };
  const bezierCurveTo = (x1: number, y1: number, x2: number, y2: number, x: number, y: number): void => {
    const from = pen;
    from.leaves = direction([x1 - from.x, y1 - from.y], [x2 - from.x, y2 - from.y], [x - from.x, y - from.y]);
    add({ x, y, arrives: direction([x - x2, y - y2], [x - x1, y - y1], [x - from.x, y - from.y]) });
  };
  const lineTo = (x: number, y: number): void => bezierCurveTo(x, y, x, y, x, y);
  const closePath = (): void => {
    const last = pen;
    lineTo(start.x, start.y);
    // A closing line of no length has no direction of its own.
    if (last.x === start.x && last.y === start.y) pen.arrives = last.leaves = last.arrives;
    start.arrives = pen.arrives;
    pen.leaves = start.leaves;
  };
  path.play({ moveTo: (x, y) => add((start = { x, y })), lineTo, bezierCurveTo, closePath }, IDENTITY);
  return vertices;
}

function placeMarker(
  marker: XmlNode,
  vertex: Vertex,
  isStart: boolean,
  strokeWidth: number,
  context: Styles,
  reader: ContentReader,
): Item[] {
  const { svg } = reader;
  const { x, y, leaves, arrives = leaves ?? 0 } = vertex;
  const { attributes } = marker;
  const { orient = '0' } = attributes;
  const styles = svg.stylesAt(marker);
  const size = (name: string, fallback: number): number =>
    svg.length(/X|Width/.test(name) ? 'x' : 'y', attributes[name], styles) ?? fallback;
  const port = box(0, 0, size('markerWidth', 3), size('markerHeight', 3));
  svg.count(1, marker);
  if (!hasArea(port)) return [];
  const turn = (leaves ?? arrives) - arrives;
  const along = arrives + Math.atan2(Math.sin(turn), Math.cos(turn)) / 2;
  const radians = orient.startsWith('auto')
    ? along + (orient !== 'auto' && isStart ? Math.PI : 0)
    : (angle(orient) ?? 0);
  const scale = attributes.markerUnits === 'userSpaceOnUse' ? 1 : strokeWidth;
  const fit = fitMatrix(parseViewBox(attributes.viewBox) ?? port, port, attributes.preserveAspectRatio);
  const tip = compose(fit, translation(size('refX', 0), size('refY', 0)));
  return [
    item({
      matrix: chain(translation(x, y), rotation(radians), affine(scale, 0, 0, scale), translation(-tip.tx, -tip.ty)),
      veils: /visible|auto/.test(styles.overflow ?? '') ? [] : [{ kind: 'clip', item: boxItem(port) }],
      children: [{ ...reader.contentOf(marker, 'copy', { ...styles, ...context }), matrix: fit }],
    }),
  ];
}

/** Arrowheads and other marks on the vertices of a path. */
export function readMarkers(
  shape: XmlNode,
  outline: Outline,
  styles: Styles,
  strokeWidth: number,
  reader: ContentReader,
): Item[] {
  // A marker's own shapes often inherit it from the root, and do not get it.
  const isInside = (marker: XmlNode, node = shape.parent): boolean =>
    !!node && (node === marker || isInside(marker, node.parent));
  const [start, mid, end] = ['start', 'mid', 'end']
    .map((place) => reader.svg.find(styles[`marker-${place}`]))
    .map((node) => (node?.tag === 'marker' && !isInside(node) ? node : null));
  if (!start && !mid && !end) return [];
  // Before the vertices are listed, since there may be millions.
  if (mid) reader.svg.count(outline.path.size >> 4);
  const context = contextPaints(styles);
  return verticesOf(outline, !mid).flatMap((vertex, i, all) => {
    const place = (marker: XmlNode | null, isStart = false): Item[] =>
      marker ? placeMarker(marker, vertex, isStart, strokeWidth, context, reader) : [];
    const isEnd = i === all.length - 1;
    return [...(i === 0 ? place(start, true) : isEnd ? [] : place(mid)), ...(isEnd ? place(end) : [])];
  });
}
