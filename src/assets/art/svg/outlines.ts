import svgpath from 'svgpath';
import type { Layer } from '../../../vector/layer.js';
import { coordinate } from '../../../display/graphics/paints.js';
import { boxPath, Path } from '../../../vector/path.js';
import type { Box } from '../../../geom/box.js';
import type { XmlNode } from '../xml.js';
import type { SvgDocument } from './document.js';
import { item, type Item } from './scene.js';
import type { Styles } from './styles.js';
import { numbers } from './values.js';

export const SHAPE_TAGS = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;

function pathData({ tag, attributes }: XmlNode, styles: Styles, svg: SvgDocument): string {
  const size = (name: string): number | null => svg.length(name, attributes[name], styles);
  const at = (name: string): number => size(name) ?? 0;
  if (tag === 'path') return attributes.d ?? '';
  if (tag === 'line') return `M${at('x1')} ${at('y1')} ${at('x2')} ${at('y2')}`;
  if (tag.startsWith('poly')) {
    const points = numbers(attributes.points);
    return points.length > 3 ? `M${points.slice(0, points.length & ~1).join(' ')}${tag === 'polygon' ? 'Z' : ''}` : '';
  }
  let rx = tag === 'circle' ? at('r') : (size('rx') ?? at('ry'));
  let ry = tag === 'circle' ? rx : (size('ry') ?? rx);
  const arc = (x: number, y: number): string => `A${rx} ${ry} 0 0 1 ${x} ${y}`;
  if (tag !== 'rect') {
    const [x, y] = [at('cx'), at('cy')];
    return rx > 0 && ry > 0
      ? `M${x + rx} ${y}${arc(x, y + ry)}${arc(x - rx, y)}${arc(x, y - ry)}${arc(x + rx, y)}Z`
      : '';
  }
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(at);
  if (!(width > 0 && height > 0)) return '';
  const right = x + width;
  const bottom = y + height;
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  rx = Math.min(rx, width / 2);
  ry = Math.min(ry, height / 2);
  const upper = `M${x + rx} ${y}H${right - rx}${arc(right, y + ry)}V${bottom - ry}${arc(right - rx, bottom)}`;
  return `${upper}H${x + rx}${arc(x, bottom - ry)}V${y + ry}${arc(x + rx, y)}Z`;
}

/** Path data with an error is drawn up to the last whole command, as in a browser. */
function parseData(data: string, svg: SvgDocument): typeof svgpath {
  const parsed = svgpath(data);
  if (!parsed.err) return parsed;
  svg.warnings.add(`a path is cut short by an error in its data (${parsed.err.replace('SvgPath: ', '')})`);
  const good = data.slice(0, +(/pos (\d+)/.exec(parsed.err)?.[1] ?? 0));
  const shorter = svgpath(good);
  return shorter.err ? svgpath(good.replace(/[a-df-z][^a-df-z]*$/i, '')) : shorter;
}

export function readOutline(node: XmlNode, styles: Styles, svg: SvgDocument): Path {
  const path = new Path();
  parseData(pathData(node, styles, svg), svg)
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...values], _, x, y) => {
      const p = values.map(coordinate);
      const third = (end: number, control: number): number => coordinate(end + ((control - end) * 2) / 3);
      if (command === 'M') path.moveTo(p[0], p[1]);
      else if (command === 'L') path.lineTo(p[0], p[1]);
      else if (command === 'H') path.lineTo(p[0], coordinate(y));
      else if (command === 'V') path.lineTo(coordinate(x), p[0]);
      else if (command === 'C') path.bezierCurveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
      else if (command !== 'Q') path.closePath();
      else path.bezierCurveTo(third(x, p[0]), third(y, p[1]), third(p[2], p[0]), third(p[3], p[1]), p[2], p[3]);
    });
  return path;
}

export function solidLayer(path: Path, nonZero = true): Layer {
  return { path, paint: { kind: 'solid', color: 0, alpha: 1 }, stroke: null, nonZero };
}

/** A black rectangle. */
export function boxItem(edges: Readonly<Box>): Item {
  return item({ layers: [solidLayer(boxPath(edges))] });
}
