/** The options of a test or a `describe` that `npm test` skips and `npm run test:all` runs. */
export const LONG = { tags: ['long'] };

/** How many cases a seeded search tries: all of them, or in `npm test` only the first few. */
export const searchLength = (quick: number, full: number) => (process.env.CLIPSTAGE_QUICK ? quick : full);

/** The options for the test of a case, where `npm test` runs only one case in `stride`. */
export const oneIn = (stride: number, index: number) => (index % stride ? LONG : {});
