import { plainTint } from '../../geom/tint.js';
import { ItemList, type Coverage } from '../../render/item.js';
import type { Batch, BatchedList } from '../../render/pixi/batches.js';
import type * as Records from '../../render/pixi/records.js';
import type { Block, Table } from '../../render/pixi/table.js';
import { Quad } from '../../render/quad.js';
import type { Swarm } from './swarm.js';

// Only types come from the WebGL backend, which is loaded on demand. They keep these two in step with it.
const PLACE_ENTRIES: typeof Records.PLACE_ENTRIES = 3;
const STYLE_ENTRIES: typeof Records.STYLE_ENTRIES = 4;
/** Where the flags lie in a place, and the colour multipliers in a style. */
const FLAGS_AT = 7;
const COLORS_AT = 4;
const STYLE_SIZE = 4 * STYLE_ENTRIES;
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
    const { colors, changesColor } = swarm.recipe;
    // Colours that change need the shader that tints, even if they start at white.
    const [redMultiplier, greenMultiplier, blueMultiplier] = colors.map((table) => (changesColor ? 0 : table[0]));
    this.model.tint = { ...plainTint(), redMultiplier, greenMultiplier, blueMultiplier };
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
  #capacity = 0;
  /** How many places have been written in full since the model last changed. */
  #known = 0;

  constructor(model: BatchedList, table: Table) {
    this.#model = model;
    this.#table = table;
    this.batches = model.batches;
  }

  update(list: SwarmList, groupCoverage: Coverage | null): void {
    const { swarm } = list;
    const table = this.#table;
    const restyled = list.reordered || swarm.capacity > this.#capacity;
    this.#model.update(list, groupCoverage);
    if (swarm.capacity > this.#capacity) this.#makeRoom(swarm.capacity);
    if (restyled) this.#copyStyle();
    this.batches[0].cellCount = swarm.count;
    if (!list.stale && !restyled) return;
    list.stale = false;
    if (restyled) this.#known = 0;
    const flags = table.data[4 * this.#model.places.start + FLAGS_AT] | 0;
    swarm.writePlaces(table.data, 4 * this.places.start, flags, this.#known);
    this.#known = Math.max(this.#known, swarm.count);
    table.wrote(this.places.start, PLACE_ENTRIES * swarm.count);
    if (!swarm.recipe.changesColor) return;
    swarm.writeColors(table.data, 4 * this.styles.start + COLORS_AT, STYLE_SIZE);
    table.wrote(this.styles.start, STYLE_ENTRIES * swarm.count);
  }

  release(): void {
    this.#model.release();
    this.#giveBack();
  }

  #giveBack(): void {
    for (const block of [this.places, this.styles, this.order]) this.#table.giveAfterFrame(block);
  }

  #makeRoom(capacity: number): void {
    const table = this.#table;
    this.#giveBack();
    this.places = table.take(PLACE_ENTRIES * capacity);
    this.styles = table.take(STYLE_ENTRIES * capacity);
    this.order = table.take((capacity + 1) >> 1);
    this.#capacity = capacity;
    // Each cell is its slot, and −1 for a quad.
    for (let slot = 0, at = 4 * this.order.start; slot < capacity; slot++, at += 2) {
      table.data[at] = slot;
      table.data[at + 1] = -1;
    }
    table.wrote(this.order.start, this.order.size);
  }

  #copyStyle(): void {
    const table = this.#table;
    const from = 4 * this.#model.styles.start;
    const start = 4 * this.styles.start;
    for (let i = 0; i < this.#capacity; i++) table.data.copyWithin(start + STYLE_SIZE * i, from, from + STYLE_SIZE);
    table.wrote(this.styles.start, STYLE_ENTRIES * this.#capacity);
  }
}
