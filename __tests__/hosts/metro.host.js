const fs = require('node:fs');
const vm = require('node:vm');
const { node } = require('../support/command');
const { eventually, freePort, installApp } = require('../support/hosts');
const { comparing, conditionalPackage } = require('../support/packages');

jest.setTimeout(600_000);

const named = (name, value = 1) => `export const ${name} = '${value}';`;

let app;
beforeAll(() => {
  app = installApp('metro');
});

test('the macro reads the files that Metro bundles for each platform', () => {
  const dir = app.project({
    'package.json': '{}',
    'babel.config.json': '{ "presets": ["module:@react-native/babel-preset"], "plugins": ["macros"] }',
    // React Native's own resolution, without the parts of a bundle that need a device.
    'metro.config.js': `
      const { resolver, transformer } = require('@react-native/metro-config').getDefaultConfig(__dirname);
      module.exports = { resolver, transformer, watchFolders: [${JSON.stringify(app.file('node_modules'))}], cacheStores: [], maxWorkers: 1 };`,
    ...conditionalPackage('store', ['browser', 'react-native']),
    'node_modules/fields/package.json': '{ "main": "main.js", "browser": "browser.js", "react-native": "native" }',
    'node_modules/fields/main.js': named('main'),
    'node_modules/fields/browser.js': named('browser'),
    'node_modules/fields/native.js': "export * from './inner';",
    'node_modules/fields/inner.js': named('inner'),
    'node_modules/fields/inner.android.js': named('innerAndroid'),
    'Button.js': named('plain'),
    'Button.native.js': named('native'),
    'Button.ios.js': named('ios'),
    'parts/Card.js': named('Card', 'plain'),
    'parts/Card.ios.js': named('Card', 'ios'),
    'parts/Card.web.js': named('Card', 'web'),
    'parts/Toast.android.js': named('Toast', 'android'),
    'kit.js': "exportAll('./parts/*.js');",
    'main.js': `import * as kit from './kit';${comparing(['./Button', 'store', 'fields'])} console.log(JSON.stringify(kit));`,
  });
  function printedOn(platform) {
    expect(dir.run('metro', ['build', 'main.js', '--platform', platform, '--out', 'bundle.js'])).toMatchObject({
      status: 0,
    });
    return node(dir.file('.'), 'bundle.js').trim().split('\n');
  }

  const twice = (keys) => `${keys} | ${keys}`;
  expect(printedOn('ios')).toEqual([twice('ios reactnativeBuild inner'), '{"Card":"ios"}']);
  expect(printedOn('android')).toEqual([
    twice('native reactnativeBuild innerAndroid'),
    '{"Card":"plain","Toast":"android"}',
  ]);
});

const IMPORT = "import { defaults, exportAll, keysOf, use, useAll } from 'destructure.macro';";
const SHAPES = { 'shapes.js': named('circle'), 'main.js': "console.log(keysOf('./shapes').join());" };
const SHADOWING = 'const outer = 1; function inner() { useAll({ outer: 2 }); return outer; } console.log(inner());';
const babelConfig = (...plugins) => JSON.stringify({ presets: ['module:@react-native/babel-preset'], plugins });

/** A project with a cache of its own, and a Babel transformer of its own that lists the files it is given. */
function project(files, exported = 'withDestructure(config)') {
  const dir = app.project({ 'package.json': '{}', ...files });
  dir.write(
    'listing.js',
    `const upstream = require('@react-native/metro-babel-transformer');
    exports.transform = async (args) => {
      require('fs').appendFileSync(__dirname + '/transformed.log', args.filename + '\\n');
      const result = upstream.transform(args);
      await globalThis.afterTransform?.(args.filename);
      return result;
    };`,
  );
  fs.mkdirSync(dir.file('tmp'));
  const variables = { TMPDIR: dir.file('tmp') };
  const configure = (expression) =>
    dir.write(
      'metro.config.js',
      `const fs = require('fs');
      const { withDestructure } = require('destructure.macro/metro');
      const config = require('@react-native/metro-config').getDefaultConfig(__dirname);
      config.watchFolders = [${JSON.stringify(app.file('node_modules'))}];
      config.maxWorkers = 1;
      config.serializer = { ...config.serializer, getPolyfills: () => [], getModulesRunBeforeMainModule: () => [] };
      config.transformer.babelTransformerPath = require.resolve('./listing.js');
      module.exports = ${expression};`,
    );
  configure(exported);

  function build(platform = 'ios', ...flags) {
    dir.write('transformed.log', '');
    return dir.run('metro', ['build', 'main.js', '--platform', platform, '--out', 'out.js', ...flags], variables);
  }
  return {
    ...dir,
    configure,
    build,
    transformed: () => dir.read('transformed.log').split('\n').filter(Boolean).sort(),
    printed(...args) {
      expect(build(...args)).toMatchObject({ status: 0 });
      return printedBy(dir.read('out.js'));
    },
    /** `during` gets a function that fetches the bundle and gives what it prints, or else the error. */
    async whileServed(during) {
      const port = await freePort();
      const url = `http://127.0.0.1:${port}/main.bundle?platform=ios&dev=false`;
      async function printed() {
        const response = await fetch(url);
        return response.ok ? printedBy(await response.text()) : (await response.json()).message;
      }
      await dir.serve(
        'metro',
        ['serve', '--host', '127.0.0.1', '--port', port],
        { ...variables, CI: undefined },
        (output) => during(printed, output),
      );
    },
  };
}

