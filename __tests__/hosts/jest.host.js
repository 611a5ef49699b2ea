// The Jest adapter beside other transformers and settings, and Babel's own hook on `require`.
const fs = require('node:fs');
const { node } = require('../support/command');
const { eventually, installApp } = require('../support/hosts');
const { comparing, conditionalPackage } = require('../support/packages');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('jest');
});

const project = (files, config) =>
  app.project({
    'package.json': JSON.stringify({ jest: config }),
    'babel.config.json': '{ "presets": [["@babel/preset-env", { "targets": "node 20" }]], "plugins": ["macros"] }',
    ...files,
  });

const wrapping = (transformer, transformerConfig) => ({
  '\\.[jt]s$': ['destructure.macro/jest', { transformer, transformerConfig }],
});

const passes = { status: 0, output: expect.stringMatching(/Tests: +\d+ passed/) };

describe('the macro reads the file that is loaded', () => {
  const STORE = conditionalPackage('store', ['custom', 'browser', 'require', 'import'], 'cjs');
  const CUSTOM = `module.exports = class extends require('jest-environment-node').TestEnvironment {
    exportConditions() { return ['custom']; }
  };`;

  test.each([
    ['under Node', {}, 'requireBuild'],
    ['under jsdom', { testEnvironment: 'jsdom' }, 'browserBuild'],
    ['under a subclass of jsdom', { testEnvironment: './dom.js' }, 'browserBuild'],
    ["under an environment's own conditions", { testEnvironment: './custom.js' }, 'customBuild'],
    [
      "under the config's conditions",
      { testEnvironment: 'jsdom', testEnvironmentOptions: { customExportConditions: ['custom'] } },
      'customBuild',
    ],
    ['by moduleNameMapper', { moduleNameMapper: { '^store$': '<rootDir>/own' } }, 'own'],
    [
      'for a platform',
      { moduleNameMapper: { '^store$': '<rootDir>/own' }, haste: { defaultPlatform: 'ios', platforms: ['ios'] } },
      'ios',
    ],
  ])('%s', (_, config, keys) => {
    const dir = project(
      {
        ...STORE,
        'dom.js': "module.exports = class extends require('jest-environment-jsdom').TestEnvironment {};",
        'custom.js': CUSTOM,
        'own.js': 'export const own = 1;',
        'own.ios.js': 'export const ios = 1;',
        'main.js': comparing(['store']),
        'main.test.js': "test('loads', () => void require('./main'));",
      },
      { transform: wrapping('babel-jest'), ...config },
    );
    expect(dir.run('jest', [])).toEqual({ status: 0, output: expect.stringContaining(`${keys} | ${keys}`) });
  });

  test('by a test file that names its own environment', () => {
    const under = (environment) =>
      `/** @jest-environment ${environment} */ import { keysOf } from 'destructure.macro';${comparing(['store'])} test('loads', () => {});`;
    const dir = project(
      { ...STORE, 'custom.js': CUSTOM, 'a.test.js': under('jsdom'), 'b.test.js': under('./custom.js') },
      { transform: wrapping('babel-jest') },
    );
    const { output } = dir.run('jest', ['--runInBand']);
    expect(output).toContain('browserBuild | browserBuild');
    expect(output).toContain('customBuild | customBuild');
  });

  test('under @babel/register', () => {
    const dir = project({
      ...conditionalPackage('store', ['import', 'require'], 'cjs'),
      'main.js': comparing(['store']),
    });
    expect(node(dir.file('.'), '-r', '@babel/register', '-e', "require('./main.js')").trim()).toBe(
      'requireBuild | requireBuild',
    );
  });
});

test.each(["use('./real', 'a', 'b')", "useAll('./real')"])('a name that a stub lacks is undefined after %s', (call) => {
  const dir = project(
    {
      'real.js': 'export const a = 1, b = 2;',
      'stub.js': 'export const a = 3;',
      'a.test.js': `${call}; test('stub', () => expect([a, b]).toEqual([3, undefined]));`,
    },
    { transform: wrapping('babel-jest'), moduleNameMapper: { real$: '<rootDir>/stub' } },
  );
  expect(dir.run('jest', [])).toEqual(passes);
});

test("jsdom's build of a package is no stub, though another build has more of the file's names", () => {
  const dir = project(
    {
      ...conditionalPackage('store', ['browser'], 'cjs'),
      'node_modules/store/default.cjs': 'exports.render = exports.stream = 1;',
      'a.test.js':
        "useAll('store'); test('build', () => expect(globalThis.window ? browserBuild : [render, stream]).toBe(1));",
    },
    { transform: wrapping('babel-jest'), testEnvironment: 'jsdom' },
  );
  expect(dir.run('jest', [])).toEqual(passes);
});

