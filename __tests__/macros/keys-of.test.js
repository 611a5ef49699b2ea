const { testErrors, testPrograms } = require('../support/programs');

const listing = (name, text, prints) => ({
  files: { [name]: text },
  code: `console.log(keysOf('./${name}').join());`,
  prints,
});

testPrograms({
  'is an array literal, sorted by code unit': {
    code: `console.log(keysOf({ b: 0, é: 0, B: 0, _c: 0, 10: 0, 9: 0, 'a-b': 0 }).join());`,
    emits: [`['10', '9', 'B', '_c', 'a-b', 'b',`],
    prints: '10,9,B,_c,a-b,b,é',
  },
  'lists a repeated key once': { code: `console.log(keysOf({ get a() {}, set a(v) {} }).join());`, prints: 'a' },
  'is empty for an empty object': { code: `console.log(keysOf({}).length);`, prints: '0' },
  'does not evaluate its source': { code: `console.log(keysOf({ a: console.log('ran') }).join());`, prints: 'a' },
  'stands wherever an expression can': {
    code: `
      const o = { a: 1 };
      const f = (keys = keysOf(o)) => [...keys, ...keysOf(o)];
      use({ list: keysOf(o) }, 'list');
      for (const key of keysOf(o)) console.log(key, f().join(), list.join());`,
    prints: 'a a,a a',
  },
  'is the source of a use': { code: `use(keysOf({ a: 1, b: 2 }), 'length'); console.log(length);`, prints: '2' },
  'lists a namespace': {
    files: { 'm.js': `export const b = 1; export default 2;` },
    code: `import * as m from './m.js'; console.log(keysOf(m).join());`,
    prints: 'b,default',
  },
  'leaves out a name that is ambiguous in the module': {
    files: {
      'm.js': `export * from './x.js'; export * from './y.js';`,
      'x.js': `export const a = 1, x = 1;`,
      'y.js': `export const a = 1, y = 1;`,
    },
    code: `console.log(keysOf('./m.js').join());`,
    prints: 'x,y',
  },
  'follows a cycle of stars': {
    files: { 'x.js': `export * from './y.js'; export let x;`, 'y.js': `export * from './x.js'; export let y;` },
    code: `console.log(keysOf('./x.js').join());`,
    prints: 'x,y',
  },
  'is not fooled by comments and strings': listing(
    'm.js',
    `// export const no = 1;\nexport const yes = 'export const nor = 1';`,
    'yes',
  ),
  'is not fooled by JSX text': listing('m.jsx', `export const A = <p>it's export const no = 1</p>, B = <i />;`, 'A,B'),
  'lists the values of a TypeScript module, not its types': listing(
    'm.ts',
    `
    export type T = 1;
    export interface I {}
    interface Local {}
    const value = <number>1;
    export { Local, value, type value as typed };
    export declare function ambient(): void;
    export function over(a: 1): void;
    export function over() {}
    export abstract class Shape {}
    export namespace Types { export type U = 1 }
    export namespace Values { export const v = 1 }`,
    'Shape,Values,over,value',
  ),
});

testErrors('unknown-keys', {
  'refuses a parameter': `export const f = (o) => keysOf(»o);`,
  'refuses an unknown spread': `export const f = (o) => keysOf(»{ a: 1, ...o });`,
  'refuses an unknown computed key': `export const f = (key) => keysOf(»{ [key]: 1 });`,
  'refuses after an unknown write': `const o = { a: 1 }; o[key()] = 2; keysOf(»o);`,
  'refuses after a delete': `const o = { a: 1 }; delete o[key()]; keysOf(»o);`,
});

testPrograms({
  'can be looped over to write keys': {
    code: 'const o = {}; for (const key of keysOf({ a: 1, b: 2 })) o[key] = 0; console.log(keysOf(o).join());',
    prints: 'a,b',
  },
  "refuses a modifier over a `__dir__`, whose list it can't change": {
    code: "const o = { a: 1, __dir__: () => ['a'] }; keysOf(omit(»o, 'a'));",
    error: 'unknown-keys',
    mentions: ['`__dir__`'],
  },
});
