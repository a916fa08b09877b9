// The test writes a copy of this for each runner, with that runner's `expect`.
import { createTestStage, matchers } from 'clipstage/testing';
import { expect } from 'vitest';

expect.extend(matchers);
expect(createTestStage()).toMatchPicture('title', { tolerance: 4 });
expect(createTestStage()).not.toMatchPicture('title');
// @ts-expect-error A misspelt option.
expect(createTestStage()).toMatchPicture('title', { tolerence: 4 });
