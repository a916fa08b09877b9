import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { caseNames, hasReference, SKIP_NOTICE } from './cases.mjs';

export function testEveryCase(renderer, createPlayer) {
  if (!hasReference) {
    process.stderr.write(`${SKIP_NOTICE}\n`);
    test.skip(`reference cases on the ${renderer} renderer`);
    return;
  }
  describe(`reference cases on the ${renderer} renderer`, () => {
    let player;
    beforeAll(async () => {
      player = await createPlayer();
    });
    afterAll(() => player?.close());

    test.each(caseNames())('%s', async (name) => {
      const { checks, failures } = await player.play(name);
      expect(failures).toEqual([]);
      expect(checks).toBeGreaterThan(0);
    });
  });
}
