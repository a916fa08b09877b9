import type { MapTile } from '../../assets/tile-map/map-data.js';

interface Animation {
  readonly tile: MapTile;
  readonly length: number;
  readonly watchers: (() => void)[];
  frame: MapTile;
}

/** A sum of frames' times may fall a hair short of the whole milliseconds that it stands for. */
const SLACK = 1e-6;

/** Keeps a map's animated tiles in step. */
export class TileClock {
  #time = 0;
  readonly #byTile = new Map<MapTile, Animation>();
  readonly #animations: Animation[] = [];

  constructor(private readonly tiles: ReadonlyMap<number, MapTile>) {}

  /** What a watched tile shows now. */
  frameOf(tile: MapTile): MapTile {
    return this.#byTile.get(tile)?.frame ?? tile;
  }

  /** Calls `watcher` whenever the tile goes to another frame. */
  watch(tile: MapTile, watcher: () => void): void {
    if (tile.animation.length === 0) return;
    let animation = this.#byTile.get(tile);
    if (!animation) {
      const length = tile.animation.reduce((sum, { duration }) => sum + duration, 0);
      animation = { tile, length, watchers: [], frame: tile };
      animation.frame = this.#frameNow(animation);
      this.#byTile.set(tile, animation);
      this.#animations.push(animation);
    }
    animation.watchers.push(watcher);
  }

  advance(milliseconds: number): void {
    this.#time += milliseconds;
    for (let i = 0; i < this.#animations.length; i++) {
      const animation = this.#animations[i];
      const frame = this.#frameNow(animation);
      if (frame === animation.frame) continue;
      animation.frame = frame;
      for (const watcher of animation.watchers) watcher();
    }
  }

  /** As in Tiled, a frame with no duration holds for ever. */
  #frameNow({ tile: { animation: frames }, length }: Animation): MapTile {
    let left = this.#time + SLACK;
    for (let i = 0; ; i++) {
      if (i === frames.length) {
        i = 0;
        left %= length;
      }
      const { gid, duration } = frames[i];
      if (duration === 0 || (left -= duration) < 0) return this.tiles.get(gid)!;
    }
  }
}
