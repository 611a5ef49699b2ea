/** A least-recently-used cache, which evicts entries once their total weight exceeds its capacity. */
export class LruCache<Entry extends { weight: number }> {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  /** Also marks the key as just used. */
  set(key: string, entry: Entry): void {
    this.delete(key);
    this.entries.set(key, entry);
    this.weight += entry.weight;
    if (this.weight <= this.capacity) return;
    // V8 steps over every deleted entry to find the first, so evict many entries in one pass.
    for (const oldest of this.entries.keys()) {
      if (this.weight <= this.capacity * 0.9) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
