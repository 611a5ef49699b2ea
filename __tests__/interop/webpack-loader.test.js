const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { node } = require('../support/command');
const { root } = require('../support/install');
const { comparing, conditionalPackage } = require('../support/packages');
const { writeProgram } = require('../support/programs');

const IMPORT = "import { use } from 'destructure.macro';\n";
const RULE = { test: /\.[jt]s$/, enforce: 'pre', loader: path.join(root, 'webpack.js') };

/** A loader that takes out syntax of its own, and may then run the macro as Babel would. */
const laterLoader = (plugins) => `
  const babel = require(${JSON.stringify(require.resolve('@babel/core'))});
  module.exports = function (text) {
    const options = { filename: this.resourcePath, configFile: false, plugins: ${JSON.stringify(plugins)} };
    return babel.transformSync(text.replace('§', ''), options).code;
  };`;

function compilerFor(dir, { resolve, ...config } = {}) {
  return webpack({
    context: dir,
    entry: './main.js',
    mode: 'development',
    devtool: false,
    optimization: { minimize: false },
    output: { path: path.join(dir, 'dist') },
    module: { rules: [RULE] },
    resolve: { fallback: { 'destructure.macro': path.join(root, 'dist/api.js') }, ...resolve },
    ...config,
  });
}

async function problemsOf(compiler) {
  const stats = await promisify(compiler.run).call(compiler);
  const { errors, warnings } = stats.toJson('errors-warnings');
  return [...errors, ...warnings].map(({ message }) => message);
}

async function build(dir, config) {
  const compiler = compilerFor(dir, config);
  return problemsOf(compiler).finally(() => promisify(compiler.close).call(compiler));
}

const project = (files) => writeProgram({ 'package.json': '{}', ...files });

async function printed(dir, config) {
  expect(await build(dir, config)).toEqual([]);
  return node(dir, 'dist/main.js').trim();
}

describe('the macro reads the file that webpack loads', () => {
  const FILES = {
    ...conditionalPackage('store', ['custom', 'production', 'development']),
    ...conditionalPackage('dual', ['import', 'require'], 'cjs'),
    'old.cjs': "module.exports = require('dual');",
    'barrel.js': "export * from 'store';",
    'own.js': 'export const own = 1;',
    'own.web.js': 'export const web = 1;',
    'lib/far.js': 'export const far = 1;',
  };

  // One folder for all, so that what is cached for one config must not serve the next.
  const dir = project(FILES);
  test.each([
    ['in production', { mode: 'production' }, 'store', 'productionBuild'],
    ['in development', {}, './barrel.js', 'developmentBuild'],
    ['behind a barrel', { mode: 'production' }, './barrel.js', 'productionBuild'],
    ['behind a require', {}, './old.cjs', 'requireBuild'],
    ['under conditions', { resolve: { conditionNames: ['custom', '...'] } }, './barrel.js', 'customBuild'],
    ['by an exact alias', { resolve: { alias: { store$: path.join(dir, 'own.js') } } }, './barrel.js', 'own'],
    ['by a prefix', { resolve: { alias: { '@': [path.join(dir, 'none'), path.join(dir, 'lib')] } } }, '@/far', 'far'],
    ['by its extensions', { resolve: { extensions: ['.web.js', '.js'] } }, './own', 'web'],
    ['from its folders of modules', { resolve: { modules: ['lib'] } }, 'far', 'far'],
    [
      "by a rule's settings",
      { module: { rules: [RULE, { resolve: { conditionNames: ['custom'] } }] } },
      'store',
      'customBuild',
    ],
  ])('%s', async (_, config, specifier, keys) => {
    fs.copyFileSync(path.join(project({ 'main.js': comparing([specifier]) }), 'main.js'), path.join(dir, 'main.js'));
    expect(await printed(dir, config)).toBe(`${keys} | ${keys}`);
  });

  test('and the types that an alias leads to', async () => {
    const typed = project({
      'lib/props.ts': 'export interface Props { size: number }',
      'main.js': "import { show } from './show.ts'; show({ size: 3 });",
      'show.ts':
        "import type { Props } from '@/props'; export function show(props: Props) { useAll(props); console.log(size); }",
      'loader.js': laterLoader([require.resolve('@babel/plugin-transform-typescript')]),
    });
    const rules = [
      { ...RULE, options: { unknownKeys: 'error' } },
      { test: /\.ts$/, loader: './loader.js' },
    ];
    const resolve = { alias: { '@': path.join(typed, 'lib') }, extensions: ['.js', '.ts'] };
    expect(await printed(typed, { module: { rules }, resolve })).toBe('3');
  });

  test.each([
    [{ conditions: ['custom'] }, 'customBuild'],
    [{ alias: { store: './own.js' } }, 'own'],
    [{ conditions: ['unused'] }, 'productionBuild'],
  ])("unless the macro's own options say otherwise: %j", async (options, keys) => {
    const other = project({ ...FILES, 'main.js': "console.log(keysOf('store').join());" });
    expect(await printed(other, { mode: 'production', module: { rules: [{ ...RULE, options }] } })).toBe(keys);
  });
});

