const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { node } = require('../support/command');
const { compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');
const { runProject } = require('../support/run');

const FILES = {
  'plain.cjs': 'exports.seen = 1; Object.assign(exports, { unseen: 2 });',
  'flagged.cjs': `
    Object.defineProperty(exports, '__esModule', { value: true });
    exports.named = 3; exports.default = 4; Object.assign(exports, { hidden: 5 });`,
  'dynamic.cjs': "for (const key of 'made'.split(' ')) exports[key] = 6;",
  'data.json': '{ "stored": 7 }',
  'main.js': `
    useAll('./plain.cjs', './flagged.cjs', './data.json', defaults('./flagged.cjs', './data.json'));
    use('./dynamic.cjs', 'made');
    console.log([seen, unseen, named, flagged, hidden, made, stored, data.stored].join());`,
};
const PRINTED = '1,2,3,4,5,6,7,7';

test.each(['module', 'commonjs'])('what is emitted for CommonJS and JSON runs under Node as %s', async (format) => {
  expect(await runProject(writeProgram(FILES), 'main.js', { format })).toBe(PRINTED);
});

test.each(['entry.js', 'entry.mjs'])('and under webpack, from %s', async (entry) => {
  const dir = writeProgram({ ...FILES, 'package.json': '{}' });
  fs.writeFileSync(path.join(dir, entry), compile(dir, 'main.js').code);
  const stats = await promisify(webpack)({
    context: dir,
    entry: `./${entry}`,
    mode: 'production',
    optimization: { minimize: false },
    output: { path: path.join(dir, 'dist') },
  });
  expect(stats.toJson('errors-warnings')).toMatchObject({ errors: [], warnings: [] });
  expect(node(dir, 'dist/main.js').trim()).toBe(PRINTED);
});
