import { picturePath } from './picture-files.js';
import { checkPicture, peekAtPicture, type PictureOptions, type UpdateMode } from './stored-picture.js';

/** What the matcher reads of the runner's state. */
interface MatcherContext {
  isNot?: boolean;
  testPath?: string;
  /** Jest, and vitest before 4.1, have only the second name. */
  snapshotState?: { snapshotUpdateState?: UpdateMode; _updateSnapshot?: UpdateMode };
}

interface MatcherResult {
  pass: boolean;
  message(): string;
}

interface PictureMatchers {
  /** Compares a stage or `BitmapData` with `__pictures__/NAME.png` beside the test file. The runner's `-u` updates it. */
  toMatchPicture(name: string | URL, options?: PictureOptions): void;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- the runners' own declarations */
declare global {
  // Vitest's `Matchers` has other type parameters in each version, but each builds on Chai's.
  namespace Chai {
    interface Assertion extends PictureMatchers {}
  }
  // For @types/jest.
  namespace jest {
    interface Matchers<R> extends PictureMatchers {}
  }
}

// @ts-expect-error For @jest/globals, in the projects that have it.
declare module 'expect' {
  interface Matchers<R> extends PictureMatchers {}
}
/* eslint-enable */

/**
 * Clipstage's matchers, for `expect.extend`.
 * @example
 * expect.extend(matchers);
 * test('the title screen', () => expect(stage).toMatchPicture('title', { tolerance: 4 }));
 */
export const matchers = {
  toMatchPicture(subject: unknown, name: string | URL, options: PictureOptions = {}): MatcherResult {
    const { isNot, testPath, snapshotState } = this as MatcherContext;
    const path = picturePath(name, ...(testPath ? [testPath, '..'] : []), '__pictures__');
    if (isNot) {
      const { outcome, message } = peekAtPicture(subject, path, options);
      // With nothing to compare, `not` must fail too.
      return { pass: outcome !== 'different', message: () => message };
    }
    const mode = snapshotState?.snapshotUpdateState ?? snapshotState?._updateSnapshot ?? 'none';
    const { outcome, message } = checkPicture(subject, path, options, mode);
    if (outcome === 'added' || outcome === 'updated') console.info(message);
    const runner = process.env.JEST_WORKER_ID ? 'jest' : 'vitest';
    return {
      pass: outcome !== 'different' && outcome !== 'unusable',
      message: () => `${message}\nIf the actual picture is right, store it with \`${runner} -u\`.`,
    };
  },
};
