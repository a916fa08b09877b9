import { Sprite } from 'clipstage';
import { inspect, inspectOnKey } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';

test('inspect says why it cannot open', async () => {
  await expect(inspect(createTestStage())).rejects.toThrow(/needs a page.*dumpTree/);
  await expect(inspect(new Sprite())).rejects.toThrow(/not on a stage/);
  await expect(inspect('stage' as any)).rejects.toThrow(/must be a display object/);
});

test('a game that calls inspectOnKey runs in a test, and a misspelt key is named', () => {
  const stage = createTestStage();
  expect(inspectOnKey(stage)).toBeTypeOf('function');
  expect(() => inspectOnKey(stage, 'i')).toThrow(/"KeyI"; got "i"/);
});
