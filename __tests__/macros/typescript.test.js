const { expand } = require('../../expand');
const { compile } = require('../support/compile');
const { testPrograms, writeProgram } = require('../support/programs');
const { source } = require('../support/source-text');

const entry = 'main.ts';
const files = {
  'm.ts': `export interface Shape {} export type Id = string; export class Box {} export const size = 2;`,
};

testPrograms({
  'a type position is a reference, and a type is imported as one': {
    entry,
    files,
    code: `useAll('./m.js'); let id: Id, box: Box, n: typeof size; class S implements Shape {} console.log('ok');`,
    emits: [`import { size } from './m.js';`, `import type { Shape, Id, Box } from './m.js';`],
    prints: 'ok',
  },
  'typeof in a type refers to a key of an object': {
    entry,
    code: `const o = { a: 1 }; useAll(o); const b: typeof a = 2; console.log(b);`,
    emits: ['const { a } = o;'],
    prints: '2',
  },
  'a type above the call is not used too early': {
    entry,
    code: `type A = typeof a; useAll({ a: 1 }); console.log(a);`,
    prints: '1',
  },
  'a declared type or type parameter beats a star': {
    entry,
    files,
    code: `useAll('./m.js'); type Id = number; const f = <Shape,>(s: Shape, id: Id) => size; console.log(f(1, 1));`,
    emits: [`import { size } from './m.js';`],
    prints: '2',
  },
  'an enum beats a star': {
    entry,
    code: `useAll({ Mode: 0 }); enum Mode { On = 1 } console.log(Mode.On);`,
    prints: '1',
  },
  'the names of members and signature parameters are no references': {
    entry,
    code: `
      useAll({ get a() { throw new Error('read'); } });
      interface I { a: 1; m(a: 1): void }
      type F = (a: number) => [a: 1];
      enum E { a }
      console.log(E.a);`,
    prints: '0',
  },
  'use takes a type': {
    entry,
    files,
    code: `use('./m.js', 'Id', 'size'); const id: Id = 'x'; console.log(id, size);`,
    prints: 'x 2',
  },
  'a block gets its types from an import, and a class as both a type and a value': {
    entry,
    files,
    code: `function f() { use('./m.js', 'Id', 'Box', 'size'); const id: Id = 'x', box: Box = new Box(); return id + size; } console.log(f());`,
    emits: [`import type { Id, Box } from './m.js';`, 'const { Box, size } = _m;'],
    prints: 'x2',
  },
  'use takes a type from a module that is only a declaration file': {
    entry,
    files: { 'ids.d.ts': 'export type Id = string;' },
    code: `use('./ids', 'Id'); const id: Id = 'x'; console.log(id);`,
    emits: [`import type { Id } from './ids';`],
    prints: 'x',
  },
  'an import alias beats a star, and may refer to one': {
    entry,
    files: { 'shapes.ts': 'export namespace Shapes { export const sides = 4; } export const sides = 0;' },
    code: `useAll('./shapes.js'); import sides = Shapes.sides; console.log(sides);`,
    emits: [`import { Shapes } from './shapes.js';`],
    prints: '4',
  },
  'a this parameter takes no argument': {
    entry,
    code: `function fill(this: void, x: any) { x.b = 2; } const o = { a: 1 }; fill(o); console.log(keysOf(o).join());`,
    prints: 'a,b',
  },
  'as const, satisfies and ! are looked through': {
    entry,
    code: `const o = { a: 1 } as const; useAll(o!, { b: 2 } satisfies object); console.log(a, b);`,
    prints: '1 2',
  },
  'an as const literal is exact, even if exported': {
    entry,
    code: `export const o = { a: 1 } as const; use(o, »'b');`,
    error: 'missing-name',
  },
  'the declared form keeps working under an annotation': {
    entry,
    code: `const { a }: { a: number } = use({ a: 1 }, 'a'); console.log(a);`,
    prints: '1',
  },
  'types pass through exportAll as types, by any route': {
    entry,
    files: { ...files, 'only.ts': `export type * from './m.js';` },
    code: `exportAll('./only.js');`,
    emits: ['type', 'Box', 'Shape'],
    neverEmits: ['export { Box', ', Box }'],
    prints: '',
  },
  'a value declared at the top level wins over a type of its name': {
    entry,
    files,
    code: `useAll('./m.js'); const Box: Box = 'mine'; console.log(Box);`,
    neverEmits: ['import type'],
    prints: 'mine',
  },
  'a re-exported type never reaches the runtime': {
    entry,
    files: {
      ...files,
      'b.ts': `exportAll('./c.js');`,
      'c.ts': `export type { Box } from './m.js'; export const c = 1;`,
    },
    code: `import * as b from './b.js'; console.log(Object.keys(b).join());`,
    prints: 'c',
  },
  'a JavaScript barrel leaves types out': {
    files,
    code: `exportAll('./m.js');`,
    emits: [`export { Box, size } from './m.js';`],
    neverEmits: ['Shape'],
    prints: '',
  },
  'a source that gives only types still loads': {
    entry,
    files: { 'types.ts': `console.log('loaded'); export type T = 1;` },
    code: `exportAll('./types.js');`,
    prints: 'loaded',
  },
});

