const fs = require('node:fs');
const path = require('node:path');
const { compile } = require('../support/compile');
const { expectMacroError } = require('../support/errors');
const { testPrograms, writeProgram } = require('../support/programs');

const reading = (name, content, specifier = `./${name}`) => ({
  files: { [name]: content },
  code: `console.log(keysOf('${specifier}').join());`,
  prints: 'a',
});

describe('reading a module', () => {
  testPrograms({
    'with a byte-order mark': reading('m.js', '\ufeffexport const a = 1;'),
    'with CRLF and a shebang': reading('m.js', '#!/usr/bin/env node\r\nexport const a = 1;\r\n'),
    'with spaces and accents in its path': reading('mes données/été.js', 'export const a = 1;'),
    'with JSX in a .js file': reading('m.js', 'export const a = <b />;'),
    'without its extension': reading('m.tsx', 'export const a = <b />;', './m'),
    'by its folder': reading('lib/index.ts', 'export const a: number = 1;', './lib'),
    'by the .js name of a .ts file': reading('m.ts', 'export const a: number = 1;', './m.js'),
    'with a type after a value of its name': reading('m.ts', 'export const a = 1; export type a = 1;', './m.js'),
    'with a hole in an exported pattern': reading('m.js', 'export const [, a] = [0, 1];'),
    'with an exported import alias': reading(
      'm.ts',
      'namespace N { export const n = 1; } export import a = N.n;',
      './m.js',
    ),
    'from a package': {
      files: {
        'node_modules/kit/package.json': '{ "type": "module", "exports": "./lib.js" }',
        'node_modules/kit/lib.js': 'export const a = 1;',
      },
      code: `useAll('kit'); console.log(a);`,
      emits: [`import { a } from 'kit';`],
      formats: ['module'],
      prints: '1',
    },
    'whose stars are relative to itself': {
      files: { 'lib/m.js': `export * from './x.js';`, 'lib/x.js': 'export let inner;', 'x.js': 'export let outer;' },
      code: `console.log(keysOf('./lib/m.js').join());`,
      prints: 'inner',
    },
  });
});

describe('a module that cannot be read', () => {
  const failing = (files, error, mentions) => ({ files, code: `useAll(»'./m.js');`, error, mentions });
  testPrograms({
    'is missing': failing({}, 'unresolved-module', ['./m.js']),
    'stars a missing one': failing({ 'm.js': `export * from './gone.js';` }, 'unresolved-module', ['gone.js']),
    'has a syntax error': failing({ 'm.js': 'export const = 1;' }, 'unreadable-module', ['m.js']),
    'stars one with a syntax error': failing(
      { 'm.js': `export * from './bad.ts';`, 'bad.ts': 'export const a: = ;' },
      'unreadable-module',
      ['bad.ts'],
    ),
    'is UTF-16': failing({ 'm.js': Buffer.from('\ufeffexport let a;', 'utf16le') }, 'unreadable-module', ['m.js']),
    'is a missing package': { code: `use(»'not-installed', 'a');`, error: 'unresolved-module' },
  });

  test('is over 64 MB', () => {
    const dir = writeProgram({ 'main.js': `useAll('./m.js');`, 'm.js': '' });
    fs.truncateSync(path.join(dir, 'm.js'), 65 * 1024 * 1024);
    expectMacroError(() => compile(dir, 'main.js'), { code: 'over-limit', at: 'main.js:2:8', mentions: ['m.js'] });
  });
});

test('an edited module shows in the next transform', () => {
  const dir = writeProgram({ 'main.js': `exportAll('./m.js');`, 'm.js': 'export let a;' });
  expect(compile(dir, 'main.js').code).toContain('{ a }');
  fs.writeFileSync(path.join(dir, 'm.js'), 'export let b;');
  expect(compile(dir, 'main.js').code).toContain('{ b }');
});

describe('keys are data', () => {
  testPrograms({
    'quotes, backslashes and line breaks': {
      code: String.raw`
        const o = { 'it\'s "x"': 1, 'a\nb\\': 2 };
        use(o, 'it\'s "x" as quoted', 'a\nb\\ as broken');
        exportAll(o);
        console.log(quoted, broken, JSON.stringify(keysOf(o)));`,
      prints: String.raw`1 2 ["a\nb\\","it's \"x\""]`,
    },
    'the names of Object.prototype': {
      code: `
        const o = { ['__proto__']: 1, constructor: 2, toString: 3 };
        use(o, '__proto__ as own', 'constructor as made');
        console.log(own, made, keysOf(o).join());`,
      prints: '1 2 __proto__,constructor,toString',
    },
    'a BigInt key is its decimal text': { code: `console.log(keysOf({ 0x10n: 1 }).join());`, prints: '16' },
    'a __proto__ that sets the prototype is no key': {
      code: `console.log(keysOf({ __proto__: null, a: 1 }).join());`,
      prints: 'a',
    },
  });
});
