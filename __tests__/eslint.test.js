const { createRequire } = require('node:module');
const path = require('node:path');
const js = require('@eslint/js');
const { Linter } = require('eslint');
const hooks = require('eslint-plugin-react-hooks');
const typescript = require('typescript-eslint');
const destructure = require('../dist/hosts/eslint/flat');
const wrapper = require('../dist/hosts/eslint/parser');
const { writeProject } = require('./support/project');

const dir = writeProject({ 'm.js': 'export const a = 1, name = 2, Box = 3;', 'default.js': 'export default 1;' });
const IMPORT = "import { use, useAll } from 'destructure.macro';\n";

const common = [
  js.configs.recommended,
  {
    files: ['**/*.{js,tsx}'],
    plugins: { 'react-hooks': hooks },
    languageOptions: { globals: { name: 'readonly', log: 'readonly' }, parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-use-before-define': 'error',
      'no-restricted-globals': ['error', 'name'],
    },
  },
  destructure,
];

describe.each([
  ['espree', 'main.js', common],
  ['typescript-eslint', 'main.tsx', [...common, ...typescript.configs.recommended, { rules: { 'no-undef': 'error' } }]],
])('with %s', (_, name, config) => {
  const filename = path.join(dir, name);
  const linter = new Linter({ cwd: dir });
  const lint = (code) =>
    linter
      .verify(IMPORT + code, config, filename)
      .filter(({ line }) => line > 1)
      .map(({ line, column, ruleId, message }) => `${line - 1}:${column} ${ruleId?.replace(/^.*\//, '') ?? message}`);

  test.each([
    ['names from a module, even one that a global has', "useAll('./m.js');\nlog(a, name, <Box />);", []],
    ['a typo', "useAll('./m.js');\nlog(a, b);", ['2:8 no-undef']],
    ['a name outside its block', "{ use(log, 'x'); log(x); }\nlog(x);", ['2:5 no-undef']],
    ['an unused name', "use(log, 'x', 'y as z');\nlog(x);", ['1:15 no-unused-vars']],
    ['a name that hides an outer one', "const x = 1;\n{ use(log, 'x'); log(x); }", ['1:7 no-unused-vars']],
    ['a name in a callback of its own source', "use(log(() => stop()), 'stop');", []],
    ['a macro call in a branch', "export function A(p) { if (p) { useAll({ x: 1 }); use(p, 'y'); log(x, y); } }", []],
    [
      'a real hook in a branch',
      "import { useState, use as read } from 'react';\nexport function A(p) { use(p, 'y'); if (y) useState(read); }",
      ['2:44 rules-of-hooks'],
    ],
    [
      'a bound name that an effect leaves out',
      "import { useEffect } from 'react';\nexport function A(p) { use(p, 'x', 'y');\nuseEffect(() => log(x, y), [x]); }",
      ['3:28 exhaustive-deps'],
    ],
    ["the macro's own error, once", "use({ host: 1 }, 'hots');\nlog(hots);", ['1:18 valid-calls']],
    [
      'a key that loses to an outer declaration',
      'const x = 1;\nexport function f(y) { useAll({ x: 2, y: 3 }); return x + y; }',
      ['2:55 no-shadowed-key'],
    ],
    [
      'a name that may be a key',
      'export const o = { x: 1 };\nuseAll(o);\nvoid [x, y];',
      ['3:10 no-doubtful-name', '3:10 no-undef'],
    ],
    ['a source with no names', "useAll('./default.js');", ['1:8 no-empty-source']],
  ])('%s', (__, code, expected) => {
    expect(lint(code)).toEqual(expected);
  });

  test('under strict a warning is an error', () => {
    const strict = writeProject({ '.babel-plugin-macrosrc': '{ "destructure": { "strict": true } }' });
    const code = `import { useAll } from 'destructure.macro';\nconst x = 1;\n{ useAll({ x: 2 }); log(x); }`;
    expect(new Linter({ cwd: strict }).verify(code, config, path.join(strict, name))).toMatchObject([
      { ruleId: 'destructure/valid-calls', severity: 2, message: expect.stringContaining('[shadowed-key]') },
    ]);
  });

  test("React's own use is still a hook", () => {
    const code =
      "import { useAll } from 'destructure.macro';\nimport { use } from 'react';\nuseAll({ x: 1 });\nuse(x);";
    expect(linter.verify(code, config, filename)).toMatchObject([{ line: 4, ruleId: 'react-hooks/rules-of-hooks' }]);
  });

  test('the reads that are shown to React rules are hidden from those about members and layout', () => {
    const rules = {
      camelcase: 2,
      'dot-notation': 2,
      'no-restricted-properties': [2, { property: 'a_b' }],
      indent: [2, 2],
    };
    const code = `${IMPORT}use(\n  log.inner,\n     'a_b as x',\n);\nlog(x);`;
    const reports = linter.verify(code, [...config, { rules }], filename).filter(({ line }) => line > 1);
    expect(reports).toMatchObject([{ line: 4, ruleId: 'indent' }]);
  });

  test("autofixes edit only the user's text", () => {
    const rules = {
      'prefer-const': 'error',
      'object-shorthand': 'error',
      'one-var': ['error', 'always'],
      'no-var': 'error',
    };
    const { output } = linter.verifyAndFix(
      `${IMPORT}use(log, 'x');\nuseAll('./m.js');\nlet o = { x: x, a: a };\nlog(o);`,
      [...config, { rules }],
      filename,
    );
    expect(output).toBe(`${IMPORT}use(log, 'x');\nuseAll('./m.js');\nconst o = { x, a };\nlog(o);`);
  });

  test.each([
    ['first', "use(log, 'x', 'a', 'b');", "use(log, 'a', 'b');"],
    ['in the middle', "use(log, 'a', 'x', 'b');", "use(log, 'a', 'b');"],
    ['last, and renamed', "use(log, 'a', 'y as x');", "use(log, 'a');"],
    ['on a line of its own', "use(\n  log,\n  'a',\n  'x',\n);", "use(\n  log,\n  'a',\n);"],
    ['beside a used one, from a call', "use(log(), 'x', 'a');", "use(log(), 'a');"],
    ['beside a used one, from a module', "use('./m.js', 'name as x', 'a');", "use('./m.js', 'a');"],
    ['alone', "use(log, 'x');", ''],
    ['alone, with a trailing comma', "use(\n  log.inner,\n  'x',\n);", ''],
    ['alone, from a module', "use('./m.js', 'name as x');", ''],
    ['alone, from a call', "use(log(), 'x');", undefined],
    ['alone, between statements that would join', "log()\nuse(log, 'x');\n[log].map(log)", undefined],
    ['after a comment', "use(log, 'a', // the first\n  'x');", undefined],
    ['in parentheses', "use(log, 'a', ('x'));", undefined],
  ])('a suggestion to remove an unused name is right or missing: %s', (__, call, expected) => {
    const fileOf = (code) => `${IMPORT}${code}\nlog(a, b);`;
    const code = fileOf(call);
    const rules = { 'no-unused-vars': 'error', '@typescript-eslint/no-unused-vars': name.endsWith('.tsx') ? 2 : 0 };
    const reports = linter.verify(code, [...config, { rules }], filename).filter(({ message }) => /^'x'/.test(message));
    const results = reports
      .flatMap(({ suggestions = [] }) => suggestions)
      .map(({ fix }) => code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]));
    expect(reports).not.toEqual([]);
    expect(results).toEqual(expected === undefined ? [] : [fileOf(expected)]);
  });
});

