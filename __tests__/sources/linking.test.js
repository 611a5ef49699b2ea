// How names and values travel between modules: re-exports, CommonJS interop, cycles and broken files on the way.
const { compile } = require('../support/compile');
const { testKeys, testUnknownKeys } = require('../support/keys');
const { testPrograms, writeProgram } = require('../support/programs');

const babelJest = { name: 'babel-jest', supportsStaticESM: false };
const webpack = { name: 'babel-loader', supportsStaticESM: true, target: 'web' };

const compiled = (code, files, babel) =>
  compile(writeProgram({ ...files, 'main.js': code }), 'main.js', { babel: { compact: true, ...babel } }).code;

describe('the value of an export', () => {
  const files = {
    'frozen.js': 'export default Object.freeze({ a: 1 });',
    'open.js': 'export default { a: 1 };',
    'ping.js': `import { pong } from './pong.js'; export const ping = pong;`,
    'pong.js': `import { ping } from './ping.js'; export const pong = ping;`,
    'ghost.ts': 'export { ghost };',
    'node_modules/lexable/index.js': 'export const o = { a: 1 }; const = 1;',
  };
  testKeys(
    { 'is known for a frozen default': [`import o from './frozen.js';`, 'o', 'a'] },
    { files: { 'frozen.js': files['frozen.js'] } },
  );
  testPrograms({
    'may have gained keys, for a default that is not frozen': {
      files: { 'open.js': files['open.js'], 'patch.js': `import o from './open.js'; o.b = 2;` },
      code: `import o from './open.js'; import './patch.js'; use(o, 'a', 'b'); console.log(a, b);`,
      prints: '1 2',
    },
    'is an error in a file that only the lexer can read': {
      files,
      code: `import { o } from 'lexable'; keysOf(»o);`,
      error: 'unreadable-module',
      mentions: ['lexable/index.js'],
    },
  });
  testUnknownKeys(
    {
      'is unknown in a cycle': [`import { ping } from './ping.js';`, 'ping', 'depends on itself'],
      'is unknown for a name that the module never declares': [
        `import { ghost } from './ghost.js';`,
        'ghost',
        'ghost.ts',
      ],
    },
    { files },
  );

  test('is unknown at the end of too long a chain', () => {
    const link = (n) => [`m${n}.js`, `import { o as next } from './m${n + 1}.js'; export const o = next;`];
    const chain = {
      ...Object.fromEntries(Array.from({ length: 120 }, (_, n) => link(n))),
      'm120.js': 'export const o = {};',
    };
    for (const source of ['o', '[o][0]', '{ ...o }', '{ ...{ ...o } }'])
      expect(() => compiled(`import { o } from './m0.js'; keysOf(${source});`, chain)).toThrow('[unknown-keys]');
  });
});

