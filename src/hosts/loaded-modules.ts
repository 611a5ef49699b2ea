/**
 * The exports of each loaded module whose path matches. A project may have several copies of a tool installed, and this
 * finds the copies that are in use.
 */
export const loadedModules = (pattern: RegExp): unknown[] =>
  Object.keys(require.cache)
    .filter((name) => pattern.test(name))
    .map((name): unknown => require.cache[name]?.exports);
