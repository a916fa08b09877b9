// Each limit is checked before the memory is spent. A RangeError becomes a LoadError whose reason is `tooLarge`.

export const MAX_DEPTH = 100;
/** Characters in one CSS value or selector. */
export const MAX_VALUE_LENGTH = 2 ** 17;
/** Characters in a list of numbers other than a path's. */
export const MAX_LIST_LENGTH = 2 ** 20;

const ALLOWANCES = {
  elements: [100_000, 'it has more than # elements'],
  markup: [1_500_000, 'it has more than # attributes, references and pieces of text'],
  entityText: [10_000_000, 'its entities nest or expand past the limit of # characters'],
  /** Counts each copy made by `use`, a clip path, a mask, a marker or a pattern. What is large counts as several. */
  drawn: [100_000, 'it draws more than # elements'],
  names: [20_000, 'more than # of its ids would become clips; choose some with the option `names`'],
  pathNumbers: [6_000_000, 'its paths have more than # coordinates'],
  characters: [200_000, 'it draws more than # characters of text'],
  rules: [20_000, 'it has more than # CSS rules'],
  styleSteps: [50_000_000, 'its CSS takes more than # steps to apply'],
  sheetParts: [500_000, 'its style sheets have more than # parts'],
  picturePixels: [2 ** 26, 'its embedded pictures have more than # pixels in all'],
} as const;

/** What one file has used, with the SVGs that are embedded in it. */
export class Budget {
  readonly #spent: Partial<Record<keyof typeof ALLOWANCES, number>> = {};

  spent(kind: keyof typeof ALLOWANCES): number {
    return this.#spent[kind] ?? 0;
  }

  spend(kind: keyof typeof ALLOWANCES, amount = 1): void {
    const [limit, message] = ALLOWANCES[kind];
    const spent = (this.#spent[kind] = this.spent(kind) + amount);
    if (spent > limit) throw new RangeError(message.replace('#', String(limit)));
  }
}

export function checkLength(what: string, text: string, limit: number): void {
  if (text.length > limit) throw new RangeError(`${what} is longer than ${limit} characters`);
}
