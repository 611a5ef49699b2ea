/** The exports of the loaded modules whose paths match. A project may hold several copies of a tool, and those in use are these. */
export const loadedModules = (pattern: RegExp): unknown[] =>
  Object.keys(require.cache)
    .filter((name) => pattern.test(name))
    .map((name): unknown => require.cache[name]?.exports);
