import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { caseNames, SKIP_NOTICE } from './cases.mjs';
import { SWF_SKIP_NOTICE, swfCases } from './swf/cases.mjs';
import { oneIn } from '../support/length.js';

export const FLASH_CASES = { title: 'reference cases', names: caseNames(), skipNotice: SKIP_NOTICE };
export const SWF_CASES = { title: 'SWF reference cases', names: Object.keys(swfCases), skipNotice: SWF_SKIP_NOTICE };

/** `npm test` plays one case in `stride`, and leaves the rest to `npm run test:all`. */
export function testEveryCase({ title, names, skipNotice }, renderer, createPlayer, stride = 1) {
  if (names.length === 0) {
    process.stderr.write(`${skipNotice}\n`);
    test.skip(`${title} on the ${renderer} renderer`);
    return;
  }
  describe(`${title} on the ${renderer} renderer`, () => {
    let player;
    beforeAll(async () => {
      player = await createPlayer();
    });
    afterAll(() => player?.close());

    names.forEach((name, i) =>
      test(name, oneIn(stride, i), async () => {
        const { checks, failures } = await player.play(name);
        expect(failures).toEqual([]);
        expect(checks).toBeGreaterThan(0);
      }),
    );
  });
}
