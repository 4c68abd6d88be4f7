const LEVELS = 12;

export class Entry<T> {
  readonly next: (Entry<T> | undefined)[] = [];
  readonly previous: Entry<T>[] = [];

  constructor(readonly item: T | undefined) {}

  remove(): void {
    this.previous.forEach((previous, level) => {
      const next = this.next[level];
      previous.next[level] = next;
      if (next) next.previous[level] = previous;
    });
  }
}

/**
 * An ordered list whose entries remove themselves. A search tree removes by comparing, which goes wrong once edges
 * that cross have made the order inconsistent.
 */
export class SkipList<T> {
  private readonly head = new Entry<T>(undefined);
  /** Where the last search stopped on each level. */
  private readonly trail: Entry<T>[] = Array.from({ length: LEVELS }, () => this.head);
  /** Seeded, so that results repeat. */
  private random = 1;

  constructor(private readonly isBefore: (listed: T, other: T) => boolean) {}

  lastBefore(item: T): T | undefined {
    let entry = this.head;
    for (let level = LEVELS - 1; level >= 0; level--) {
      for (let next = entry.next[level]; next?.item && this.isBefore(next.item, item); next = next.next[level])
        entry = next;
      this.trail[level] = entry;
    }
    return entry.item;
  }

  add(item: T): Entry<T> {
    this.lastBefore(item);
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    const height = Math.min(LEVELS, 1 + (Math.clz32(this.random) >> 1));
    const entry = new Entry(item);
    for (let level = 0; level < height; level++) {
      const previous = this.trail[level];
      const next = previous.next[level];
      entry.previous.push(previous);
      entry.next.push(next);
      previous.next[level] = entry;
      if (next) next.previous[level] = entry;
    }
    return entry;
  }
}
