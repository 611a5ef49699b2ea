const fs = require('node:fs');
const path = require('node:path');
const { expand } = require('../../dist/core')['compiler/expand'];
const { skipAhead, stopClock } = require('../support/clock');
const { compile } = require('../support/compile');
const { conditionalPackage } = require('../support/packages');
const { writeProgram } = require('../support/programs');

const named = (name) => `export const ${name} = 1;`;
const webBundler = { name: 'babel-loader', supportsStaticESM: true, target: 'web' };

function keysIn(dir, specifier, settings) {
  fs.writeFileSync(path.join(dir, 'main.js'), `import { keysOf } from 'destructure.macro'; keysOf('${specifier}');`);
  return JSON.parse(compile(dir, 'main.js', settings).code.slice(0, -1)).join();
}

describe('conditions', () => {
  const conditions = ['custom', 'browser', 'require', 'import'];
  const files = {
    'node_modules/p/package.json': JSON.stringify({
      exports: Object.fromEntries(conditions.map((name) => [name, `./${name}.mjs`])),
    }),
    ...Object.fromEntries(conditions.map((name) => [`node_modules/p/${name}.mjs`, named(`${name}Build`)])),
  };

  test.each([
    ['no caller', undefined, undefined, 'importBuild'],
    ['Jest', { name: 'babel-jest', supportsStaticESM: false }, undefined, 'requireBuild'],
    ['@babel/register', { name: '@babel/register' }, undefined, 'requireBuild'],
    ['a tool that says only its name', { name: 'tool' }, undefined, 'importBuild'],
    ['a web bundler', webBundler, undefined, 'browserBuild'],
    ['a bundler for Node', { name: 'babel-loader', supportsStaticESM: true, target: 'node' }, undefined, 'importBuild'],
    ['the option', undefined, { conditions: ['custom'] }, 'customBuild'],
  ])('%s', (_, caller, options, expected) => {
    expect(keysIn(writeProgram(files), 'p', { options, babel: { caller } })).toBe(expected);
  });

  test.each([
    ['development', [], 'developmentBuild'],
    ['production', [], 'productionBuild'],
    ['development', ['production'], 'productionBuild'],
  ])('a bundler with NODE_ENV=%s and the conditions %j', (NODE_ENV, own, expected) => {
    const dir = writeProgram(conditionalPackage('p', ['development', 'production']));
    const env = jest.replaceProperty(outside.process, 'env', { ...process.env, NODE_ENV });
    try {
      expect(keysIn(dir, 'p', { options: { conditions: own }, babel: { caller: webBundler } })).toBe(expected);
    } finally {
      env.restore();
    }
  });
});

