/**
 * The characters of `text` that Flash's `restrict` lets in. The pattern lists characters and ranges, each `^` switches
 * between allowing and forbidding, and a backslash takes the next character literally. As in Flash, a letter that is
 * allowed only in the other case is changed to it.
 */
export function restrictText(text: string, pattern: string | null): string {
  if (pattern === null) return text;
  const rules = [...pattern.matchAll(/\^|\\?([^])(?:-\\?([^^]))?/gu)];
  const allows = (character: string): boolean => {
    const code = character.codePointAt(0)!;
    let allowed = pattern[0] === '^';
    let allowing = true;
    for (const [, low, high = low] of rules) {
      if (low === undefined) allowing = !allowing;
      else if (code >= low.codePointAt(0)! && code <= high.codePointAt(0)!) allowed = allowing;
    }
    return allowed;
  };
  return text.replace(/[^\n]/gu, (typed) => {
    const cases = [typed, typed.toUpperCase(), typed.toLowerCase()];
    return cases.find((form) => form.length === typed.length && allows(form)) ?? '';
  });
}
