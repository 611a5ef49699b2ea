const { testErrors, testPrograms } = require('../support/programs');

const parts = {
  'parts/a.js': "export const a = 1; export default 'A';",
  'parts/b.test.js': 'export const spec = 1;',
  'parts/Button/index.js': "export default 'button';",
  'parts/index.js': "exportAll('./*.js', '!./*.test.js');",
};
const lazy = {
  'lazy.js': `export const __all__ = ['eager', 'served', '_listed'];
    export const eager = 1, internal = 2, _listed = 3, __getattr__ = (name) => '<' + name + '>';`,
};

testPrograms({
  'a glob leaves out its own file and what is excluded': {
    files: parts,
    code: "import * as all from './parts/index.js'; console.log(Object.keys(all).join());",
    prints: 'a',
  },
  'use finds a name among the files of a glob': {
    files: parts,
    code: "use('./parts/*.js', '!./parts/index.js', 'a'); console.log(a);",
    prints: '1',
  },
  'a path with brackets is a file before it is a glob': {
    files: { '[id].js': 'export const a = 1;' },
    code: "useAll('./[id].js'); console.log(a);",
    prints: '1',
  },
  'a glob over TypeScript names the output': {
    files: { 'x/a.ts': 'export const a = 1;' },
    code: "useAll('./x/*.ts'); console.log(a);",
    emits: ["'./x/a.js'"],
    prints: '1',
  },
  'defaults names each file by its stem or folder': {
    files: parts,
    code: "useAll(defaults('./parts/a.js', './parts/*/index.js')); console.log(a, Button);",
    prints: 'A button',
  },
  'defaults can be exported and mapped': {
    files: {
      ...parts,
      'n.cjs': 'module.exports = 13;',
      'barrel.js': "exportAll(defaults('./n.cjs', './parts/a.js'));",
    },
    code: "import { n, a } from './barrel.js'; console.log(n, a, mapOf(defaults('./n.cjs')).get('n'));",
    prints: '13 A 13',
  },
  'entries, with a default in an exported declared form': {
    code: `const make = () => ({ get: (name) => (name === 'a' ? 1 : undefined) });
      export const { a, b = 2 } = use(entries(make()), 'a', 'b'); console.log(a, b);`,
    prints: '1 2',
  },
  'mapOf evaluates each source once, and keeps keys as data': {
    code: `let made = 0; const make = () => (made++, { "a'); throw ('": 1, _private: 2, default: 3 });
      console.log(JSON.stringify(Array.from(mapOf(make(), { 'b\\n': 4 }))), made);`,
    prints: `[["a'); throw ('",1],["b\\n",4]] 1`,
  },
  'mapOf gives a Map that can be a source, where Map is shadowed': {
    code: "const Map = null, m = mapOf({ size: 7 }); use(m, 'size'); console.log(size);",
    prints: '7',
  },
  '__all__ narrows a star, and __getattr__ serves the rest': {
    files: lazy,
    code: "useAll('./lazy.js'); use('./lazy.js', 'internal', 'other'); console.log(eager, served, _listed, internal, other);",
    prints: '1 <served> 3 2 <other>',
  },
  '__all__ narrows exportAll, and the protocol does not pass': {
    files: { ...lazy, 'barrel.js': "exportAll('./lazy.js');" },
    code: "import * as all from './barrel.js'; console.log(Object.keys(all).sort().join(), keysOf('./barrel.js').join(), all.served);",
    prints: '_listed,eager,served _listed,eager,served <served>',
  },
  '__getattr__ does not hide a key of a partly known object': {
    code: "function f(more) { use({ __getattr__: () => 'served', ...more }, 'a', 'b'); return [a, b]; } console.log(f({ a: 1 }).join());",
    prints: '1,served',
  },
  '__dir__ is called at run time, and its list is left alone': {
    code: "const list = ['b', 'a'], o = { __dir__: () => list }; console.log(keysOf(o).join(), list.join());",
    prints: 'a,b b,a',
  },
  'a name that __all__ leaves out': { files: lazy, code: "useAll('./lazy.js'); »internal;", error: 'private-name' },
  'a name that __all__ invents': { code: "useAll(»{ __all__: ['b'], a: 1 });", error: 'missing-name' },
  'an __all__ that is not known': { code: 'useAll(»{ __all__: list(), a: 1 });', error: 'unknown-keys' },
  'a wanted file with no default': {
    files: parts,
    code: "keysOf(defaults(»'./parts/b.test.js'));",
    error: 'missing-name',
  },
  'a glob that matches nothing': { code: "useAll(»'./nowhere/*.js');", error: 'unresolved-module' },
  'a clash in mapOf': { code: 'mapOf({ a: 1 }, »{ a: 2 });', error: 'ambiguous-name' },
});

testErrors('bad-argument', {
  'an exclusion with no glob': "useAll(»'!./a.js');",
  'defaults of a value': 'useAll(defaults(»{}));',
  'entries of a module': "use(entries(»'./a.js'), 'a');",
});

testPrograms({
  'the default of a file that is no script is its default import': {
    files: { 'icons/star.svg': '<svg />' },
    code: "useAll(defaults('./icons/*.svg')); console.log(star);",
    emits: ["import star from './icons/star.svg'"],
    formats: [],
  },
});
