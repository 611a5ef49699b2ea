const fs = require('node:fs');
const path = require('node:path');
// Before ESLint, as a script may have it.
const destructure = require('../dist/integrations/eslint/flat');
const { ESLint } = require('eslint');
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

function open(cacheStrategy, onLint = () => {}) {
  const cwd = writeProject(FILES);
  const linted = [];
  function create(context) {
    linted.push(path.basename(context.filename));
    return { Program: () => onLint(context) };
  }
  const own = { plugins: { spy: { rules: { linted: { create } } } }, rules: { 'no-undef': 2, 'spy/linted': 2 } };
  const instance = () =>
    new ESLint({ cwd, cache: true, cacheStrategy, overrideConfigFile: true, overrideConfig: [own, destructure] });
  const reused = instance();
  return {
    instance,
    write: (name, text) => fs.writeFileSync(path.join(cwd, name), text),
    async lint(eslint = reused) {
      const results = await eslint.lintFiles(['main.js', 'barrel.js', 'plain.js']);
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
    expect(await lint(instance())).toEqual({ reports, linted: [] });
  });
});

test('a source that is edited during a run counts as changed in the next', async () => {
  const { lint, write } = open('content', ({ filename }) => {
    if (filename.endsWith('main.js')) write('shapes.js', 'export const circle = 1, oval = 2;');
  });
  expect((await lint()).reports).toEqual(NO_OVAL);
  expect(await lint()).toEqual({ reports: [], linted: ['main.js'] });
});

test('serialising the settings reads no file', () => {
  const read = jest.spyOn(fs, 'readFileSync');
  JSON.stringify(destructure.settings);
  expect(read).not.toHaveBeenCalled();
  read.mockRestore();
});
