// The package finds ESLint's cache among the loaded modules, so it has to be loaded in the sandbox with ESLint.
jest.dontMock('../dist/core');
jest.dontMock('../dist/store');

const fs = require('node:fs');
const path = require('node:path');
// Before ESLint, as a script may have it.
const destructure = require('../dist/hosts/eslint/flat');
const { ESLint } = require('eslint');
const { node } = require('./support/command');
const { root } = require('./support/install');
const { writeProject } = require('./support/project');

const FILES = {
  'shapes.js': 'export const circle = 1;',
  'colours.js': 'export const red = 1;',
  'main.js':
    "import { useAll } from 'destructure.macro';\nuseAll('./shapes.js', './parts/*.js');\nvoid [circle, oval];",
  'parts/lid.js': 'export const lid = 1;',
  'barrel.js': "import { exportAll } from 'destructure.macro';\nexportAll('./colours.js');",
  'plain.js': "import { red } from './barrel.js';",
};

function open(cacheStrategy, { files = FILES, onLint = () => {}, adapter = destructure } = {}) {
  const cwd = writeProject(files);
  const linted = [];
  function create(context) {
    linted.push(path.basename(context.filename));
    return { Program: () => onLint(context) };
  }
  const own = { plugins: { spy: { rules: { linted: { create } } } }, rules: { 'no-undef': 2, 'spy/linted': 2 } };
  const instance = () =>
    new ESLint({ cwd, cache: true, cacheStrategy, overrideConfigFile: true, overrideConfig: [own, adapter] });
  const reused = instance();
  return {
    cwd,
    instance,
    write: (name, text) => fs.writeFileSync(path.join(cwd, name), text),
    async lint({ eslint = reused, names = ['main.js', 'barrel.js', 'plain.js'] } = {}) {
      const results = await eslint.lintFiles(names);
      const reports = results.flatMap(({ messages }) => messages.map(({ message }) => message));
      return { reports, linted: linted.splice(0).sort() };
    },
  };
}

const NO_OVAL = ["'oval' is not defined."];
const ALL = ['barrel.js', 'main.js', 'plain.js'];

describe.each(['metadata', 'content'])('one instance with a %s cache', (strategy) => {
  test.each([
    ['a source gains a name', 'shapes.js', 'export const circle = 1, oval = 2;', [], ['main.js']],
    ['a new file matches a glob', 'parts/oval.js', 'export const oval = 2;', [], ['main.js']],
    ["a source's type may have changed", 'shapes.js', "export const circle = '';", NO_OVAL, ['main.js']],
    ["a barrel's source keeps its names", 'colours.js', 'export const red = 2;', NO_OVAL, ['barrel.js']],
    ["a barrel's exports change", 'colours.js', 'export const blue = 1;', NO_OVAL, ALL],
    ['a source is only touched', 'shapes.js', FILES['shapes.js'], NO_OVAL, []],
  ])('lints what it must when %s', async (_, name, text, reports, linted) => {
    const { lint, write, instance } = open(strategy);
    expect(await lint()).toEqual({ reports: NO_OVAL, linted: ALL });
    write(name, text);
    expect(await lint()).toEqual({ reports, linted });
    expect(await lint({ eslint: instance() })).toEqual({ reports, linted: [] });
  });

  test('lints a plain file that was edited between two runs over another', async () => {
    const { lint, write } = open(strategy);
    await lint();
    await lint({ names: ['main.js'] });
    write('plain.js', 'void typo;');
    await lint({ names: ['main.js'] });
    expect(await lint({ names: ['plain.js'] })).toEqual({ reports: ["'typo' is not defined."], linted: ['plain.js'] });
  });
});