test.each([
  ['an imports map', '#x', { 'package.json': '{ "imports": { "#x": "./lib/x.js" } }' }],
  ['baseUrl in a jsconfig', 'x', { 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "lib" } }' }],
  [
    'paths in a commented config that another extends',
    '@/x',
    {
      'tsconfig.json': '{ "extends": "./base.json" }',
      'base.json': '\uFEFF{ // paths\n"compilerOptions": { "paths": { "@/*": ["./lib/*"], } } }',
    },
  ],
  [
    'paths in a referenced config',
    '@/x',
    {
      'tsconfig.json': '{ "references": [{ "path": "./app.json" }] }',
      'app.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    },
  ],
  ['the alias option', '~/x', { '.babel-plugin-macrosrc': '{ "destructure": { "alias": { "~": "./lib" } } }' }],
  [
    'a package beside an alias of another name',
    'p',
    {
      '.babel-plugin-macrosrc': '{ "destructure": { "alias": { "~": "./lib" } } }',
      'node_modules/p/index.js': named('found'),
    },
  ],
  [
    'a file in node_modules, before a folder of its name',
    'p',
    { 'node_modules/p.js': named('found'), 'node_modules/p/index.js': named('folder') },
  ],
  ['a glob that names node_modules', './node_modules/p/*.js', { 'node_modules/p/a.js': named('found') }],
])('%s', (_, specifier, files) => {
  expect(keysIn(writeProgram({ 'lib/x.js': named('found'), ...files }), specifier)).toBe('found');
});

test('an alias of a path applies to a relative specifier that leads there', () => {
  const dir = writeProgram({ 'old/x.js': named('old'), 'new/x.js': named('found') });
  const alias = { [path.join(dir, 'old')]: path.join(dir, 'new') };
  expect(keysIn(dir, './old/x', { options: { alias } })).toBe('found');
});

test('a project needs no package.json', () => {
  const dir = writeProgram({ 'x.js': named('found') });
  fs.rmSync(path.join(dir, 'package.json'));
  expect(keysIn(dir, './x')).toBe('found');
});

test('a module that the browser field turns off is not found', () => {
  const dir = writeProgram({ 'package.json': '{ "browser": { "p": false } }', 'node_modules/p/index.js': named('aa') });
  expect(() => keysIn(dir, 'p', { babel: { caller: webBundler } })).toThrow('[unresolved-module]');
});

describe("the host's resolver", () => {
  const questionsFor = (files, entry) => {
    const dir = writeProgram(files);
    const asked = [];
    const askHost = ({ specifier }) => void asked.push(specifier);
    const file = path.join(dir, entry);
    expect(expand(fs.readFileSync(file, 'utf8'), file, { caller: webBundler, askHost }).error()).toBeUndefined();
    return [...new Set(asked)];
  };

  test("is not asked about a package's own files that are named in full", () => {
    const files = {
      'node_modules/p/index.js': "export * from './a.js'; export * from './b';",
      'node_modules/p/a.js': named('aa'),
      'node_modules/p/b.js': named('bb'),
    };
    expect(questionsFor({ ...files, 'main.js': "keysOf('p');" }, 'main.js')).toEqual(['p', './b']);
  });

  test('is not asked about types at a relative path', () => {
    const files = {
      'props.ts': 'export interface Props { a: 1 }',
      'main.ts': "import type { Props } from './props'; (props: Props) => { useAll(props); a; };",
    };
    expect(questionsFor(files, 'main.ts')).toEqual([]);
  });
});

test('a symlinked workspace resolves its own imports from where it really is', () => {
  const dir = writeProgram({
    'packages/ui/index.js': "export * from 'near';",
    'packages/node_modules/near/index.js': named('found'),
    'node_modules/.keep': '',
  });
  fs.symlinkSync(path.join(dir, 'packages/ui'), path.join(dir, 'node_modules/ui'), 'junction');
  expect(keysIn(dir, 'ui')).toBe('found');
});

test.each([
  ['JSX text that reads as an export', "export const a = <p>it's\nexport const ghost = 1; isn't</p>;", 'a'],
  ['JSX text that hides an export', 'export const a = <p>/*</p>;\nexport const b = <p>*/</p>;', 'a,b'],
  ['a tag after a comment', 'export const a = // see\n<p>`</p>;\nexport const b = <p>`</p>;', 'a,b'],
  ['Flow types', 'export type T = 1;\nexport const a: Map<K, V> = f();', 'a'],
  ['a default-from proposal', "export Thing from './x.js';\nexport const a = 1;", 'Thing,a'],
  ['an escaped name', 'export const \\u0061 = 1;', 'a'],
])('a package with %s is not misread', (_, text, expected) => {
  expect(keysIn(writeProgram({ 'node_modules/p/index.js': text }), 'p')).toBe(expected);
});

describe('the cache never gives an old answer', () => {
  const settle = () => skipAhead(80);
  const files = {
    'barrel.js': "export * from './leaf';",
    'leaf/index.js': named('aa'),
    'deep/barrel.js': "export * from 'p';",
    'glob/a.js': named('aa'),
    'node_modules/p/package.json': '{ "main": "a.js" }',
    'node_modules/p/a.js': named('aa'),
    'node_modules/p/b.js': named('bb'),
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@": ["./leaf"] } } }',
  };

  describe.each([
    ['at once', stopClock],
    ['once the files have settled', settle],
  ])('%s', (_, setClock) => {
    test.each([
      ['an edit of the same size', './barrel.js', 'leaf/index.js', named('bb'), 'bb'],
      ['a file that now wins', './barrel.js', 'leaf.js', named('bb'), 'bb'],
      ['a new package that is nearer', './deep/barrel.js', 'deep/node_modules/p/index.js', named('bb'), 'bb'],
      ['a file that a glob matches', './glob/*.js', 'glob/b.js', named('bb'), 'aa,bb'],
      ['an edited package.json', 'p', 'node_modules/p/package.json', '{ "main": "b.js" }', 'bb'],
      [
        'an edited tsconfig',
        '@',
        'tsconfig.json',
        '{ "compilerOptions": { "paths": { "@": ["./node_modules/p/b.js"] } } }',
        'bb',
      ],
    ])('%s', (__, specifier, file, text, expected) => {
      const dir = writeProgram(files);
      setClock();
      // The second look is the first from the cache, and the third may rely on what the second checked.
      for (let look = 0; look < 3; look += 1) expect(keysIn(dir, specifier)).toBe('aa');
      fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
      fs.writeFileSync(path.join(dir, file), text);
      expect(keysIn(dir, specifier)).toBe(expected);
    });
  });

  test('a link that leads somewhere new', () => {
    const dir = writeProgram({
      ...files,
      'other/index.js': named('bb'),
      'linked.js': "export * from './link/index.js';",
    });
    fs.symlinkSync(path.join(dir, 'leaf'), path.join(dir, 'link'), 'junction');
    settle();
    expect(keysIn(dir, './linked.js')).toBe('aa');
    fs.unlinkSync(path.join(dir, 'link'));
    fs.symlinkSync(path.join(dir, 'other'), path.join(dir, 'link'), 'junction');
    expect(keysIn(dir, './linked.js')).toBe('bb');
  });

  test('a deleted file', () => {
    const dir = writeProgram(files);
    settle();
    expect(keysIn(dir, './barrel.js')).toBe('aa');
    fs.rmSync(path.join(dir, 'leaf/index.js'));
    expect(() => keysIn(dir, './barrel.js')).toThrow('[unresolved-module]');
  });
});

test('`paths` that only give a package its types leave the package in place', () => {
  const dir = writeProgram({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "p": ["./types/p.d.ts"] } } }',
    'types/p.d.ts': 'export declare const declared: 1;',
    'node_modules/p/index.js': named('real'),
  });
  expect(keysIn(dir, 'p')).toBe('real');
});

