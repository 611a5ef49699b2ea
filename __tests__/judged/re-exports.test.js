const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { node } = require('../support/command');
const { compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');
const { runProject } = require('../support/run');

// Node's lexer misses what Object.assign adds, and hosts disagree on the default import of a flagged module.
const FILES = {
  'plain.cjs': 'exports.seen = 1; Object.assign(exports, { unseen: 2 });',
  'flagged.cjs': `
    Object.defineProperty(exports, '__esModule', { value: true });
    exports.named = 3; exports.default = { hidden: 'wrong' }; Object.assign(exports, { hidden: 4 });`,
  'data.json': '{ "stored": 5, "max-age": 6 }',
  'barrel.js': "exportAll('./plain.cjs', './flagged.cjs', './data.json');",
};
const printing = (barrel) => `
  import * as all from './${barrel}';
  console.log(Object.keys(all).sort().map((key) => key + '=' + all[key]).join());`;
const PRINTED = 'hidden=4,max-age=6,named=3,seen=1,stored=5,unseen=2';

test.each(['module', 'commonjs'])('a barrel of CommonJS and JSON runs under Node as %s', async (format) => {
  const dir = writeProgram({ ...FILES, 'main.js': printing('barrel.js') });
  expect(await runProject(dir, 'main.js', { format })).toBe(PRINTED);
});

describe.each([
  ['Node', undefined],
  ['a bundler', { name: 'babel-loader', target: 'web', supportsStaticESM: true }],
])('compiled for %s', (_, caller) => {
  test.each(['built.js', 'built.mjs'])('it runs under webpack as %s', async (built) => {
    const dir = writeProgram({ ...FILES, 'package.json': '{}', 'main.js': printing(built) });
    fs.writeFileSync(path.join(dir, built), compile(dir, 'barrel.js', { babel: { caller } }).code);
    const stats = await promisify(webpack)({
      context: dir,
      entry: './main.js',
      mode: 'production',
      optimization: { minimize: false },
      output: { path: path.join(dir, 'dist') },
    });
    expect(stats.toJson('errors-warnings')).toMatchObject({ errors: [], warnings: [] });
    expect(node(dir, 'dist/main.js').trim()).toBe(PRINTED);
  });
});
