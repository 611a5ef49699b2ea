const fs = require('node:fs');
const path = require('node:path');
const { destructure, writeTypedProject } = require('../support/cli');
const { tsc } = require('../support/command');
const { compile } = require('../support/compile');
const { testPrograms, writeProgram } = require('../support/programs');

const files = {
  'values.ts': `export const Id = 'value'; export class Box { side = 2 }`,
  'types.ts': `export type Id = string;`,
};

const OWN_TYPES = {
  'an alias': 'export type Id = string;',
  'an interface beside a class': 'export interface Box { side: number }',
  'a re-exported type': `export type { Id } from './types.js';`,
  'the same class as a type': `export type { Box } from './values.js';`,
  'an imported type, exported': `import type { Box } from './values.js'; export { type Box };`,
};

describe.each(Object.entries(OWN_TYPES))('%s hides no value', (_, own) => {
  const printing = (code, barrel) => ({
    entry: 'main.ts',
    files: { ...files, 'barrel.ts': barrel },
    code,
    prints: 'Box,Id',
  });
  testPrograms({
    'from exportAll': printing(
      `import * as all from './barrel.js'; console.log(Object.keys(all).sort().join());`,
      `${own} exportAll('./values.js');`,
    ),
    'from a file that reads the barrel': printing(
      `console.log(keysOf('./barrel.js').join());`,
      `${own} exportAll('./values.js');`,
    ),
    'from a native star': printing(`console.log(keysOf('./barrel.js').join());`, `${own} export * from './values.js';`),
  });
});

const IMPORTERS = {
  'same.ts': `import type { Box } from './values.js'; useAll('./values.js'); const box: Box = new Box(); console.log(box.side);`,
  'other.ts': `import { type Id } from './types.js'; useAll('./values.js'); const id: Id = Id; console.log(id.length - 3);`,
  'object.ts': `import type { Id } from './types.js'; useAll({ Id: 2 }); const id: Id = String(Id); console.log(id);`,
  'block.ts': `import type { Id } from './types.js'; ((o: any): Id => { useAll(o); console.log(Id); return ''; })({ Id: 2 });`,
  'listed.ts': `import type { Id } from './types.js'; use({ Id: 2 }, 'Id'); const id: Id = String(Id); console.log(id);`,
};

describe('an imported type hides no value', () => {
  testPrograms(
    Object.fromEntries(Object.entries(IMPORTERS).map(([entry, code]) => [entry, { entry, files, code, prints: '2' }])),
  );
  testPrograms({
    'and in a type it is still the import': {
      entry: 'main.ts',
      files,
      options: { unknownKeys: 'error' },
      code: `import type { Box, Id } from './values.js'; useAll({ ...JSON.parse('{}'), b: 1 }); declare class Crate extends Box {}
        ((more: any) => { useAll({ ...more, a: 1 }); const o: { [Id]: typeof Id } = {} as never; console.log(a); })({});`,
      prints: '1',
    },
  });
});

testPrograms({
  "an own type still hides a star's type, and settles a clash": {
    entry: 'main.ts',
    files: {
      ...files,
      'again.ts': `export const Id = 2;`,
      'barrel.ts': `export type Id = 1; export * from './types.js';`,
    },
    code: `export type Id = 0; exportAll('./barrel.js', './values.js', './again.js'); console.log(keysOf('./barrel.js').length);`,
    neverEmits: ['{ Id', 'Id }'],
    prints: '0',
  },
});

const PACKAGES = {
  'node_modules/untyped/index.js': 'exports.loose = 1;',
  'node_modules/listed/index.js': 'exports.run = 1;',
  'node_modules/listed/index.d.ts':
    'export = Kit; declare namespace Kit { type Hidden = 1; type Key = 2; export type Shown = 3; export { Key }; export const run: 1 }',
  'node_modules/kit/package.json': '{ "type": "module", "exports": "./index.js" }',
  'node_modules/kit/index.js': `export * from 'base'; export const run = 1, secret = 2;`,
  'node_modules/kit/index.d.ts': `export * from 'base'; export declare const run: number; export interface Options { size: number } export type lower = 1;`,
  'node_modules/base/package.json': '{ "type": "module", "exports": "./index.js" }',
  'node_modules/base/index.js': 'export const start = 1;',
  'node_modules/base/index.d.ts': 'export declare const start: number; export type Mode = "on";',
  'node_modules/old/package.json': '{}',
  'node_modules/@types/old/package.json': '{ "types": "index.d.ts" }',
  'node_modules/old/index.js': 'module.exports = { open: function () {}, hidden: 1 + 1 };',
  'node_modules/@types/old/index.d.ts':
    'export = Old; declare namespace Old { function open(): void; interface Door { wide: boolean } }',
};

