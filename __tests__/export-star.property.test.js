const fc = require('fast-check');
const { build } = require('./support/build');
const { graphs, printGraph } = require('./support/module-graphs');
const { writeProject } = require('./support/project');
const { AMBIGUOUS, getExportedNames, resolveExport } = require('./support/resolve-export');
const { runFiles } = require('./support/run');

const seed = Number(process.env.FC_SEED ?? 2015);
const numRuns = Number(process.env.FC_RUNS ?? 50);

const nativeStars = (specifiers) => specifiers.map((specifier) => `export * from ${specifier};`);
const macroStars = (specifiers) => ["import { exportAll } from 'destructure.macro';", `exportAll(${specifiers});`];
const mixedStars = ([first, ...others]) => [...macroStars([first]), ...nativeStars(others)];

const namespacesOf = async (files) => JSON.parse(await runFiles(files, 'main.js'));

function specifiedNamespace(graph, module) {
  const resolutions = getExportedNames(graph, module).map((name) => [name, resolveExport(graph, module, name)]);
  return Object.fromEntries(
    resolutions.filter(([, found]) => found?.local).map(([name, found]) => [name, `m${found.module}.${found.local}`]),
  );
}

/** V8 can let a name through that is ambiguous further down a chain. There the specification rules. */
function withoutAmbiguous(namespace, graph, module) {
  return Object.fromEntries(
    Object.entries(namespace).filter(([name]) => resolveExport(graph, module, name) !== AMBIGUOUS),
  );
}

/** V8 also refuses some re-exports that meet themselves on one route, though another resolves them. */
async function nativeNamespaces(graph) {
  try {
    const namespaces = await namespacesOf(printGraph(graph, nativeStars));
    return namespaces.map((namespace, module) => withoutAmbiguous(namespace, graph, module));
  } catch (error) {
    if (/^SyntaxError: (Detected cycle|.* does not provide an export)/.test(error.message)) return undefined;
    throw error;
  }
}

test.each([
  ['exportAll', macroStars],
  ['exportAll beside export *', mixedStars],
])('%s gives the names and values of export *', async (_, printStars) => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const expected = graph.map((_, module) => specifiedNamespace(graph, module));
    // Node checks the transcription in turn, so that a slip in it can't hide a name.
    const native = await nativeNamespaces(graph);
    if (native) expect(native).toEqual(expected);

    const files = printGraph(graph, printStars);
    const built = build(writeProject(files), Object.keys(files), { options: { ambiguous: 'omit' } });
    expect(await namespacesOf(built)).toEqual(expected);
  });
  await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
});
