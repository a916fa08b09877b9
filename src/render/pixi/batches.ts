import type { TextureSource } from 'pixi.js';
import { onlyFades } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { Group, type Coverage, type Item, type ItemList } from '../item.js';
import { ALIGNED, Quad, SMOOTH, type Sampling } from '../quad.js';
import type { Device } from './device.js';
import { CELL_ENTRIES } from './figures/cells.js';
import type { MeshFigure } from './figures/mesh.js';
import type { Program } from './program.js';
import { FLAGS, PLACE_ENTRIES, STYLE_ENTRIES, UNIT_SHIFT, writeFigure, writeQuad, writeStyle } from './records.js';
import { NO_BLOCK, type Block } from './table.js';
import type { Region } from './textures.js';

/** On software WebGL, a quad of more pixels than this is worth a call of its own with the cheapest shader. */
const LARGE_QUAD = 128 * 128;

/** A run of a list's items that one call can draw, or one of its groups. */
export class Batch {
  /** Its items, and their cells in the list's order. */
  end = 0;
  cellCount = 0;
  readonly textures: TextureSource[] = [];
  sampling: Sampling = ALIGNED;
  tinted = false;
  figures = false;
  lettered = false;
  edges = false;
  lines = false;
  paints = false;
  /** The last program that drew it, and the features that that was chosen for. */
  program: Program | null = null;
  variant = -1;

  constructor(
    readonly first: number,
    readonly firstCell: number,
    readonly blend: BlendModeName,
    /** Null where its items have their group's coverage, or none. */
    readonly coverage: TextureSource | null,
    /** Takes no other item. */
    readonly alone: boolean,
  ) {}
}

/** What a list knows of one of its items. */
class Entry {
  /** Null while the item has nothing to draw. */
  batch: Batch | null = null;
  /** The flags last written; −1 if the item must be written again. */
  flags = -1;
  /** Where its cells start in the table, and how many there are. */
  cellStart = 0;
  cellCount = 0;
  /** The last rebuilding that listed it. */
  round = 0;

  constructor(
    public owner: BatchedList | null,
    readonly slot: number,
    /** The item, as the one that it is. */
    readonly quad: Quad | null,
    readonly figure: MeshFigure | null,
  ) {}
}

const blendOf = ({ blend }: Item): BlendModeName => (blend === 'layer' ? 'normal' : blend);
const textureOf = (image: Item['image'] | undefined): TextureSource | null =>
  image ? (image as Region).texture : null;

/**
 * A list as entries of the table, and as batches. An item keeps its slot while it is listed, so a change of order
 * rewrites only the order: for each cell, its item's slot and where its corners are.
 */
export class BatchedList {
  readonly batches: Batch[] = [];
  places: Block = NO_BLOCK;
  styles: Block = NO_BLOCK;
  order: Block = NO_BLOCK;
  cellCount = 0;
  readonly #device: Device;
  /** By slot. */
  readonly #entries: (Entry | null)[] = [];
  readonly #freeSlots: number[] = [];
  #round = 0;
  #groupCoverage: Coverage | null = null;

  constructor(device: Device) {
    this.#device = device;
  }

