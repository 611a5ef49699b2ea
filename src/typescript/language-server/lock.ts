/**
 * Requests (reads) run concurrently. A change (write) waits for them and runs alone, so each response is mapped with
 * the text that it was computed from.
 */
export class ReadWriteLock {
  private writes: Promise<unknown> = Promise.resolve();
  private reads: Promise<unknown> = Promise.resolve();

  write<T>(work: () => T | Promise<T>): Promise<T> {
    const done = Promise.all([this.writes, this.reads]).then(work);
    this.writes = whenSettled(done);
    return done;
  }

  read<T>(work: () => Promise<T>): Promise<T> {
    const done = this.writes.then(work);
    this.reads = whenSettled(this.reads, done);
    return done;
  }
}

const whenSettled = (...work: Promise<unknown>[]): Promise<void> => Promise.allSettled(work).then(() => undefined);
