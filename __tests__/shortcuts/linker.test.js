const path = require('node:path');
const fc = require('fast-check');
const core = require('../../dist/core');
const { graphs, printGraph } = require('../support/module-graphs');
const { writeProject } = require('../support/project');

const { Disk } = core['compiler/modules/disk/disk'];
const { distinct } = core['compiler/modules/link/linker'];
const { scriptOf } = core['compiler/modules/read/content'];
const { openUnit } = core['compiler/plan/unit/open'];

const settings = { seed: Number(process.env.FC_SEED ?? 2015), numRuns: Number(process.env.FC_RUNS ?? 150) };
const NAMES = ['a', 'b', 'c', '_d', 'default', 'missing'];

const stars = (specifiers) => specifiers.map((specifier) => `export * from ${specifier};`);

/** Links the modules of a project. In TypeScript files, a re-export is followed to see whether it is a value. */
function linked(graph) {
  const files = Object.entries(printGraph(graph, stars)).map(([name, text]) => [name.replace('.js', '.ts'), text]);
  const folder = writeProject(Object.fromEntries(files));
  const file = path.join(folder, 'entry.js');
  const { modules, linker } = openUnit(scriptOf('', file), { cwd: folder, typing: 'none' }, new Disk(), folder);
  const namespaces = graph.map((_, index) => modules.load(`./m${index}.js`, { file }, 'import').namespace());
  return { linker, namespaces };
}

test('the short path of find gives what the full search does', () => {
  const property = fc.property(graphs, (graph) => {
    const { linker, namespaces } = linked(graph);
    for (const namespace of namespaces) {
      for (const name of NAMES) {
        const found = linker.find(namespace, name);
        const [first, second] = distinct(linker.originsOf(namespace, name));
        expect([found?.key.identity, found?.conflict?.identity]).toEqual([first?.key.identity, second?.key.identity]);
      }
    }
  });
  fc.assert(property, settings);
});