test.each([
  ['a variable', "use(props, 'a', 'b as c');", ['props.a', 'props.b']],
  ['a member of this', "use(this['props'], 'a');", ['this.props.a']],
  ['a name from this', "use(this, 'props'); const { a, [key]: b, ...rest } = props; props[key];", ['this.props.a']],
  ['a source that may have the key', "const o = { ...props, __getattr__: log }; use(o, 'a');", ['o.a']],
  ['a source that lacks the key', "const o = { __getattr__: log }; use(o, 'a');", []],
  ['a computed member', "use(props[key], 'a');", []],
  ["a member of a call's result", "use(load().props, 'a');", []],
])('the reads that React rules are shown from %s', (_, body, expected) => {
  const textOf = ({ type, name, object, property }) =>
    type === 'ThisExpression' ? 'this' : (name ?? `${textOf(object)}.${property.name}`);
  const create = (context) => ({
    OptionalMemberExpression: (node) => context.report({ node, message: textOf(node) }),
  });
  const spy = { plugins: { spy: { rules: { reads: { create } } } }, rules: { 'spy/reads': 2 } };
  const reports = new Linter().verify(`${IMPORT}function f() { ${body} }`, [spy, destructure]);
  expect(reports.map(({ message }) => message)).toEqual(expected);
});

