const fs = require('node:fs');
const path = require('node:path');
const { CLI, runNode, writeTypedProject } = require('./support/cli');
const { source } = require('./support/source-text');

const hookWith = (keys) => `export declare function useRow(): { [Key in ${keys} as Lowercase<Key>]: string };`;

const FILES = {
  'parts/a.ts': 'export const gap = 1;',
  'hook.ts': hookWith("'Title'"),
  'node_modules/kit/package.json': '{ "type": "module", "exports": "./index.js" }',
  'package.json': '{ "type": "module", "imports": { "#env": { "node": "./node.ts", "default": "./web.ts" } } }',
  'web.ts': 'export const web = 1;',
  'keys.ts': "export const keys: 'web'[] = keysOf('#env');",
  'node_modules/kit/index.js': Buffer.from('export const depth = 1;'),
  'node_modules/kit/index.d.ts': Buffer.from('export const depth: 1, extra: 2;'),
  'index.ts': "exportAll('./parts/*.ts', 'kit');",
  'row.ts':
    "import { useRow } from './hook.js';\nconst id = 1;\nexport function row() { useAll(useRow()); return title + id; }",
  'main.ts': "import { depth, gap } from './index.js';\nexport const sum: number = depth + gap;",
};

const CASES = [
  ['an edited source', 'parts/a.ts', 'export const space = 1;', /^main\.ts.*TS2305/],
  ['a new file that a glob matches', 'parts/b.ts', 'export const gap = 2;', /^index\.ts.*ambiguous-name/],
  ['a patched package', 'node_modules/kit/index.js', 'export const extra = 2;', /^main\.ts.*'depth'/],
  ['new options', '.babel-plugin-macrosrc', '{ "destructure": { "unknownKeys": "error" } }', /^row\.ts.*unknown-keys/],
  ['a type that loses a key', 'hook.ts', hookWith("'Titles'"), /^row\.ts\(4,\d+\).*Did you mean 'titles'/],
  ['a type that gains a key', 'hook.ts', hookWith("'Title' | 'Id'"), /^row\.ts.*shadowed-key/],
  ['a file that Node would load in place of another', 'node.ts', 'export const node = 1;', /^keys\.ts.*TS2322/],
  ['a new global', 'globals.d.ts', 'declare const title: string;', /^row\.ts.*doubtful-name/],
];

const REPORT_PARSER = `process.on('exit', () => console.log(/@babel.parser/.test(Object.keys(require.cache))));`;

/** The files of a package that is being installed are each looked at, which would hide a bug here. */
const checkLater = (dir) => runNode(dir, '--require', require.resolve('./support/later'), CLI, 'check');

function checkedOnce() {
  const dir = writeTypedProject(FILES);
  expect(checkLater(dir)).toEqual({ status: 0, stdout: '', stderr: '' });
  return dir;
}

test.each(CASES)('the next run sees %s', (_, name, text, report) => {
  const dir = checkedOnce();
  fs.writeFileSync(path.join(dir, name), text);
  expect(checkLater(dir).stdout).toMatch(report);
});

test('the next run sees a link to a package that has been moved', () => {
  const dir = writeTypedProject(FILES);
  const [link, base] = [path.join(dir, 'node_modules/base'), { module: 'node16', types: [], lib: ['es2020'] }];
  for (const [name, target] of [
    ['one', '../web.ts'],
    ['two', '../parts/a.ts'],
  ]) {
    fs.mkdirSync(path.join(dir, name));
    fs.writeFileSync(
      path.join(dir, name, 'base.json'),
      JSON.stringify({ compilerOptions: { ...base, paths: { aliased: [target] } } }),
    );
  }
  fs.writeFileSync(path.join(dir, 'tsconfig.json'), '{ "extends": "base/base.json", "files": ["keys.ts"] }');
  fs.writeFileSync(path.join(dir, 'keys.ts'), source(FILES['keys.ts'].replace('#env', 'aliased')));
  const statusWith = (target) => {
    fs.rmSync(link, { force: true });
    fs.symlinkSync(path.join(dir, target), link, 'junction');
    return checkLater(dir).status;
  };
  expect(['one', 'one', 'two'].map(statusWith)).toEqual([0, 0, 1]);
});

test('only the first run parses', () => {
  const dir = writeTypedProject({ ...FILES, 'report.cjs': REPORT_PARSER });
  const run = () =>
    runNode(dir, '--require', require.resolve('./support/later'), '--require', './report.cjs', CLI, 'check');
  expect([run(), run()]).toMatchObject([
    { status: 0, stdout: 'true\n' },
    { status: 0, stdout: 'false\n' },
  ]);
});
