import type { Shared } from '../caches/resources.js';
import { EVERYTHING, Content } from './content.js';
import { LiveSurface } from './live-surface.js';
import { SurfaceContent } from './surface-content.js';

/** A flattened object on a backend that retains lists: a shared surface, or a live one while it keeps changing. */
export class FlatContent extends Content {
  #shown: SurfaceContent | LiveSurface = new SurfaceContent(this.view);

  update(changes: number): void {
    const { view } = this;
    const shown = this.#shown;
    const { surfaces } = view.layer.studio;
    if (shown instanceof LiveSurface ? shown.isIdle || surfaces.overBudget : shown.isBusy && !surfaces.overBudget) {
      shown.dispose();
      this.#shown = shown instanceof LiveSurface ? new SurfaceContent(view) : new LiveSurface(view);
      changes |= EVERYTHING;
    }
    this.#shown.update(changes);
    if (this.#shown instanceof LiveSurface && this.#shown.isIdle) return this.update(changes);
    this.items = this.#shown.items;
  }

  override get hasMoreToSettle(): boolean {
    return this.#shown instanceof LiveSurface;
  }

  collect(used: Shared[]): void {
    this.#shown.collect(used);
  }

  override dispose(): void {
    this.#shown.dispose();
  }
}
