/** Lets 'backgroundTransparent', '#backgroundTransparent' and 'Background Transparent' name the same thing. */
export function sameName(name: string, given: unknown): boolean {
  return typeof given === 'string' && given.replace(/[#\s,_-]/g, '').toLowerCase() === name.toLowerCase();
}
