export interface NameParts {
  readonly animation: string;
  readonly number: number;
  /** The name without any of its last digits. */
  readonly stem: string;
}

/** How many digits Animate adds to a symbol's name. */
const ANIMATE_DIGITS = 4;

function lastDigits(name: string): [before: string, digits: string] {
  const bare = name.replace(/\.(png|jpe?g|gif|webp|bmp|tga|psd|svg|swf|ase(prite)?)$/i, '');
  let end = bare.length;
  while (/\d/.test(bare[end - 1] ?? '')) end--;
  return [bare.slice(0, end), bare.slice(end)];
}

/**
 * `walk_0003.png` is frame 3 of `walk`. But `attack20003` is frame 3 of `attack2`, if Animate wrote it. Repacking drops
 * Animate's mark, and then its names are known by a count that starts afresh behind each such number.
 */
export function nameSplitter(
  frames: readonly { readonly name: string }[],
  fromAnimate = false,
): (name: string) => NameParts {
  const lowest = new Map<string, Map<string, number>>();
  for (const { name } of frames) {
    const [before, digits] = lastDigits(name);
    if (digits.length <= ANIMATE_DIGITS) continue;
    const symbols = lowest.get(before) ?? lowest.set(before, new Map()).get(before)!;
    const symbol = digits.slice(0, -ANIMATE_DIGITS);
    symbols.set(symbol, Math.min(symbols.get(symbol) ?? Infinity, Number(digits.slice(-ANIMATE_DIGITS))));
  }
  const numbered = new Set<string>();
  for (const [before, symbols] of lowest) {
    const afresh = [...symbols].filter(([symbol, first]) => Number(symbol) > 0 && first <= 1).length;
    if (fromAnimate || afresh * 2 >= symbols.size) numbered.add(before);
  }
  return (name) => {
    const [before, digits] = lastDigits(name);
    const stem = digits ? before.replace(/[\s_\-./]$/, '') : before;
    if (digits.length <= ANIMATE_DIGITS || !numbered.has(before))
      return { animation: stem, number: Number(digits), stem };
    return {
      animation: before + digits.slice(0, -ANIMATE_DIGITS),
      number: Number(digits.slice(-ANIMATE_DIGITS)),
      stem,
    };
  };
}
