// The scenes as somebody would draw them on a plain canvas: a tree that is walked on every frame.
import { cssColor } from '../scenes/layout.js';
import { measureScene } from './measure.js';
import { H, TILE_COLORS, tileCanvas, W } from './scenes.js';

function createContext(options) {
  return Object.assign(document.createElement('canvas'), { width: 2 * W, height: 2 * H }).getContext('2d', options);
}

function add(parent, properties) {
  const node = { parent, x: 0, y: 0, scale: 1, turn: 0, alpha: 1, children: [], marks: [], ...properties };
  parent?.children.push(node);
  return node;
}

function pathOf(points) {
  const path = new Path2D();
  for (const [x, y] of points) path.lineTo(x, y);
  return path;
}

function paint(context, node, aside) {
  const { mask, tile, text } = node;
  context.save();
  if (mask) {
    context.translate(mask.x, mask.y);
    context.clip(mask.marks[0].path);
    context.translate(-mask.x, -mask.y);
  }
  context.translate(node.x, node.y);
  if (node.turn) context.rotate((node.turn * Math.PI) / 180);
  if (node.scale !== 1) context.scale(node.scale, node.scale);
  if (node.alpha !== 1) context.globalAlpha *= node.alpha;
  if (tile) context.drawImage(tile, 0, 0);
  if (text) Object.assign(context, { fillStyle: '#fff' }).fillText(text, 2, 24);
  for (const { path, fill, stroke, width } of node.marks) {
    if (fill) Object.assign(context, { fillStyle: fill }).fill(path);
    if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth: width }).stroke(path);
  }
  const masks = node.children.length < 100 ? node.children.map((child) => child.mask) : [];
  for (const child of node.children) {
    if (child.grey) paintGrey(context, child, aside);
    else if (!masks.includes(child)) paint(context, child, aside);
  }
  context.restore();
}

/** A canvas filters each call by itself, so the group is drawn aside first. */
function paintGrey(context, node, aside) {
  aside.clearRect(0, 0, W, H);
  paint(aside, node, null);
  context.filter = 'grayscale(1)';
  context.drawImage(aside.canvas, 0, 0, W, H);
  context.filter = 'none';
}

export function measure(name, options) {
  const [context, aside] = [createContext({ alpha: false }), createContext()];
  for (const each of [context, aside]) {
    Object.assign(each, {
      font: '24px Arial',
      lineCap: 'round',
      lineJoin: 'round',
      imageSmoothingEnabled: false,
    }).scale(2, 2);
  }
  document.body.append(context.canvas);
  const root = add(null);
  const tiles = TILE_COLORS.map(tileCanvas);
  const mark = (shape, properties) => (shape.marks.push(properties), shape);
  const kit = {
    canvas: context.canvas,
    root,
    render() {
      Object.assign(context, { fillStyle: '#000' }).fillRect(0, 0, W, H);
      paint(context, root, aside);
    },
    group: add,
    shape: add,
    tile: (parent, i) => add(parent, { tile: tiles[i] }),
    text: add,
    clear: (shape) => (shape.marks = []),
    line: (shape, color, width, points) => mark(shape, { path: pathOf(points), stroke: cssColor(color), width }),
    polygon: (shape, color, points) => mark(shape, { path: pathOf(points), fill: cssColor(color) }),
    disc(shape, color, radius, shaded) {
      const path = new Path2D();
      path.arc(0, 0, radius, 0, 2 * Math.PI);
      const shade = context.createLinearGradient(-radius, 0, radius, 0);
      ['#fff', '#204080'].forEach((stop, offset) => shade.addColorStop(offset, stop));
      return mark(shape, { path, fill: shaded ? shade : cssColor(color), stroke: '#fff', width: 2 });
    },
    move: (node, x, y) => ((node.x = x), (node.y = y), node),
    scale: (node, scale) => (node.scale = scale),
    turn: (node, degrees) => (node.turn = degrees),
    remove: (node) => node.parent.children.splice(node.parent.children.indexOf(node), 1),
    grey: (node) => (node.grey = true),
  };
  return measureScene(kit, name, options);
}
