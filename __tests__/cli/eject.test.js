// What `expand --write` leaves behind, as judged by webpack, tsc, Node and Prettier.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const ts = require('typescript');
const webpack = require('webpack');
const { destructure } = require('../support/cli');
const { node } = require('../support/command');
const { writeProject } = require('../support/project');

const MACRO = "import { use, useAll, exportAll, keysOf, mapOf, defaults } from 'destructure.macro';\n";
const BUNDLED = { module: 'esnext', moduleResolution: 'bundler' };
const tsconfig = (compilerOptions) =>
  JSON.stringify({ compilerOptions: { types: [], lib: ['es5'], ...compilerOptions } });

/** Ejects `{ title: files }` in one run, each as a package of its own, and gives the folder of each. */
function ejectAll(projects) {
  const titles = Object.keys(projects);
  const files = titles.flatMap((title, index) =>
    Object.entries({ 'package.json': '{}', ...projects[title] }).map(([name, text]) => [`${index}/${name}`, text]),
  );
  const dir = writeProject(Object.fromEntries(files));
  expect(destructure(dir, 'expand', '--write', '.')).toMatchObject({ status: 0 });
  return (title) => path.join(dir, String(titles.indexOf(title)));
}

const read = (dir, name) => fs.readFileSync(path.join(dir, name), 'utf8');