test.each([
  ['that the rules know', 'lib/theme.js', { alias: { '@': './lib' } }],
  ['that only webpack knows', 'lib/theme/index.web.js', { alias: { '@': './lib' }, extensions: ['.web.js', '.js'] }],
])('from a warm cache, every file sees a new source with an extension %s', async (_, added, resolve) => {
  const keys = "console.log(keysOf('@/theme').join());";
  const dir = project({
    'main.js': "import './a.js'; import './b.js';",
    'a.js': keys,
    'b.js': keys,
    'lib/theme/index.js': 'export const old = 1;',
  });
  // webpack trusts no file that is as new as its build.
  for (const name of fs.readdirSync(dir, { recursive: true })) fs.utimesSync(path.join(dir, name), 1e9, 1e9);
  const config = { resolve, cache: { type: 'filesystem', cacheDirectory: path.join(dir, 'node_modules/.cache') } };
  expect(await printed(dir, config)).toBe('old\nold');
  fs.writeFileSync(path.join(dir, added), 'export const fresh = 1;');
  expect(await printed(dir, config)).toBe('fresh\nfresh');
});

test.each([
  ['whole', 'pre'],
  ['after another loader has taken its script out', 'post'],
])('a component is expanded %s', async (_, enforce) => {
  const dir = project({
    'main.js': "import './App.vue';",
    'App.vue': `<template>{{ a }}</template><script>${IMPORT} use({ a: 1 }, 'a'); console.log(a);</script>`,
    'loader.js': 'module.exports = (text) => /<script>(.*)<.script>/s.exec(text)[1];',
  });
  const rules = [
    { ...RULE, test: /\.vue$/, enforce },
    { test: /\.vue$/, loader: './loader.js' },
  ];
  expect(await printed(dir, { module: { rules } })).toBe('1');
});

describe('a bundle that still imports the macro', () => {
  const USE = `${IMPORT}use({ a: 1 }, 'a'); console.log(a);`;
  const left = (file) => [expect.stringContaining(`${file} [misplaced-call]`)];

  test('fails for a file outside the rule, from a warm cache too, until the rule covers it', async () => {
    const dir = project({ 'main.js': "import './a.es';", 'a.es': USE });
    const cache = { type: 'filesystem', cacheDirectory: path.join(dir, '.cache') };
    expect(await build(dir, { cache })).toEqual(left('a.es'));
    expect(await build(dir, { cache })).toEqual(left('a.es'));
    expect(await printed(dir, { cache, module: { rules: [{ ...RULE, test: /\.[je]s$/ }] } })).toBe('1');
  });

  test('fails in a later compilation, in which the loader has nothing to do', async () => {
    const dir = project({ 'main.js': "import './a.es';", 'a.es': '' });
    const compiler = compilerFor(dir, { snapshot: { module: { hash: true } } });
    expect(await problemsOf(compiler)).toEqual([]);
    fs.writeFileSync(path.join(dir, 'a.es'), USE);
    compiler.purgeInputFileSystem();
    expect(await problemsOf(compiler)).toEqual(left('a.es'));
    expect(await problemsOf(compiler)).toEqual(left('a.es'));
  });

  test('fails for syntax that only a later loader knows, unless that one runs the macro', async () => {
    const config = { module: { rules: [RULE, { test: /main\.js$/, loader: './loader.js' }] } };
    const withPlugins = (plugins) => project({ 'main.js': `${USE} §`, 'loader.js': laterLoader(plugins) });
    expect(await build(withPlugins([]), config)).toEqual([
      expect.stringMatching(/^main\.js \[unreadable-module\].*main\.js:2 /),
    ]);
    expect(await printed(withPlugins([path.join(root, 'plugin.js')]), config)).toBe('1');
  });

  test('fails for an import that a later loader adds, and not for the syntax of the file', async () => {
    const loader = `module.exports = () => ${JSON.stringify(USE)};`;
    const dir = project({ 'main.js': '§', 'loader.js': loader });
    expect(await build(dir, { module: { rules: [RULE, { test: /main\.js$/, loader: './loader.js' }] } })).toEqual(
      left('main.js'),
    );
  });

  test('is not reported for a worker, or for a file that only mentions the macro', async () => {
    const dir = project({
      'main.js':
        "if (globalThis.window) new Worker(new URL('./w.js', import.meta.url)); console.log('destructure.macro');",
      'w.js': USE,
    });
    expect(await printed(dir, { target: 'node' })).toBe('destructure.macro');
  });
});
