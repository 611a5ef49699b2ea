const { testErrors, testPrograms } = require('../support/programs');

describe('what useAll binds', () => {
  testPrograms({
    'only the names referred to, as const': {
      code: `const o = { a: 1, b: 2, c: 3 }; useAll(o); console.log(a, c);`,
      emits: ['const { a, c } = o;'],
      prints: '1 3',
    },
    'typeof, templates, computed keys, defaults and closures are references': {
      code: `
        useAll({ a: 1, b: 2, c: 'k', d: 4, e: 5 });
        const f = (x = d) => () => x + e;
        console.log(typeof a, \`\${b}\`, { [c]: 3 }.k, f()());`,
      prints: 'number 2 3 9',
    },
    'property names, keys and labels are not': {
      code: `
        useAll({ get a() { throw new Error('read'); } });
        a: for (const item of [{ a: 1 }]) { console.log(item.a); break a; }`,
      prints: '1',
    },
    'nothing outside its block': {
      code: `{ useAll({ a: 1 }); console.log(a); } console.log(typeof a);`,
      prints: '1\nundefined',
    },
    'nothing for the defaults of parameters, which are outside the body': {
      code: `function f(x = typeof a) { useAll({ a: 1 }); return [x, a].join(); } console.log(f());`,
      prints: 'undefined,1',
    },
    'a name used in a later case of the same switch': {
      code: `switch (1) { case 1: useAll({ a: 1 }); case 2: console.log(a); }`,
      prints: '1',
    },
    'no default, and no key that cannot be a variable': {
      code: `useAll({ default: 0, 'a-b': 0, class: 0, 1: 0, 'é': 1 }); console.log(é);`,
      prints: '1',
    },
    'methods, accessors, shorthands, quoted and constant keys': {
      code: `
        const short = 1;
        useAll({ short, m() { return 2; }, get g() { return 3; }, 'q': 4, ['k']: 5 });
        console.log(m(), g, q, k);`,
      prints: '2 3 4 5',
    },
    'the keys of an exported object': { code: `export const o = { a: 1 }; useAll(o); console.log(a);`, prints: '1' },
    'the known keys of a partly known object, where no name is in doubt': {
      code: `function f(more) { useAll({ ...more, a: 1 }); return Math.abs(a); } console.log(f({}));`,
      prints: '1',
    },
    'each source is evaluated once, in order, even if it gives no name': {
      code: `useAll({ a: console.log('one') }, { b: console.log('two') }, { c: console.log('three') }); void [c, a];`,
      prints: 'one\ntwo\nthree',
    },
    'a module loads even if it gives no name': {
      files: { 'm.js': `console.log('loaded'); export const a = 1;` },
      code: `useAll('./m.js');`,
      prints: 'loaded',
    },
    'a module is imported by its specifier as written': {
      files: { 'lib/index.js': `export * from './deep.js';`, 'lib/deep.js': `export const a = 1, b = 2;` },
      code: `useAll('./lib'); console.log(a);`,
      emits: [`import { a } from './lib';`],
      formats: ['commonjs'],
      prints: '1',
    },
    'a module in a block is read at that point': {
      files: { 'm.js': `export let n = 0; export const up = () => n++;` },
      code: `function f() { useAll('./m.js'); up(); return n; } console.log(f(), f());`,
      prints: '0 1',
    },
  });
});