test("a package whose build for Jest can't be analysed gives the names of its other build", () => {
  const dir = project(
    {
      ...conditionalPackage('store', ['custom'], 'cjs'),
      'node_modules/store/custom.cjs': "for (const key of 'defaultBuild'.split(' ')) exports[key] = 7;",
      'a.test.js': "test('keys', () => expect(Array.from(mapOf('store'))).toEqual([['defaultBuild', 7]]));",
    },
    { transform: wrapping('babel-jest'), testEnvironmentOptions: { customExportConditions: ['custom'] } },
  );
  expect(dir.run('jest', [])).toEqual(passes);
});

test('a preset gives its transformer for TypeScript, or else Babel, and one that is not installed is named', () => {
  const presetOf = (pattern, transformer) => JSON.stringify({ transform: { [pattern]: transformer } });
  const adapterFor = (name) => [`${name}\\.test\\.js$`, ['destructure.macro/jest', { preset: `./${name}.json` }]];
  const dir = project(
    {
      'own.json': presetOf('\\.ts$', '<rootDir>/transform.js'),
      'other.json': presetOf('\\.svg$', 'absent'),
      'lost.json': presetOf('\\.ts$', 'absent'),
      'transform.js': "exports.process = (text) => ({ code: text.replace('ONE', '1') });",
      'own.test.js': "use({ one: ONE }, 'one'); test('own', () => expect(one).toBe(1));",
      'other.test.js': "use({ one: 1 }, 'one'); export default test('other', () => expect(one).toBe(1));",
      'lost.test.js': '',
    },
    { transform: Object.fromEntries(['own', 'other', 'lost'].map(adapterFor)) },
  );
  const { output } = dir.run('jest', ['--runInBand']);
  expect(output).toMatch(/Tests: +2 passed/);
  expect(output).toContain("destructure.macro/jest can't find 'absent'.");
});

test("a transformer's separate map leads to the user's lines, and a position that isn't in the file stays", () => {
  const dir = project(
    {
      'transform.js': `exports.process = (text, filename) => {
        if (text.includes('broken')) throw new Error('b.test.js:2:1, ./b.test.js:2:1, [id]/b.test.js:2:1, other/b.test.js:2:1, lib.test.js:2:1, b.test.js:90:1');
        const options = { filename, configFile: false, inputSourceMap: false, sourceMaps: true, compact: true };
        const { code, map } = require('@babel/core').transformSync(text, options);
        // The added segment says that generated code follows.
        return { code, map: { ...map, mappings: map.mappings + ';A' } };
      };`,
      'a.test.js': "use(\n  { size: 1 },\n  'size',\n);\ntest('fails', () => {\n  throw new Error(size);\n});",
      'b.test.js': "use(\n  { broken: 1 },\n  'broken',\n);\nvoid broken;",
    },
    { transform: { 'test\\.js$': ['destructure.macro/jest', { transformer: '<rootDir>/transform.js' }] } },
  );
  const { output } = dir.run('jest', ['--runInBand']);
  expect(output).toContain('a.test.js:7:9');
  expect(output).toContain(
    'b.test.js:6:1, ./b.test.js:6:1, [id]/b.test.js:2:1, other/b.test.js:2:1, lib.test.js:2:1, b.test.js:90:1',
  );
});

test('ts-jest takes the imports of a glob, of JSON and of an `export =` class', () => {
  const dir = project(
    {
      'tsconfig.json':
        '{ "compilerOptions": { "strict": true, "module": "commonjs", "esModuleInterop": true, "resolveJsonModule": true, "types": ["jest"], "skipLibCheck": true } }',
      'parts/one.ts': 'export const one = 1;',
      'data.json': '{ "two": 2 }',
      'maker.js': 'module.exports = class { static three = 3; };',
      'maker.d.ts': 'declare class Maker { static three: number }\nexport = Maker;',
      'kit.ts': "exportAll('./parts/*.ts', './data.json');",
      'a.test.ts':
        "import { one, two } from './kit'; use('./maker', 'three'); test('sum', () => expect(one + two).toBe(three));",
    },
    { transform: { '\\.ts$': wrapping('ts-jest')['\\.[jt]s$'] } },
  );
  expect(dir.run('jest', [])).toEqual(passes);
});