describe.each([
  ['the flat config', destructure],
  ["ESLint 8's parser wrapper", { languageOptions: { parser: wrapper } }],
])('%s', (_, adapter) => {
  function lint(files, code, languageOptions = {}) {
    const cwd = writeProject(files);
    return new Linter({ cwd })
      .verify(code, [{ languageOptions, rules: { 'no-undef': 2 } }, adapter], path.join(cwd, 'main.js'))
      .map(({ line, column, message }) => `${line}:${column} ${message}`);
  }
  const NO_B = ["3:4 'b' is not defined."];

  test('reports an error in the options at the first call', () => {
    const files = { '.babel-plugin-macrosrc': '{ "destructure": { "stict": true } }' };
    expect(lint(files, `${IMPORT}use({ a: 1 }, 'a');`)).toEqual([expect.stringMatching(/^2:1 .*\[bad-config\]/)]);
  });

  test.each(['const', 'var'])('sees the names in a script that takes the macro with %s', (kind) => {
    const code = `${kind} { use } = require('destructure.macro');\nuse({ a: 1 }, 'a');\na, b;`;
    expect(lint({}, code, { sourceType: 'script', globals: { require: 'readonly' } })).toEqual(NO_B);
  });
});

const fromEslint = createRequire(require.resolve('eslint'));

describe("ESLint 8's parser wrapper", () => {
  test('wraps a parser that gives only a tree', () => {
    const cwd = writeProject({
      'own.cjs': `exports.parse = require(${JSON.stringify(fromEslint.resolve('espree'))}).parse;`,
    });
    const languageOptions = { parser: wrapper, parserOptions: { parser: './own.cjs' } };
    const config = { languageOptions, rules: { 'no-undef': 2 } };
    const reports = new Linter({ cwd }).verify(`${IMPORT}use({ a: 1 }, 'a');\na, b;`, config, path.join(cwd, 'a.js'));
    expect(reports).toMatchObject([{ message: "'b' is not defined." }]);
  });

  test('needs no file name', () => {
    const options = { ecmaVersion: 2022, sourceType: 'module', range: true };
    const { scopeManager } = wrapper.parseForESLint(`${IMPORT}use({ a: 1 }, 'a');`, options);
    expect(scopeManager.scopes[1].variables.map(({ name }) => name)).toEqual(['use', 'useAll', 'a']);
  });
});

test('a file in another language is left alone, even if it reads as a script', () => {
  const { TextSourceCodeBase } = fromEslint('@eslint/plugin-kit');
  class Prose extends TextSourceCodeBase {
    traverse = () => [];
  }
  const prose = {
    fileType: 'text',
    lineStart: 1,
    columnStart: 1,
    nodeTypeKey: 'type',
    validateLanguageOptions() {},
    parse: () => ({ ok: true, ast: { type: 'Document' } }),
    createSourceCode: ({ body }, { ast }) => new Prose({ text: body, ast }),
  };
  const config = [{ files: ['*.txt'], plugins: { own: { languages: { prose } } }, language: 'own/prose' }, destructure];
  expect(new Linter().verify(`${IMPORT}use({}, 'absent');`, config, 'notes.txt')).toEqual([]);
});