describe('who wins a name', () => {
  const files = {
    'origin.js': `export const a = 1;`,
    'again.js': `export { a } from './origin.js';`,
    'rival.js': `export const a = 1;`,
  };
  testPrograms({
    'a var, a class and a catch parameter beat a star': {
      code: `
        try { throw 'caught'; } catch (c) {
          useAll({ v: 0, K: 0, c: 0 });
          { var v = 'var'; }
          class K {}
          console.log(»v, typeof K, »c);
        }`,
      warns: 'shadowed-key',
      prints: 'var function caught',
    },
    'the name of a function expression beats a star': {
      code: `console.log((function self() { useAll({ self: 0 }); return typeof »self; })());`,
      warns: 'shadowed-key',
      prints: 'function',
    },
    'an outer use beats an inner star': {
      code: `use({ a: 'use' }, 'a'); { useAll({ a: 'star' }); console.log(»a); }`,
      warns: 'shadowed-key',
      prints: 'use',
    },
    'an outer use beats an inner star that stands above it': {
      code: `function f() { useAll({ a: 'star' }); return »a; } use({ a: 'use' }, 'a'); console.log(f());`,
      warns: 'shadowed-key',
      prints: 'use',
    },
    'an inner star beats an outer one that stands below it': {
      code: `function f() { useAll({ a: 'inner' }); return a; } useAll({ a: 'outer' }); console.log(f(), a);`,
      prints: 'inner outer',
    },
    'an outer star does not read a name that only an inner one serves': {
      code: `useAll({ get a() { throw new Error('read'); } }); { useAll({ a: 1 }); console.log(a); }`,
      prints: '1',
    },
    'an inner star settles an outer clash': {
      code: `useAll({ a: 1 }, { a: 2 }); { useAll({ a: 3 }); console.log(a); }`,
      prints: '3',
    },
    'a declared name may be assigned': { code: `let a = 1; useAll({ a: 5 }); a += 1; console.log(a);`, prints: '2' },
    'one binding through two modules is no clash': {
      files,
      code: `useAll('./origin.js', './again.js'); console.log(a);`,
      prints: '1',
    },
    'one object twice is no clash': { code: `const o = { a: 1 }; useAll(o); useAll(o); console.log(a);`, prints: '1' },
    'two objects clash, and both are named': {
      code: `const cats = { a: 1 }, dogs = { a: 1 }; useAll(cats, dogs); console.log(»a);`,
      error: 'ambiguous-name',
      mentions: ['cats', 'dogs'],
    },
    'two literals clash, and the fix is use or omit': {
      code: `useAll({ a: 1 }, { a: 2 }); console.log(»a);`,
      error: 'ambiguous-name',
      mentions: ['use(', 'omit('],
    },
    'two modules clash, and both are named': {
      files,
      code: `useAll('./origin.js'); useAll('./rival.js'); console.log(»a);`,
      error: 'ambiguous-name',
      mentions: ['origin.js', 'rival.js'],
    },
  });
});

describe('globals', () => {
  const everywhere = ['Map', 'undefined', 'URL', 'setTimeout', 'window', 'document', 'global', 'process', 'Buffer'];
  const ofWrappers = ['require', 'module', 'exports', '__dirname', '__filename'];
  testErrors(
    'hides-global',
    Object.fromEntries(
      [...everywhere, ...ofWrappers].map((name) => [`${name} is guarded`, `useAll({ ${name}: 1 }); void »${name};`]),
    ),
  );
  testPrograms({
    'arguments is guarded': {
      code: `function f() { useAll({ arguments: 1 }); return »arguments; }`,
      error: 'hides-global',
    },
    'the error gives both fixes': {
      code: `useAll({ Set: 1 }); new »Set();`,
      error: 'hides-global',
      mentions: ['Set', 'use(', 'omit('],
    },
    'use takes one': { code: `const o = { Set: 1 }; useAll(o); use(o, 'Set'); console.log(Set);`, prints: '1' },
    'omit leaves one': { code: `useAll(omit({ Set: 1 }, 'Set')); console.log(typeof Set);`, prints: 'function' },
    'one that nothing refers to is harmless': { code: `useAll({ Set: 1, a: 2 }); console.log(a);`, prints: '2' },
    'browser-only names simply bind': {
      code: `useAll({ name: 1, screen: 2, Text: 3 }); console.log(name, screen, Text);`,
      prints: '1 2 3',
    },
  });
});

describe('private names', () => {
  testPrograms({
    'an underscore name of a module is withheld': {
      files: { 'm.js': 'export const _a = 1;' },
      code: `useAll('./m.js'); »_a;`,
      error: 'private-name',
      mentions: ['_a'],
    },
    'a withheld name does not clash with an offered one': {
      code: `useAll({ _a: 1 }, pick({ _a: 2 }, '_a')); console.log(_a);`,
      prints: '2',
    },
    'a declared underscore name is no error': {
      code: `const _a = 1; useAll({ _a: 2 }); console.log(_a);`,
      prints: '1',
    },
  });
});