function errorsOfTsc(dir) {
  const { options, fileNames } = ts.parseJsonConfigFileContent(JSON.parse(read(dir, 'tsconfig.json')), ts.sys, dir);
  const program = ts.createProgram(fileNames, { ...options, skipLibCheck: true, noEmit: true });
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

async function exportsUnderWebpack(dir, resolve) {
  const loader = path.join(dir, 'loader.cjs');
  fs.writeFileSync(loader, 'module.exports = function (text) { return this.getOptions().strip(text); };');
  const strip = (text) => ts.transpile(text, { module: 'esnext', target: 'esnext' });
  const stats = await promisify(webpack)({
    mode: 'none',
    context: dir,
    entry: './src/index.ts',
    output: { path: dir, filename: 'out.cjs', library: { type: 'commonjs2' } },
    resolve: { extensions: ['.js', '.json', '.ts', '.tsx'], ...resolve },
    module: { rules: [{ test: /\.m?tsx?$/, loader, options: { strip } }] },
  });
  expect(stats.compilation.errors).toEqual([]);
  return { ...require(path.join(dir, 'out.cjs')) };
}

describe('the files of a glob', () => {
  const barrel = (call = "exportAll('./parts/*.ts');") => ({
    'src/index.ts': `${MACRO}${call}\n`,
    'src/parts/a.ts': 'export const a = 1;',
    'src/util.ts': 'export const util = 1;',
    'tsconfig.json': tsconfig(BUNDLED),
  });
  const importing = (specifier) => `import '${specifier}';\n`;
  const ESM = { 'package.json': '{ "type": "module" }' };
  const ALIAS = { extensionAlias: { '.js': ['.js', '.ts'] } };

  /** Each has its files, the specifier that is expected, and what webpack's `resolve` needs for the project's way. */
  const cases = {
    'follow the file before its neighbours': [
      { ...barrel(`${importing('./util.js')}exportAll('./parts/*.ts');`), 'src/b.ts': importing('./util') },
      './parts/a.js',
      ALIAS,
    ],
    'follow a neighbour before the tsconfig': [
      { ...barrel(), 'src/deep/b.ts': importing('../util.js') },
      './parts/a.js',
      ALIAS,
    ],
    'follow a script of another kind': [
      { ...barrel(), ...ESM, 'main.js': importing('./src/index.ts') },
      './parts/a.ts',
      { extensions: ['.js'] },
    ],
    'have no extension for a bundler': [{ ...barrel(), ...ESM }, './parts/a'],
    'have none in CommonJS': [{ ...barrel(), 'tsconfig.json': tsconfig({ module: 'nodenext' }) }, './parts/a'],
    "have the output's in an ES module for Node": [
      { ...barrel(), ...ESM, 'tsconfig.json': tsconfig({ module: 'nodenext' }), 'b.js': importing('./src/util') },
      './parts/a.js',
      ALIAS,
    ],
    'have their own where the tsconfig allows it': [
      {
        ...barrel(),
        'base.json': tsconfig({ module: 'nodenext', rewriteRelativeImportExtensions: true }),
        'tsconfig.json': '{ "extends": "./base.json" }',
      },
      './parts/a.ts',
    ],
    'are told from a script of the same name': [
      { ...barrel(), 'src/parts/a.js': 'export const a = 2;' },
      './parts/a.ts',
    ],
    'are told from it where the project writes .js': [
      { ...barrel(), 'src/parts/a.js': 'export const a = 2;', 'src/b.ts': importing('./util.js') },
      './parts/a.ts',
      ALIAS,
    ],
    'name a folder for its index': [
      { ...barrel("exportAll('./parts/*/index.ts');"), 'src/parts/b/index.ts': 'export const a = 1;' },
      './parts/b',
    ],
    'name the index when a file has the name of the folder': [
      { ...barrel("exportAll('./parts/*/index.ts');"), 'src/parts/a/index.ts': 'export const a = 1;' },
      './parts/a/index',
    ],
    'keep .mts': [
      { ...barrel("exportAll('./parts/*.mts');"), 'src/parts/b.mts': 'export const a = 1;' },
      './parts/b.mts',
    ],
    'keep .json, with no attribute that tsc refuses': [
      {
        ...barrel("exportAll(defaults('./parts/*.json'));"),
        'src/parts/a.json': '1',
        'tsconfig.json': tsconfig({ ...BUNDLED, module: 'es2020', resolveJsonModule: true }),
      },
      './parts/a.json',
    ],
    'follow the most common ending': [
      { ...barrel(), 'src/b.ts': ['./util', './util.js', './parts/a.js'].map(importing).join('') },
      './parts/a.js',
      ALIAS,
    ],
    'follow a `require`': [
      { ...barrel(), 'main.cjs': "require('./src/util.ts');\nrequire.resolve('./src/util');" },
      './parts/a.ts',
    ],
    "follow neither another package nor a file that doesn't parse": [
      {
        ...barrel(),
        'src/kit/package.json': '{}',
        'src/kit/b.js': importing('../util.js'),
        'src/broken.js': `${importing('./util.js')}const = ;`,
      },
      './parts/a',
    ],
    'follow only the nearest 200 files': [
      {
        ...barrel(),
        ...Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`src/${index}.ts`, ''])),
        'src/deep/b.ts': importing('../util.js'),
      },
      './parts/a',
    ],
    'name the index where the project does': [
      {
        ...barrel("exportAll('./parts/*/index.ts');"),
        'src/parts/b/index.ts': 'export const a = 1;',
        'src/b.ts': importing('./parts/b/index'),
      },
      './parts/b/index',
    ],
    'lose .d.ts': [{ ...barrel(), 'src/parts/b.d.ts': 'export type B = 1;' }, './parts/b'],
  };

  let folderOf;
  beforeAll(() => {
    folderOf = ejectAll(Object.fromEntries(Object.entries(cases).map(([title, [files]]) => [title, files])));
  });

  test.each(Object.keys(cases))('%s', async (title) => {
    const [, specifier, resolve] = cases[title];
    const dir = folderOf(title);
    expect(read(dir, 'src/index.ts')).toContain(`from '${specifier}';`);
    expect(errorsOfTsc(dir)).toEqual([]);
    expect(await exportsUnderWebpack(dir, resolve)).toEqual({ a: 1 });
  });
});