describe("a parameter's type is found", () => {
  const shown = (before, others) => ({
    entry,
    files: others,
    code: `${before}\nfunction show(props: Props) { useAll(props, { b: 2 }); console.log(a, b); } show({ a: 1 });`,
    options: { unknownKeys: 'error' },
    prints: '1 2',
  });
  const imported = `import type { Props } from './barrel.js';`;
  const declared = { 'props.ts': 'export interface Props { a: number }' };
  testPrograms({
    'in the file itself, by way of a barrel': shown(`${imported} export interface Own { a: number }`, {
      'barrel.ts': `export type { Own as Props } from './main.js';`,
    }),
    'in the file itself, by way of its own name': shown(
      `import type { Own as Props } from './main.js'; export interface Own { a: number }`,
    ),
    'behind barrels that star each other': shown(imported, {
      ...declared,
      'barrel.ts': `export * from './other.js';`,
      'other.ts': `export * from './barrel.js'; export * from './props.js';`,
    }),
  });

  test.each(['broken.tsx', 'broken.ts'])('beside %s, which does not parse', (name) => {
    const { code, options } = shown(imported);
    const dir = writeProgram({
      [entry]: code,
      [name]: 'const Props = ;',
      'barrel.ts': `export * from './broken.js'; export * from './props.js';`,
      'props.d.ts': 'interface Props { a: number } export declare const other: 1;',
    });
    expect(compile(dir, entry, { options }).code).toMatch(/const \{\s+a\s+\} = props;/);
  });

  test('with no filename', () => {
    const { code, options } = shown(imported);
    const dir = writeProgram({ ...declared, [entry]: code, 'barrel.ts': `export * from './props.js';` });
    expect(compile(dir, entry, { options, babel: { filename: undefined } }).code).toMatch(/const \{\s+a\s+\} = props;/);
  });
});

testPrograms({
  'a comma before a namespace keeps its side effect under a cast': {
    entry: 'main.ts',
    files: { 'm.ts': 'export const a = 1;' },
    code: "import * as m from './m.js'; let ran = 0; useAll((ran++, m) as typeof m); use((ran++, m)!, 'a as b'); console.log(a, b, ran);",
    prints: '1 1 2',
  },
});

test.each([
  ['a declared field is not an own key', 'class A { declare b: 1; a = 1; } keysOf(new A());', "['a']"],
  ['`import = require` gives the exports', "import c = require('./c.cjs'); keysOf(c);", "['a']"],
])('%s', (_, text, keys) => {
  const cwd = writeProgram({ 'c.cjs': 'exports.a = 1;' });
  expect(expand(source(text), 'main.ts', { cwd }).code).toContain(keys);
});
