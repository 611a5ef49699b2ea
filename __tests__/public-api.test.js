// Programs are written against all of this, so a release may add to it but not take away.
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');
const { destructure } = require('./support/cli');
const { compile } = require('./support/compile');
const { root } = require('./support/install');
const { writeProgram } = require('./support/programs');

const FUNCTIONS = ['defaults', 'entries', 'exportAll', 'keysOf', 'mapOf', 'omit', 'pick', 'use', 'useAll'];

const entry = (subpath) => require(path.join(root, manifest.exports[subpath]));
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
const matches = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), ([, found]) => found))].sort();

test('the functions and types', () => {
  expect(Object.keys(require('../dist/api')).sort()).toEqual(FUNCTIONS);
  expect(Object.keys(require('../dist/macro')).sort()).toEqual(['default', ...FUNCTIONS]);
  expect(matches(read('dist/api.d.ts'), /^export (?:interface|type) (\w+)/gm)).toEqual(['Options']);
});

test('the subpaths, and what each gives', () => {
  const shapeOf = (value) => (typeof value === 'function' ? 'function' : Object.keys(value).sort());
  const subpaths = Object.keys(manifest.exports).filter((subpath) => !['.', './package.json'].includes(subpath));
  expect(Object.fromEntries(subpaths.map((subpath) => [subpath, shapeOf(entry(subpath))]))).toEqual({
    './eslint': ['name', 'plugins', 'rules', 'settings'],
    './eslintrc': ['overrides', 'settings'],
    './eslintrc.js': ['overrides', 'settings'],
    './expand': ['expand'],
    './jest': ['createTransformer'],
    './metro': 'function',
    './next': 'function',
    './plugin': 'function',
    './typescript': 'function',
    './vite': 'function',
    './webpack': 'function',
  });
});

test('the lint rules', () => {
  expect(entry('./eslint').rules).toEqual({
    'destructure/valid-calls': 'error',
    'destructure/no-shadowed-key': 'warn',
    'destructure/no-doubtful-name': 'warn',
    'destructure/no-empty-source': 'warn',
  });
});

test('the options', () => {
  const dir = writeProgram({ 'main.js': 'keysOf({});' });
  expect(() => compile(dir, 'main.js', { options: { whichever: 1 } })).toThrow(
    /Choose from (`(alias|ambiguous|cache|conditions|strict|unknownKeys)`[,.] ?){6}/,
  );
});

test('the command and its flags', () => {
  expect(Object.keys(manifest.bin)).toEqual(['destructure']);
  expect(matches(destructure('.', '--help').stdout, /\s(--?[a-z][a-z-]*)/gi)).toEqual([
    '--build',
    '--declarations',
    '--diff',
    '--dry-run',
    '--help',
    '--noEmit',
    '--preserveWatchOutput',
    '--pretty',
    '--project',
    '--stdio',
    '--version',
    '--watch',
    '--write',
    '-b',
    '-h',
    '-p',
    '-v',
    '-w',
  ]);
});

test('the error codes, each of which the docs explain', () => {
  const codes =
    `ambiguous-name assigned-name bad-argument bad-config duplicate-name hides-global misplaced-call missing-name
    over-limit private-name unbound-method unknown-keys unreadable-module unresolved-module used-too-early`.split(
      /\s+/,
    );
  const [declared] = /type ErrorCode =[^;]*/.exec(read('dist/compiler/diagnostics/problem.d.ts'));
  expect(matches(declared, /'(.*?)'/g)).toEqual(codes);
  expect(matches(read('docs/errors.md'), /^## ([a-z-]+)$/gm)).toEqual(codes);
});

test('the warning codes, each of which the docs explain', () => {
  const codes = ['doubtful-name', 'empty-source', 'shadowed-key'];
  const [declared] = /type WarningCode =[^;]*/.exec(read('dist/compiler/diagnostics/problem.d.ts'));
  expect(matches(declared, /'(.*?)'/g)).toEqual(codes);
  expect(matches(read('docs/warnings.md'), /^## ([a-z-]+)$/gm)).toEqual(codes);
});
