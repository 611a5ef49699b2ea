const { compile } = require('../support/compile');
const { expectMacroError } = require('../support/errors');
const { testErrors, testPrograms } = require('../support/programs');
const { writeProject } = require('../support/project');
const { MARK, positionOf } = require('../support/source-text');

const importing = (names, code) => `import { ${names} } from 'destructure.macro';\n${code}`;

describe('misplaced-call', () => {
  testErrors('misplaced-call', {
    'a macro as an argument': importing('useAll', `[].map(»useAll);`),
    'a macro in a variable': importing('use', `const take = »use;`),
    'a macro exported': importing('use', `export { »use };`),
    'a required macro exported': `export const { »use } = require('destructure.macro');`,
    'a macro called through call': importing('use', `»use.call(null, {}, 'a');`),
    'a macro as a template tag': importing('keysOf', '»keysOf`a`;'),
    'a macro constructed': `new »keysOf({});`,
    'the body of an if': `if (ready) »use(o, 'a');`,
    'the body of an arrow': `const f = (o) => »use(o, 'a');`,
    'a labelled statement': `here: »useAll({ a: 1 });`,
    'a returned value': `function f(o) { return »useAll(o); }`,
    'an operand': `ready && »use(o, 'a');`,
    'a value for a plain variable': `const all = »useAll({ a: 1 });`,
    'a value for an array pattern': `const [a] = »use(o, 'a');`,
    'a value for an assignment': `let a; ({ a } = »use(o, 'a'));`,
    'a source of another call': `useAll(»use({ a: 1 }, 'a'));`,
    'exportAll in a block': `{ »exportAll({ a: 1 }); }`,
    'exportAll in a function': `function f() { »exportAll({ a: 1 }); }`,
    'exportAll as a value': `const { a } = »exportAll({ a: 1 });`,
    'pick on its own': `»pick({ a: 1 }, 'a');`,
    'omit as a value': `const rest = »omit({ a: 1 }, 'a');`,
    'pick deeper inside a source': `useAll({ a: »pick({ b: 1 }, 'b') });`,
  });
  testPrograms({
    'exportAll in a CommonJS file': {
      entry: 'main.cjs',
      code: `const { exportAll } = require('destructure.macro');\n»exportAll({ a: 1 });`,
      error: 'misplaced-call',
    },
  });
});

describe('bad-argument', () => {
  testErrors('bad-argument', {
    'use with nothing': `»use();`,
    'use with no names': `»use({ a: 1 });`,
    'useAll with nothing': `»useAll();`,
    'exportAll with nothing': `»exportAll();`,
    'keysOf with nothing': `»keysOf();`,
    'keysOf with two sources': `keysOf({}, »{});`,
    'pick with no names': `useAll(»pick({ a: 1 }));`,
    'omit with no names': `useAll(»omit({ a: 1 }));`,
    'a variable as a name': `use(o, »key);`,
    'a number as a name': `use(o, »1);`,
    'an array of names': `use(o, »['a']);`,
    'a template with a hole as a name': 'use(o, »`a${b}`);',
    'spread names': `use(o, »...names);`,
    'spread sources': `useAll(»...sources);`,
    'an empty name': `use(o, »'');`,
    'a name with a hyphen': `use(o, »'max-age');`,
    'a rename to a keyword': `use(o, »'a as for');`,
    'a rename to nothing': `use(o, »'a as ');`,
    'a word reserved in strict code': `use(o, »'static');`,
    await: `use(o, »'await');`,
    eval: `use(o, »'eval');`,
    arguments: `use(o, »'arguments');`,
    'an import that the package lacks': importing('»useEvery', `useEvery({});`),
    'a default import': `import »macro from 'destructure.macro';\nmacro({});`,
  });
  testPrograms({
    'the fix for a dotted name keeps the parentheses of its source': {
      code: `use((f(), o), »'a.b');`,
      error: 'bad-argument',
      mentions: ['(f(), o)'],
    },
  });
});

describe('duplicate-name', () => {
  testErrors('duplicate-name', {
    'a declaration below': `use(o, »'a'); let a;`,
    'a function': `function a() {} use(o, »'a');`,
    'a parameter': `function f(a) { use(o, »'a'); }`,
    'a catch parameter': `try {} catch (a) { use(o, »'a'); }`,
    'an import': `import a from 'node:fs'; use(o, »'a');`,
    'a var that is hoisted out of the block': `{ use(o, »'a'); var a; }`,
    'another use': `use(o, 'a'); use(p, »'a');`,
    'the same call': `use(o, 'a', »'b as a');`,
  });
});

