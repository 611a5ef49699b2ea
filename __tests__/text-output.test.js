// How an expansion is printed as text, and spliced into the text around it.
const path = require('node:path');
const core = require('../dist/core');
const { expand } = require('../expand');
const { writeProject } = require('./support/project');
const { dedent, source } = require('./support/source-text');

const cwd = writeProject({
  'm.js': 'export const a = 1, b = 2;',
  'typed.ts': 'export type Id = string; export async function save() {}',
  'data.json': '{ "a": 1 }',
  'compiled.cjs': 'exports.__esModule = true; Object.assign(exports, { a: 1 });',
});

/** Makes a test of each `title: [text, expansion, file]`. The macro's import is added where a text lacks it. */
function testExpansions(cases) {
  for (const [title, [text, expected, file = 'main.js']] of Object.entries(cases))
    test(title, () => expect(expand(source(text), file, { cwd }).code).toBe(dedent(expected)));
}

const lines = (...all) => all.join('\n');
const withoutSemicolons = (...all) => lines("import { keysOf, use, useAll } from 'destructure.macro'", ...all);
const DYNAMIC = 'const o = { ...rest, __getattr__: f };';

describe('printing', () => {
  testExpansions({
    'JSON is imported with its attribute': [
      `use('./data.json', 'a');`,
      lines(`import _data from './data.json' with { type: 'json' };`, 'const { a } = _data;'),
    ],
    'compiled CommonJS is unwrapped in either kind of host': [
      `use('./compiled.cjs', 'a');`,
      lines(
        `import * as _compiled from './compiled.cjs';`,
        'const { a } = _compiled.__esModule && !_compiled.default?.__esModule ? _compiled : _compiled.default;',
      ),
    ],
    'a key that may be missing falls back to __getattr__': [
      lines(DYNAMIC, `use(o, 'a');`),
      lines(DYNAMIC, `const a = 'a' in o ? o.a : o.__getattr__('a');`),
    ],
    'a Map of such a key has both types': [
      lines(DYNAMIC, `mapOf(pick(o, 'a'));`),
      lines(
        'export {};',
        DYNAMIC,
        `new Map<string, typeof o.a | ReturnType<typeof o.__getattr__>>([['a', 'a' in o ? o.a : o.__getattr__('a')]]);`,
      ),
      'main.ts',
    ],
    "a declared form's own name takes an entry": [`let { a } = use(entries(map), 'a');`, `let a = map.get('a');`],
    'a default stays shorthand': [`const { a = 1, b } = use(o, 'a', 'c as b');`, 'const { a = 1, c: b } = o;'],
    'an object that an arrow returns is in parentheses': [
      `const { a = 1 } = use(entries(f()), 'a');`,
      `const { a = 1 } = ((_source) => ({ a: _source.get('a') }))(f());`,
    ],
    'a string takes the quotes that need fewer escapes': [
      String.raw`keysOf({ '"\'"\n': 1, '\u2028': 2 });`,
      String.raw`['"\'"\n', '\u2028'];`,
    ],
    'a file of server functions imports its values, and re-exports its types': [
      lines(`'use server';`, `import { exportAll } from 'destructure.macro';`, `exportAll('./typed.js');`),
      lines(
        `'use server';`,
        `import { save as _save } from './typed.js';`,
        'export { _save as save };',
        `export type { Id } from './typed.js';`,
      ),
      'main.ts',
    ],
    'a source that gives no name keeps its side effects': ['useAll((f(), { a: 1 }));', '(f(), { a: 1 });'],
    'a source that gives no name keeps its side effects under a cast': [
      lines('export {};', 'useAll((f(), { a: 1 }) as object);'),
      lines('export {};', '(f(), { a: 1 }) as object;'),
      'main.ts',
    ],
  });
});

describe('wrapping', () => {
  const named = (length) => 'o'.repeat(length);
  const widest = named(80 - 'const { a, b } = ;'.length);
  const long = named(70);

  testExpansions({
    'a line of 80 columns stays': [`use(${widest}, 'a', 'b');`, `const { a, b } = ${widest};`],
    'a wider one gets one name to a line': [
      `use(${widest}o, 'a', 'key as b');`,
      lines('const {', '  a,', '  key: b,', `} = ${widest}o;`),
    ],
    'indentation counts, and the names follow that of the file': [
      lines('{', `\tuse(${widest}, 'a', 'b');`, '}'),
      lines('{', '\tconst {', '\t\ta,', '\t\tb,', `\t} = ${widest};`, '}'),
    ],
    'a single name stays on its line': [`use(${long}, 'a');`, `const { a } = ${long};`],
    'only the first line of a source counts': [
      lines('use(f({', `  ${long}: 1,`, `}), 'a', 'b');`),
      lines('const { a, b } = f({', `  ${long}: 1,`, '});'),
    ],
    'an import wraps': [
      `use('./m.js', 'a as ${long}', 'b');`,
      lines('import {', `  a as ${long},`, '  b,', `} from './m.js';`),
    ],
    'the code around an expression counts, and a comment does not': [
      lines(`f(keysOf('./m.js'), ${long});`, `f(keysOf('./m.js')); // ${long}`),
      lines('f([', `  'a',`, `  'b',`, `], ${long});`, `f(['a', 'b']); // ${long}`),
    ],
    'each declarator is measured by its own line': [
      `const { a, b, c, d } = useAll(pick(o, 'a', 'b'), pick(${long}, 'c', 'd'));`,
      lines('const { a, b } = o,', '  {', '    c,', '    d,', `  } = ${long};`),
    ],
    'a Map has one entry to a line': [
      `mapOf(pick(o, 'a', 'b'));`,
      lines('new Map([', `  ['a', o.a],`, `  ['b', o.b],`, ']);'),
    ],
  });
});

