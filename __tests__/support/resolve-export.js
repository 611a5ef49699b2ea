// ECMAScript's GetExportedNames and ResolveExport, step by step, over the graphs of module-graphs.js.
const AMBIGUOUS = 'ambiguous';

function getExportedNames(graph, module, exportStarSet = new Set()) {
  if (exportStarSet.has(module)) return [];
  exportStarSet.add(module);
  const { exports, stars } = graph[module];
  const starNames = stars.flatMap((star) => getExportedNames(graph, star, exportStarSet));
  return [...new Set([...exports.map(({ name }) => name), ...starNames.filter((name) => name !== 'default')])];
}

function resolveExport(graph, module, name, resolveSet = new Set()) {
  const request = `${module} ${name}`;
  if (resolveSet.has(request)) return null;
  resolveSet.add(request);

  const entry = graph[module].exports.find((candidate) => candidate.name === name);
  if (entry?.local) return { module, local: entry.local };
  if (entry) return resolveExport(graph, entry.from, entry.imported, resolveSet);
  if (name === 'default') return null;

  let starResolution = null;
  for (const star of graph[module].stars) {
    const resolution = resolveExport(graph, star, name, resolveSet);
    if (resolution === AMBIGUOUS) return AMBIGUOUS;
    if (resolution === null) continue;
    starResolution ??= resolution;
    if (resolution.module !== starResolution.module || resolution.local !== starResolution.local) return AMBIGUOUS;
  }
  return starResolution;
}

module.exports = { AMBIGUOUS, getExportedNames, resolveExport };