test.each([
  [{ alias: { '~': './lib' } }, '~/a', 'a'],
  [{ conditions: ['custom'] }, 'store', 'customBuild'],
])('options that only Babel has still count: %j', (destructure, specifier, key) => {
  const dir = project(
    {
      ...conditionalPackage('store', ['custom'], 'cjs'),
      'babel.config.json': JSON.stringify({ presets: ['@babel/preset-env'], plugins: [['macros', { destructure }]] }),
      'lib/a.js': 'export const a = 1;',
      'a.test.js': `test('keys', () => expect(keysOf('${specifier}')).toEqual(['${key}']));`,
    },
    { transform: wrapping('babel-jest') },
  );
  expect(dir.run('jest', [])).toEqual(passes);
});

test('<rootDir> is that of each project', () => {
  const member = (name) => ({
    [`${name}/jest.config.json`]: JSON.stringify({ transform: wrapping('<rootDir>/transform.js') }),
    [`${name}/transform.js`]: `exports.process = (text) => ({ code: text.replace('NAME', "'${name}'") });`,
    [`${name}/a.test.js`]: `use({ own: NAME }, 'own'); test('name', () => expect(own).toBe('${name}'));`,
  });
  const dir = project({ ...member('one'), ...member('two') });
  expect(dir.run('jest', ['--runInBand', '--projects', 'one', 'two'])).toEqual(passes);
});

describe.each([
  ['ts-jest', 'ts', require('../../__fixtures__/projects/jest/jest.config').transform],
  ['ts-jest by file', 'ts', wrapping('ts-jest', { tsconfig: { isolatedModules: true } })],
  ['ts-jest and then Babel', 'ts', wrapping('ts-jest', { babelConfig: true })],
  ['babel-jest', 'js', wrapping('babel-jest')],
  [
    'babel-jest without macros',
    'js',
    wrapping('babel-jest', { configFile: false, presets: [['@babel/preset-env', { targets: 'node 20' }]] }),
  ],
])('wrapping %s', (_, extension, transform) => {
  test("runs the expansion, and reports failures and coverage by the user's lines", () => {
    const dir = project(
      {
        'tsconfig.json':
          '{ "compilerOptions": { "strict": true, "target": "es2020", "types": ["jest"], "skipLibCheck": true } }',
        [`shapes.${extension}`]: 'export const circle = 1;',
        [`kit.${extension}`]: "exportAll('./shapes', { square: 2 });",
        [`main.${extension}`]: `
          use(
            './kit',
            'circle',
          );
          export function fail() {
            throw new Error('circle ' + circle);
          }
          export function unused() {
            return 0;
          }`,
        [`main.test.${extension}`]: `
          import { square } from './kit';
          import { fail } from './main';
          test('barrel', () => expect(square).toBe(2));
          test('fails', fail);`,
      },
      { transform },
    );
    const { output } = dir.run('jest', ['--coverage']);
    expect(output).toContain('1 failed, 1 passed');
    expect(output).toContain(`main.${extension}:7:9`);
    expect(output).toMatch(/main\.[jt]s .*\| 10 /);
  });
});

test.each([true, false])("with pretty %s, ts-jest reports a type error at the user's line", (pretty) => {
  const dir = project(
    { 'a.test.ts': "use(\n  { size: 1 },\n  'size',\n);\nconst text: string = size;" },
    { transform: wrapping('ts-jest', { diagnostics: { pretty } }) },
  );
  expect(dir.run('jest', []).output).toMatch(
    pretty ? /a\.test\.ts:6:7 - error TS2322.*\s+6 const text/ : /a\.test\.ts\(6,7\): error TS2322/,
  );
});

test("a macro error under ts-jest is the macro's own", () => {
  const dir = project(
    { 'a.test.ts': "use({ size: 1 }, 'sise');" },
    { transform: wrapping('ts-jest', { babelConfig: true }) },
  );
  expect(dir.run('jest', [])).toEqual({ status: 1, output: expect.stringContaining('a.test.ts:2:18 [missing-name]') });
});

test('ts-jest with Babel and no adapter is told to use one, and the advice works', () => {
  const dir = project(
    { 'a.test.ts': "const { size } = use({ size: 1 }, 'size');\ntest('size', () => expect(size).toBe(1));" },
    { transform: { '\\.ts$': ['ts-jest', { babelConfig: true }] } },
  );
  const { output } = dir.run('jest', []);
  expect(output).not.toContain('Take them by name');
  const [, adapter, transformer] = /\['(.*?)', \{ transformer: '(.*?)' \}\]/.exec(output);
  dir.write('package.json', JSON.stringify({ jest: { transform: { '\\.ts$': [adapter, { transformer }] } } }));
  expect(dir.run('jest', [])).toEqual(passes);
});

