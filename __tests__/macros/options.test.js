const { ADAPTERS, compile } = require('../support/compile');
const { describeError, thrownBy } = require('../support/errors');
const { testPrograms, writeProgram } = require('../support/programs');

const clash = { 'x.js': 'export let a, x;', 'y.js': 'export let a, y;' };
const code = `exportAll('./x.js', './y.js');`;
const omitted = { code, emits: [`export { x } from './x.js'; export { y } from './y.js';`], prints: '' };
const config = (ambiguous) => JSON.stringify({ destructure: { ambiguous } });

describe('where options come from', () => {
  testPrograms({
    "the plugin's options": { ...omitted, files: clash, options: { ambiguous: 'omit' } },
    'a config file': { ...omitted, files: { ...clash, '.babel-plugin-macrosrc.json': config('omit') } },
    'package.json': { ...omitted, files: { ...clash, 'package.json': `{ "babelMacros": ${config('omit')} }` } },
    'a config file beside a package.json that only mentions the key': {
      ...omitted,
      files: { ...clash, 'package.json': '{ "keywords": ["babelMacros"] }', '.babel-plugin-macrosrc': config('omit') },
    },
    'a config file that holds no object is an error': {
      files: { '.babel-plugin-macrosrc': '"strict"' },
      code: `»use({ a: 1 }, 'a');`,
      error: 'bad-config',
      mentions: ['.babel-plugin-macrosrc', 'an object of options'],
    },
    "a config file wins over the plugin's options": {
      files: { ...clash, '.babel-plugin-macrosrc': config('error') },
      options: { ambiguous: 'omit' },
      code: `exportAll('./x.js', »'./y.js');`,
      error: 'ambiguous-name',
    },
  });

  test('the plain plugin also takes them directly', () => {
    const dir = writeProgram({ ...clash, 'main.js': code });
    const plugins = ([plugin]) => [[plugin, { ambiguous: 'omit' }]];
    expect(compile(dir, 'main.js', { adapter: 'plugin', plugins }).code).toContain('export { x }');
  });
});

describe('resolution', () => {
  testPrograms({
    'alias finds the module, and the specifier stays as written': {
      files: {
        'node_modules/real/package.json': '{ "type": "module", "main": "index.js" }',
        'node_modules/real/index.js': 'export const a = 1;',
      },
      options: { alias: { nickname: 'real' } },
      code: `useAll('nickname'); a;`,
      emits: [`import { a } from 'nickname';`],
      formats: [],
    },
    'conditions choose among exports': {
      files: {
        'node_modules/kit/package.json': '{ "exports": { "worker": "./worker.mjs", "default": "./main.mjs" } }',
        'node_modules/kit/worker.mjs': 'export let inWorker;',
        'node_modules/kit/main.mjs': 'export let inMain;',
      },
      options: { conditions: ['worker'] },
      code: `console.log(keysOf('kit').join());`,
      prints: 'inWorker',
    },
  });
});

describe.each(ADAPTERS)('bad-config through the %s', (adapter) => {
  test.each([
    [{ ambigous: 'omit' }, 'ambigous'],
    [{ ambiguous: 'first' }, 'ambiguous'],
    [{ alias: ['a'] }, 'alias'],
    [{ alias: { a: 1 } }, 'alias'],
    [{ conditions: 'worker' }, 'conditions'],
    [{ conditions: [1] }, 'conditions'],
  ])('%j', (options, name) => {
    const dir = writeProgram({ 'main.js': `use({ a: 1 }, 'a');` });
    expect(describeError(thrownBy(() => compile(dir, 'main.js', { adapter, options })))).toMatchObject({
      name: 'MacroError',
      code: 'bad-config',
      at: 'main.js:2:1',
      prose: expect.stringContaining(name),
    });
  });
});
