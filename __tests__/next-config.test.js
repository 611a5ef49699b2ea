// How `withDestructure` merges a config. What Next.js makes of the result is in hosts/next.host.js.
// Its regular expressions have to be the sandbox's own, for `expect.any(RegExp)`.
jest.dontMock('../dist/core');
jest.dontMock('../dist/store');

const fs = require('node:fs');
const path = require('node:path');
const withDestructure = require('../dist/hosts/next/with-destructure');
const { node, tsc } = require('./support/command');
const { root } = require('./support/install');
const { writeProject } = require('./support/project');

const loader = path.join(root, 'dist', 'hosts', 'webpack', 'loader.js');
const [GLOB] = Object.keys(withDestructure().turbopack.rules);
const ownRule = (options = {}) => ({
  condition: { content: /destructure\.macro/ },
  loaders: [{ loader, options: { ...options, isNext: true } }],
});
const webpackRulesOf = (config, context) => config.webpack({ module: { rules: [] } }, context).module.rules;

function frozen(value) {
  if (typeof value === 'object') Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

test("the user's settings and rules stay, after the macro's, and their config isn't changed", () => {
  const rules = { '*.svg': { loaders: ['svg'], as: '*.js' }, '*.tsx': ['other'] };
  const config = withDestructure(frozen({ reactCompiler: true, turbopack: { root: '/app', rules } }));
  expect(config).toEqual({
    reactCompiler: true,
    turbopack: { root: '/app', rules: { [GLOB]: [ownRule()], ...rules } },
    webpack: expect.any(Function),
  });
  expect(Object.keys(config.turbopack.rules)).toEqual([GLOB, '*.svg', '*.tsx']);
});

test.each([
  [{ loaders: ['a'] }, [{ loaders: ['a'] }]],
  [
    ['a', { loader: 'b' }, { condition: 'browser', loaders: ['c'] }],
    ['a', { loader: 'b' }, { condition: 'browser', loaders: ['c'] }],
  ],
])('%j under the same glob runs after the macro', (given, kept) => {
  const { rules } = withDestructure(frozen({ turbopack: { rules: { '*': ['first'], [GLOB]: given } } })).turbopack;
  expect(Object.entries(rules)).toEqual([
    [GLOB, [ownRule(), ...kept]],
    ['*', ['first']],
  ]);
});

test("the user's webpack function runs, and the macro's rule is the last of what it returns", () => {
  const config = withDestructure({ webpack: (_, { dev }) => ({ module: { rules: [{ enforce: 'pre', dev }] } }) });
  expect(webpackRulesOf(config, { dev: true })).toEqual([
    { enforce: 'pre', dev: true },
    { enforce: 'pre', test: expect.any(RegExp), loader, options: { isNext: true } },
  ]);
  expect(withDestructure({ webpack() {} }).webpack({ module: { rules: [] } })).toBeUndefined();
});

test('wrapping twice gives one rule, with the options of both and none that is undefined', () => {
  const inner = withDestructure({}, { strict: true, ambiguous: 'error' });
  const config = withDestructure(inner, { strict: undefined, ambiguous: 'omit', alias: undefined });
  const options = { strict: true, ambiguous: 'omit' };
  expect(config.turbopack.rules).toStrictEqual({ [GLOB]: [ownRule(options)] });
  expect(webpackRulesOf(config).map((rule) => rule.options)).toStrictEqual([{ ...options, isNext: true }]);
  expect(config.webpack({ module: { rules: [] }, plugins: ['own'] }).plugins).toEqual(['own', expect.anything()]);
});

test('a function, an async function and a promise each stay what they are', async () => {
  const configFor = (phase, { defaultConfig }) => ({ env: { phase }, ...defaultConfig });
  const args = ['build', { defaultConfig: { distDir: 'out' } }];
  const wrap = (config) => withDestructure(config, { strict: true });
  const expected = {
    ...configFor(...args),
    turbopack: { rules: { [GLOB]: [ownRule({ strict: true })] } },
    webpack: expect.any(Function),
  };
  expect(wrap(configFor)(...args)).toEqual(expected);
  await expect(wrap(async (...given) => configFor(...given))(...args)).resolves.toEqual(expected);
  await expect(wrap(Promise.resolve(configFor(...args)))).resolves.toEqual(expected);
});

function projectWith(files) {
  const dir = writeProject(files);
  fs.mkdirSync(path.join(dir, 'node_modules'), { recursive: true });
  fs.symlinkSync(root, path.join(dir, 'node_modules', 'destructure.macro'), 'junction');
  return dir;
}

test('each way of importing it runs, and type-checks', () => {
  const FROM = "'destructure.macro/next'";
  const use = (...names) => `console.log([${names}].map((wrap) => typeof wrap().webpack).join());`;
  const typed = `
    import byDefault, { withDestructure } from ${FROM};
    interface Own { output?: 'export'; turbopack?: { root?: string } }
    const own: Own = { output: 'export' };
    export const all: Own[] = [withDestructure(own), byDefault(), withDestructure({ output: 'export' }, { strict: true })];
    export const later: Promise<Own>[] = [
      withDestructure(Promise.resolve(own)),
      withDestructure(async (phase: string) => ({ ...own, phase }))('build'),
    ];
    withDestructure({ reactCompiler: true, webpack: (config, { dev }) => (dev ? config : config) });
    withDestructure((phase) => ({ env: { phase } }));
    // @ts-expect-error No such option.
    withDestructure(own, { strikt: true });
    // @ts-expect-error Not a config.
    withDestructure('next');`;
  const dir = projectWith({
    'a.mjs': `import byDefault, { withDestructure } from ${FROM}; ${use('byDefault', 'withDestructure')}`,
    'a.cjs': `const { withDestructure } = require(${FROM}); ${use(`require(${FROM})`, 'withDestructure')}`,
    'b.cjs': `const { withDestructure } = require(${FROM}); module.exports = require(${FROM})(withDestructure({}));`,
    'c.mts': typed,
    'c.cts': typed,
  });
  for (const file of ['a.mjs', 'a.cjs']) expect(node(dir, file)).toBe('function,function\n');
  const flags = '--noEmit --strict --allowJs --checkJs --module node16 --lib es2022 --skipDefaultLibCheck'.split(' ');
  expect(tsc(dir, ...flags, 'b.cjs', 'c.mts', 'c.cts')).toBe('');
}, 60_000);

describe('under an older Next.js', () => {
  const configUnder = (version, turbopack) =>
    node(
      projectWith({ 'node_modules/next/package.json': JSON.stringify({ version }) }),
      '--input-type=commonjs',
      '--print',
      `process.env.TURBOPACK = '${turbopack}'; const wrap = require('destructure.macro/next'); JSON.stringify(wrap(wrap()))`,
    );

  test('15.5 gets a named condition', () => {
    expect(JSON.parse(configUnder('15.5.0', '1')).turbopack).toEqual({
      conditions: { '#destructure': { path: {}, content: {} } },
      rules: { '#destructure': { loaders: [{ loader, options: { isNext: true } }] } },
    });
  });

  test('before that, only Turbopack is refused', () => {
    expect(() => configUnder('15.4.10', '1')).toThrow('needs Next.js 15.5 or newer for Turbopack');
    expect(configUnder('15.4.10', '')).toBe('{}\n');
  });
});
