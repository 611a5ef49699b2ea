const { testPrograms } = require('../support/programs');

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
