// Engines compare whole strings far faster than a loop can, so these two step a block at a time, in ever smaller blocks.
const BLOCKS = [16384, 128, 1];

/** How many UTF-16 units the two begin with alike, up to `most`. */
export function commonHead(a: string, b: string, most = Infinity): number {
  const limit = Math.min(a.length, b.length, most);
  let count = 0;
  for (const block of BLOCKS) {
    while (count + block <= limit && a.slice(count, count + block) === b.slice(count, count + block)) count += block;
  }
  return count;
}

/** How many they end with alike. */
export function commonTail(a: string, b: string, most = Infinity): number {
  const limit = Math.min(a.length, b.length, most);
  let count = 0;
  const part = (text: string, block: number): string => text.slice(text.length - count - block, text.length - count);
  for (const block of BLOCKS) {
    while (count + block <= limit && part(a, block) === part(b, block)) count += block;
  }
  return count;
}
