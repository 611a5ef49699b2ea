// TypeScript answers a plugin at once, and a language server with a promise. Code that serves both is written as a
// generator, in which `yield* wait(answer)` stands for `await answer`.

export type Answer<T> = T | Promise<T>;

/** Nothing happens until a task is run, by `runSync`, by `runAsync`, or by `yield*` in another task. */
export type Task<Result> = Generator<unknown, Result, unknown>;

export function* wait<T>(answer: Answer<T>): Task<T> {
  return (yield answer) as T;
}

/** For a task that waits for no promise. */
export function runSync<Result>(task: Task<Result>): Result {
  let step = task.next();
  while (!step.done) step = task.next(step.value);
  return step.value;
}

export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  let step = task.next();
  while (!step.done) step = task.next(await step.value);
  return step.value;
}
