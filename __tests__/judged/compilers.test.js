const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { rollup } = require('rollup');
const ts = require('typescript');
const { compiledKeys, loadedKeys } = require('../../scripts/judge');
const { root } = require('../support/install');
const { writeProject } = require('../support/project');

// esbuild keeps a process of its own running.
afterAll(() => esbuild.stop());

const SOURCES = {
  'index.js': `
    import first, * as whole from './leaf.js';
    export * from './middle.js';
    export * from './leaf.js';
    export * as space from './leaf.js';
    export { deep as renamed, default as leafDefault } from './leaf.js';
    export const one = first, two = whole;
    export let { three, four = 4 } = { three: 3 };
    export function five() {}
    export class Six {}
    export default 7;`,
  'middle.js': "export * from './leaf.js'; export const middle = 1; export default 2;",
  'leaf.js': "export const deep = { a: 1 }, one = 'loses'; export default 3;",
};
const EXPECTED = ['Six', 'deep', 'five', 'four', 'leafDefault', 'middle', 'one', 'renamed', 'space', 'three', 'two'];

const eachFile = (compile) => () =>
  Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [name, compile(text)]));
const withTsc = (options) =>
  eachFile(
    (text) =>
      ts.transpileModule(text, { compilerOptions: { module: 'commonjs', target: 'es2020', ...options } }).outputText,
  );
const withBabel = (options) =>
  eachFile(
    (text) =>
      babel.transformSync(text, {
        configFile: false,
        presets: [[require('@babel/preset-env'), { modules: 'cjs', targets: 'node 20', ...options }]],
      }).code,
  );
const withEsbuild = (options) =>
  eachFile((text) => esbuild.transformSync(text, { format: 'cjs', platform: 'node', ...options }).code);

const withRollup = (output, external) => async () => {
  const bundle = await rollup({ input: path.join(writeProject(SOURCES), 'index.js'), external, onwarn() {} });
  const { output: chunks } = await bundle.generate({
    name: 'Library',
    exports: 'named',
    paths: (id) => `./${path.basename(id)}`,
    ...output,
  });
  return { ...withBabel({})(), 'index.js': chunks[0].code };
};

test.each([
  ['tsc', withTsc({})],
  ['tsc with tslib', withTsc({ importHelpers: true })],
  ['Babel', withBabel({})],
  ['Babel in loose mode', withBabel({ loose: true })],
  ['esbuild', withEsbuild({})],
  ['minified esbuild', withEsbuild({ minify: true })],
  ['Rollup', withRollup({ format: 'cjs' })],
  ['Rollup with externals', withRollup({ format: 'cjs' }, [/leaf|middle/])],
  ['Rollup as UMD', withRollup({ format: 'umd' })],
  ['Rollup as UMD with externals', withRollup({ format: 'umd' }, [/leaf|middle/])],
])('the keys of what %s writes are those that Node finds', async (_, compile) => {
  const dir = writeProject(await compile(), 'commonjs');
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
  expect(loadedKeys(dir, './index.js', 'commonjs')).toEqual(EXPECTED);
  expect(compiledKeys(dir, './index.js')).toEqual(EXPECTED);
});