  update(list: ItemList, groupCoverage: Coverage | null): void {
    this.#groupCoverage = groupCoverage;
    if (this.#round > 0 && !list.reordered && this.#patch(list)) return;
    for (let i = 0; i < list.changedCount; i++) {
      const entry = list.changed[i]!.entry as Entry | null;
      if (entry) entry.flags = -1;
    }
    this.#rebuild(list.items, list.kept);
  }

  release(): void {
    const { table } = this.#device;
    table.giveAfterFrame(this.places);
    table.giveAfterFrame(this.styles);
    table.giveAfterFrame(this.order);
  }

  /** False if a change does not fit the batches as they are. */
  #patch({ changed, changedCount }: ItemList): boolean {
    for (let i = 0; i < changedCount; i++) {
      const item = changed[i]!;
      const entry = item.entry as Entry | null;
      if (entry?.owner !== this) {
        if (item instanceof Group) continue;
        return false;
      }
      if (item.restyled && !this.#restyle(item, entry)) return false;
      this.#writePlace(entry);
    }
    return this.#texturesAlive();
  }

  #restyle(item: Item, entry: Entry): boolean {
    const { batch, figure } = entry;
    if (!batch) return figure ? figure.count === 0 : !item.image;
    const texture = textureOf(item.image);
    const unit = texture ? batch.textures.indexOf(texture) : 0;
    if (unit < 0 || batch.blend !== blendOf(item) || batch.coverage !== this.#coverageOf(item)) return false;
    if (figure ? figure.count !== entry.cellCount || cellStartOf(figure) !== entry.cellStart : !texture) return false;
    this.#join(batch, item, entry);
    entry.flags = flagsFor(batch, unit);
    this.#writeStyle(item, entry);
    return true;
  }

  #texturesAlive(): boolean {
    const { batches } = this;
    for (let i = 0; i < batches.length; i++) {
      const { textures } = batches[i];
      for (let unit = 0; unit < textures.length; unit++) if (textures[unit].destroyed) return false;
    }
    return true;
  }