test('a glob takes a folder name in parentheses as it is written', () => {
  const dir = writeProgram({ '(shop)/a.js': named('aa'), '(shop)/b.js': named('bb'), 'shop/c.js': named('cc') });
  expect(keysIn(dir, './(shop)/*.js')).toBe('aa,bb');
  expect(keysIn(dir, './(shop)/@(a).js')).toBe('aa');
});

test('an optional dependency that is missing is not reported as unresolved', () => {
  const dir = writeProgram({
    'm.cjs': "try { module.exports = require('absent'); } catch { module.exports = { a: 1 }; }",
  });
  expect(() => keysIn(dir, './m.cjs')).toThrow('[unknown-keys]');
});

describe('rootDirs', () => {
  const files = {
    'generated/shop/api.ts': named('generated'),
    'generated/shop/both.ts': named('generated'),
    'src/shop/both.ts': named('written'),
    'src/shop/index.ts': "export * from './api.js'; export * from './both';",
  };
  const rootDirs = '{ "compilerOptions": { "rootDirs": ["../src", "../generated"] } }';

  test.each([
    [
      'in a config that is extended',
      { 'tsconfig.json': '{ "extends": "./config/base.json" }', 'config/base.json': rootDirs },
    ],
    [
      'in a referenced config',
      { 'tsconfig.json': '{ "references": [{ "path": "./app.json" }] }', 'app.json': rootDirs.replaceAll('../', '') },
    ],
  ])('%s merge their folders, and a file that is there wins', (_, configs) => {
    expect(keysIn(writeProgram({ ...files, ...configs }), './src/shop')).toBe('generated,written');
  });

  test('that are nested count from the innermost', () => {
    const dir = writeProgram({
      ...files,
      'tsconfig.json': '{ "compilerOptions": { "rootDirs": [".", "src", "generated"] } }',
    });
    expect(keysIn(dir, './src/shop')).toBe('generated,written');
  });

  test('are not looked at from outside them', () => {
    const dir = writeProgram({ ...files, 'tsconfig.json': rootDirs.replaceAll('../', '') });
    expect(() => keysIn(dir, './shop/api')).toThrow('[unresolved-module]');
  });
});

