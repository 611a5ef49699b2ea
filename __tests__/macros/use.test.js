const { testErrors, testPrograms } = require('../support/programs');

describe('use on a value', () => {
  testPrograms({
    'is plain destructuring': {
      code: `const p = { x: 1, y: 2 }; use(p, 'x', 'y as height'); console.log(x, height);`,
      emits: ['const { x, y: height } = p;'],
      prints: '1 2',
    },
    'reads a name that nothing refers to': {
      code: `use({ get x() { console.log('read'); } }, 'x');`,
      prints: 'read',
    },
    'takes one key under two names': { code: `use({ x: 1 }, 'x', 'x as y'); console.log(x, y);`, prints: '1 1' },
    'takes any expression': {
      code: `
        use((0, { a: 1 }), 'a');
        use([7, 8], 'length', '1 as second');
        use(null ?? { b: 2 }, 'b');
        console.log(a, b, length, second);`,
      prints: '1 2 2 8',
    },
    'takes an awaited value': {
      code: `use(await Promise.resolve({ a: 1 }), 'a'); console.log(a);`,
      formats: ['module'],
      prints: '1',
    },
    'may take a global, a private name and default': {
      code: `use({ URL: 1, _id: 2, default: 3 }, 'URL', '_id', 'default as main'); console.log(URL, _id, main);`,
      prints: '1 2 3',
    },
    'shadows an outer name': {
      code: `const a = 'outer'; { use({ a: 'inner' }, 'a'); console.log(a); } console.log(a);`,
      prints: 'inner\nouter',
    },
    'binds afresh on each turn of a loop': {
      code: `
        const reads = [];
        for (const row of [{ id: 1 }, { id: 2 }]) {
          use(row, 'id');
          reads.push(() => id);
        }
        console.log(reads.map((read) => read()).join());`,
      prints: '1,2',
    },
    'works in a case, a catch and a static block': {
      code: `
        switch (1) { case 1: use({ a: 1 }, 'a'); console.log(a); }
        try { throw new Error('b'); } catch (error) { use(error, 'message'); console.log(message); }
        class C { static c = 3; static { use(this, 'c'); console.log(c); } }`,
      prints: '1\nb\n3',
    },
    'works inside the source of another call': {
      code: `use((() => { use({ a: 1 }, 'a'); return { b: a + 1 }; })(), 'b'); console.log(b);`,
      prints: '2',
    },
    'lets a function above it refer to the name': {
      code: `const late = () => a; use({ a: 1 }, 'a'); console.log(late());`,
      prints: '1',
    },
    'leaves alone a local function of the same name': {
      code: `
        use({ a: 1 }, 'a');
        function twice(use) { return use(a, 'b'); }
        console.log(twice((x, y) => x + y));`,
      prints: '1b',
    },
  });
});

describe('use checks names', () => {
  testPrograms({
    'and suggests the closest key': {
      code: `const car = { colour: 1, wheels: 4 }; use(car, »'color');`,
      error: 'missing-name',
      mentions: ['color', 'colour'],
    },
    'but not once the object is handed to other code': {
      code: `const o = {}; ((target) => { target.a = 1; })(o); use(o, 'a'); console.log(a);`,
      prints: '1',
    },
    'but not once the object is exported': {
      code: `export const o = {}; use(o, 'a'); console.log(a);`,
      prints: 'undefined',
    },
    'but not past an unknown spread or computed key': {
      code: `
        function read(more, key) {
          use({ ...more }, 'a');
          use({ [key]: 2 }, 'b');
          return a + b;
        }
        console.log(read({ a: 1 }, 'b'));`,
      prints: '3',
    },
    'but not against a later write': { code: `const o = {}; o.a = 1; use(o, 'a'); console.log(a);`, prints: '1' },
    'but not against a write by its own method': {
      code: `const o = { init() { this.a = 1; } }; o.init(); use(o, 'a'); console.log(a);`,
      prints: '1',
    },
    'but not against a reassigned variable': {
      code: `let o = {}; o = { a: 1 }; use(o, 'a'); console.log(a);`,
      prints: '1',
    },
    'but not against a prototype': {
      code: `const o = { __proto__: { a: 1 } }; use(o, 'a'); console.log(a);`,
      prints: '1',
    },
  });

  testErrors(
    'missing-name',
    {
      'of a literal': `use({ a: 1 }, 'a', »'b');`,
      'under a rename': `use({ a: 1 }, »'b as a');`,
      'of a module': `use('./m.js', »'b');`,
      'of a namespace': `import * as m from './m.js'; use(m, »'b');`,
      'of a module with no default': `use('./m.js', »'default as m');`,
      'after another call on the object': `const o = { a: 1 }; use(o, 'a'); use(o, »'b');`,
    },
    { files: { 'm.js': 'export const a = 1;' } },
  );
});

