/** Bytes of a .pbj, or characters of a .pbk. */
export const MAX_FILE_SIZE = 2_097_152;
/** Tokens of a .pbk. Each costs over a hundred bytes of memory, so the file's size is not limit enough. */
export const MAX_TOKENS = 500_000;
/** Brackets, blocks, operators, macro uses and calls inside each other. */
export const MAX_NESTING = 400;
/** Tokens that macros may produce in all. */
export const MAX_EXPANDED_TOKENS = 500_000;
/** Operations on single numbers, once every call is written out in place. */
export const MAX_OPERATIONS = 400_000;
/** Rounds of all loops together, for one pixel. */
export const MAX_LOOP_ROUNDS = 262_144;
/** Numbers in all parameters and dependents together, and again in all local arrays. */
export const MAX_STORED_NUMBERS = 65_536;
export const MAX_INPUTS = 256;
