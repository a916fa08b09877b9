import { plainTint } from '../../geom/tint.js';
import { ItemList, type Coverage } from '../../render/item.js';
import type { Batch, BatchedList } from '../../render/pixi/batches.js';
import type * as Records from '../../render/pixi/records.js';
import type { Block, Table } from '../../render/pixi/table.js';
import { Quad } from '../../render/quad.js';
import type { Swarm } from './swarm.js';

// Only types come from the WebGL backend, which is loaded on demand. They keep this in step with it.
const COPY: typeof Records.COPY = -2;
const NO_BLOCK: Block = { start: 0, size: 0 };

/**
 * A list of one quad, the model, which WebGL draws once for each particle. The backend works out the model's batch,
 * flags and style as for any quad; the particles then go straight to its table, with no object for each.
 */
export class SwarmList extends ItemList {
  readonly model = new Quad();
  /** The particles have changed since the table was written. */
  stale = true;

  constructor(readonly swarm: Swarm) {
    super([], true);
    this.items.push(this.model);
    // Each copy has multipliers of its own. The model's only ask for the shader that tints.
    if (swarm.recipe.colored) this.model.tint = { ...plainTint(), redMultiplier: 0 };
  }

  override wrapHeld(held: unknown, table: unknown): { release(): void } {
    return new SwarmRecords(held as BatchedList, table as Table);
  }
}

class SwarmRecords implements Pick<BatchedList, 'batches' | 'places' | 'styles' | 'order' | 'update' | 'release'> {
  readonly batches: Batch[];
  places = NO_BLOCK;
  styles = NO_BLOCK;
  order = NO_BLOCK;
  readonly #model: BatchedList;
  readonly #table: Table;
  /** An entry for the place of each copy, and then one for the tint of each, or one for all. */
  #copies = NO_BLOCK;
  #capacity = 0;
  /** How many of the copies have been written in full. */
  #known = 0;

  constructor(model: BatchedList, table: Table) {
    this.#model = model;
    this.#table = table;
    this.batches = model.batches;
  }

  update(list: SwarmList, groupCoverage: Coverage | null): void {
    const { swarm } = list;
    const table = this.#table;
    this.#model.update(list, groupCoverage);
    this.places = this.#model.places;
    this.styles = this.#model.styles;
    this.batches[0].cellCount = swarm.count;
    if (swarm.capacity > this.#capacity) this.#makeRoom(swarm);
    else if (!list.stale) return;
    list.stale = false;
    const { start } = this.#copies;
    swarm.writePlaces(table.data, 4 * start, this.#known);
    this.#known = Math.max(this.#known, swarm.count);
    table.wrote(start, swarm.count);
    if (!swarm.recipe.changesTint) return;
    swarm.writeTints(table.data, 4 * (start + this.#capacity));
    table.wrote(start + this.#capacity, swarm.count);
  }

  release(): void {
    this.#model.release();
    this.#giveBack();
  }

  #giveBack(): void {
    this.#table.giveAfterFrame(this.#copies);
    this.#table.giveAfterFrame(this.order);
  }

  #makeRoom({ capacity, recipe: { changesTint, tints } }: Swarm): void {
    const table = this.#table;
    this.#giveBack();
    const { start } = (this.#copies = table.take(capacity + (changesTint ? capacity : 1)));
    this.order = table.take((capacity + 1) >> 1);
    this.#capacity = capacity;
    this.#known = 0;
    table.data.set(tints.subarray(0, 4), 4 * (start + capacity));
    table.wrote(start + capacity, 1);
    for (let i = 0, at = 4 * this.order.start; i < capacity; i++, at += 2) {
      table.data[at] = start + i;
      table.data[at + 1] = COPY - (start + capacity + (changesTint ? i : 0));
    }
    table.wrote(this.order.start, this.order.size);
  }
}
