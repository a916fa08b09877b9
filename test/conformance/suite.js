import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { caseNames, hasReference, SKIP_NOTICE } from './cases.mjs';
import { oneIn } from '../support/length.js';

/** `npm test` plays one case in `stride`, and leaves the rest to `npm run test:all`. */
export function testEveryCase(renderer, createPlayer, stride = 1) {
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

    caseNames().forEach((name, i) =>
      test(name, oneIn(stride, i), async () => {
        const { checks, failures } = await player.play(name);
        expect(failures).toEqual([]);
        expect(checks).toBeGreaterThan(0);
      }),
    );
  });
}