describe('the importing file and its configs', () => {
  const GLOB = `${MACRO}exportAll('./parts/*.ts');`;
  const DATA = `${MACRO}exportAll(defaults('./parts/*.json'));`;
  const PARTS = { 'parts/a.ts': 'export const a = 1;', 'parts/b.json': '1' };
  const NODE = { 'tsconfig.json': tsconfig({ module: 'nodenext' }) };
  const ALLOWS_TS = tsconfig({ ...BUNDLED, allowImportingTsExtensions: true });
  const referring = (reference) => ({ 'tsconfig.json': JSON.stringify({ files: [], references: [reference] }) });
  const ATTRIBUTE = "'./parts/b.json' with { type: 'json' };";

  /** Each has the importing file, its text, the other files, and the end of the import that is expected. */
  const cases = {
    '.mts is an ES module in any package': ['main.mts', GLOB, NODE, "'./parts/a.js';"],
    'a referenced config applies': [
      'main.ts',
      GLOB,
      { ...referring({ path: './app.json' }), 'app.json': ALLOWS_TS },
      "'./parts/a.ts';",
    ],
    "a referenced folder's config applies, even to a file outside it": [
      'main.ts',
      GLOB,
      { ...referring({ path: './app' }), 'app/tsconfig.json': ALLOWS_TS },
      "'./parts/a.ts';",
    ],
    'a broken config is ignored': ['main.ts', GLOB, { 'tsconfig.json': '{ "extends": "./gone" }' }, "'./parts/a';"],
    'so is a missing reference': ['main.ts', GLOB, referring({ path: './gone' }), "'./parts/a';"],
    'JSON has its attribute in JavaScript': ['main.js', DATA, {}, ATTRIBUTE],
    'JSON has it without a tsconfig': ['main.ts', DATA, {}, ATTRIBUTE],
    'JSON has it in an ES module for Node': ['main.mts', DATA, NODE, ATTRIBUTE],
    'JSON has it where imports name their sources': ['main.ts', DATA, { 'tsconfig.json': ALLOWS_TS }, ATTRIBUTE],
    'JSON lacks it in CommonJS for Node': ['main.ts', DATA, NODE, "'./parts/b.json';"],
    'JSON lacks it for a bundler': ['main.ts', DATA, { 'tsconfig.json': tsconfig(BUNDLED) }, "'./parts/b.json';"],
    'JSON lacks it under the default `module`': ['main.ts', DATA, { 'tsconfig.json': '{}' }, "'./parts/b.json';"],
    'a module with `__dir__` is spelled like any other': [
      'main.ts',
      `${MACRO}export const keys = keysOf('./lazy/*.ts');`,
      { 'lazy/a.ts': "export const __dir__ = () => ['b'];" },
      "'./lazy/a';",
    ],
  };

  let folderOf;
  beforeAll(() => {
    const filesOf = ([name, text, others]) => ({ ...PARTS, ...others, [name]: text });
    folderOf = ejectAll(Object.fromEntries(Object.entries(cases).map(([title, each]) => [title, filesOf(each)])));
  });

  test.each(Object.keys(cases))('%s', (title) => {
    const [name, , , expected] = cases[title];
    expect(read(folderOf(title), name)).toContain(`from ${expected}`);
  });

  test('a file in no package follows those of its folder', () => {
    const dir = writeProject({ ...PARTS, 'main.ts': GLOB, 'other.ts': "import './parts/a.js';" });
    fs.rmSync(path.join(dir, 'package.json'));
    destructure(dir, 'expand', '--write', '.');
    expect(read(dir, 'main.ts')).toContain("from './parts/a.js';");
  });
});

