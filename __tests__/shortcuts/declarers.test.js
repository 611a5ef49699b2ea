// The names behind an installed package's stars are indexed once. The same files in a project are linked in full.
const { compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');

const MAP = "() => new Map([['size', 1]])";
const OPAQUE = '() => globalThis.data';

const KIT = {
  'package.json': '{ "type": "module", "main": "index.js" }',
  'index.js': `export * from './middle.js'; export * from './other.js'; export * from './old.cjs'; export const own = ${MAP};`,
  'middle.js': `export * from './leaf.js'; export const shadowing = ${MAP}; export { deep as renamed } from './leaf.js';`,
  'leaf.js': `export const deep = ${MAP}, clashing = ${MAP}, shared = ${MAP}, shadowing = ${OPAQUE}, own = ${OPAQUE}, opaque = ${OPAQUE};`,
  'other.js': `export const clashing = ${MAP}; export { shared } from './leaf.js';`,
  'old.cjs': `exports.old = ${MAP};`,
};

const kitIn = (folder) => Object.entries(KIT).map(([name, text]) => [`${folder}/${name}`, text]);

test.each([
  ['own', true],
  ['deep', true],
  ['shadowing', true],
  ['renamed', true],
  ['shared', true],
  ['old', true],
  ['opaque', false],
  ['clashing', false],
  ['missing', false],
])('whether %s() gives a Map: %s', (name, isMap) => {
  const calling = (specifier) => `import { ${name} } from '${specifier}'; use(${name}(), 'size');`;
  const dir = writeProgram({
    ...Object.fromEntries([...kitIn('node_modules/kit'), ...kitIn('kit')]),
    'installed.js': calling('kit'),
    'own.js': calling('./kit/index.js'),
  });
  expect(['installed.js', 'own.js'].map((file) => compile(dir, file).code.includes('.get('))).toEqual([isMap, isMap]);
});
