/** The exports of each loaded module whose path matches. Of a tool's installed copies, these are the ones in use. */
export const loadedModules = (pattern: RegExp): unknown[] =>
  Object.keys(require.cache)
    .filter((name) => pattern.test(name))
    .map((name): unknown => require.cache[name]?.exports);
