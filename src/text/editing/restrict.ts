/**
 * The characters of `text` that Flash's `restrict` lets in. The pattern lists characters and ranges, each `^` switches
 * between allowing and forbidding, and a backslash takes the next character literally. As in Flash, what is forbidden
 * stays so, and a letter that is allowed only in the other case is changed to it.
 */
export function restrictText(text: string, restrict: string | null): string {
  if (restrict == null) return text;
  const pattern = String(restrict);
  const rules = [...pattern.matchAll(/\^|(?:\\([^])|([^\\]))(?:-(?:\\([^])|([^^\\])))?/gu)];
  const allows = (character: string): boolean => {
    const code = character.codePointAt(0)!;
    let allowed = pattern[0] === '^';
    let allowing = true;
    for (const [, escapedLow, low = escapedLow, escapedHigh, high = escapedHigh ?? low] of rules) {
      if (low === undefined) allowing = !allowing;
      else if (code === low.codePointAt(0) || (code > low.codePointAt(0)! && code <= high.codePointAt(0)!)) {
        if (!allowing) return false;
        allowed = true;
      }
    }
    return allowed;
  };
  return text.replace(/[^\n]/gu, (typed) => {
    const cases = [typed, typed.toUpperCase(), typed.toLowerCase()];
    // Flash changes only ASCII, so a letter beyond that which is forbidden by name must not come in as its capital.
    if (pattern[0] === '^' && typed > '~') cases.length = 1;
    return cases.find((form) => form.length === typed.length && allows(form)) ?? '';
  });
}
