const { compile, adapterPlugin } = require('../support/compile');
const { writeProgram } = require('../support/programs');
const { runFiles } = require('../support/run');

const doubleMacro = `
  const { createMacro } = require(${JSON.stringify(require.resolve('babel-plugin-macros'))});
  module.exports = createMacro(({ references, babel: { types } }) => {
    for (const { parentPath: call } of references.default) {
      call.replaceWith(types.binaryExpression('*', call.node.arguments[0], types.numericLiteral(2)));
    }
  });`;

const ours = `import { exportAll, keysOf, use, useAll } from 'destructure.macro';`;
const theirs = `import double from './double.macro.cjs';`;
const body = `
use({ a: double(1) }, 'a');
useAll({ b: double(a) });
const { c } = use({ c: double(b) }, 'c');
exportAll({ d: double(c) });
console.log(a, b, double(c), double(keysOf({ x: 1 }).length));`;

describe.each([
  ['imported first', [theirs, ours]],
  ['imported last', [ours, theirs]],
])('another macro, %s, expands inside and around ours', (_, imports) => {
  test.each([
    ['both are macros', () => [adapterPlugin('macro')]],
    ['the plain plugin is listed first', () => [adapterPlugin('plugin'), adapterPlugin('macro')]],
    ['the plain plugin is listed last', () => [adapterPlugin('macro'), adapterPlugin('plugin')]],
  ])('when %s', async (_, plugins) => {
    const dir = writeProgram({ 'double.macro.cjs': doubleMacro, 'main.js': imports.join('\n') + body });
    const { code } = compile(dir, 'main.js', { plugins });
    expect(await runFiles({ 'main.js': code }, 'main.js')).toBe('2 4 16 2');
  });
});

test.each([
  ['in a later require', `const double = require('./double.macro.cjs');`, {}],
  [
    'by a name that is configured',
    `import double from './twice.cjs';`,
    { isMacrosName: (name) => /macro|twice/.test(name) },
  ],
])('another macro is still found %s', (_, load, options) => {
  const main = `${ours}${load} use({ a: 1 }, 'a'); double(a);`;
  const dir = writeProgram({ 'double.macro.cjs': doubleMacro, 'twice.cjs': doubleMacro, 'main.js': main });
  const plugins = ([plugin, own]) => [[plugin, { ...own, ...options }]];
  expect(compile(dir, 'main.js', { plugins }).code).toMatch(/a \* 2;$/);
});
