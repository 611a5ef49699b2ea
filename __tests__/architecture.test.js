const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');
const { preProcessFile } = require('typescript');
const { runCapped } = require('./support/capped');
const { root } = require('./support/install');
const { writeProgram } = require('./support/programs');

/** Each may import from itself and from those before it. */
const LAYERS = [
  ['api', 'collections'],
  ['diagnostics'],
  ['syntax'],
  ['calls'],
  ['keys'],
  ['modules'],
  ['config'],
  ['plan'],
  ['emit'],
  ['expand'],
  ['integrations'],
  ['transform'],
  ['macro', 'plugin', 'cli'],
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

const layerOf = (file) => LAYERS.findIndex((names) => names.includes(file.split('/')[0]));

test('imports run one way through the layers', () => {
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = [...imports].flatMap(([file, others]) =>
    others.filter((other) => layerOf(other) > layerOf(file)).map((other) => [file, other]),
  );
  expect(upward).toEqual([]);
});

test('no file leads back to itself, even for types', () => {
  function isInCycle(file) {
    const reached = new Set(imports.get(file));
    for (const other of reached) for (const next of imports.get(other)) reached.add(next);
    return reached.has(file);
  }
  expect([...imports.keys()].filter(isInCycle)).toEqual([]);
});

test('a file with only `use` loads one bundle, and no library for modules, globs or messages', () => {
  const dir = writeProgram({ 'main.js': `use({ a: 1 }, 'a');` });
  const loaded = runCapped(dir, `compile('main.js'); console.log(Object.keys(require.cache).join(' '));`);
  const own = loaded.split(' ').filter((file) => file.startsWith(path.join(root, 'dist')));
  expect(own.map((file) => path.basename(file))).toEqual(['plugin.js', 'core.js']);
  expect(loaded).not.toMatch(/enhanced-resolve|module-lexer|tinyglobby|get-tsconfig|cosmiconfig|levenshtein/);
});

test.each(['docs/architecture.md', 'docs/contributing.md'])('each path that %s names exists', (page) => {
  const text = fs.readFileSync(path.join(root, page), 'utf8');
  const named = Array.from(text.matchAll(/`([\w./-]+(?:\.ts|\/)|__tests__[\w./-]+)`/g), ([, file]) => file);
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((file) => ![root, src].some((folder) => fs.existsSync(path.join(folder, file))))).toEqual([]);
});