describe('use on a module', () => {
  const files = {
    'm.js': `export let n = 0; export const up = () => n++; const odd = 'odd'; export { odd as 'a-b' };`,
  };
  testPrograms({
    'becomes a live import at the top': {
      files,
      code: `import * as m from './m.js'; use(m, 'n', 'up'); up(); console.log(n);`,
      emits: [`import { n, up } from './m.js';`],
      neverEmits: ['import *'],
      prints: '1',
    },
    'is a read at that point in a block': {
      files,
      code: `import * as m from './m.js'; { use(m, 'n', 'up'); up(); console.log(n, m.n); }`,
      prints: '0 1',
    },
    'takes a string export name': { files, code: `use('./m.js', 'a-b as ab'); console.log(ab);`, prints: 'odd' },
    'is hoisted, as imports are': { files, code: `console.log(n); use('./m.js', 'n');`, prints: '0' },
    'keeps the default import beside a namespace': {
      files: { 'm.js': `export default 1; export const a = 2;` },
      code: `import one, * as m from './m.js'; use(m, 'a'); console.log(one, a);`,
      prints: '1 2',
    },
    'keeps a namespace that is exported': {
      files,
      code: `import * as m from './m.js'; use(m, 'n'); export { m }; console.log(n);`,
      prints: '0',
    },
  });
});

testPrograms({
  'the macros may come from two requires in one declaration': {
    entry: 'main.cjs',
    code: `
      const { use } = require('destructure.macro'), one = 1, { keysOf } = require('destructure.macro');
      use({ a: one }, 'a');
      console.log(a, keysOf({ z: 1 }).join());`,
    prints: '1 z',
  },
});

testPrograms({
  'reads several entries of this': {
    code: `class Pair extends Map { sum() { use(entries(this), 'a', 'b'); return a + b; } } console.log(new Pair([['a', 1], ['b', 2]]).sum());`,
    emits: [`const a = this.get('a'); const b = this.get('b');`],
    prints: '3',
  },
  'reads entries through a pick': {
    code: `function f(map) { use(entries(pick(map, 'a as b')), 'b'); return b; } console.log(f(new Map([['a', 1]])));`,
    prints: '1',
  },
  'takes a default export through an omit': {
    files: { 'm.js': 'export const a = 1; export default 2;' },
    code: `use(omit('./m.js', 'a'), 'default as two'); console.log(two);`,
    prints: '2',
  },
  'reads a module in a block by a specifier that has no name in it': {
    files: { 'index.js': 'export const a = 1;' },
    code: `{ use('.', 'a'); console.log(a); }`,
    emits: [`import * as _module from '.';`],
    formats: ['commonjs'],
    prints: '1',
  },
});

testPrograms({
  'a require that createRequire made takes the macro in': {
    code: `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);
      const { use } = require('destructure.macro'); use({ a: 1 }, 'a'); console.log(a);`,
    formats: ['module'],
    prints: '1',
  },
  'a call that fails is the only error, though a later call reads its name': {
    code: "const { »inner } = useAll({ inner: {} }, { inner: {} }); use(inner, 'a');",
    error: 'ambiguous-name',
  },
});
