const fc = require('fast-check');
const { resolveExport } = require('./resolve-export');

// So few names that clashes are common.
const name = fc.constantFrom('a', 'b', 'c', '_d', 'default');

function moduleAmong(size) {
  const index = fc.nat(size - 1);
  const local = fc.record({ name, local: fc.constantFrom('x', 'y') });
  const indirect = fc.record({ name, from: index, imported: name, viaImport: fc.boolean() });
  return fc.record({
    exports: fc.uniqueArray(fc.oneof(local, indirect), { selector: (entry) => entry.name, maxLength: 3 }),
    stars: fc.array(index, { maxLength: 3 }),
  });
}

/** Drops the re-exports that would stop the graph from linking. Dropping one can break another. */
function linkable(graph) {
  for (const [index, module] of graph.entries()) {
    const broken = module.exports.find((entry) => !resolveExport(graph, index, entry.name)?.local);
    if (broken) {
      return linkable(graph.with(index, { ...module, exports: module.exports.filter((entry) => entry !== broken) }));
    }
  }
  return graph;
}

const graphs = fc
  .integer({ min: 2, max: 6 })
  .chain((size) => fc.array(moduleAmong(size), { minLength: size, maxLength: size }))
  .map(linkable);

const specifier = (index) => `'./m${index}.js'`;

function printExport({ name, local, from, imported, viaImport }) {
  if (local) return `export { ${local} as ${name} };`;
  if (!viaImport) return `export { ${imported} as ${name} } from ${specifier(from)};`;
  return `import { ${imported} as $${name} } from ${specifier(from)};\nexport { $${name} as ${name} };`;
}

/** The graph as files. `printStars` writes one module's stars, and main.js prints every namespace as JSON. */
function printGraph(graph, printStars) {
  const modules = graph.map(({ exports, stars }, index) => [
    `m${index}.js`,
    [
      ...(stars.length > 0 ? printStars(stars.map(specifier)) : []),
      `const x = 'm${index}.x', y = 'm${index}.y';`,
      ...exports.map(printExport),
      'export {};',
    ].join('\n'),
  ]);
  const main = [
    ...graph.map((_, index) => `import * as m${index} from ${specifier(index)};`),
    `console.log(JSON.stringify([${graph.map((_, index) => `m${index}`)}]));`,
  ];
  return { ...Object.fromEntries(modules), 'main.js': main.join('\n') };
}

module.exports = { graphs, printGraph };
