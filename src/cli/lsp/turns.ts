/** Questions run side by side. A change waits for them, so an answer is mapped by the text that it was about. */
export class Turns {
  private changes: Promise<unknown> = Promise.resolve();
  private questions: Promise<unknown> = Promise.resolve();

  change<T>(work: () => T | Promise<T>): Promise<T> {
    const done = Promise.all([this.changes, this.questions]).then(work);
    this.changes = whenOver(done);
    return done;
  }

  ask<T>(work: () => Promise<T>): Promise<T> {
    const done = this.changes.then(work);
    this.questions = whenOver(this.questions, done);
    return done;
  }
}

const whenOver = (...work: Promise<unknown>[]): Promise<void> => Promise.allSettled(work).then(() => undefined);
