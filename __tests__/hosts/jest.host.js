// The Jest adapter beside other transformers and settings, and Babel's own hook on `require`.
const { node } = require('../support/command');
const { installApp } = require('../support/hosts');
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
  const NODE_LIKE = "module.exports = class extends require('jest-environment-node').TestEnvironment";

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
        'custom.js': `${NODE_LIKE} { exportConditions() { return ['custom']; } };`,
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
    const dir = project(
      {
        ...STORE,
        'a.test.js': `/** @jest-environment jsdom */ import { keysOf } from 'destructure.macro';${comparing(['store'])} test('loads', () => {});`,
      },
      { transform: wrapping('babel-jest') },
    );
    expect(dir.run('jest', []).output).toContain('browserBuild | browserBuild');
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