describe('a script beside code that is bundled', () => {
  const filesOf = (script) => ({
    'src/util.js': '',
    'src/typed.ts': '',
    'src/app.js': "import './util';",
    'src/main.ts': "import './typed';",
    'tsconfig.json': JSON.stringify({ compilerOptions: BUNDLED, include: ['src'] }),
    [script]: `${MACRO}useAll('./tasks/*');\nconsole.log(a);`,
    [path.join(path.dirname(script), 'tasks/a.js')]: "export const a = 'ran';",
  });

  test.each(['scripts/run.js', 'src/run.js', 'scripts/run.ts'])('%s still runs under Node', (script) => {
    const dir = writeProject(filesOf(script));
    destructure(dir, 'expand', '--write', '.');
    // Node 20 can't strip types, and the script has none.
    const runnable = script.replace('.ts', '.js');
    fs.renameSync(path.join(dir, script), path.join(dir, runnable));
    expect(node(dir, runnable)).toBe('ran\n');
  });

  test('leaves out an extension only if it already does', () => {
    const files = filesOf('src/run.js');
    const dir = writeProject({ ...files, 'src/own.js': `import './util';\n${files['src/run.js']}` }, 'commonjs');
    destructure(dir, 'expand', '--write', '.');
    expect(read(dir, 'src/run.js')).toContain("'./tasks/a.js'");
    expect(read(dir, 'src/own.js')).toContain("'./tasks/a'");
  });
});

describe('an import that only loads a module', () => {
  const cases = {
    'goes for types': ["import type { Box } from './box';\nexport interface T { box: Box }", false],
    'goes for a barrel of types': [`${MACRO}exportAll('./more/*.ts');\nexport type T = 1;`, false],
    'goes for a default export of a type': ['export default interface D {}\nexport type T = 1;', false],
    'goes for a declaration file that it loads': ["import './ambient.d.ts';\nexport type T = 1;", false],
    'stays for a stylesheet that it loads': ["import './look.css';\nexport type T = 1;", true],
    'stays for a package that it loads': ["import 'kit';\nexport type T = 1;", true],
    'stays for a call with an object': [`${MACRO}useAll({ a: console.log(1) });\nexport type T = 1;`, true],
    'stays for code': ['console.log(1);\nexport type T = 1;', true],
    'stays for code that it loads': ["import './box';\nexport type T = 1;", true],
  };
  let folderOf;
  beforeAll(() => {
    const filesOf = (types) => ({
      'types.ts': types,
      'box.ts': 'export class Box {}',
      'more/u.ts': 'export type U = 1;',
      'ambient.d.ts': 'export declare const a: 1;',
      'look.css': '',
      'node_modules/kit/package.json': '{}',
      'node_modules/kit/index.js': '',
      'a.ts': `${MACRO}exportAll('./types');\n`,
      'b.ts': `${MACRO}import * as types from './types';\nuseAll(types);\nexport let t: T;\n`,
    });
    folderOf = ejectAll(Object.fromEntries(Object.entries(cases).map(([title, [types]]) => [title, filesOf(types)])));
  });

  test.each(Object.keys(cases))('%s', (title) => {
    const loads = ['a.ts', 'b.ts'].map((name) => read(folderOf(title), name).includes("import './types';"));
    expect(loads).toEqual([cases[title][1], cases[title][1]]);
  });

  test.each(["import { type P } from './reg.js';", "export { type P } from './reg.js';"])(
    'stays for %s, which tsc may leave as a load',
    (statement) => {
      const dir = writeProject({
        'reg.ts': "export interface P {}\ndeclare const console: any;\nconsole.log('registered');",
        'types.ts': `${statement}\nexport type Q = 1;`,
        'main.ts': `${MACRO}exportAll('./types.js');`,
        'tsconfig.json': tsconfig({ module: 'nodenext', verbatimModuleSyntax: true }),
      });
      destructure(dir, 'expand', '--write', '.');
      node(dir, require.resolve('typescript/bin/tsc'));
      expect(node(dir, 'main.js')).toBe('registered\n');
    },
  );

  test.each([
    ['declare global', 'declare global { var extra: 1 }', 'extra'],
    ['declare module', "declare module './box' { interface Box { extra: 1 } }", 'new Box().extra'],
    ['a type import that leads to either', "import type {} from './globals';", 'extra'],
  ])('stays where tsc has no other way to %s', (_, statement, expression) => {
    const dir = writeProject({
      'box.ts': 'export class Box {}',
      'globals.ts': 'declare global { var extra: 1 }\nexport {};',
      'types.ts': `${statement}\nexport type T = 1;`,
      'main.ts': `${MACRO}import { Box } from './box';\nuseAll('./types');\nexport const one: 1 = ${expression};`,
      'tsconfig.json': JSON.stringify({ ...JSON.parse(tsconfig(BUNDLED)), files: ['main.ts'] }),
    });
    destructure(dir, 'expand', '--write', '.');
    expect(errorsOfTsc(dir)).toEqual([]);
  });
});