test('a watch touches no file whose expansion is the same, and lets a file go or drop the macro', async () => {
  const dir = project(
    {
      'shapes.js': 'export const circle = 1;',
      'kept.js': "export default keysOf('./shapes');",
      'plain.js': "export default keysOf('./shapes');",
      'gone.js': "export default keysOf('./shapes');",
      'a.test.js': `test('keys', () => {
        const names = ['kept', 'plain', 'gone'].filter((name) => require('fs').existsSync(name + '.js'));
        console.log('keys: ' + names.map((name) => require('./' + name).default).join(' ') + '.');
      });`,
    },
    { transform: wrapping('babel-jest') },
  );
  await dir.serve('jest', ['--watchAll', '--runInBand'], {}, async (output) => {
    const expectKeys = (keys) => eventually(() => expect(output()).toContain(`keys: ${keys}.`), 30);
    await expectKeys('circle circle circle');
    const touchedAt = () => fs.statSync(dir.file('kept.js')).mtimeMs;
    const before = touchedAt();
    fs.rmSync(dir.file('gone.js'));
    dir.write('plain.js', "export default 'none';");
    dir.write('shapes.js', 'export const circle = 2;');
    await expectKeys('circle none');
    expect(touchedAt()).toBe(before);
    dir.write('shapes.js', 'export const oval = 2;');
    await expectKeys('oval none');
  });
});

test('an edit made while a watch asks for a cache key is in the next run', async () => {
  const dir = project(
    {
      'shapes.js': 'export const circle = 1;',
      'names.js': "export default keysOf('./shapes');",
      'a.test.js': "test('keys', () => console.log(`keys: ${require('./names').default}.`));",
      'editing.js': `
        const fs = require('node:fs');
        const babel = require('babel-jest').createTransformer();
        let isDue = process.argv.includes('--watchAll');
        function getCacheKey(text, file, options) {
          if (isDue && file.endsWith('names.js')) {
            isDue = false;
            fs.writeFileSync('shapes.js', 'export const late = 1;');
          }
          return babel.getCacheKey(text, file, options);
        }
        module.exports = { ...babel, getCacheKey };`,
    },
    { transform: wrapping('<rootDir>/editing.js') },
  );
  expect(dir.run('jest', []).output).toContain('keys: circle.');
  await dir.serve('jest', ['--watchAll', '--runInBand'], {}, async (output) => {
    await eventually(() => expect(output()).toContain('Ran all test suites'));
    dir.write('a.test.js', `${dir.read('a.test.js')}\n`);
    await eventually(() => expect(output()).toContain('keys: late.'), 30);
  });
});

test.each([
  ['runs the macro itself', "['macros']"],
  ['is given the expansion', '[]'],
])('an edit between the key and the compile is not cached under that key, where Babel %s', (_, plugins) => {
  const dir = project(
    {
      'shapes.js': 'export const circle = 1;',
      'names.js': "export default keysOf('./shapes');",
      'a.test.js': "test('keys', () => console.log(`keys: ${require('./names').default}.`));",
      'editing.js': `
        const fs = require('node:fs');
        const presets = [['@babel/preset-env', { targets: 'node 20' }]];
        const babel = require('babel-jest').createTransformer({ presets, plugins: ${plugins}, configFile: false });
        function getCacheKey(text, file, options) {
          if (file.endsWith('names.js') && !fs.existsSync('edited')) {
            fs.writeFileSync('edited', '');
            fs.writeFileSync('shapes.js', 'export const late = 1;');
          }
          return babel.getCacheKey(text, file, options);
        }
        module.exports = { ...babel, getCacheKey };`,
    },
    { transform: wrapping('<rootDir>/editing.js') },
  );
  expect(dir.run('jest', [])).toMatchObject({ status: 0 });
  dir.write('shapes.js', 'export const circle = 1;');
  expect(dir.run('jest', []).output).toContain('keys: circle.');
  dir.write('shapes.js', 'export const late = 1;');
  expect(dir.run('jest', []).output).toContain('keys: late.');
});

test('a name that only the real module gains, and not its stub, is in the next run', () => {
  const dir = project(
    {
      'real.js': 'export const a = 1;',
      'stub.js': 'export const a = 2;',
      'a.test.js': "useAll('./real'); test('names', () => console.log(`names: ${a} ${b}.`));",
    },
    { transform: wrapping('babel-jest'), moduleNameMapper: { '/real$': '<rootDir>/stub.js' } },
  );
  expect(dir.run('jest', []).output).toContain('b is not defined');
  dir.write('real.js', 'export const a = 1, b = 1;');
  expect(dir.run('jest', []).output).toContain('names: 2 undefined.');
});
