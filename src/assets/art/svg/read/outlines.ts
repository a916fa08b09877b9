import { IDENTITY } from '../../../../geom/affine.js';
import { Path, type PathSink } from '../../../../vector/path.js';
import type { XmlNode } from '../../xml.js';
import { parsePath, type Outline } from '../syntax/path-data.js';
import type { Styles } from '../syntax/properties.js';
import type { SvgDocument } from './document.js';

export const SHAPE_TAGS = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;

export function ellipseData(x: number, y: number, rx: number, ry: number): string {
  const arc = (toX: number, toY: number): string => `A${rx} ${ry} 0 0 1 ${toX} ${toY}`;
  return rx > 0 && ry > 0 ? `M${x + rx} ${y}${arc(x, y + ry)}${arc(x - rx, y)}${arc(x, y - ry)}${arc(x + rx, y)}Z` : '';
}

export function rectangleData(x: number, y: number, width: number, height: number, rx: number, ry: number): string {
  if (!(width > 0 && height > 0)) return '';
  const [right, bottom] = [x + width, y + height];
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  [rx, ry] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const arc = (toX: number, toY: number): string => `A${rx} ${ry} 0 0 1 ${toX} ${toY}`;
  const upper = `M${x + rx} ${y}H${right - rx}${arc(right, y + ry)}V${bottom - ry}${arc(right - rx, bottom)}`;
  return `${upper}H${x + rx}${arc(x, bottom - ry)}V${y + ry}${arc(x + rx, y)}Z`;
}

function pathData({ tag, attributes }: XmlNode, styles: Styles, svg: SvgDocument): string {
  const size = (name: string): number | null => svg.length(name, styles[name] ?? attributes[name], styles);
  const at = (name: string): number => size(name) ?? 0;
  if (tag === 'path') return styles.d?.replace(/^none$|^path\(\s*["']|["']\s*\)$/g, '') ?? attributes.d ?? '';
  if (tag.startsWith('poly')) return attributes.points ?? '';
  if (tag === 'line') return `M${at('x1')} ${at('y1')} ${at('x2')} ${at('y2')}`;
  if (tag === 'circle') return ellipseData(at('cx'), at('cy'), at('r'), at('r'));
  // A radius that is missing or negative is the other one.
  const [ownX, ownY] = [size('rx') ?? -1, size('ry') ?? -1];
  const [rx, ry] = [ownX < 0 ? ownY : ownX, ownY < 0 ? ownX : ownY];
  if (tag === 'ellipse') return ellipseData(at('cx'), at('cy'), rx, ry);
  return rectangleData(at('x'), at('y'), at('width'), at('height'), rx, ry);
}

const parsed = new WeakMap<XmlNode, Outline>();

export function readOutline(node: XmlNode, styles: Styles, svg: SvgDocument): Outline {
  const { tag } = node;
  let outline = parsed.get(node);
  if (!outline) {
    outline = parsePath(pathData(node, styles, svg), svg.budget, tag.startsWith('poly') ? 'M' : undefined);
    if (tag === 'polygon' && outline.path.size > 0) outline.path.closePath();
    if (outline.error) svg.warn(`a path is cut short by an error in its data (${outline.error})`);
    // These have no units, so their copies can share one outline.
    if (/^(path|poly)/.test(tag)) parsed.set(node, outline);
  }
  // Long paths count for more, since each copy is drawn.
  svg.count(outline.path.size >> 8);
  return outline;
}

/** Plays a path, and calls `onDot` before the end of each run that has segments but no length. */
function playDots(path: Path, sink: PathSink | null, onDot: (x: number, y: number) => void): void {
  let [startX, startY, hasSegments, hasLength] = [0, 0, false, false];
  const reach = (x: number, y: number): void => {
    hasSegments = true;
    hasLength ||= x !== startX || y !== startY;
  };
  const endRun = (): void => {
    if (hasSegments && !hasLength) onDot(startX, startY);
    hasSegments = hasLength = false;
  };
  path.play(
    {
      moveTo(x, y) {
        endRun();
        sink?.moveTo(x, y);
        [startX, startY] = [x, y];
      },
      lineTo(x, y) {
        reach(x, y);
        sink?.lineTo(x, y);
      },
      bezierCurveTo(x1, y1, x2, y2, x, y) {
        reach(x1, y1);
        reach(x2, y2);
        reach(x, y);
        sink?.bezierCurveTo(x1, y1, x2, y2, x, y);
      },
      closePath() {
        if (hasLength) sink?.closePath();
        hasSegments = true;
        endRun();
      },
    },
    IDENTITY,
  );
  endRun();
}

/** A run of no length has caps in SVG and none on a canvas, so each gets a length too small to see. */
export function withDots(path: Path, strokeWidth: number, svg: SvgDocument): Path {
  let dots = 0;
  playDots(path, null, () => dots++);
  if (!dots) return path;
  svg.budget.spend('pathNumbers', path.size + 2 * dots);
  const dotted = new Path();
  playDots(path, dotted, (x, y) => dotted.lineTo(x + Math.max(strokeWidth / 256, Math.abs(x) / 2 ** 20), y));
  return dotted;
}
