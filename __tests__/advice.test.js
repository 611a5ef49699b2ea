// Each message's fix is applied to the program that drew it, and has to leave no error, no warning and no name unbound. Where the
// message gives code, that very code is pasted in.
const babel = require('@babel/core');
const {
  'compiler/diagnostics/catalogue': catalogue,
  'compiler/diagnostics/warnings': warnings,
} = require('../dist/core');
const { compile } = require('./support/compile');
const { describeError, thrownBy } = require('./support/errors');
const { writeProgram } = require('./support/programs');

const IMPORT =
  "import { use, useAll, exportAll, keysOf, mapOf, pick, omit, entries, defaults } from 'destructure.macro';\n";

const FILES = {
  'a.js': 'export const unit = 1, a = 1;',
  'b.js': 'export const unit = 2;',
  'both.js': "export * from './a.js'; export * from './b.js';",
  'config.js': 'export default { port: 80 };',
  'effect.js': 'globalThis.ready = true; export {};',
  'broken.js': 'export const a = {;',
  'types.ts': 'export type Id = 1; export const id = 1;',
  'kit.js': 'export const run = 1;',
  'kit.d.ts': 'export declare const run: 1; export type Id = 2;',
  'made.cjs': 'for (const key of process.argv) exports[key] = 1;',
  'parts/Button.js': 'export const Button = 1;',
  'parts/Button.css': '.a {}',
  'twins/[id].js': 'export const unit = 1;',
  'twins/[slug].js': 'export const unit = 2;',
  'icons/moon.ts': 'export const moon = 1;',
  'icons/star.ts': 'export default 1;',
};

/** The nth piece of code in a fix that starts with `start`, up to its closing bracket or quote. */
function codeIn(fix, start, nth = 0) {
  const from = fix.split(start, nth + 1).join(start).length;
  expect(fix.slice(from)).toContain(start);
  if (start.startsWith("'")) return /^'(\\.|[^'])*'(, '(\\.|[^'])*')*/.exec(fix.slice(from))[0];
  if (start.endsWith('.')) return /^[\w.]*\w/.exec(fix.slice(from))[0];
  let depth = 0;
  for (let end = from; ; end += 1) {
    if (fix[end] === '(') depth += 1;
    if (fix[end] === ')' && (depth -= 1) === 0) return fix.slice(from, end + 1);
  }
}

// A fix takes the program and the second line of the message, and gives the new program.
const edit = (from, to) => (code) => code.replace(from, to);
const paste = (from, start, nth) => (code, fix) => code.replace(from, () => codeIn(fix, start, nth));
const pasteAfter = (mark, glue, start, nth) => (code, fix) =>
  code.replace(mark, () => mark + glue + codeIn(fix, start, nth));
const addUse = (call, nth) => pasteAfter(call, '; ', 'use(', nth);
const guess = (wrong) => (code, fix) => code.replace(wrong, /`(\w+)`/.exec(fix)[1]);
const option = (pattern, key) => (code, fix) => ({ code, options: { [key]: pattern.exec(fix)[1] } });