  #rebuild(items: readonly Item[], kept: boolean): void {
    const { batches } = this;
    const { software } = this.#device;
    this.#makeRoom(items, kept);
    batches.length = this.cellCount = 0;
    let batch: Batch | null = null;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item instanceof Group) {
        batches.push((batch = new Batch(i, this.cellCount, 'normal', null, true)));
        continue;
      }
      const entry = (item.entry as Entry | null)?.owner === this ? (item.entry as Entry) : this.#enter(item);
      const { quad, figure } = entry;
      const region = item.image as Region | null;
      entry.batch = null;
      if (figure ? figure.count === 0 : !region) continue;

      const large = software && quad !== null && region!.width * region!.height > LARGE_QUAD && items.length < 1000;
      const alone = large || (quad !== null && quad.blendKernel !== null);
      const coverage = this.#coverageOf(item);
      if (!batch || alone || !this.#takes(batch, item, coverage)) {
        batches.push((batch = new Batch(i, this.cellCount, blendOf(item), coverage, alone)));
      }
      let unit = region ? batch.textures.indexOf(region.texture) : 0;
      if (unit < 0) unit = batch.textures.push(region!.texture) - 1;
      this.#join(batch, item, entry);
      this.#list(entry);
      batch.end = i + 1;
      batch.cellCount = this.cellCount - batch.firstCell;
      if (entry.flags === flagsFor(batch, unit) && !item.restyled) continue;
      entry.flags = flagsFor(batch, unit);
      this.#writePlace(entry);
      this.#writeStyle(item, entry);
    }
  }

  /** Frees the slots of the items that have gone, and finds blocks large enough for those that are here. */
  #makeRoom(items: readonly Item[], kept: boolean): void {
    const { table } = this.#device;
    const entries = this.#entries;
    const round = ++this.#round;
    let cells = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const entry = item.entry as Entry | null;
      if (entry?.owner === this) entry.round = round;
      cells += item instanceof Quad || item instanceof Group ? 1 : (item as MeshFigure).count;
    }
    for (let slot = 0; slot < entries.length; slot++) {
      const entry = entries[slot];
      if (!entry || entry.round === round) continue;
      entry.owner = entries[slot] = null;
      this.#freeSlots.push(slot);
    }
    // A list that has had to grow will grow again.
    const roomy = (size: number): number => (kept && round > 1 ? size + (size >> 1) : size);
    if (items.length * PLACE_ENTRIES > this.places.size || items.length * STYLE_ENTRIES > this.styles.size) {
      this.places = table.enlarge(this.places, roomy(items.length) * PLACE_ENTRIES, entries.length * PLACE_ENTRIES);
      this.styles = table.enlarge(this.styles, roomy(items.length) * STYLE_ENTRIES, entries.length * STYLE_ENTRIES);
    }
    if (cells > 2 * this.order.size) this.order = table.enlarge(this.order, roomy((cells + 1) >> 1), 0);
  }

  #enter(item: Item): Entry {
    const slot = this.#freeSlots.pop() ?? this.#entries.length;
    const entry =
      item instanceof Quad ? new Entry(this, slot, item, null) : new Entry(this, slot, null, item as MeshFigure);
    entry.round = this.#round;
    return (item.entry = this.#entries[slot] = entry);
  }

  #coverageOf({ coverage }: Item): TextureSource | null {
    return coverage === this.#groupCoverage ? null : textureOf(coverage?.image);
  }

  #takes(batch: Batch, item: Item, coverage: TextureSource | null): boolean {
    if (batch.alone || batch.blend !== blendOf(item) || batch.coverage !== coverage) return false;
    const texture = textureOf(item.image);
    return !texture || batch.textures.length < (this.#device.software ? 2 : 8) || batch.textures.includes(texture);
  }

  /** Gives the batch's shader what the item needs of it. */
  #join(batch: Batch, item: Item, entry: Entry): void {
    const { quad, figure } = entry;
    const sampling = quad ? quad.sampling : figure!.lettered ? SMOOTH : ALIGNED;
    entry.batch = batch;
    if (sampling > batch.sampling) batch.sampling = sampling;
    batch.tinted ||= !onlyFades(item.tint);
    if (!figure) return;
    batch.figures = true;
    batch.lettered ||= figure.lettered;
    batch.edges ||= figure.mesh.hasEdges;
    batch.lines ||= figure.mesh.hasLines;
    batch.paints ||= figure.mesh.hasPaints;
  }

  /** Adds an item's cells to the order. A quad has one, which starts nowhere. */
  #list(entry: Entry): void {
    const { table } = this.#device;
    const { data } = table;
    const { slot, figure } = entry;
    const count = (entry.cellCount = figure ? figure.count : 1);
    const first = 4 * this.order.start + 2 * this.cellCount;
    const end = first + 2 * count;
    let cell = (entry.cellStart = figure ? cellStartOf(figure) : -1);
    let at = first;
    for (; at < end && data[at] === slot && data[at + 1] === cell; at += 2) cell += CELL_ENTRIES;
    if (at < end) table.wrote(at >> 2, ((end + 2) >> 2) - (at >> 2));
    for (; at < end; at += 2, cell += CELL_ENTRIES) {
      data[at] = slot;
      data[at + 1] = cell;
    }
    this.cellCount += count;
  }

  #writePlace({ slot, quad, figure, flags, batch }: Entry): void {
    if (!batch) return;
    const start = this.places.start + slot * PLACE_ENTRIES;
    if (quad) writeQuad(this.#device.table, start, quad, flags);
    else writeFigure(this.#device.table, start, figure!, flags);
  }

  #writeStyle(item: Item, { slot, figure }: Entry): void {
    writeStyle(this.#device.table, this.styles.start + slot * STYLE_ENTRIES, item, figure);
    item.restyled = false;
  }
}

const cellStartOf = ({ mesh, first }: MeshFigure): number => mesh.cells.start + first * CELL_ENTRIES;
const flagsFor = ({ coverage }: Batch, unit: number): number =>
  (unit << UNIT_SHIFT) | (coverage ? FLAGS.ownCoverage : 0);

/** Reads a list, and its groups' lists, into the table. Returns whether anything in them has edges to smooth. */
export function batchList(device: Device, list: ItemList, groupCoverage: Coverage | null = null): boolean {
  if (!list.held) {
    const held = new BatchedList(device);
    list.held = list.wrapHeld?.(held, device.table) ?? held;
  }
  const batched = list.held as BatchedList;
  batched.update(list, groupCoverage);
  if (list.kept) list.markDrawn();
  const { batches } = batched;
  let edges = false;
  for (let i = 0; i < batches.length; i++) {
    const item = list.items[batches[i].first];
    if (item instanceof Group ? batchList(device, item.list, item.coverage) : batches[i].edges) edges = true;
  }
  return edges;
}

/** Gives back the table's room for a list that is not kept. */
export function releaseIfSpent(list: ItemList): void {
  if (list.kept) return;
  for (const item of list.items) if (item instanceof Group) releaseIfSpent(item.list);
  list.release();
}
