import { childrenOf, type DisplayNode } from '../../display/tree/display-node.js';
import { worldsAt } from '../bodies/worlds.js';

/** What takes a visit to every object, and so is found only now and then. */
export interface Census {
  /** Not counting the stage. */
  objects: number;
  /** The containers of worlds of bodies. */
  readonly containers: DisplayNode[];
}

export function takeCensus(node: DisplayNode, census: Census = { objects: 0, containers: [] }): Census {
  if (node.stageWatchers && worldsAt.has(node)) census.containers.push(node);
  for (const child of childrenOf(node)) {
    census.objects++;
    takeCensus(child, census);
  }
  return census;
}
