import { childrenOf, collect, type DisplayNode } from '../../display/tree/display-node.js';
import { kindOf, textOf } from './captions.js';

/** The rows of the tree: what lies in the open containers, or all that a search finds. */
export class Outline {
  rows: DisplayNode[] = [];
  search = '';
  readonly #open = new WeakSet<DisplayNode>();

  constructor(readonly top: DisplayNode) {
    this.#open.add(top);
    for (const child of childrenOf(top).slice(0, 1)) this.#open.add(child);
  }

  get searching(): boolean {
    return this.search.trim() !== '';
  }

  /** Null for a row that cannot be opened. */
  isOpen(node: DisplayNode): boolean | null {
    return this.searching || childrenOf(node).length === 0 ? null : this.#open.has(node);
  }

  setOpen(node: DisplayNode, open: boolean): void {
    this.#open[open ? 'add' : 'delete'](node);
  }

  /** Opens all that the node lies in. */
  reveal({ parent }: DisplayNode): void {
    for (; parent; parent = parent.parent) this.#open.add(parent);
  }

  levelOf(node: DisplayNode): number {
    return node.parent && !this.searching ? this.levelOf(node.parent) + 1 : 0;
  }

  refresh(): void {
    this.rows = [];
    if (!this.searching) return this.#list(this.top);
    const words = this.search.toLowerCase().trim().split(/\s+/);
    const matches = (node: DisplayNode): boolean => {
      const caption = `${kindOf(node.owner)} ${node.name} ${textOf(node) ?? ''}`.toLowerCase();
      return words.every((word) => caption.includes(word));
    };
    collect(this.top, matches, this.rows);
  }

  #list(node: DisplayNode): void {
    this.rows.push(node);
    if (node.list && this.#open.has(node)) for (const child of childrenOf(node)) this.#list(child);
  }
}
