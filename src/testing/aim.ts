import { objectOf, type DisplayObject } from '../display/display-object.js';
import { Probe } from '../display/interaction/hit-test.js';
import { findUnder } from '../display/interaction/pointer-search.js';
import { interactive, isButton, isDeaf } from '../display/interaction/roles.js';
import { boundsUnder } from '../display/tree/bounds.js';
import { collect, isWithin, type DisplayNode } from '../display/tree/display-node.js';
import { globalMatrix } from '../display/tree/placement.js';
import { compose } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PointLike } from '../geom/point.js';
import { NODE } from '../render/scene-node.js';
import { describePlace, findTarget, hiddenBy, type Target } from './find.js';

type Screen = DisplayObject & { readonly stageWidth: number; readonly stageHeight: number };

/** How many points are tried along each side of a box. Odd, so that one is its middle. */
const GRID = 15;
/** How many of an object's parts are tried by themselves, for one that is mostly gaps. */
const MOST_PARTS = 50;

/** The box that the pointer can hit, in stage coordinates. */
function reachOf(node: DisplayNode): Box {
  const area = node.hitArea ?? node;
  return boundsUnder(area, area.parent || area === node ? globalMatrix(area) : compose(globalMatrix(node), area));
}

/** Points of the part of a box that is on the stage, from its middle outward. */
function pointsIn(area: Box, stage: Screen): PointLike[] {
  const [left, top] = [Math.max(0, area.left), Math.max(0, area.top)];
  const width = Math.min(stage.stageWidth, area.right) - left;
  const height = Math.min(stage.stageHeight, area.bottom) - top;
  if (!(width > 0 && height > 0)) return [];
  const cells = Array.from({ length: GRID ** 2 }, (_, i) => [
    ((i % GRID) + 0.5) / GRID,
    (Math.floor(i / GRID) + 0.5) / GRID,
  ]);
  return cells
    .sort((a, b) => Math.hypot(a[0] - 0.5, a[1] - 0.5) - Math.hypot(b[0] - 0.5, b[1] - 0.5))
    .map(([across, down]) => ({ x: left + across * width, y: top + down * height }));
}

function isAt(node: DisplayNode, point: PointLike): boolean {
  const probe = new Probe(point, true);
  if (!probe.reach(node)) return false;
  const { hitArea } = node;
  return hitArea ? new Probe(point, false).covers(hitArea, hitArea.parent ?? node) : probe.topmost(node) !== null;
}

function listensItself(node: DisplayNode): boolean {
  // Every text field listens for clicks, for the sake of its links.
  return 'addChild' in node.owner && (node.owner.hasEventListener('click') || isButton(interactive(node)!));
}

/** The frontmost art inside `holder` at the point. */
function frontAt(holder: DisplayNode, point: PointLike): DisplayNode | null {
  const probe = new Probe(point, true);
  return probe.reach(holder) ? probe.topmost(holder) : null;
}

/** What would take a click at the point in place of `node`, or null if it gets there. */
function takerAt(top: DisplayNode, node: DisplayNode, point: PointLike): DisplayNode | null {
  const { target, button } = findUnder(top, point);
  // ActionScript 2's buttons are pressed through whatever ignores presses.
  if (isWithin(target, node) || button === node) return null;
  // Any part of a button stands for it, as its label does.
  if (button?.parent && isWithin(node, button)) return null;
  if (!isWithin(node, target)) return target;
  // A container answers for its shapes and labels, but the stage for no label, and neither for what has its own listener.
  if (interactive(node) && (target === top || listensItself(node))) return top;
  const front = frontAt(target, point);
  return isWithin(front, node) ? null : front;
}

/** The point nearest the middle of the target at which the pointer reaches it. Otherwise throws, saying why. */
export function aimAt(stage: Screen, target: Target, verb: string): PointLike {
  const object = findTarget(stage, target);
  const [top, node] = [stage[NODE], object[NODE]];
  const refuse = (reason: string): never => {
    throw new Error(`Cannot ${verb} ${describePlace(object)}: ${reason}`);
  };
  if (node.stage !== top.stage) refuse('it is not on this stage');
  const hidden = hiddenBy(object);
  if (hidden) refuse(hidden === object ? 'it is hidden' : `it is inside ${describePlace(hidden)}, which is hidden`);
  if (isDeaf(node)) refuse('it takes no input during a transition');
  const reach = reachOf(node);
  if (!(reach.left < reach.right)) refuse('it has nothing drawn, and no hit area');
  if (pointsIn(reach, stage).length === 0) {
    const place = `(${reach.left}, ${reach.top}) to (${reach.right}, ${reach.bottom})`;
    refuse(`it is off the stage, from ${place}, and the stage is ${stage.stageWidth}×${stage.stageHeight}`);
  }

  let cover: DisplayNode | null = null;
  const parts = collect(node, (part) => part !== node && part.art !== null).slice(0, MOST_PARTS);
  for (const area of [reach, ...parts.map(reachOf)]) {
    for (const point of pointsIn(area, stage)) {
      if (!isAt(node, point)) continue;
      const taker = takerAt(top, node, point);
      if (!taker) return point;
      cover ??= taker;
    }
  }
  if (!cover) return refuse('a mask or a scrollRect hides it, or it has no area on the stage');
  if (cover === top || interactive(node)?.mouseEnabled === false) {
    return refuse('the pointer passes through it. See its mouseEnabled, and the mouseChildren of its parents');
  }
  return refuse(`it is covered by ${describePlace(objectOf(cover))}`);
}
