const fs = require('node:fs');
const path = require('node:path');
const { runCapped } = require('../support/capped');
const { compile } = require('../support/compile');
const { expectMacroError } = require('../support/errors');
const { writeProgram } = require('../support/programs');
const { projectsRoot } = require('../support/project');

const GOOD = { 'lib/good.js': 'export const a = 1;' };
const KIT = { 'node_modules/kit/index.js': 'exports.a = 1;' };
const link = (name, target) => (dir) => fs.symlinkSync(target, path.join(dir, name));
const folder = (name) => (dir) => fs.mkdirSync(path.join(dir, name), { recursive: true });

test.each([
  ['a dangling link', './lib/bad.js', GOOD, link('lib/bad.js', 'nowhere.js'), 'unresolved-module', 'lib/bad.js'],
  ['a looping link', './lib/bad.js', GOOD, link('lib/bad.js', 'bad.js'), 'unresolved-module', 'lib/bad.js'],
  [
    'a dangling link in a glob',
    './lib/*.js',
    GOOD,
    link('lib/bad.js', 'nowhere.js'),
    'unreadable-module',
    'lib/bad.js',
  ],
  ['a looping link in a glob', './lib/*.js', GOOD, link('lib/bad.js', 'bad.js'), 'unreadable-module', 'lib/bad.js'],
  ['a folder in place of a file', './lib/bad.js', GOOD, folder('lib/bad.js'), 'unresolved-module', 'lib/bad.js'],
  ['a folder in place of a JSON file', './bad.json', {}, folder('bad.json'), 'unresolved-module', 'bad.json'],
  [
    "a package's broken manifest",
    'kit',
    { ...KIT, 'node_modules/kit/package.json': '{ "main": ' },
    undefined,
    'unreadable-module',
    'kit/package.json',
  ],
  [
    'a manifest that is no object',
    'kit',
    { ...KIT, 'node_modules/kit/package.json': 'null' },
    undefined,
    'unreadable-module',
    'kit/package.json',
  ],
  [
    "the project's broken manifest",
    './lib/good',
    { ...GOOD, 'lib/package.json': '{,}' },
    undefined,
    'unreadable-module',
    'lib/package.json',
  ],
  [
    'a broken manifest behind an imports map',
    '#kit',
    { ...KIT, 'package.json': '{ "imports": { "#kit": "kit" } }', 'node_modules/kit/package.json': '{ "main": ' },
    undefined,
    'unreadable-module',
    'kit/package.json',
  ],
  [
    'a missing file beside a broken tsconfig',
    './gone',
    { 'tsconfig.json': '{,' },
    undefined,
    'unresolved-module',
    'gone',
  ],
  [
    'a broken tsconfig',
    'kit',
    { ...KIT, 'tsconfig.json': '{\n"compilerOptions": {\n"paths" {} } }' },
    undefined,
    'unreadable-module',
    'tsconfig.json:3',
  ],
  [
    'a tsconfig that extends a broken one',
    'kit',
    { ...KIT, 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': '{ "a' },
    undefined,
    'unreadable-module',
    'base.json',
  ],
  [
    'a tsconfig that extends nothing',
    'kit',
    { ...KIT, 'tsconfig.json': '{ "extends": "./base.json" }' },
    undefined,
    'unreadable-module',
    'tsconfig.json',
  ],
  [
    'a tsconfig that extends itself',
    'kit',
    { ...KIT, 'tsconfig.json': '{ "extends": "./tsconfig.json" }' },
    undefined,
    'unreadable-module',
    'tsconfig.json',
  ],
  [
    'a tsconfig with paths of the wrong type',
    'kit',
    { ...KIT, 'tsconfig.json': '{ "compilerOptions": { "paths": { "kit": 1 } } }' },
    undefined,
    'unreadable-module',
    'tsconfig.json',
  ],
])('%s is named in a coded error', (_, specifier, files, prepare, code, name) => {
  const dir = writeProgram({ ...files, 'main.js': `keysOf('${specifier}');` });
  prepare?.(dir);
  expectMacroError(() => compile(dir, 'main.js'), { code, at: 'main.js:2:8', mentions: [name] });
});

test.each(['', '// none\n{ "compilerOptions": { /* "a": */ "types": ["//", "/*", ",]",], }, }'])(
  'the tsconfig %j is sound',
  (text) => {
    const dir = writeProgram({ ...KIT, 'tsconfig.json': text, 'main.js': `keysOf('kit');` });
    expect(compile(dir, 'main.js').code).toBe('["a"];');
  },
);

test('a folder that links to its parent is searched once', () => {
  const dir = writeProgram({ ...GOOD, 'main.js': `keysOf('./lib/**/*.js');` });
  link('lib/again', '.')(dir);
  expect(compile(dir, 'main.js').code).toBe('["a"];');
});

test.each([
  ['file', 'lib/locked/b.js'],
  ['folder', 'lib/locked'],
])('a %s that may not be read is named in a coded error', (_, locked) => {
  const dir = writeProgram({
    ...GOOD,
    'lib/locked/b.js': 'export const b = 1;',
    'main.js': `keysOf('./lib/**/*.js');`,
    'warm.js': `keysOf('./lib/go*.js'); use({}, 'a');`,
  });
  for (const open of [projectsRoot, dir]) fs.chmodSync(open, 0o755);
  // Root may read anything. The first compile loads the libraries, which another user may not be able to.
  const script = `
    compile('warm.js');
    fs.chmodSync('${locked}', 0);
    const user = process.geteuid();
    if (user === 0) process.seteuid(65534);
    console.log(compile('main.js'));
    process.seteuid(user);
    fs.chmodSync('${locked}', 0o755);`;
  expect(runCapped(dir, script)).toContain(
    `[unreadable-module] ./${locked} can't be read: the system refused with EACCES`,
  );
});
