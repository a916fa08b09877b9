import { byId, make } from '../../shared/dom.js';
import { FILTER_KINDS, type FilterName } from '../filter-kinds.js';
import { layer } from '../setup.js';
import type { Stack } from './stack.js';

/** Fills the page's "Add a filter" menu. */
export function offerFilters(stack: Stack): void {
  for (const [kind, { label }] of Object.entries(FILTER_KINDS)) {
    const onclick = (): void => {
      byId<HTMLDetailsElement>('add').open = false;
      stack.add(layer(kind as FilterName));
    };
    byId('kinds').append(make('button', { onclick }, label));
  }
  byId('add').addEventListener('toggle', () => byId('kinds').scrollIntoView({ block: 'nearest' }));
}