describe('Prettier', () => {
  const prettier = path.dirname(require.resolve('prettier/package.json'));
  const runPrettier = (cwd, flag) => node(cwd, path.join(prettier, 'bin/prettier.cjs'), flag, '.');
  const names = [
    'alphabetically',
    'bibliographies',
    'characteristic',
    'disappointment',
    'entertainments',
    'fundamentalist',
  ];
  const listed = (count) => names.slice(0, count).map((name) => `'${name}'`);
  const FILES = {
    'm.js': names.map((name) => `export const ${name} = 1;`).join('\n'),
    'barrel.js': `${MACRO}\nexportAll('./m.js');`,
    'main.ts': `${MACRO}
      use('./m.js', ${listed(4)});
      const small = { a: 1, "it's": 2 };
      export const all = keysOf('./m.js');
      export const map = mapOf(small);
      export function f(props) {
        useAll({ unused: 1 });

        { use(props.settings.current, ${listed(3)}); }
        { use(props, ${listed(6)}); }
        { use(load({\na: 1 }), 'a as b', 'c', 'd'); }
        keysOf(small).map(f);
      }`,
  };

  function withPrettier(files) {
    const dir = writeProject(files);
    fs.mkdirSync(path.join(dir, 'node_modules'));
    fs.symlinkSync(prettier, path.join(dir, 'node_modules/prettier'), 'junction');
    return dir;
  }

  test('finds nothing to change in a project that has it, under any config', () => {
    const configs = [
      {},
      { tabWidth: 4 },
      { semi: false, singleQuote: true, useTabs: true, printWidth: 100, trailingComma: 'none', bracketSpacing: false },
    ];
    const files = configs.flatMap((config, index) =>
      Object.entries({ ...FILES, '.prettierrc': JSON.stringify(config) }).map(([name, text]) => [
        `${index}/${name}`,
        text,
      ]),
    );
    const dir = withPrettier(Object.fromEntries(files));
    runPrettier(dir, '--write');
    expect(destructure(dir, 'expand', '--write', '.').stdout).toBe('Expanded 6 of 9 files.\n');
    expect(runPrettier(dir, '--list-different')).toBe('');
  });

  test("formats a file that was formatted, if it is the project's own", () => {
    const text = `import { keysOf } from "destructure.macro";\n\nconsole.log(keysOf("./m.js").join());\n`;
    const dir = withPrettier({ 'm.js': FILES['m.js'], 'clean.js': text, 'rough.js': `${text}f( 1 );\n` });
    destructure(dir, 'expand', '--write', '.');
    expect(read(dir, 'clean.js')).toMatch(/^console\.log\(\n {2}\[\n {4}"alphabetically",/);
    expect(read(dir, 'rough.js')).toContain('f( 1 );');
  });

  test('is not imitated where it is not installed: a wide list gets one name to a line', () => {
    const dir = writeProject({ 'm.js': FILES['m.js'], 'barrel.js': FILES['barrel.js'] });
    destructure(dir, 'expand', '--write', '.');
    expect(read(dir, 'barrel.js')).toBe(`export {\n${names.map((name) => `  ${name},\n`).join('')}} from './m.js';`);
  });
});
