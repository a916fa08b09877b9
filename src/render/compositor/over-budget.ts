import { Group, ItemList, type Item } from '../item.js';
import type { Layer } from './view.js';

/** Draws a layer on the screen, making each surface that does not fit the budget just before it, and freeing it after. */
export function drawOverBudget(layer: Layer): void {
  const { backend, resources } = layer.studio;
  const drawList = ({ items }: ItemList, group: Group | null): void => {
    let run: Item[] = [];
    const drawRun = (): void => {
      const list = new ItemList(run);
      run = [];
      backend.drawOnScreen(group ? new ItemList([Object.assign(new Group(list), group, { list })]) : list);
    };
    for (const item of items) {
      if (item instanceof Group && !item.list.wrapHeld) {
        drawRun();
        drawList(item.list, item);
        continue;
      }
      run.push(item);
      const borrower = layer.borrowers!.get(item);
      if (!borrower) continue;
      resources.sweep();
      borrower.borrow();
      drawRun();
      borrower.giveBack();
    }
    drawRun();
  };
  // The items are about to be read into other lists.
  layer.releaseLists();
  drawList(layer.list, null);
}