describe('under Metro', () => {
  const metro = (platform, more) => ({ babel: { caller: { name: 'metro', platform, ...more } } });
  const expo = { isServer: false };
  const files = {
    ...conditionalPackage('store', ['react-server', 'react-native', 'browser', 'node']),
    ...conditionalPackage('edge', ['workerd']),
    'node_modules/fields/package.json': '{ "main": "main.js", "module": "esm.js" }',
    'node_modules/fields/main.js': named('main'),
    'node_modules/fields/esm.js': named('esm'),
    'both.js': named('js'),
    'both.mjs': named('mjs'),
    'node_modules/swaps/package.json': '{ "react-native": { "./index.js": "./native.js" } }',
    'node_modules/swaps/index.js': named('plain'),
    'node_modules/swaps/native.js': named('native'),
    'Button.js': named('plain'),
    'Button.native.js': named('native'),
    'Button.ios.tsx': named('ios'),
  };

  test.each([
    ['./Button', 'ios', {}, 'native'],
    ['./Button', null, {}, 'native'],
    ['./Button', 'ios', expo, 'ios'],
    ['./Button', 'web', expo, 'plain'],
    ['./Button.js', 'ios', expo, 'plain'],
    ['store', 'web', expo, 'browserBuild'],
    ['store', 'web', { isServer: true }, 'nodeBuild'],
    ['store', 'ios', { isServer: true, isReactServer: true }, 'reactserverBuild'],
    ['fields', 'web', { isServer: true }, 'main'],
    ['fields', 'web', { isServer: true, isReactServer: true }, 'esm'],
    ['edge', 'web', { isServer: true, isReactServer: true }, 'workerdBuild'],
    ['./both', 'web', expo, 'mjs'],
    ['./both', 'web', { isServer: true }, 'js'],
    ['swaps', 'android', {}, 'native'],
  ])('%s on %s with %j', (specifier, platform, more, expected) => {
    expect(keysIn(writeProgram(files), specifier, metro(platform, more))).toBe(expected);
  });

  test.each([
    ["'./p/*.js'", 'main.js', ['./p/A', './p/B.js']],
    ["'./p/*.js', '!./p/*.ios.js'", 'main.js', ['./p/A.js', './p/B.js']],
    ["'./p/*.android.js'", 'main.js', ['./p/A.android.js', './p/C.android.js']],
    ["'./*/index.js'", 'main.js', ['./q/index']],
    ["'./*.js'", 'p/A.js', ['./B.js']],
    ["defaults('./p/*.js')", 'main.js', ['./p/A', './p/B.js']],
  ])('exportAll(%s) in %s takes each module once', (source, entry, specifiers) => {
    const names = ['p/A', 'p/A.ios', 'p/A.android', 'p/B', 'p/C.android', 'q/index', 'q/index.ios'];
    const dir = writeProgram({
      ...Object.fromEntries(names.map((name) => [`${name}.js`, `${named(name[2])} export default 1;`])),
      [entry]: `exportAll(${source});`,
    });
    expect(compile(dir, entry, metro('ios')).code.match(/(?<=")\..*(?=")/g)).toEqual(specifiers);
  });
});
