const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');
const { preProcessFile } = require('typescript');
const { runCapped } = require('./support/capped');
const { root } = require('./support/install');
const { writeProgram } = require('./support/programs');

const ENTRY_FILES = ['api', 'macro', 'plugin'];

/** In each list, a part may import from itself and from those before it. */
const ROOMS = ['compiler', 'typescript', 'hosts', 'cli'];
const COMPILER = [
  ...[
    'collections',
    'lru-cache',
    'package',
    'paths',
    'diagnostics',
    'syntax',
    'calls',
    'keys',
    'modules',
    'config',
    'plan',
    'emit',
  ],
  ...['store', 'transform', 'expand'],
];

const src = path.join(root, 'src');
const imports = new Map(
  globSync('**/*.ts', { cwd: src }).map((file) => [
    file.replace(/\.ts$/, ''),
    preProcessFile(fs.readFileSync(path.join(src, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => path.posix.join(file, '..', fileName)),
  ]),
);

test.each([
  ['src/', '', ROOMS],
  ['the compiler', 'compiler/', COMPILER],
])('imports run one way through %s', (_, folder, layers) => {
  const isInside = (file) => file.startsWith(folder) && !ENTRY_FILES.includes(file);
  const layerOf = (file) => layers.indexOf(file.slice(folder.length).split('/')[0]);
  const files = [...imports.keys()].filter(isInside);
  expect(new Set(files.map(layerOf))).toEqual(new Set(layers.keys()));
  const backward = files.flatMap((file) =>
    imports
      .get(file)
      .filter((other) => isInside(other) && layerOf(other) > layerOf(file))
      .map((other) => [file, other]),
  );
  expect(backward).toEqual([]);
});

test('no file gets round that order through the macro or the plugin', () => {
  const importers = [...imports].filter(([, others]) => others.includes('macro') || others.includes('plugin'));
  expect(importers).toEqual([]);
  expect(imports.get('api')).toEqual([]);
});

test('no file leads back to itself, even for types', () => {
  function isInCycle(file) {
    const reached = new Set(imports.get(file));
    for (const other of reached) for (const next of imports.get(other)) reached.add(next);
    return reached.has(file);
  }
  expect([...imports.keys()].filter(isInCycle)).toEqual([]);
});

test('a file with only `use` loads no tools, and no library for modules, globs or messages', () => {
  const dir = writeProgram({ 'main.js': `use({ a: 1 }, 'a');` });
  const loaded = runCapped(dir, `compile('main.js'); console.log(Object.keys(require.cache).join(' '));`);
  const own = loaded.split(' ').filter((file) => file.startsWith(path.join(root, 'dist')));
  expect(own.map((file) => path.basename(file))).toEqual(['plugin.js', 'core.js', 'store.js']);
  expect(loaded).not.toMatch(/enhanced-resolve|module-lexer|tinyglobby|get-tsconfig|cosmiconfig|levenshtein/);
});

test.each(['docs/architecture.md', 'docs/contributing.md'])('each path that %s names exists', (page) => {
  const text = fs.readFileSync(path.join(root, page), 'utf8');
  const named = Array.from(text.matchAll(/`([\w./-]+(?:\.ts|\/)|__tests__[\w./-]+)`/g), ([, file]) => file);
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((file) => ![root, src].some((folder) => fs.existsSync(path.join(folder, file))))).toEqual([]);
});