/** For each message, programs that draw it, and each of the fixes that it offers. A program may be `{ code, entry, options, files, plugins }`. */
const CASES = {
  notCalled: [['const take = use;', edit('const take = use', "use({ a: 1 }, 'a')")]],
  noBlock: [["if (1) use({ a: 1 }, 'a');", edit(/use.*/, '{ $& }'), edit('if (1)', 'const { a } =')]],
  notTopLevel: [["{ exportAll('./a.js'); }", edit(/[{}]/g, '')]],
  notAnEsModule: [
    [
      'module.exports.b = 1; exportAll({ a: 1 });',
      edit('module.exports.b', 'export const b'),
      edit('exportAll(', 'Object.assign(module.exports, '),
    ],
  ],
  compiledByReact: [
    [
      {
        code: "export function useCount(props) { use(props, 'n'); return [n, useId()]; } function useId() {}",
        plugins: (macro) => [require('babel-plugin-react-compiler'), macro],
      },
      (code, fix) => ({
        plugins: (macro) => [require('babel-plugin-react-compiler'), macro, require(/'(.*?)'/.exec(fix)[1])],
      }),
      (code, fix) => code.replace('(props) {', `$& ${codeIn(fix, "'use")};`),
    ],
  ],
  takenForGlobals: [
    [
      {
        code: "export function useCount(props) { const n = 5; { use(props, 'n'); return [n, useId()]; } } function useId() {}",
        plugins: (macro) => [require('babel-plugin-react-compiler'), macro],
      },
      (code, fix) => code.replace('(props) {', `$& ${codeIn(fix, "'use")};`),
    ],
  ],
  strayModifier: [["pick({ a: 1 }, 'a');", edit(/pick.*\)/, 'useAll($&)')]],
  unknownImport: [["import { useAl } from 'destructure.macro';", edit('useAl', 'useAll'), guess('useAl')]],
  unnamedImport: [["import macro from 'destructure.macro';", edit('macro', '{ use }')]],
  noSource: [['useAll();', edit('()', "('./a.js')")]],
  oneSourceOnly: [['keysOf({}, {});', edit(', ', '); keysOf(')]],
  spreadArgument: [['useAll(...[{}, {}]);', edit('...[{}, {}]', '{}, {}')]],
  notASource: [['useAll(null);', edit('null', '{}')]],
  strayExclusion: [["useAll('!./b.js', './a*.js');", edit(/('!.*?'), ('.*?')/, '$2, $1')]],
  entriesOfModule: [["useAll(entries('./a.js'));", edit('entries', '')]],
  defaultsOfValue: [["const file = ''; useAll(defaults(file));", edit('(file)', "('./config.js')")]],
  noNames: [['use({ a: 1 });', edit('})', "}, 'a')"), edit('use', 'useAll')]],
  nameNotLiteral: [["use({ a: 1, b: 2 }, ['a', 'b']);", edit(/[[\]]/g, '')]],
  notAVariableName: ['max-age', 'new', 'a as class', '404'].map((name) => [
    `(p) => { const value = 1, maxAge = 2; use(p, '${name}'); };`,
    paste(`'${name}'`, "'"),
  ]),
  misspeltNames: ['a, b', 'a: b', ' a '].map((name) => [`use({ a: 1, b: 2 }, '${name}');`, paste(`'${name}'`, "'")]),
  patternAsName: [
    ['size = 1', 'size'],
    ['size as width = [1]', 'width'],
    ['size.inner.width', 'width'],
  ].map(([name, bound]) => [`const p = { size: {} }; use(p, '${name}'); ${bound};`, paste(/use\(.*?'\)/, 'const ')]),
  patternNotPlain: [['const { ...rest } = useAll({ a: 1 });', edit('...rest', 'a'), edit('useAll', '')]],
  missingName: [["use({ host: 1 }, 'hots');", guess('hots')]],
  unlistedName: [["const { a, b } = use({ a: 1, b: 2 }, 'a');", pasteAfter("'a'", ', ', "'"), edit(', b }', ' }')]],
  noDefaultExport: [["exportAll(defaults('./icons/*.ts'));", pasteAfter("'./icons/*.ts'", ', ', "'!")]],
  onlyAType: [["use('./types.ts', 'id', 'Id');", edit(", 'Id'", '')]],
  unknownKeys: [
    ['(p) => keysOf(p.a?.[0]);', paste('p.a?.[0]', 'pick(')],
    ["exportAll(omit('./made.cjs', 'a'));", paste(/omit\(.*?\)/, 'pick(')],
    ["exportAll('./parts/*');", pasteAfter("'./parts/*'", ', ', "'!")],
    ["keysOf('./{a,made}.*js');", pasteAfter(".*js'", ', ', "'!")],
  ],
  nameInDoubt: [
    ['(p) => { useAll(p); return size + name; };', paste('useAll(p)', 'use(')],
    [
      'useAll(import.meta.env); URL_A + URL_B;',
      paste('useAll(import.meta.env)', 'use('),
      addUse('useAll(import.meta.env)'),
      paste('import.meta.env', 'pick('),
      option(/unknownKeys: '(\w+)'/, 'unknownKeys'),
    ],
    [
      '(p) => { useAll({ gap: 1 }, p.rows[0]); return gap + title; };',
      paste('p.rows[0]', 'pick('),
      addUse('p.rows[0])'),
    ],
    ['(load) => { useAll(load({\n  page: 1,\n})); return title; };', paste(/useAll[^;]*/, 'use(')],
    ['(p) => { useAll(entries(p)); return page; };', paste('entries(p)', 'pick(')],
    ['(p) => { useAll({ ...p, a: 1 }); return a + b; };', addUse('a: 1 })')],
    ['(p) => { useAll({ ...p, a: 1 }); return a + b; };', paste('{ ...p, a: 1 }', 'pick(')],
    ['export const o = {}; const { a } = useAll(o);', paste('useAll(o)', 'use(')],
  ],
  sourceInDoubt: [
    [
      { entry: 'main.ts', code: '(l: any, r: any) => { useAll(l, r); return title; };' },
      addUse('useAll(l, r)'),
      addUse('useAll(l, r)', 1),
    ],
  ],
  globalInDoubt: [
    [
      { entry: 'main.ts', code: '(p: any) => { useAll(p); return name + size; };' },
      addUse('useAll(p)'),
      paste('name', 'window.'),
    ],
    [{ entry: 'main.ts', code: '(p: any) => { useAll(p); return context + size; };' }, paste('context', 'globalThis.')],
  ],
  alreadyDeclared: [["const a = 1, other = 2; use({ a: 2 }, 'a');", paste("'a'", "'"), edit('a = 1, ', '')]],
  listedTwice: [["use({ a: 1 }, 'a', 'a');", edit(", 'a'", ''), edit("'a')", "'a as b')")]],
  ambiguousBinding: [
    ["useAll('./a.js', './b.js'); unit;", addUse("'./b.js')"), paste("'./b.js'", 'omit(')],
    ["useAll('./b.js', pick('./a.js', 'a as unit')); unit;", paste(/pick\(.*?\)/, 'omit(')],
    ["useAll('./b.js', omit({ a: 1, unit: 2, URL: 3 }, 'URL')); unit + URL;", paste(/omit\(.*?\)/, 'omit(')],
    ["useAll('./twins/*.js'); unit;", pasteAfter("'./twins/*.js'", ', ', "'!")],
    ["mapOf('./a.js', './b.js');", paste("'./b.js'", 'omit(')],
  ],
  ambiguousInModule: [["useAll('./both.js'); unit;", edit(');', "); use('./a.js', 'unit');")]],
  ambiguousExport: [
    ["exportAll('./a.js', './b.js');", paste("'./b.js'", 'omit('), edit(';', '; export const unit = 0;')],
    ["exportAll('./a.js', './b*.js', '!./bo*', '!./br*');", paste(/'\.\/b\*.*'/, 'omit(')],
    ["exportAll('./twins/*.js');", pasteAfter("'./twins/*.js'", ', ', "'!")],
  ],
  hidesGlobal: [['const o = { Set: 1 }; useAll(o); Set;', addUse('useAll(o)'), paste(/(?<=\()o/, 'omit(')]],
  privateName: [['useAll({ _id: 1 }); _id;', addUse('1 })')]],
  unboundMethod: [
    ['class A { area() {} f() { useAll(this); return area(); } }', paste(/(?<=return )area\(\)/, 'this.area(')],
  ],
  assignedName: [
    ['const o = { n: 1 }; useAll(o); n += 1;', pasteAfter('useAll(o)', '; ', 'let '), edit('n +=', 'o.n +=')],
    ["const o = { n: 1 }; use(o, 'n as count'); count += 1;", paste(/use\(.*?\)/, 'let ')],
  ],
  usedTooEarly: [
    ['a; useAll({ a: 1 });', edit(/(a;) (.*)/, '$2 $1')],
    [{ entry: 'main.ts', code: '(p: any) => { track(); useAll(p); };' }, paste('track', 'globalThis.')],
  ],
  unresolvedModule: [["useAll('~/a.js');", edit('~', '.'), (code) => ({ code, options: { alias: { '~': '.' } } })]],
  unreadableFile: [["useAll('./broken.js');", (code) => ({ code, files: { 'broken.js': 'export const a = {};' } })]],
  unknownOption: [
    [
      { code: 'keysOf({});', options: { strcit: true } },
      (code, fix) => ({ code, options: { [/`(\w+)`/.exec(fix)[1]]: true } }),
    ],
  ],
  malformedOption: [[{ code: 'keysOf({});', options: { unknownKeys: true } }, option(/'(\w+)'/, 'unknownKeys')]],
  unreadableConfig: [
    [
      { code: 'keysOf({});', files: { '.babel-plugin-macrosrc.json': '{' } },
      (code) => ({ code, files: { '.babel-plugin-macrosrc.json': '{}' } }),
    ],
  ],
  overLimit: [
    [
      { code: "useAll('./deep.js'); a;", files: { 'deep.js': `export const a = ${'['.repeat(20000)}<a />` } },
      edit(/useAll.*\)/, "import { a } from './deep.js'"),
    ],
  ],

  shadowedKey: [
    ['const o = { o: 1 }; { useAll(o); o; }', paste(/(?<=\()o/, 'omit('), edit(/const o(.*)\(o\)/, 'const p$1(p)')],
    ['const id = 1, post = { id: 2 }; { useAll(post); id; }', addUse('useAll(post)'), paste(/(?<=\()post/, 'omit(')],
    ["const id = 1; { useAll(pick('./a.js', 'a as id')); id; }", addUse("id'))"), paste(/pick\(.*?\)/, 'omit(')],
  ],
  doubtfulGlobal: [
    [
      'export const o = { a: 1 }; useAll(o); host;',
      addUse('useAll(o)'),
      paste(/(?<=\()o/, 'omit('),
      paste('host', 'globalThis.'),
    ],
    [
      '(p) => { useAll({ ...p, a: 1 }); status; };',
      addUse('1 })'),
      paste('{ ...p, a: 1 }', 'omit('),
      paste('status', 'window.'),
    ],
  ],
  doubtfulOuterKey: [
    [
      'useAll({ id: 1 }); (p) => { const o = { ...p, a: 1 }; useAll(o); id; };',
      addUse('useAll(o)'),
      paste(/(?<=\()o/, 'omit('),
    ],
  ],
  onlyDefaultExports: [
    ["import * as all from './config.js'; useAll(all);", paste(/(?<=\()all/, 'defaults(')],
    ["useAll('./config.js');", paste("'./config.js'", 'defaults(')],
    ["exportAll('./icons/*.ts', '!./icons/moon.ts');", paste(/'.*'/, 'defaults(')],
  ],
  noExports: [["useAll('./effect.js');", (code, fix) => /import '.*'/.exec(fix)[0]]],
  clashingTypes: [
    [
      { entry: 'main.ts', code: "exportAll('./types.js', './kit.js');" },
      paste("'./kit.js'", 'omit('),
      edit(';', '; export type Id = 0;'),
    ],
  ],
};

function build({ code, entry = 'main.js', options, files, plugins }) {
  const text = code.includes('destructure.macro') ? code : IMPORT + code;
  return compile(writeProgram({ ...FILES, ...files, [entry]: text }), entry, {
    options: { ...options, strict: true },
    plugins,
  });
}

// Babel counts the type `Id` among a file's globals.
const MEANT_AS_GLOBALS = 'globalThis window module Object Map Set Symbol URL Id host status'.split(' ');

function freeNamesIn(code) {
  const names = [];
  const ast = babel.parseSync(code, { configFile: false, parserOpts: { plugins: ['typescript'] } });
  babel.traverse(ast, { Program: ({ scope }) => void names.push(...Object.keys(scope.globals)) });
  return names;
}

const messages = { ...catalogue, ...warnings };

test('every message has a case', () => {
  const testedElsewhere = [
    'nestedTooDeeply', // It is `overLimit` with one more limit.
    'globalTakenForKey', // It needs types, so it is among the cases of `check`.
    'compiledImport', // It needs ts-jest, so it is among the host tests.
  ];
  expect([...Object.keys(CASES), ...testedElsewhere].sort()).toEqual(Object.keys(messages).sort());
});

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  for (const [given, ...fixes] of cases) {
    const program = typeof given === 'string' ? { code: given } : given;
    test.each(fixes.map((fix, index) => [index + 1, fix]))(
      `fix %i ends it in ${program.code.replaceAll('%', '%%')}`,
      (__, fix) => {
        const [, advice] = describeError(thrownBy(() => build(program))).prose.split('\n');
        const fixed = fix(program.code, advice);
        const next = { ...program, ...(typeof fixed === 'string' ? { code: fixed } : fixed) };
        const { code } = build(next);
        expect(code).not.toContain('destructure.macro');
        expect(freeNamesIn(code).filter((name) => !MEANT_AS_GLOBALS.includes(name))).toEqual([]);
      },
    );
  }
});