describe('assigned-name', () => {
  testErrors(
    'assigned-name',
    {
      'a plain assignment': `use(o, 'a'); »a = 1;`,
      'an update': `useAll({ a: 1 }); »a++;`,
      'a logical assignment': `useAll({ a: 1 }); »a ??= 2;`,
      'an array pattern': `useAll({ a: 1 }); [»a] = [2];`,
      'an object pattern': `use(o, 'a'); ({ b: »a = 1 } = o);`,
      'the head of a loop': `useAll({ a: 1 }); for (»a of []);`,
      'inside a function': `use(o, 'a'); const f = () => { »a = 1; };`,
      'a name that shadows a variable': `let a; { use(o, 'a'); »a = 1; }`,
      'an imported name': `useAll('./m.js'); »a = 2;`,
    },
    { files: { 'm.js': 'export let a;' } },
  );
  testPrograms({
    'an assignment through a cast': { entry: 'main.ts', code: `use(o, 'a'); (»a as any) = 1;`, error: 'assigned-name' },
    'a property of a bound name may be assigned': {
      code: `useAll({ a: {} }); a.b = 1; console.log(a.b);`,
      prints: '1',
    },
  });
});

describe('used-too-early', () => {
  testErrors(
    'used-too-early',
    {
      'above a use': `console.log(»a); use(o, 'a');`,
      'in a block above': `{ console.log(»a); } useAll({ a: 1 });`,
      'in its own source': `use(»a, 'a');`,
      'above a use that shadows it': `const a = 1; { console.log(»a); use(o, 'a'); }`,
      'above a module read in a block': `{ »a; useAll('./m.js'); }`,
    },
    { files: { 'm.js': 'export let a;' } },
  );
  testPrograms({
    'a method or field above runs later': {
      code: `class C { field = a; method() { return a; } } useAll({ a: 1 }); console.log(new C().field, new C().method());`,
      prints: '1 1',
    },
  });
});

describe('the macro import', () => {
  testPrograms({
    'goes even if unused': { code: importing('use', `console.log('ok');`), prints: 'ok' },
    'may stand below its calls': {
      code: `use({ a: 1 }, 'a'); console.log(a);\n${importing('use', '')}`,
      prints: '1',
    },
    'may be a require with an alias, inside a function': {
      entry: 'main.cjs',
      code: `function f(o) { const { use: take } = require('destructure.macro'), b = 2; take(o, 'a'); return a + b; } console.log(f({ a: 1 }));`,
      prints: '3',
    },
    'may be a require that is the whole body of an if': {
      entry: 'main.cjs',
      code: `if (false) var { use } = require('destructure.macro'); use({ a: 1 }, 'a'); console.log(a);`,
      prints: '1',
    },
    'may be a require in an ES module': {
      files: { 'm.js': 'export const a = 1;' },
      code: `const { use } = require('destructure.macro'); export function f() { use('./m.js', 'a'); return a; } console.log(f());`,
      prints: '1',
    },
    'as a require still loads a module that gives no name': {
      entry: 'main.cjs',
      files: { 'm.cjs': `console.log('loaded'); exports.a = 1;` },
      code: `const { useAll } = require('destructure.macro'); useAll('./m.cjs');`,
      prints: 'loaded',
    },
    'as a require gives require calls': {
      entry: 'main.js',
      files: { 'm.js': 'export const a = 1, b = 2;' },
      code: `const { use, useAll } = require('destructure.macro'); use('./m.js', 'a'); { useAll('./m.js'); console.log(»a, b); }`,
      warns: 'shadowed-key',
      emits: [`const { a } = require('./m.js');`],
      neverEmits: ['import'],
      formats: ['commonjs'],
      prints: '1 2',
    },
  });
});

// babel-plugin-macros passes over these forms, or crashes on them, before the macro runs.
describe('the plugin', () => {
  test.each([
    ['a re-export of a macro', `export { »use } from 'destructure.macro';`, 'misplaced-call', '`use` is a macro'],
    ['a re-export of all the macros', `»export * from 'destructure.macro';`, 'misplaced-call', 'is a macro'],
    ['a re-export as a namespace', `export »* as all from 'destructure.macro';`, 'misplaced-call', 'is a macro'],
    ['a require with no variable', `»require('destructure.macro').use(o, 'a');`, 'bad-argument', 'named exports'],
    ['a rest element', `const { use, »...rest } = require('destructure.macro');`, 'bad-argument', 'named exports'],
    [
      'a require that is not destructured',
      `const »macros = require('destructure.macro'); macros.use(o, 'a');`,
      'bad-argument',
      'named exports',
    ],
    [
      'an import that a compiler has turned into a require',
      `const macro_1 = »require('destructure.macro'); (0, macro_1.use)(o, 'a');`,
      'bad-argument',
      'Another compiler',
    ],
  ])('refuses %s', (_, marked, code, text) => {
    const dir = writeProject({ 'main.js': marked.replace(MARK, '') });
    const at = `main.js:${positionOf(marked, MARK)}`;
    expectMacroError(() => compile(dir, 'main.js', { adapter: 'plugin' }), { code, at, mentions: [text] });
  });

  test("leaves a re-export of the package's types alone", () => {
    const text = `export type { Options } from 'destructure.macro';`;
    expect(compile(writeProject({ 'main.ts': text }), 'main.ts', { adapter: 'plugin' }).code).toBe(text);
  });
});
