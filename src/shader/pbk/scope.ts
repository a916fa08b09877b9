import { KernelFault, quoted } from '../errors.js';
import type { Entity } from './places.js';

/** The names of one block. */
export class Scope {
  readonly #names = new Map<string, Entity>();

  constructor(readonly outer: Scope | null) {}

  declare(name: string, entity: Entity, at: number): void {
    if (this.#names.has(name)) throw new KernelFault(`${quoted(name)} is already declared`, at);
    this.#names.set(name, entity);
  }

  find(name: string): Entity | undefined {
    return this.#names.get(name) ?? this.outer?.find(name);
  }
}
