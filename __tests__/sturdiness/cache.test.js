const fs = require('node:fs');
const path = require('node:path');
const { skipAhead } = require('../support/clock');
const { compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');

const kit = (folder, name = 'a') => ({
  [`${folder}/package.json`]: '{ "type": "module", "main": "index.js" }',
  [`${folder}/index.js`]: `export * from './lib.js';`,
  [`${folder}/lib.js`]: `export const ${name} = 1;`,
});

/** `run` gets the project once its entry has been compiled. */
function testProject(title, files, { entry = 'main.js', links = {} }, run) {
  const main = `import { keysOf } from 'destructure.macro'; keysOf('kit');`;
  const dir = writeProgram({ [entry]: main, ...files });
  const at = (name) => path.join(dir, name);
  function link(name, target) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.rmSync(at(name), { force: true });
    fs.symlinkSync(at(target), at(name), 'junction');
  }
  for (const [name, target] of Object.entries(links)) link(name, target);
  const output = () => compile(dir, entry).code;
  test(title, () => {
    // A package only counts as installed once it is a few seconds old.
    skipAhead(3100);
    run({ first: output(), output, link, write: (name, text) => fs.writeFileSync(at(name), text) });
  });
}

const EDITED = 'export const b = 1;';

testProject(
  'an installed package is read again when its package.json changes, and not before',
  kit('node_modules/kit'),
  {},
  ({ first, output, write }) => {
    write('node_modules/kit/lib.js', EDITED);
    expect([first, output()]).toEqual(['["a"];', '["a"];']);
    write('node_modules/kit/package.json', '{ "type": "module", "main": "index.js" }');
    expect(output()).toBe('["b"];');
  },
);

const [one, two] = ['1', '2'].map((version) => `node_modules/.pnpm/kit@${version}/node_modules/kit`);
testProject(
  'a link that comes to lead to another installed package is followed',
  { ...kit(one), ...kit(two, 'b') },
  { links: { 'node_modules/kit': one } },
  ({ output, link }) => {
    link('node_modules/kit', two);
    expect(output()).toBe('["b"];');
  },
);

testProject(
  'a dependency that is installed inside a package is found',
  {
    ...kit('node_modules/kit'),
    ...kit('node_modules/part'),
    ...kit('newer', 'b'),
    'node_modules/kit/lib.js': `export * from 'part';`,
  },
  {},
  ({ output, link }) => {
    link('node_modules/kit/node_modules/part', 'newer');
    expect(output()).toBe('["b"];');
  },
);

const CHECKED = [
  ['a linked workspace', 'packages/kit', kit('packages/kit'), { links: { 'node_modules/kit': 'packages/kit' } }],
  [
    'a folder that is linked into a package',
    'source',
    { ...kit('source'), 'node_modules/kit/package.json': '{ "main": "dist/index.js" }' },
    { links: { 'node_modules/kit/dist': 'source' } },
  ],
  [
    'a package with no package.json',
    'node_modules/kit',
    { 'node_modules/kit/index.js': `export * from './lib.js';`, 'node_modules/kit/lib.js': 'export const a = 1;' },
  ],
  [
    'code that a tool generates',
    'node_modules/.made/client',
    {
      ...kit('node_modules/.made/client'),
      ...kit('node_modules/kit'),
      'node_modules/kit/lib.js': `export * from '../.made/client/lib.js';`,
    },
  ],
  ["a project's own src/node_modules", 'src/node_modules/kit', kit('src/node_modules/kit'), { entry: 'src/main.js' }],
  [
    'a project that keeps its source in node_modules',
    'node_modules/kit',
    { ...kit('node_modules/kit'), 'node_modules/app/package.json': '{}' },
    { entry: 'node_modules/app/main.js' },
  ],
];

for (const [title, folder, files, settings = {}] of CHECKED) {
  testProject(`an edit to ${title} shows in the next transform`, files, settings, ({ first, output, write }) => {
    write(`${folder}/lib.js`, EDITED);
    expect([first, output()]).toEqual(['["a"];', '["b"];']);
  });
}

/** Checks that `use` reads `size` as a property at first, and with `get` once the files are edited. */
const becomesMap =
  (edits) =>
  ({ first, output, write }) => {
    for (const [name, text] of Object.entries(edits)) write(name, text);
    expect([first, output()].map((code) => code.includes('.get("size")'))).toEqual([false, true]);
  };

testProject(
  "an edit to a linked workspace's function shows in the next transform",
  {
    ...kit('packages/kit'),
    'packages/kit/lib.js': 'export const load = () => globalThis.data;',
    'main.js': `import { load } from 'kit'; use(load(), 'size');`,
  },
  { links: { 'node_modules/kit': 'packages/kit' } },
  becomesMap({ 'packages/kit/lib.js': `export const load = () => new Map([['size', 1]]);` }),
);

testProject(
  'a type that moves behind a barrel is found in the next transform',
  {
    'index.ts': `export * from './one'; export * from './two';`,
    'one.ts': 'export const one = 1;',
    'two.ts': 'export interface Data { size: number }',
    'main.ts': `import type { Data } from './index'; (data: Data) => { use(data, 'size'); };`,
  },
  { entry: 'main.ts' },
  becomesMap({ 'one.ts': 'export type Data = Map<string, number>;', 'two.ts': 'export const two = 2;' }),
);

testProject(
  'a broken file is read again once it is fixed',
  { 'data.js': 'export const data = new Map(', 'main.js': `import { data } from './data.js'; use(data, 'size');` },
  {},
  becomesMap({ 'data.js': `export const data = new Map([['size', 1]]);` }),
);

test('a package that is still being installed is looked at again', () => {
  const dir = writeProgram({ 'node_modules/kit/package.json': '{ "main": "lib.js" }', 'main.js': `keysOf('kit');` });
  skipAhead(120);
  expect(() => compile(dir, 'main.js')).toThrow('[unresolved-module]');
  fs.writeFileSync(path.join(dir, 'node_modules/kit/lib.js'), EDITED);
  expect(compile(dir, 'main.js').code).toBe('["b"];');
});
