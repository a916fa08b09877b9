import { ArgumentError, describeValue } from '../../platform/errors.js';
import { MAX_NESTING, NODE } from '../../render/scene-node.js';
import { freeDepth, linkAtDepth } from './depths.js';
import type { Displayed, DisplayNode } from './display-node.js';
import { refillFields } from './named-children.js';
import { levelOf } from './nesting.js';
import { announce, link, listOf, unlink } from './tree.js';

// Flash names and places an object before its class's constructor runs. In JavaScript the object does not exist until
// `new`, so the order for it waits here, and the base constructors carry it out before the subclass's begins.

export interface Place {
  readonly parent: DisplayNode;
  readonly name: string;
  /** By default, in front of the other children. */
  readonly depth?: number;
  /** False moves a child that has the depth behind, instead of removing it. */
  readonly replaces?: boolean;
}

export interface Order<Made> {
  readonly type: new () => Made;
  /** Tells a clip which symbol is meant, since several may share a class. */
  readonly symbol?: { readonly id: string } | null;
  readonly place?: Place;
  /** Called as soon as the object exists and has its place. */
  begin?(made: Made): void;
  /** Called once a clip has its symbol's content. */
  furnish?(made: Made): void;
  /** Called once the constructor has returned. */
  complete?(made: Made): void;
}

interface Job {
  readonly order: Order<Displayed>;
  node: DisplayNode | null;
}

let job: Job | null = null;
let nesting = 0;

/** Makes an object to order, leaving its events for `announce`. If its constructor throws, it leaves no trace. */
export function construct<Made extends Displayed>(order: Order<Made>): Made {
  const { type, place } = order;
  if (nesting >= MAX_NESTING || (place && levelOf(place.parent) >= MAX_NESTING)) {
    const what = order.symbol ? `symbol ${describeValue(order.symbol.id)}` : `class ${type.name}`;
    throw new RangeError(`The ${what} contains itself, or nests over ${MAX_NESTING} deep`);
  }
  if (place?.depth !== undefined) freeDepth(place.parent, place.depth, place.replaces);
  const outer = job;
  const own: Job = (job = { order, node: null });
  nesting++;
  try {
    const made = new type();
    if (!own.node || made[NODE] !== own.node) throw new ArgumentError(`${type.name} did not make a display object`);
    refillFields(own.node);
    order.complete?.(made);
    return made;
  } catch (error) {
    if (own.node) unlink(own.node);
    throw error;
  } finally {
    job = outer;
    nesting--;
  }
}

/** Sends the events for an object made by `construct`, unless its constructor has already moved it elsewhere. */
export function introduce({ [NODE]: node }: Displayed, parent: DisplayNode, loading?: DisplayNode[]): void {
  if (node.parent === parent) announce(node, loading);
}

/**
 * Makes a document class. Its constructor already has its name, its parent and its stage, and the children that it
 * adds hear of the stage at once. Its own events come after the constructor.
 */
export function constructAt<Made extends Displayed>(
  parent: DisplayNode,
  type: new () => Made,
  place: Omit<Place, 'parent'>,
): Made {
  const open = ({ [NODE]: node }: Made): void => void (node.announced = parent.announced);
  const made = construct({
    type,
    place: { parent, ...place },
    // A clip's content comes first, since its frame scripts have to wait for the class's fields.
    begin: (made) => 'timeline' in made || open(made),
    furnish: open,
    complete: ({ [NODE]: node }) => (node.announced = false),
  });
  introduce(made, parent);
  return made;
}

/** Call from the constructor of every display object. */
export function takePlace(made: Displayed, type: object): void {
  if (job?.order.type !== type || job.node) return;
  const { order } = job;
  const node = (job.node = made[NODE]);
  if (order.place) {
    const { parent, name, depth } = order.place;
    node.name = String(name ?? '');
    if (depth === undefined) link(parent, node, listOf(parent).nextHighestDepth, false);
    else linkAtDepth(parent, node, depth);
  }
  order.begin?.(made);
}

/** The order for an object under construction; null if it was made with a plain `new`. */
export function orderFor<Made extends Displayed>(made: Made): Order<Made> | null {
  return job?.node === made[NODE] ? (job.order as Order<Made>) : null;
}
