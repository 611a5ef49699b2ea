const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');

const kit = (folder, name = 'a') => ({
  [`${folder}/package.json`]: '{ "type": "module", "main": "index.js" }',
  [`${folder}/index.js`]: `export * from './lib.js';`,
  [`${folder}/lib.js`]: `export const ${name} = 1;`,
});

/** A project whose files are old enough for their times to be trusted, and whose entry has been compiled once. */
async function compiledOnce(files, { entry = 'main.js', links = {} } = {}) {
  const dir = writeProgram({ [entry]: `keysOf('kit');`, ...files });
  const at = (name) => path.join(dir, name);
  function link(name, target) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.rmSync(at(name), { force: true });
    fs.symlinkSync(at(target), at(name), 'junction');
  }
  for (const [name, target] of Object.entries(links)) link(name, target);
  await sleep(120);
  const output = () => compile(dir, entry).code;
  return { first: output(), output, link, write: (name, text) => fs.writeFileSync(at(name), text) };
}

const EDITED = 'export const b = 1;';

test('an installed package is read again when its package.json changes, and not before', async () => {
  const { first, output, write } = await compiledOnce(kit('node_modules/kit'));
  write('node_modules/kit/lib.js', EDITED);
  expect([first, output()]).toEqual(['["a"];', '["a"];']);
  write('node_modules/kit/package.json', '{ "type": "module", "main": "index.js" }');
  expect(output()).toBe('["b"];');
});

test('a link that comes to lead to another installed package is followed', async () => {
  const [one, two] = ['1', '2'].map((version) => `node_modules/.pnpm/kit@${version}/node_modules/kit`);
  const { output, link } = await compiledOnce(
    { ...kit(one), ...kit(two, 'b') },
    { links: { 'node_modules/kit': one } },
  );
  link('node_modules/kit', two);
  expect(output()).toBe('["b"];');
});

test('a dependency that is installed inside a package is found', async () => {
  const files = {
    ...kit('node_modules/kit'),
    ...kit('node_modules/part'),
    'node_modules/kit/lib.js': `export * from 'part';`,
  };
  const { output, link } = await compiledOnce({ ...files, ...kit('newer', 'b') });
  link('node_modules/kit/node_modules/part', 'newer');
  expect(output()).toBe('["b"];');
});

test.each([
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
  [
    'a project that keeps its source in node_modules',
    'node_modules/kit',
    { ...kit('node_modules/kit'), 'node_modules/app/package.json': '{}' },
    { entry: 'node_modules/app/main.js' },
  ],
])('an edit to %s shows in the next transform', async (_, folder, files, settings = {}) => {
  const { first, output, write } = await compiledOnce(
    { ...files, [settings.entry ?? 'main.js']: `import { keysOf } from 'destructure.macro'; keysOf('kit');` },
    settings,
  );
  write(`${folder}/lib.js`, EDITED);
  expect([first, output()]).toEqual(['["a"];', '["b"];']);
});

test("an edit to a linked workspace's function shows in the next transform", async () => {
  const files = {
    ...kit('packages/kit'),
    'packages/kit/lib.js': 'export const load = () => globalThis.data;',
    'main.js': `import { load } from 'kit'; use(load(), 'size');`,
  };
  const { first, output, write } = await compiledOnce(files, { links: { 'node_modules/kit': 'packages/kit' } });
  write('packages/kit/lib.js', `export const load = () => new Map([['size', 1]]);`);
  expect([first, output()].map((code) => code.includes('.get("size")'))).toEqual([false, true]);
});

test('a type that moves behind a barrel is found in the next transform', async () => {
  const files = {
    'index.ts': `export * from './one'; export * from './two';`,
    'one.ts': 'export const one = 1;',
    'two.ts': 'export interface Data { size: number }',
    'main.ts': `import type { Data } from './index'; (data: Data) => { use(data, 'size'); };`,
  };
  const { first, output, write } = await compiledOnce(files, { entry: 'main.ts' });
  write('one.ts', 'export type Data = Map<string, number>;');
  write('two.ts', 'export const two = 2;');
  expect([first, output()].map((code) => code.includes('.get("size")'))).toEqual([false, true]);
});

test('a broken file is read again once it is mended', async () => {
  const files = {
    'data.js': 'export const data = new Map(',
    'main.js': `import { data } from './data.js'; use(data, 'size');`,
  };
  const { first, output, write } = await compiledOnce(files);
  write('data.js', `export const data = new Map([['size', 1]]);`);
  expect([first, output()].map((code) => code.includes('.get("size")'))).toEqual([false, true]);
});
