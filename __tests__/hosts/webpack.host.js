const { node } = require('../support/command');
const { eventually, installApp, throughEdits } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('webpack');
});
beforeEach(() => app.reset());

const expectBundleToPrint = (report) => expect(node(app.file('.'), 'dist/main.js').trim()).toBe(report);

test.each(['development', 'production'])('webpack with a warm cache on disk is never stale in %s', async (mode) => {
  await throughEdits(app, (report) => {
    expect(app.run('webpack', ['--mode', mode, '--devtool', 'source-map'])).toMatchObject({ status: 0 });
    expectBundleToPrint(report);
  });
  expect(JSON.parse(app.read('dist/main.js.map')).sourcesContent).toContain(app.read('src/main.js'));
});

test("webpack's watch is never stale", async () => {
  await app.serve('webpack', ['--mode', 'development', '--watch'], {}, () =>
    throughEdits(app, (report) => eventually(() => expectBundleToPrint(report))),
  );
});

test('webpack shows a macro error without a stack', () => {
  app.replace('src/kit.js', 'shapes', 'shape');
  const { status, output } = app.run('webpack', ['--mode', 'development']);
  expect({ status, output }).toEqual({
    status: 1,
    output: expect.stringContaining('src/kit.js:3:11 [unresolved-module]'),
  });
  expect(output).not.toMatch(/^ +at /m);
});

test('Jest with a warm cache is never stale', async () => {
  await throughEdits(app, (report) => {
    expect(app.run('jest', [])).toEqual({ status: 0, output: expect.stringContaining(`report: ${report}\n`) });
  });
});

test("Jest's watch is never stale", async () => {
  await app.serve('jest', ['--watchAll', '--runInBand'], {}, (output) =>
    throughEdits(app, (report) => eventually(() => expect(output()).toContain(`report: ${report}\n`))),
  );
});

test('Jest gets the expansion when Babel runs no macros', () => {
  const config = app.read('babel.config.json');
  app.replace('babel.config.json', '"macros"', '');
  const result = app.run('jest', []);
  app.write('babel.config.json', config);
  expect(result).toEqual({ status: 0, output: expect.stringContaining('report: circle,square | star') });
});

test('ESLint 9 sees the names, and its cache follows a source module', () => {
  const lint = () => app.run('eslint', ['--cache', 'src/main.js']);
  expect(lint()).toEqual({ status: 0, output: '' });
  app.replace('src/report.js', 'const report', 'const summary');
  expect(lint()).toEqual({ status: 1, output: expect.stringMatching(/5:13 +error +'report' is not defined/) });
});

test.each([
  [false, 0],
  [true, 1],
])(
  'with strict %s, webpack, Jest and ESLint show a warning and exit with %i, from a warm cache too',
  (strict, status) => {
    app.setStrict(strict);
    app.addWarning('src/main.js');
    app.write('src/main.test.js', "test('loads', () => expect(require('./main.js').inner()).toBe(1));");
    const commands = ['webpack --mode development', 'jest main', 'eslint --cache src/main.js'];
    for (const [tool, ...args] of [...commands, ...commands].map((command) => command.split(' ')))
      expect({ tool, ...app.run(tool, args) }).toEqual({
        tool,
        status,
        output: expect.stringContaining('[shadowed-key] `outer`'),
      });
  },
);

describe('where the loader has less of webpack', () => {
  function problemsOf(bundler, loaders, other) {
    const dir = app.project({
      'main.js': "import './other.js'; console.log(keysOf('exact'));",
      'own.js': 'export const own = 1;',
      'other.js': other,
      'strip.cjs': "module.exports = (text) => text.replace('§', '');",
      'build.js': `
        const { default: bundle } = await import('${bundler}');
        const rules = [{ test: /\\.js$/, enforce: 'pre', use: ${JSON.stringify(loaders)} }, { test: /other/, loader: './strip.cjs' }];
        bundle({ entry: './main.js', mode: 'production', module: { rules }, resolve: { alias: { exact$: process.cwd() + '/own.js' } } }, (_, stats) => {
          const { errors, warnings } = stats.toJson('errors-warnings');
          console.log(JSON.stringify([errors, warnings].map((list) => list.map(({ message }) => message))));
        });`,
    });
    return JSON.parse(node(dir.file('.'), 'build.js'));
  }
  const UNPARSABLE = "use({ a: 1 }, 'a'); console.log(a); §";
  const named = [expect.stringContaining('other.js [unreadable-module]')];

  test('Rspack resolves for the macro, and fails on a file that is left unexpanded', () => {
    expect(problemsOf('@rspack/core', ['destructure.macro/webpack'], UNPARSABLE)).toEqual([named, []]);
  });

  test('thread-loader resolves for the macro, and can only warn of that file', () => {
    expect(problemsOf('webpack', ['thread-loader', 'destructure.macro/webpack'], UNPARSABLE)).toEqual([[], named]);
  });
});