describe('CommonJS', () => {
  const files = {
    'lib.cjs': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = { a: 1 };`,
  };
  const code = `import lib from './lib.cjs'; keysOf(lib);`;

  test.each([babelJest, webpack])(
    'compiled from an ES module gives its `default` as the default import, under $name',
    (caller) => {
      expect(compiled(code, files, { caller })).toMatch(/\["a"\];$/);
    },
  );

  test('compiled from an ES module has an unknown default import, where the host is not known', () => {
    expect(() => compiled(code, files)).toThrow('[unknown-keys]');
    expect(() => compiled(code, { 'lib.cjs': 'exports.__esModule = true;' }, { caller: babelJest })).toThrow(
      '[unknown-keys]',
    );
  });

  test("behind `export *` shows all its keys to a bundler, and to Node only those that Node's lexer finds", () => {
    const barrel = {
      'barrel.js': `export * from './lib.cjs';`,
      'lib.cjs': `exports.a = 1; Object.assign(exports, { b: 2 });`,
    };
    expect(compiled(`keysOf('./barrel.js');`, barrel, { caller: webpack })).toBe('["a","b"];');
    expect(compiled(`keysOf('./barrel.js');`, barrel)).toBe('["a"];');
  });

  testPrograms({
    "behind `export *` has a name with an unknown value, where only Node's lexer finds it": {
      files: { 'barrel.js': `export * from './lib.cjs';`, 'lib.cjs': `0 && (module.exports = { hinted });` },
      code: `import { hinted } from './barrel.js'; keysOf(»hinted);`,
      error: 'unknown-keys',
    },
    'is read past a require of JSON or of an ES module': {
      files: {
        'lib.cjs': `require('./data.json'); require('./esm.js'); exports.a = 1;`,
        'data.json': '{}',
        'esm.js': 'export {};',
      },
      code: `keysOf('./lib.cjs');`,
      emits: [`['a']`],
      formats: [],
    },
    'gives exportAll the keys that Node cannot import, through a namespace import': {
      files: {
        'lib.cjs': `Object.assign(exports, { a: 1 });`,
        'barrel.js': `import * as lib from './lib.cjs'; exportAll(lib);`,
      },
      code: `import { a } from './barrel.js'; console.log(a);`,
      prints: '1',
    },
    'is required once for mapOf': {
      entry: 'main.cjs',
      files: { 'lib.cjs': 'exports.a = 1; exports.b = 2;' },
      code: `const { mapOf } = require('destructure.macro'); console.log([...mapOf('./lib.cjs')].join(' '));`,
      emits: [`)(require('./lib.cjs'))`],
      prints: 'a,1 b,2',
    },
  });
});

describe('a module whose names depend on themselves has unknown keys', () => {
  const unknown = (files, specifier) => ({ files, code: `keysOf(»'${specifier}');`, error: 'unknown-keys' });
  testPrograms({
    'through require': unknown(
      { 'a.cjs': `module.exports = require('./b.cjs');`, 'b.cjs': `module.exports = require('./a.cjs');` },
      './a.cjs',
    ),
    'through require and import': unknown(
      { 'a.cjs': `module.exports = require('./b.js').inner;`, 'b.js': `export { inner } from './a.cjs';` },
      './a.cjs',
    ),
    'through exportAll of a value': unknown({ 'a.js': `import { inner } from './a.js'; exportAll(inner);` }, './a.js'),
  });
});

describe('two stars with one name', () => {
  const both = `useAll('./x.js', './y.js'); a;`;
  const twice = (text) => ({ 'x.js': text, 'y.js': text });

  test.each([
    ['the namespace of one module', { ...twice(`export * as a from './m.js';`), 'm.js': '' }],
    ['a name of one missing module', twice(`export { a } from 'absent';`)],
    [
      "a name that only Node's lexer finds",
      { ...twice(`export * from './m.cjs';`), 'm.cjs': '0 && (module.exports = { a });' },
    ],
  ])('agree on %s', (_, files) => {
    expect(compiled(both, files)).toContain('import{a}from"./x.js";');
  });

  test.each([
    ['an expression', './a.js', 'export default 1;'],
    ['in a file that only the lexer can read', './node_modules/p/a.js', 'export default a; const = 1;'],
  ])('clash where one is a default export that is %s', (_, file, text) => {
    const files = { [file]: text, 'x.js': 'export const a = 2;' };
    expect(() => compiled(`useAll(defaults('${file}'), './x.js'); a;`, files)).toThrow('[ambiguous-name]');
  });

  test('are no clash where a type that a module declares hides one behind its star', () => {
    const files = {
      'top.ts': `export type a = 1; export * from './middle.js';`,
      'middle.ts': `export { a } from './type.js';`,
      'type.ts': 'export type a = 2;',
      'main.ts': `useAll('./top.js'); let x: a;`,
    };
    expect(compile(writeProgram(files), 'main.ts').code).toContain(`import type { a } from "./top.js";`);
  });
});

test('a file with no name keeps its own export over a star', () => {
  const code = `exportAll('./m.js'); export const a = 0;`;
  expect(compiled(code, { 'm.js': 'export const a = 1, b = 2;' }, { filename: undefined })).toBe(
    'export{b}from"./m.js";export const a=0;',
  );
});
