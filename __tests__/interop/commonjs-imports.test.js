// Names from a CommonJS module, under the hosts that can import more of them than Node does.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const esbuild = require('esbuild');
const webpack = require('webpack');
const { expandForAnyHost } = require('../../dist/core')['compiler/expand'];
const { node } = require('../support/command');
const { compile } = require('../support/compile');
const { createProject } = require('../support/docs-project');
const { testPrograms, writeProgram } = require('../support/programs');
const { runFiles } = require('../support/run');

// esbuild keeps a process of its own running.
afterAll(() => esbuild.stop());

const MAIL = "module.exports = { port: 80, send() { return 'real'; } };";
const IMPORT = "import { use, useAll, exportAll, mapOf, omit } from 'destructure.macro';";

/** Each exports a `call` that calls the module's `send`. */
const TAKERS = {
  use: "use('./mail.cjs', 'send'); export const call = () => send();",
  useAll: "useAll(omit('./mail.cjs', 'port')); export const call = () => send();",
  declared: "const { send } = use('./mail.cjs', 'send'); export const call = () => send();",
  block: "export function call() { use('./mail.cjs', 'send'); return send(); }",
  defaulted: "export function call() { const { send = null } = use('./mail.cjs', 'send'); return send(); }",
  mapOf: "export const call = () => mapOf('./mail.cjs').get('send')();",
  namespace: "import * as mail from './mail.cjs'; useAll(mail); export const call = () => send();",
  namespaceInBlock: "import * as mail from './mail.cjs'; export function call() { useAll(mail); return send(); }",
  besideDefault: "import mail from './mail.cjs'; export function call() { useAll('./mail.cjs'); return send(mail); }",
  exportAll: "import { send } from './barrel.js'; export const call = () => send();",
};
const files = {
  'mail.cjs': MAIL,
  'barrel.js': `${IMPORT} exportAll('./mail.cjs');`,
  ...Object.fromEntries(Object.entries(TAKERS).map(([name, code]) => [`${name}.js`, IMPORT + code])),
};

test("Jest's spies and mocks reach them", () => {
  const text = `
    beforeEach(() => { jest.resetModules(); jest.dontMock('./mail.cjs'); });
    describe.each(${JSON.stringify(Object.keys(TAKERS))})('%s', (name) => {
      const load = () => require('./' + name + '.js').call;
      test('spy', () => {
        const call = load();
        jest.spyOn(require('./mail.cjs'), 'send').mockReturnValue('spy');
        expect(call()).toBe('spy');
      });
      test.each([{}, { __esModule: true }])('factory with %j', (flag) => {
        jest.doMock('./mail.cjs', () => ({ ...flag, send: () => 'mock' }));
        expect(load()()).toBe('mock');
      });
      test('automock', () => {
        jest.doMock('./mail.cjs', () => jest.createMockFromModule('./mail.cjs'));
        const call = load();
        require('./mail.cjs').send.mockReturnValue('auto');
        expect(call()).toBe('auto');
      });
    });
    test("a spy on one of Node's modules", () => {
      const { hosts } = require('./builtin.js');
      jest.spyOn(require('os'), 'hostname').mockReturnValue('spy');
      expect(hosts()).toEqual(['spy', 'spy']);
    });`;
  const project = createProject({
    jest: true,
    entry: 'mail.test.js',
    text,
    files: {
      ...files,
      'builtin.js': `${IMPORT} use('os', 'hostname as outer');
        export function hosts() { useAll('os'); return [outer(), hostname()]; }`,
      'babel.config.json': '{ "plugins": ["macros", "@babel/plugin-transform-modules-commonjs"] }',
    },
  });
  expect(project.jest()).toMatchObject({ success: true, numPassedTests: Object.keys(TAKERS).length * 4 + 1 });
});

describe("keys that Babel's copy of a module would lack", () => {
  const client = `class Client { get port() { return this.own; } own = 80; start() { client.late = 1; } }
    const client = (module.exports = new Client());`;
  for (const [title, whole] of Object.entries({
    'taken alone': '',
    'beside a default import': "import client from './client.cjs'; client;",
    'beside a namespace': "import * as client from './client.cjs'; client;",
    'beside a namespace that keysOf names': "import * as client from './client.cjs'; keysOf(pick(client, 'own'));",
    'beside a re-export': "export { default } from './client.cjs';",
    'beside defaults': "use(defaults('./*.cjs'), 'client');",
    'beside the key default': "use('./client.cjs', 'default as other');",
  })) {
    const code = `${whole} use('./client.cjs', 'port', 'start'); start(); use('./client.cjs', 'late');
      console.log(port, late);`;
    testPrograms({ [title]: { files: { 'client.cjs': client }, code, prints: '80 1' } });
  }
});

