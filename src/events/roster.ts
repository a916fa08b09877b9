/**
 * An ordered set that may change while it is being visited: a member that leaves is skipped, and one that joins
 * waits for the next visit. Joining and leaving take constant time, and a visit allocates nothing.
 */
export class Roster<T extends object> {
  readonly #places = new Map<T, number>();
  readonly #members: (T | null)[] = [];
  #visits = 0;
  /** While sealed, how many places visits cover. */
  #sealedAt: number | null = null;

  get size(): number {
    return this.#places.size;
  }

  has(member: T): boolean {
    return this.#places.has(member);
  }

  add(member: T): void {
    if (!this.#places.has(member)) this.#places.set(member, this.#members.push(member) - 1);
  }

  delete(member: T): boolean {
    const place = this.#places.get(member);
    if (place === undefined) return false;
    this.#members[place] = null;
    this.#places.delete(member);
    this.#closeGaps();
    return true;
  }

  clear(): void {
    this.#members.fill(null);
    this.#places.clear();
    this.#closeGaps();
  }

  /** Until `unseal`, visits leave out the members that join from now on. */
  seal(): void {
    this.#sealedAt = this.#members.length;
  }

  unseal(): void {
    this.#sealedAt = null;
    this.#closeGaps();
  }

  forEach(visit: (member: T) => void): void {
    const members = this.#members;
    this.#visits++;
    try {
      for (let i = 0, count = this.#sealedAt ?? members.length; i < count; i++) {
        const member = members[i];
        if (member) visit(member);
      }
    } finally {
      this.#visits--;
      this.#closeGaps();
    }
  }

  #closeGaps(): void {
    const members = this.#members;
    if (this.#visits > 0 || this.#sealedAt !== null || members.length <= 2 * this.size) return;
    let count = 0;
    for (const member of members) {
      if (!member) continue;
      this.#places.set(member, count);
      members[count++] = member;
    }
    members.length = count;
  }
}