function printedBy(bundle) {
  const lines = [];
  vm.runInNewContext(bundle, { console: { log: (...values) => lines.push(values.join(' ')) } });
  return lines.join('\n');
}

/** Builds, adds an export, and builds again. */
function expectFresh(dir) {
  expect(dir.printed()).toBe('circle');
  dir.write('shapes.js', named('circle') + named('oval'));
  expect(dir.printed()).toBe('circle,oval');
}

test('without the adapter, a build that could go stale says so', () => {
  const notice = /Metro's cache doesn't see.*\n.*destructure init/;
  const dir = project({ ...SHAPES, '.babelrc': babelConfig('macros') }, 'config');
  expect(dir.build()).toEqual({ status: 0, output: expect.stringMatching(notice) });
  dir.write('main.js', `${IMPORT} use({ a: 1 }, 'a');`);
  expect(dir.build()).toEqual({ status: 0, output: expect.not.stringMatching(notice) });
});

describe('with withDestructure', () => {
  const SOURCES = {
    'shapes.js': named('circle') + named('square'),
    'kit.js': "exportAll('./shapes');",
    'icons/star.js': 'export default 1;',
    'data.json': '{ "tea": 1 }',
    'packages/theme/package.json': '{ "name": "theme" }',
    'packages/theme/index.js': named('dark'),
    'steady.js': "use('./shapes', 'circle'); export default circle;",
    'main.js': `import * as kit from './kit'; import './steady';
      console.log(Object.keys(kit).sort(), keysOf(defaults('./icons/*.js')), keysOf('./data.json'), keysOf('theme'));`,
  };
  const FIRST = 'circle,square star tea dark';
  const EDITS = [
    [(dir) => dir.replace('shapes.js', 'square', 'oval'), 'circle,oval star tea dark'],
    [(dir) => dir.write('icons/moon.js', 'export default 2;'), 'circle,oval moon,star tea dark'],
    [(dir) => fs.rmSync(dir.file('icons/star.js')), 'circle,oval moon tea dark'],
    [(dir) => dir.replace('data.json', 'tea', 'jam'), 'circle,oval moon jam dark'],
    [(dir) => dir.replace('packages/theme/index.js', 'dark', 'pale'), 'circle,oval moon jam pale'],
    [(dir) => dir.write('shapes.ios.js', named('circle')), 'circle moon jam pale'],
  ];
  function monorepo() {
    const dir = project(SOURCES);
    fs.mkdirSync(dir.file('node_modules'));
    fs.symlinkSync('../packages/theme', dir.file('node_modules/theme'));
    return dir;
  }

  test.each(['1', '2'])('a build is never stale, and transforms only what changed, with %s worker(s)', (workers) => {
    const dir = monorepo();
    const printed = () => dir.printed('ios', '--max-workers', workers);
    expect(printed()).toBe(FIRST);
    expect(printed()).toBe(FIRST);
    expect(dir.transformed()).toEqual([]);
    for (const [edit, text] of workers === '1' ? EDITS : EDITS.slice(0, 1)) {
      edit(dir);
      expect(printed()).toBe(text);
      expect(dir.transformed()).not.toContain('steady.js');
    }
  });

  test('the dev server follows each edit, and an error comes and goes', async () => {
    const dir = monorepo();
    await dir.whileServed(async (printed) => {
      const expectPrinted = (text) => eventually(async () => expect(await printed()).toMatch(text), 30);
      await expectPrinted(FIRST);
      for (const [edit, text] of EDITS) {
        edit(dir);
        await expectPrinted(text);
      }
      dir.write('shapes.ios.js', named('kite'));
      await expectPrinted('steady.js:2:17 [missing-name]');
      dir.write('shapes.ios.js', named('kite') + named('circle'));
      await expectPrinted('circle,kite moon jam pale');
      dir.replace('main.js', "import './steady';", '');
      fs.rmSync(dir.file('steady.js'));
      dir.write('shapes.ios.js', named('pear'));
      await expectPrinted('pear moon jam pale');
    });
  });

  test('each platform has its own expansion', () => {
    const dir = project({ ...SHAPES, 'shapes.android.js': named('robot') });
    expect(dir.printed()).toBe('circle');
    expect(dir.printed('android')).toBe('robot');
  });

  // The transform of main.js ends a second after the edit, by the clock, and once a dev server has heard of it.
  const EDITOR = `
    const { once } = require('events');
    const fs = require('fs');
    let watcher;
    globalThis.afterTransform = async (file) => {
      if (file !== 'main.js' || fs.readFileSync('shapes.js', 'utf8').includes('late')) return;
      fs.writeFileSync('shapes.js', 'export const late = 1;');
      const { now } = Date;
      Date.now = () => now() + 1000;
      if (watcher) await once(watcher, 'change');
    };
    exports.enhanceMiddleware = (middleware, server) => {
      watcher = server.getBundler().getBundler().getWatcher();
      return middleware;
    };`;
  const editedDuringBuild = () =>
    project(
      { ...SHAPES, 'editor.js': Buffer.from(EDITOR) },
      "withDestructure({ ...config, server: { ...config.server, ...require('./editor.js') } })",
    );

  test('an edit made during a build is in the next', () => {
    const dir = editedDuringBuild();
    expect([dir.printed(), dir.printed()]).toEqual(['circle', 'late']);
  });

  test("an edit made during the dev server's first build is not lost", async () => {
    await editedDuringBuild().whileServed((printed) =>
      eventually(async () => expect(await printed()).toBe('late'), 30),
    );
  });

  test('the dev server says when the cache stores were set too late', async () => {
    const exported = '{ ...withDestructure({ ...config, server: {} }), cacheStores: config.cacheStores }';
    await project(SHAPES, exported).whileServed((_, output) =>
      eventually(() => expect(output()).toContain('`cacheStores` was set after withDestructure()'), 30),
    );
  });

  test('a new version of this package transforms the macro files again, and no others', () => {
    const dir = project({ ...SHAPES, 'main.js': `import './shapes'; ${SHAPES['main.js']}` });
    dir.printed();
    const core = 'node_modules/destructure.macro/dist/core.js';
    app.write(core, `${app.read(core)}\n`);
    dir.printed();
    expect(dir.transformed()).toEqual(['main.js']);
  });

  test('a warning shows with a warm cache too, until package.json makes it an error', () => {
    const dir = project({ 'main.js': SHADOWING });
    const warned = { status: 0, output: expect.stringMatching(/warning: main\.js:2:\d+ \[shadowed-key\]/) };
    expect([dir.build(), dir.build()]).toEqual([warned, warned]);
    expect(dir.transformed()).toEqual([]);
    dir.write('package.json', '{ "babelMacros": { "destructure": { "strict": true } } }');
    expect(dir.build()).toEqual({ status: 1, output: expect.stringContaining('[shadowed-key]') });
  });

  test.each([
    ['macros', (options) => ['macros', { destructure: options }]],
    ['destructure.macro/plugin', (options) => ['destructure.macro/plugin', options]],
  ])('beside %s, it is fresh and takes its options', (_, plugin) => {
    const config = (target) => babelConfig(plugin({ alias: { '~': target } }));
    const dir = project({
      ...SHAPES,
      'main.js': "console.log(keysOf('~').join());",
      'other.js': named('other'),
      '.babelrc': config('./shapes.js'),
    });
    expectFresh(dir);
    dir.printed();
    expect(dir.transformed()).toEqual([]);
    dir.write('.babelrc', config('./other.js'));
    expect(dir.printed()).toBe('other');
  });

  test('a source that an earlier Babel plugin prepares still compiles, and is fresh', () => {
    const dir = project({
      ...SHAPES,
      'main.js': "import * as shapes from 'short'; console.log(keysOf(shapes).join());",
      'rename.js': `module.exports = () => ({ visitor: { Program({ node }) {
        for (const { source } of node.body) if (source?.value === 'short') source.value = './shapes';
      } } });`,
      '.babelrc': babelConfig('./rename.js', 'macros'),
    });
    expectFresh(dir);
  });

  test.each([
    ['a promise', 'withDestructure(Promise.resolve(config))'],
    ['an async function', 'withDestructure(async () => config)'],
    ['a part of a config', 'withDestructure({ watchFolders: config.watchFolders, maxWorkers: 1 })'],
    [
      'cacheStores as a function',
      "withDestructure({ ...config, cacheStores: ({ FileStore }) => [new FileStore({ root: 'tmp/own' })] })",
    ],
  ])('it takes %s', (_, exported) => expectFresh(project(SHAPES, exported)));

  // One wrapper replaces the Babel transformer, as for SVG. The other goes around the worker, as NativeWind does.
  const WRAPPERS = {
    'outer-worker.js': `exports.transform = (config, root, file, data, options) =>
      require(config.innerWorker).transform(config, root, file, file === 'a.js' ? Buffer.from('console.log("worker")') : data, options);`,
    'outer-babel.js': `exports.transform = (args) =>
      require('./listing.js').transform(args.filename === 'b.js' ? { ...args, src: 'console.log("babel")' } : args);`,
    'wrap.js': `module.exports = (config) => ({
      ...config,
      transformerPath: require.resolve('./outer-worker.js'),
      transformer: { ...config.transformer, innerWorker: config.transformerPath, babelTransformerPath: require.resolve('./outer-babel.js') },
    });`,
  };
  test.each([
    "withDestructure(require('./wrap')(config))",
    "require('./wrap')(withDestructure(config))",
    "withDestructure(withDestructure(require('./wrap')(withDestructure(config))))",
  ])('%s keeps both transformers', (exported) => {
    const main = `import './a'; import './b'; ${SHAPES['main.js']}`;
    const dir = project({ ...SHAPES, ...WRAPPERS, 'a.js': '', 'b.js': '', 'main.js': main }, exported);
    expect(dir.printed()).toBe('worker\nbabel\ncircle');
    dir.write('shapes.js', named('oval'));
    expect(dir.printed()).toBe('worker\nbabel\noval');
    expect(dir.transformed()).toEqual(['main.js']);
  });

  test("the project's cacheVersion still counts, and its config is left as it was", () => {
    const frozen = (version) =>
      `withDestructure(Object.freeze({ ...config, cacheVersion: '${version}', cacheStores: Object.freeze(config.cacheStores),
        transformer: Object.freeze(config.transformer), resolver: Object.freeze(config.resolver), server: Object.freeze(config.server) }))`;
    const dir = project(SHAPES, frozen('one'));
    dir.printed();
    dir.configure(frozen('two'));
    dir.printed();
    expect(dir.transformed()).toContain('main.js');
  });

  test('two checkouts that share a cache each get their own expansion, and reuse an equal one', () => {
    const [first, second] = [project(SHAPES), project(SHAPES)];
    const shared = `withDestructure({ ...config, cacheStores: ({ FileStore }) => [new FileStore({ root: ${JSON.stringify(first.file('tmp/shared'))} })] })`;
    for (const dir of [first, second]) dir.configure(shared);
    expect([first.printed(), second.printed()]).toEqual(['circle', 'circle']);
    expect(second.transformed()).toEqual([]);
    second.write('shapes.js', named('oval'));
    expect([second.printed(), first.printed()]).toEqual(['oval', 'circle']);
  });

  test("the macro follows the project's resolver settings, and its own options", () => {
    const dir = project(
      {
        ...conditionalPackage('store', ['custom', 'react-native']),
        'node_modules/fields/package.json': '{ "main": "main.js", "own": "own.js" }',
        'node_modules/fields/main.js': named('main'),
        'node_modules/fields/own.js': named('own'),
        'api.js': named('real'),
        'api.mock.js': named('mock'),
        'lib/extra/deep.js': named('extra'),
        'vendor/far/index.js': named('far'),
        'vendor/node_modules/old/index.js': "module.exports = require('older');",
        'hoisted/node_modules/older/index.js': 'exports.older = 1;',
        'main.js': `${comparing(['./api', 'store', 'fields', 'extra/deep', 'far', 'old'])} console.log(keysOf('~').join());`,
      },
      `withDestructure(withDestructure({ ...config, resolver: {
        ...config.resolver,
        sourceExts: ['mock.js', ...config.resolver.sourceExts],
        unstable_conditionNames: ['custom'],
        resolverMainFields: ['own', 'main'],
        extraNodeModules: { extra: __dirname + '/lib/extra', fs: null },
        nodeModulesPaths: ['vendor', 'vendor/node_modules', 'hoisted/node_modules'].map((name) => __dirname + '/' + name),
      } }, { alias: { '~': './api.js' } }), { strict: true })`,
    );
    const keys = 'mock customBuild own extra far older';
    expect(dir.printed()).toBe(`${keys} | ${keys}\nreal`);
  });

  test('a file that only names the package is cached as any other, until the cache is reset', () => {
    const dir = project({
      'data.json': '{ "name": "destructure.macro" }',
      'main.js': "console.log(require('./data.json').name); // See destructure.macro.",
    });
    expect([dir.printed(), dir.printed()]).toEqual(['destructure.macro', 'destructure.macro']);
    expect(dir.transformed()).toEqual([]);
    dir.printed('ios', '--reset-cache');
    expect(dir.transformed()).toContain('main.js');
  });

  test("a source map leads to the user's text", () => {
    const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
    const dir = project({ ...SHAPES, 'main.js': "useAll('./shapes');\n\n  console.log('mark', circle);" });
    dir.printed('ios', '--source-map', '--minify', 'false');
    const lines = dir.read('out.js').split('\n');
    const line = lines.findIndex((text) => text.includes("'mark'"));
    const map = new TraceMap(dir.read('out.map'));
    const place = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf('console') });
    expect(place).toMatchObject({ source: dir.file('main.js'), line: 4, column: 2 });
    expect(map.sourcesContent).toContain(dir.read('main.js'));
  });

  test.each([
    ['a missing module', "useAll('./nowhere');", 'withDestructure(config)', 'main.js:2:8 [unresolved-module]'],
    [
      'a file that goes round the worker',
      'use({ a: 1 }, "a");',
      '{ ...withDestructure(config), transformerPath: config.transformerPath }',
      'main.js [misplaced-call] This file still imports',
    ],
    [
      'a `transformer` that was replaced',
      '',
      '{ ...withDestructure(config), transformer: config.transformer }',
      'The `transformer` that withDestructure() set was replaced',
    ],
    [
      'a worker that drops the options',
      '',
      "withDestructure({ ...config, transformerPath: require.resolve('./forgetful.js') })",
      'A custom `transformerPath` dropped the options',
    ],
  ])('a build fails on %s', (_, code, exported, message) => {
    const forgetful = `exports.transform = (config, root, file, data, { destructure, ...options }) =>
      require('metro-transform-worker').transform(config, root, file, data, options);`;
    const dir = project({ 'main.js': `${IMPORT}\n${code}`, 'forgetful.js': forgetful }, exported);
    expect(dir.build()).toEqual({ status: 1, output: expect.stringContaining(message) });
  });

  test('with Metro not loaded, it takes the least of a config, and says when it needs the defaults', () => {
    const printed = (call) =>
      node(app.file('.'), '--print', `const wrap = require('destructure.macro/metro'); ${call}`);
    const least = "{ projectRoot: process.cwd(), transformerPath: 'metro-transform-worker', cacheStores: [] }";
    expect(printed(`wrap()(${least}).transformerPath`)).toMatch(/destructure\.macro.*worker\.js/);
    expect(() => printed('wrap({})()')).toThrow("needs Metro's defaults here");
  });

  test('every form of import gives the function', () => {
    const script = `import byDefault, { withDestructure } from 'destructure.macro/metro';
      const required = (await import('node:module')).createRequire(import.meta.url)('destructure.macro/metro');
      console.log(typeof required, [byDefault, withDestructure, required.withDestructure, required.default].every((form) => form === required));`;
    expect(node(app.file('.'), '--input-type=module', '--eval', script)).toBe('function true\n');
  });
});
