const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const fs = require('node:fs');
const path = require('node:path');
const { expand } = require('../dist/hosts/public-expand');
const { node } = require('./support/command');
const { thrownBy } = require('./support/errors');
const { conditionalPackage } = require('./support/packages');
const { writeProgram } = require('./support/programs');
const { source } = require('./support/source-text');

const FILES = { 'maths.js': 'export const two = 2;', 'icons/star.js': "export default '*';" };

function expandIn(files, code, options, file = 'main.js') {
  const cwd = writeProgram(files);
  return { cwd, ...expand(source(code), file, { cwd, ...options }) };
}

test('the code runs, and its map leads back to the text', () => {
  const text = source("useAll('./maths.js', defaults('./icons/*.js'));\nconsole.log(star.repeat(two));");
  const { cwd, code, map, warnings } = expandIn(FILES, text);
  fs.writeFileSync(path.join(cwd, 'out.js'), code);
  expect(node(cwd, 'out.js')).toBe('**\n');
  const lineOf = (within) => within.split('\n').findIndex((line) => line.startsWith('console')) + 1;
  expect(originalPositionFor(new TraceMap(map), { line: lineOf(code), column: 12 })).toMatchObject({
    source: path.join(cwd, 'main.js'),
    line: lineOf(text),
    column: 12,
  });
  expect(warnings).toEqual([]);
});

test('the dependencies hold the files read, the folders listed, and a path that would come first', () => {
  const { cwd, dependencies } = expandIn(FILES, "exportAll('./maths.js', defaults('./icons/*.js'));");
  const expected = ['maths.js', 'icons', 'package.json', '.babel-plugin-macrosrc'];
  expect(dependencies).toEqual(expect.arrayContaining(expected.map((name) => path.join(cwd, name))));
});

test('a second call sees a change to a source', () => {
  const cwd = writeProgram(FILES);
  const keys = () => expand(source("export default keysOf('./maths.js');"), path.join(cwd, 'main.js')).code;
  expect(keys()).toContain("['two']");
  fs.writeFileSync(path.join(cwd, 'maths.js'), 'export const ten = 2;');
  expect(keys()).toContain("['ten']");
});

test('types and JSX stay', () => {
  const code = 'export function A(props: { n: number }) { useAll(props); return <b>{n}</b>; }';
  expect(expandIn({}, code, {}, 'a.tsx').code).toContain('(props: { n: number }) { const { n } = props; return <b>');
});

test("a component's script is expanded in place", () => {
  const text = `<script>\nimport { use } from 'destructure.macro';\nuse(a, 'b');\n</script>\n<p>{b}</p>`;
  expect(expand(text, 'A.svelte').code).toMatch(/^<script>\s*const { b } = a;\n<\/script>\n<p>{b}<\/p>$/);
});

test.each([
  ['a.js', 'export const a = 1;\r\n'],
  ['a.js', "// import { use } from 'destructure.macro';\nuse(a);"],
  ['a.js', 'no script at all, though it names destructure.macro'],
  ['a.ts', ''],
  ['a.md', "# Use\n\n    import { use } from 'destructure.macro';"],
  ['package.json', '{ "devDependencies": { "destructure.macro": "1" } }'],
])('%s with no macro in it comes back as it is: %j', (file, text) => {
  expect(expand(text, file)).toEqual({ code: text, map: null, dependencies: [], warnings: [] });
});

test('a warning is data, and an error under strict', () => {
  const code = 'const a = 1;\n{\n  useAll({ a: 2 });\n  console.log(a);\n}';
  const warning = { code: 'shadowed-key', message: expect.stringContaining('`a`'), loc: { line: 5, column: 14 } };
  expect(expandIn({}, code).warnings).toEqual([warning]);
  expect(() => expandIn({}, code, { strict: true })).toThrow('[shadowed-key]');
});

test('an error has its code, its place, and the paths that could fix it', () => {
  const cwd = writeProgram({});
  const error = thrownBy(() => expand(source("\nuseAll('./later.js');"), 'main.js', { cwd }));
  expect(error).toMatchObject({ name: 'MacroError', code: 'unresolved-module', loc: { column: 7 } });
  expect(error.message).toMatch(/^main\.js:\d:8 \[unresolved-module\]/);
  expect(error.dependencies).toContain(path.join(cwd, 'later.js'));
});

test("a file that imports the macro and doesn't parse is an error", () => {
  const error = thrownBy(() => expand("import { use } from 'destructure.macro';\nuse(a, 'b'); §", 'a.js'));
  expect(error).toMatchObject({
    code: 'unreadable-module',
    loc: { line: 2, column: 13 },
    message: expect.stringContaining('a.js:2'),
  });
});

test('a file that is nested too deeply to parse is an error at its start', () => {
  const text = source(`use(${'['.repeat(50_000)}${']'.repeat(50_000)}, 'length');`);
  expect(thrownBy(() => expand(text, 'a.js'))).toMatchObject({ name: 'MacroError', loc: { line: 1, column: 0 } });
});

test('a package is read as for a browser, unless the conditions say Node', () => {
  const keysUnder = (options) =>
    expandIn(conditionalPackage('store', ['browser', 'node']), "keysOf('store');", options).code;
  expect(keysUnder({})).toContain('browserBuild');
  expect(keysUnder({ conditions: ['node'] })).toContain('nodeBuild');
});

test('a wrong call says so', () => {
  expect(() => expand(Buffer.from(''), 'a.js')).toThrow('both as strings');
  expect(() => expand('')).toThrow('both as strings');
  expect(() => expandIn({}, 'keysOf({});', { stict: true })).toThrow('[bad-config]');
});
