const fs = require('node:fs');
const path = require('node:path');
const { command, node, tsc } = require('./support/command');
const { buildAndRun, copySources, createConsumer, root, scratchFolder } = require('./support/install');

const FUNCTIONS = ['defaults', 'entries', 'exportAll', 'keysOf', 'mapOf', 'omit', 'pick', 'use', 'useAll'];
const SUBPATHS = Object.keys(require('../package.json').exports).flatMap(
  (key) => /^\.\/([\w-]+)$/.exec(key)?.[1] ?? [],
);

const scratch = scratchFolder();
const app = path.join(scratch, 'app');
const tarball = path.join(scratch, `destructure.macro-${require('../package.json').version}.tgz`);
const tool = (name, ...args) => command(scratch, path.join(root, 'node_modules', '.bin', name), ...args);

beforeAll(() => {
  const sources = path.join(scratch, 'sources');
  copySources(sources);
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(sources, 'node_modules'), 'junction');
  command(sources, 'npm', 'pack', '--pack-destination', scratch);
  createConsumer(app, tarball);
}, 300_000);

test.each(['macros', 'destructure.macro/plugin'])('the installed package compiles an app through %s', (plugin) => {
  expect(buildAndRun(app, plugin)).toMatch(/^Total +€9\.40$/m);
});

test("with no filename, a specifier resolves from Babel's cwd", () => {
  const source = `import { keysOf } from 'destructure.macro'; keysOf('./text.js');`;
  const script = `console.log(require('@babel/core').transformSync(process.argv[1], { cwd: 'src', plugins: ['macros'] }).code)`;
  expect(node(app, '--input-type=commonjs', '--eval', script, source)).toBe('["row", "rule", "shout"];\n');
});

test('it ships the build and no sources or tests', () => {
  const shipped = fs.readdirSync(path.join(app, 'node_modules', 'destructure.macro'));
  expect(shipped.filter((name) => name !== 'node_modules').sort()).toEqual(
    [
      'LICENSE',
      'README.md',
      'dist',
      'package.json',
      ...SUBPATHS.flatMap((name) => [`${name}.d.ts`, `${name}.js`]),
    ].sort(),
  );
});

test("it brings none of the hosts' tools with it", () => {
  const installed = fs.readdirSync(path.join(app, 'node_modules'));
  expect(installed.filter((name) => /^(eslint|jest|babel-jest|typescript|vite|webpack)$/.test(name))).toEqual([]);
});

test('a resolver that ignores `exports` finds the same plugin', () => {
  const script = `console.log(require('./node_modules/destructure.macro/plugin') === require('destructure.macro/plugin'))`;
  expect(node(app, '--input-type=commonjs', '--eval', script)).toBe('true\n');
});

test.each([
  ['require', ['--input-type=commonjs'], `const { ${FUNCTIONS} } = require('destructure.macro');`],
  ['import', ['--input-type=module'], `import { ${FUNCTIONS} } from 'destructure.macro';`],
  ['a browser import', ['--input-type=module', '-C', 'browser'], `import { ${FUNCTIONS} } from 'destructure.macro';`],
])('each function, reached uncompiled through %s, names the set-up it lacks', (_, flags, load) => {
  const script = `${load}
    for (const call of [${FUNCTIONS}]) try { call({ a: 1 }, 'a'); } catch (error) { console.log(error.message); }`;
  const messages = node(app, ...flags, '--eval', script).trim();
  expect(messages.split('\n')).toEqual(
    FUNCTIONS.map((name) => expect.stringMatching(`^destructure\\.macro: ${name}\\(\\).*babel-plugin-macros`)),
  );
});

test('TypeScript finds the installed types', () => {
  fs.writeFileSync(path.join(app, 'typo.ts'), `import { use } from 'destructure.macro';\nuse({ x: 1 }, 'nope');\n`);
  const flags = ['--noEmit', '--module', 'node16', '--lib', 'es2020', '--skipDefaultLibCheck'];
  const check = () => tsc(scratch, ...flags, 'app/typo.ts');
  expect(check).toThrow(/typo\.ts\(2,15\): error TS2769/);
});

test('publint has no complaint', () => {
  expect(tool('publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('Are the Types Wrong has no complaint', () => {
  expect(tool('attw', '--no-definitely-typed', tarball)).toContain('No problems found');
});