describe('under a bundler', () => {
  const caller = { name: 'babel-loader', supportsStaticESM: true, target: 'web' };
  const names = Object.keys(TAKERS);
  const others = {
    'patched.cjs': "exports.own = 1; require('./patch.cjs');",
    'patch.cjs': "require('./patched.cjs').added = 2;",
    'late.cjs': 'const api = exports; api.start = () => { api.late = 3; };',
    'data.json': '{ "stored": 4 }',
    'hidden.cjs': "const api = exports; Object.defineProperty(api, 'hidden', { value: 5 });",
    'main.js': `${IMPORT}
      import mail from './mail.cjs';
      ${names.map((name, index) => `import { call as call${index} } from './${name}.js';`).join('\n')}
      use('./patched.cjs', 'added'); use('./data.json', 'stored'); use('./hidden.cjs', 'hidden');
      use('./late.cjs', 'start'); start(); use('./late.cjs', 'late');
      mail.send = () => 'spy';
      console.log([...new Set([${names.map((_, index) => `call${index}()`)}]), added, late, stored, hidden].join());`,
  };

  function compiled(type) {
    const dir = writeProgram({ ...files, ...others, 'package.json': JSON.stringify({ type }) });
    const scripts = fs.readdirSync(dir).filter((name) => name.endsWith('.js'));
    const outputs = scripts.map((name) => [name, compile(dir, name, { babel: { caller } }).code]);
    for (const [name, code] of outputs) fs.writeFileSync(path.join(dir, name), code);
    return dir;
  }

  test.each([undefined, 'module'])('they are live in webpack, where the type is %s', async (type) => {
    const dir = compiled(type);
    const output = { path: dir, filename: 'out.cjs' };
    const stats = await promisify(webpack)({ context: dir, entry: './main.js', mode: 'none', output });
    expect(stats.toJson('errors-warnings')).toMatchObject({ errors: [], warnings: [] });
    expect(node(dir, 'out.cjs').trim()).toBe('spy,2,3,4,5');
  });

  test('and in esbuild', async () => {
    const dir = compiled();
    await esbuild.build({ absWorkingDir: dir, entryPoints: ['main.js'], bundle: true, outfile: 'out.cjs' });
    expect(node(dir, 'out.cjs').trim()).toBe('spy,2,3,4,5');
  });
});

describe('where Node may load the module', () => {
  const installed = { 'node_modules/mail/index.js': MAIL, 'node_modules/mail/package.json': '{}' };
  const program = (specifier) => ({
    ...installed,
    'mail.cjs': MAIL,
    'main.js': `use('${specifier}', 'send'); console.log(send());`,
  });

  test.each([
    ["Jest's ES modules", './mail.cjs', { name: 'babel-jest', supportsStaticESM: true }],
    ["Babel's CLI", './mail.cjs', { name: '@babel/cli', supportsStaticESM: false }],
    ['a bundle for Node', 'mail', { name: 'bundler', supportsStaticESM: true, target: 'node' }],
    ['a bundle for no stated target', 'mail', { name: '@rollup/plugin-babel', supportsStaticESM: true }],
  ])('the output runs there: %s', async (_, specifier, caller) => {
    const { code } = compile(writeProgram(program(specifier)), 'main.js', { babel: { caller } });
    expect(await runFiles({ ...program(specifier), 'main.js': code }, 'main.js')).toBe('real');
  });

  test('a bundle for the web imports from a package by name', () => {
    const caller = { name: 'babel-loader', supportsStaticESM: true, target: 'web' };
    expect(compile(writeProgram(program('mail')), 'main.js', { babel: { caller } }).code).toMatch(/import { send }/);
  });

  test('text that only a bundler can plan is still ejected for Node', async () => {
    const sources = {
      ...program('./mail.cjs'),
      'node_modules/dual/package.json': '{ "main": "main.js", "module": "module.mjs" }',
      'node_modules/dual/main.js': 'for (const key of process.argv) exports[key] = 1;',
      'node_modules/dual/module.mjs': 'export const a = 1;',
    };
    const text = `import { use, keysOf } from 'destructure.macro'; use('./mail.cjs', 'send'); console.log(send(), keysOf('dual')[0]);`;
    const code = expandForAnyHost(text, path.join(writeProgram(sources), 'main.js')).code();
    expect(await runFiles({ ...sources, 'main.js': code }, 'main.js')).toBe('real a');
  });
});

testPrograms({
  "an `__all__` that lists default gives the module's own key of that name": {
    files: { 'c.cjs': "module.exports = { __all__: ['default', 'a'], default: 1, a: 2 };" },
    code: "console.log(Array.from(mapOf('./c.cjs').values()).sort().join());",
    prints: '1,2',
  },
  'a missing module is reported beside one that is found': {
    files: { 'mail.cjs': MAIL },
    code: "use('./mail.cjs', 'send'); useAll(defaults(»'./none/*.js'));",
    error: 'unresolved-module',
  },
});