describe("a package's types", () => {
  const expand = (code, more) => compile(writeProgram({ ...PACKAGES, ...more, 'main.ts': code }), 'main.ts');
  const typesOf = ({ code }) =>
    [...code.matchAll(/export type { (.*) } from/g)].flatMap(([, names]) => names.split(', ')).sort();

  test.each([
    [`exportAll('kit');`, ['Mode', 'Options', 'lower']],
    [`exportAll('kit', 'base');`, ['Mode', 'Options', 'lower']],
    [`export type Options = 1; exportAll(omit('kit', 'Mode', 'lower'));`, []],
    [`exportAll(pick('kit', 'run'));`, []],
    [`exportAll('old');`, ['Door']],
    [`exportAll('listed');`, ['Key', 'Shown']],
    [`exportAll('untyped', './plain.js');`, []],
    [`exportAll('./native.js');`, ['Mode']],
    [`exportAll('./macro.js');`, ['Options', 'lower']],
  ])('%s passes on %j', (code, names) => {
    const result = expand(code, {
      'plain.js': 'export const plain = 1;',
      'native.ts': `export * from 'base';`,
      'macro.ts': `exportAll(omit('kit', 'Mode'));`,
    });
    expect(typesOf(result)).toEqual(names);
    expect(result.metadata.destructure.warnings).toEqual([]);
  });

  test('one that another source has the name of is a warning', () => {
    const { metadata } = expand(`exportAll('./own.js', 'kit');`, { 'own.ts': 'export type Options = 1;' });
    expect(metadata.destructure.warnings).toMatchObject([
      { code: 'doubtful-name', message: expect.stringContaining("omit('kit', 'Options')") },
    ]);
  });
});

test('check passes all of this, and so does tsc once it is ejected', () => {
  const barrels = Object.values(OWN_TYPES).map((own, index) => [
    `barrel-${index}.ts`,
    `${own} exportAll('./values.js');`,
  ]);
  const dir = writeTypedProject(
    {
      ...files,
      ...PACKAGES,
      ...IMPORTERS,
      ...Object.fromEntries(barrels),
      'console.d.ts': 'declare const console: { log(value: unknown): void };',
      'index.ts': `exportAll('kit', 'old');`,
      'user.ts': `import { run, type Door, type Mode, type Options } from './index.js'; import { Id } from './barrel-0.js';
        export const all: [Options, Mode, Door, Id] = [{ size: run }, 'on', { wide: true }, Id];`,
    },
    { isolatedModules: true },
  );
  expect(destructure(dir, 'check')).toEqual({ status: 0, stdout: '', stderr: '' });

  // TypeScript can't export two bindings under one name, so the re-exported type has no ejected form that it takes.
  fs.rmSync(path.join(dir, 'barrel-2.ts'));
  expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
  expect(tsc(dir, '--noEmit')).toBe('');
});

testPrograms({
  'a namespace of types keeps its name, for which Babel leaves a variable': {
    entry: 'main.ts',
    files,
    code: `export namespace Id { export type Text = string } exportAll('./values.js'); console.log('links');`,
    prints: 'links',
  },
});

testPrograms({
  "a type that is imported from a module that can't be found hides no value": {
    entry: 'main.ts',
    files,
    code: "import type { Id } from 'not-installed'; useAll('./values.js'); console.log(Id);",
    prints: 'value',
  },
  'a name that only the declarations have, as a value, is missing': {
    entry: 'main.ts',
    files: { 'kit.js': 'export const run = 1;', 'kit.d.ts': 'export declare const run: 1, Ghost: 2;' },
    code: "use('./kit.js', »'Ghost');",
    error: 'missing-name',
  },
  "omit can't leave out a type of an object": {
    entry: 'main.ts',
    code: "useAll(omit({ a: 1 }, »'Id'));",
    error: 'missing-name',
  },
});