describe('keys that cannot be read', () => {
  testPrograms({
    ...Object.fromEntries(
      [
        ['(props)', 'props', '`props` is a parameter with no type annotation (./main.ts:2).'],
        ['(props = {})', 'props.user', '`props` is a parameter with no type annotation'],
        ['({ user })', 'user', 'The keys come from a parameter with no type annotation'],
        ['(props: object = {})', 'props', '`props` is a parameter, whose type may not show every key'],
        ['({ user }: any)', 'user', 'The keys come from a parameter, whose type may not show every key'],
        ['()', 'settings', 'The keys come from `settings`, a name that this file does not declare'],
      ].map(([parameters, source, reason]) => [
        `the error names the reason, for ${source} in a function of ${parameters}`,
        {
          entry: 'main.ts',
          options: { unknownKeys: 'error' },
          code: `export function row${parameters} { useAll(»${source}); return title; }`,
          error: 'unknown-keys',
          mentions: [reason],
        },
      ]),
    ),
    'the error says why the keys are unknown, and gives the fixes': {
      code: `export function f(props) {\n  useAll(»props);\n  return title;\n}`,
      error: 'unknown-keys',
      mentions: ['main.js:2', 'use(', 'pick('],
    },
    'a partly known object leaves a free name in doubt': {
      code: `export function f(more) { useAll({ ...more, a: 1 }); return a + »doubtful; }`,
      error: 'unknown-keys',
      mentions: ['doubtful'],
    },
  });
  testErrors('unknown-keys', {
    'the result of an unknown function': `useAll(»load()); a;`,
    'a variable assigned from elsewhere': `let o = { a: 1 }; o = load(); useAll(»o); b;`,
  });
});

describe('a block with many sources', () => {
  const nine = [...'abcdefghi'].map((name) => `{ ${name}: '${name}' }`).join(', ');
  testPrograms({
    'binds each name from its own': { code: `useAll(${nine}); console.log(a + i, typeof z);`, prints: 'ai undefined' },
    'still sees a clash': { code: `useAll(${nine}, { a: 0 }); »a;`, error: 'ambiguous-name' },
    'still sees a name that `__all__` leaves out': {
      code: `useAll(${nine}, { __all__: ['x'], x: 1, y: 2 }); »y;`,
      error: 'private-name',
    },
    'lists only the first few that a name may come from': {
      code: 'export function f(a, b, c, d) { useAll({ ...a, w: 1 }, { ...b, x: 1 }, { ...c, y: 1 }, { ...d, z: 1 }); return »title; }',
      error: 'unknown-keys',
      mentions: ['or the rest'],
    },
  });
});

testPrograms({
  'a clash names its sources in the order in which they are written': {
    files: {
      'far.js': "export * from './a.js';",
      'a.js': 'export const unit = 1;',
      'near.js': 'export const unit = 2;',
    },
    code: "useAll('./far.js', './near.js'); »unit;",
    error: 'ambiguous-name',
    mentions: ["both './far.js' (./a.js:1) and './near.js'"],
  },
  'a clash between packages names no file of theirs': {
    files: {
      'node_modules/cm/index.js': 'exports.unit = 1;',
      'node_modules/inch/index.js': 'exports.unit = 2;',
    },
    code: "useAll('cm', 'inch'); »unit;",
    error: 'ambiguous-name',
    mentions: ["both 'cm' and 'inch'."],
  },
  "an object's key takes nothing from a global type": {
    entry: 'main.ts',
    code: 'useAll({ Promise: 1, a: 2 }); const later: Promise<1>[] = []; console.log(a + later.length);',
    prints: '2',
  },
  'the declared form refuses a private name': {
    code: 'const { »_a } = useAll({ _a: 1 });',
    error: 'private-name',
  },
  'a write through a name that omit leaves': {
    code: "const box = {}; { useAll(omit({ inner: box, b: 1 }, 'b')); inner.a = 1; } console.log(keysOf(box).join());",
    prints: 'a',
  },
  'omit over `__all__` leaves a private name private': {
    code: "useAll(omit({ __all__: ['a', 'b'], a: 1, b: 2, c: 3 }, 'b')); a; »c;",
    error: 'private-name',
  },
  '`__all__` may be re-exported by name': {
    files: {
      'list.js': "export const __all__ = ['a'];",
      'm.js': "export { __all__ } from './list.js'; export const a = 1, b = 2;",
    },
    code: "useAll('./m.js'); a; »b;",
    error: 'private-name',
  },
  'the default of a file that has none': {
    files: { 'star.js': 'export const a = 1;' },
    code: "useAll(defaults(»'./star.js')); star;",
    error: 'missing-name',
  },
  'the default of a JSON file is its value': {
    files: { 'sizes.json': '{ "small": 1 }' },
    code: "useAll(defaults('./sizes.json')); useAll(sizes); console.log(small);",
    prints: '1',
  },
  'mapOf can leave a clash out': {
    options: { ambiguous: 'omit' },
    code: 'console.log(Array.from(mapOf({ a: 1, b: 1 }, { a: 2 }).keys()).join());',
    prints: 'b',
  },
  'a glob with no named export': {
    files: { 'setup/a.js': 'export {};' },
    code: "useAll(»'./setup/*.js'); console.log('ran');",
    warns: 'empty-source',
    mentions: ["No file of './setup/*.js' has"],
    prints: 'ran',
  },
});