describe('the text around a call', () => {
  testExpansions({
    'the first of several declarators goes with its comma': [
      lines(`const { use } = require('destructure.macro'), o = f();`, `use(o, 'a');`),
      lines('const o = f();', 'const { a } = o;'),
    ],
    'an if keeps a body when the require in it goes': [
      lines(`if (x) var { use } = require('destructure.macro');`, `use(o, 'a');`),
      lines('if (x) {}', 'const { a } = o;'),
    ],
    'an added import ends in a semicolon where code follows on its line': [
      withoutSemicolons(`import 'x'; g()`, `{ use('./m.js', 'a') }`),
      lines(`import 'x';`, `import * as _m from './m.js'; g()`, '{ const { a } = _m }'),
    ],
    'an import is added where the next call touches the import before it': [
      `import 'x';use(o, 'b');{ use('./m.js', 'a'); }`,
      lines(`import 'x';`, `import * as _m from './m.js';const { b } = o;{ const { a } = _m; }`),
    ],
    'a comment in a call that goes keeps its line': [
      lines('{', '  useAll(/* none */ {});', '  f();', '}'),
      lines('{', '  /* none */', '  f();', '}'),
    ],
    'comments in an expression stay on the line of its return': [
      lines('() => {', '  return keysOf( // a */ b', '    /* c', '     d */ { a: 1 });', '};'),
      lines('() => {', `  return /* a * / b */ /* c d */ ['a'];`, '};'),
    ],
    'moved code that holds a call loses its indentation too': [
      lines('use(', '  f({', '    a: keysOf({ b: 1 }),', '  }),', `  'a',`, ');'),
      lines('const { a } = f({', `  a: ['b'],`, '});'),
    ],
  });
});

describe('a file without semicolons', () => {
  testExpansions({
    'guards a new statement that starts with a bracket': [
      withoutSemicolons('f()', 'useAll({ a: g() })'),
      lines('f()', ';({ a: g() })'),
    ],
    'keeps the semicolon between two statements on a line': [
      withoutSemicolons(`use(o, 'a'); f(a)`),
      'const { a } = o; f(a)',
    ],
    'keeps the semicolon before a line that starts with a bracket': [
      withoutSemicolons(`use(o, 'a');`, '[a].map(f)'),
      lines('const { a } = o;', '[a].map(f)'),
    ],
    'parts a new statement from a bracket, when the call between them goes': [
      withoutSemicolons(`use(o, 'a')`, 'useAll({});', '[a].map(f)'),
      lines('const { a } = o', ';[a].map(f)'),
    ],
  });
});

describe('a file with semicolons', () => {
  testExpansions({
    'needs no guard after a block': [
      lines('if (x) {}', 'keysOf({ a: 1 }).map(f);'),
      lines('if (x) {}', `['a'].map(f);`),
    ],
    'needs a guard after a body that lacks its semicolon': [
      lines('if (x) g()', 'keysOf({ a: 1 }).map(f);'),
      lines('if (x) g()', `;['a'].map(f);`),
    ],
  });
});

describe("the text that TypeScript's tools read", () => {
  const { Positions } = core['compiler/emit/text/positions'];

  function virtualFileOf(code, reader) {
    const text = source(code);
    const { plan, comments } = core['compiler/expand'].expand(text, path.join(cwd, 'main.ts'), { cwd });
    const pieces = core['compiler/emit/text/rewrite'].rewrite(plan, text, comments, reader);
    return { text, expanded: pieces.map((piece) => piece.text).join(''), positions: new Positions(pieces) };
  }

  test('has no declarator for a source that gives a declared form no name', () => {
    expect(virtualFileOf('const { a } = useAll({ z: f() }, { a: 1 });', 'checker').expanded).toContain(
      'const { a } = { a: 1 };',
    );
  });

  test('has no import attribute, which TypeScript 4.9 cannot parse', () => {
    expect(virtualFileOf(`use('./data.json', 'a');`, 'checker').expanded).toContain(`from './data.json';`);
  });

  test('has a place for a source, and none for the callee', () => {
    const { text, expanded, positions } = virtualFileOf(`use(point, 'x');`, 'checker');
    const spanIn = (whole, word) => ({ start: whole.lastIndexOf(word), end: whole.lastIndexOf(word) + word.length });
    expect(positions.spanInExpansion(spanIn(text, 'point'))).toEqual(spanIn(expanded, 'point'));
    expect(positions.spanInExpansion(spanIn(text, 'use'))).toBeUndefined();
  });

  test('has a key before a name in a pattern, and none before a plain variable', () => {
    const { positions } = virtualFileOf(`use(point, 'y as height'); use(entries(map), 'a');`, 'editor');
    const keyBefore = (name) => positions.keyBefore(positions.pieces.find(({ text }) => text === name))?.text;
    expect([keyBefore('height'), keyBefore('a')]).toEqual(['y', undefined]);
  });
});

test('an insertion goes before a replacement at the same offset', () => {
  const edits = [
    { start: 0, end: 1, text: 'B' },
    { start: 0, end: 0, text: 'a' },
  ];
  expect(core['compiler/emit/text/pieces'].applyEdits('bc', edits)).toBe('aBc');
});
