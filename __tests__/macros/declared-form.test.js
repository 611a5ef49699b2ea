const { testErrors, testPrograms } = require('../support/programs');

const files = { 'm.js': `export let n = 0, list = [5], none; export const up = () => n++;` };

testPrograms({
  'expands as the bare form does': {
    code: `const o = { a: 1, b: 2 }; const { a, b } = use(o, 'a', 'b'); console.log(a, b);`,
    emits: ['const { a, b } = o;'],
    prints: '1 2',
  },
  'reads a renamed key by its new name': {
    code: `const { maxAge: age } = use({ 'max-age': 1 }, 'max-age as maxAge'); console.log(age);`,
    prints: '1',
  },
  'keeps let assignable': { code: `let { a } = use({ a: 1 }, 'a'); a += 1; console.log(a);`, prints: '2' },
  'may declare a var again': {
    code: `var a = 0; var { a } = use({ key: 1 }, 'key as a'); console.log(a);`,
    prints: '1',
  },
  'keeps the order of several declarators': {
    code: `const x = 1, { a, b } = useAll({ a: x + 1 }, { b: x + 2 }), y = a + b, { c } = use({ c: y }, 'c'); console.log(c);`,
    prints: '5',
  },
  'evaluates a source that gives no name': {
    code: `const { a } = useAll({ z: console.log('ran') }, { a: 1 }); console.log(a);`,
    prints: 'ran\n1',
  },
  'binds only its pattern': {
    code: `const { a } = useAll({ a: 1, b: 2 }); console.log(a, typeof b);`,
    prints: '1 undefined',
  },
  'beats a star': { code: `useAll({ a: 1 }); const { a } = useAll({ a: 2 }); console.log(a);`, prints: '2' },
  'lets a default refer to a star': {
    code: `useAll({ fallback: 9 }); const { a = fallback } = use({ a: undefined }, 'a'); console.log(a);`,
    prints: '9',
  },
  'feeds the next call': {
    code: `const { db } = use({ db: { a: 1 } }, 'db'); useAll(db); console.log(a);`,
    prints: '1',
  },
  'imports from a module, live': {
    files,
    code: `const { n, up: raise } = useAll('./m.js'); raise(); console.log(n);`,
    emits: [`import { n, up as raise } from './m.js';`],
    prints: '1',
  },
  'takes defaults and nested patterns over a module': {
    files,
    code: `const { list: [first], none = 6 } = use('./m.js', 'list', 'none'); console.log(first, none);`,
    prints: '5 6',
  },
  'keeps let assignable over a module': {
    files,
    code: `let { n } = use('./m.js', 'n'); n += 4; console.log(n);`,
    prints: '4',
  },
  'exports its names': {
    files: { ...files, 'b.js': `export const { list } = use('./m.js', 'list'), { a } = useAll({ a: 1 });` },
    code: `useAll('./b.js'); console.log(list[0], a);`,
    prints: '5 1',
  },
  'exports no temporary variable': {
    files: {
      'b.js': `const make = () => new Map([['a', 1], ['b', 2]]); export const { a, b } = use(entries(make()), 'a', 'b');`,
    },
    code: `import * as all from './b.js'; console.log(Object.keys(all).join(), all.a, all.b);`,
    prints: 'a,b 1 2',
  },
  'refuses a name that two sources have': {
    code: `const { »a } = useAll({ a: 1 }, { a: 2 });`,
    error: 'ambiguous-name',
  },
});

testErrors('missing-name', {
  'refuses a listed name that the source lacks': `const { b } = use({ a: 1 }, »'b');`,
  'refuses a name that is not listed': `const { a, »b } = use({ a: 1, b: 2 }, 'a');`,
  'refuses a name that no source has': `const { »c } = useAll({ a: 1 }, { b: 2 });`,
});

testErrors('bad-argument', {
  'refuses a rest element': `const { a, »...rest } = useAll({ a: 1, b: 2 });`,
  'refuses a computed key': `const key = 'a'; const { »[key]: a } = use({ a: 1 }, 'a');`,
});

testPrograms({
  'a default may read a name before it': {
    code: `const { a, b = a + 1 } = use({ a: 1, b: undefined }, 'a', 'b'); console.log(b);`,
    prints: '2',
  },
  'a default may not read a name from a later source': {
    code: `const { a, b = »a } = useAll({ b: undefined }, { a: 1 });`,
    error: 'used-too-early',
  },
  'an annotation stays on a pattern with several sources': {
    entry: 'main.ts',
    code: `const one = { a: 1 }; let { a, b }: { a: number; b: 2 } = useAll(one, new Map([['b', 2]])); console.log(a, b);`,
    emits: ['}: { a: number; b: 2; } ='],
    prints: '1 2',
  },
});

testPrograms({
  'a default stands in for a key that an exact source lacks': {
    files: { 'm.js': 'export const a = 1;' },
    code: `const { port, host = 'local' } = use({ port: 1 }, 'port', 'host'), { b = 2 } = use('./m.js', 'c as b');
      console.log(port, host, b);`,
    prints: '1 local 2',
  },
});
