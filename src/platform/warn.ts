const given = new Set<string>();

/** For trouble that would otherwise be reported on every frame. */
export function warnOnce(message: string): void {
  if (given.has(message)) return;
  given.add(message);
  console.warn(`Clipstage: ${message}`);
}