describe('an importer of a barrel', () => {
  const barrel = (own) => `${FILES['barrel.js']}\n${own}`;
  const workspace = (specifier, folder) => ({
    'app/package.json': '{}',
    'app/plain.js': `import { red } from '${specifier}';`,
    'app/jsconfig.json': '{ "compilerOptions": { "paths": { "@kit/*": ["../lib/*"], "@/*": ["./*"] } } }',
    'lib/package.json': '{ "main": "barrel.js" }',
    'lib/more.js': 'export const more = 1;',
    'middle/package.json': '{}',
    'broken/package.json': '{',
    'middle/index.js': "export * from '../lib/barrel.js';",
    [`${folder}/barrel.js`]: barrel('export const own = 1;'),
    [`${folder}/colours.js`]: FILES['colours.js'],
  });

  async function isLintedAfter(files, name, text) {
    const { cwd, lint, write } = open('content', { files });
    fs.mkdirSync(path.join(cwd, 'node_modules'));
    fs.symlinkSync(path.join(cwd, 'lib'), path.join(cwd, 'node_modules/lib'), 'junction');
    const names = ['app/plain.js'];
    await lint({ names });
    write(name, text);
    return (await lint({ names })).linted.length > 0;
  }

  test.each([
    ['../lib/barrel.js', 'lib', true],
    ['lib', 'lib', true],
    ['@kit/barrel.js', 'lib', true],
    ['../middle', 'lib', true],
    ['./.generated/deep/barrel.js', 'app/.generated/deep', true],
    ['@/.generated/barrel.js', 'app/.generated', true],
    ['node:fs', 'lib', false],
    ['../broken', 'lib', false],
    ['node:fs', 'app/.generated', false],
  ])('from %s follows the one in %s: %s', async (specifier, folder, follows) => {
    expect(await isLintedAfter(workspace(specifier, folder), `${folder}/colours.js`, 'export const blue = 1;')).toBe(
      follows,
    );
  });

  test.each([
    ['export const other = 1;', true],
    ['export const own = 1; export default 1;', true],
    ["export const own = 1; export * from '../lib/more.js';", true],
    ['export const own = 2;', false],
    ["import { keysOf } from 'destructure.macro'; export const own = keysOf({ a: 1 });", false],
  ])("follows the barrel's own exports to `%s`: %s", async (own, follows) => {
    expect(await isLintedAfter(workspace('./barrel.js', 'app'), 'app/barrel.js', barrel(own))).toBe(follows);
  });
});

test('a source that is edited during a run counts as changed in the next', async () => {
  const { lint, write } = open('content', {
    onLint({ filename }) {
      if (filename.endsWith('main.js')) write('shapes.js', 'export const circle = 1, oval = 2;');
    },
  });
  expect((await lint()).reports).toEqual(NO_OVAL);
  expect(await lint()).toEqual({ reports: [], linted: ['main.js'] });
});

test('a source that is edited after a run that threw counts as changed', async () => {
  const onLint = jest.fn();
  const { lint, write } = open('content', { onLint });
  await lint();
  write('plain.js', '');
  onLint.mockImplementationOnce(() => {
    throw new Error('A rule crashed.');
  });
  await expect(lint()).rejects.toThrow('A rule crashed.');
  write('shapes.js', 'export const circle = 1, oval = 2;');
  expect((await lint()).reports).toEqual([]);
});

test("a config without the adapter keeps ESLint's own caching", async () => {
  await open('content').lint();
  const { lint, write } = open('content', { adapter: {} });
  await lint();
  write('colours.js', 'export const blue = 1;');
  expect((await lint()).linted).toEqual([]);
});

test('with no package.json, the barrels of the working directory count', async () => {
  const { cwd, lint, write } = open('content');
  fs.rmSync(path.join(cwd, 'package.json'));
  const before = process.cwd();
  process.chdir(cwd);
  try {
    await lint();
    write('colours.js', 'export const blue = 1;');
    expect((await lint()).linted).toEqual(ALL);
  } finally {
    process.chdir(before);
  }
});

test("where ESLint's cache isn't patched, each process has different settings, and so reuses no result", () => {
  const settings = () => node(root, '--print', "JSON.stringify(require('./eslint').settings)");
  expect(settings()).not.toBe(settings());
});

test('serialising the settings reads no file', () => {
  const read = jest.spyOn(fs, 'readFileSync');
  JSON.stringify(destructure.settings);
  expect(read).not.toHaveBeenCalled();
  read.mockRestore();
});
