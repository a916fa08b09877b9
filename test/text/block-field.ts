import { loadFont, TextField } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { blockFont } from '../assets/art/block-font.js';

await loadFont('Block', blockFont());

/** A field on a stage of its own. Each A is 20 pixels wide and each line 10 high, inside a gutter of 2. */
export function blockField(properties = {}, format = {}) {
  const stage = createTestStage({ width: 200, height: 100 });
  const field = stage.addChild(new TextField());
  field.defaultTextFormat = { font: 'Block', size: 10, ...format };
  return { stage, field: Object.assign(field, properties) };
}

export const linesOf = (field) => Array.from({ length: field.numLines }, (_, i) => field.getLineText(i));
