const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const { expectText, openPage } = require('../support/browser');
const { FIRST_REPORT, eventually, freePort, installApp, throughEdits } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('create-react-app');
});
beforeEach(() => app.reset());

const build = () => app.run('react-scripts', ['build'], { CI: 'true', PUBLIC_URL: '.', GENERATE_SOURCEMAP: 'false' });

async function start(during) {
  const PORT = await freePort();
  await app.serve(
    'react-scripts',
    ['start'],
    { PORT, HOST: '127.0.0.1', BROWSER: 'none', CI: 'true' },
    async (output) => {
      const page = await openPage(`http://127.0.0.1:${PORT}`);
      await during(page, output).finally(() => page.close());
    },
  );
}

test('build is never stale, and its output holds nothing of the macro', async () => {
  await throughEdits(app, async (report) => {
    expect(build()).toMatchObject({ status: 0, output: expect.stringContaining('Compiled successfully') });
    const page = await openPage(pathToFileURL(app.file('build/index.html')).href);
    await expectText(page, '#report', report);
    await expectText(page, '#shape', 'round over file:');
  });
  const [bundle] = fs.readdirSync(app.file('build/static/js'));
  expect(app.read(`build/static/js/${bundle}`)).not.toMatch(/destructure\.macro|compiledAs/);
});

test('without the set-up, the lint errors are explained, and init then makes the set-up that is tested here', async () => {
  const setUp = app.read('package.json');
  const { name, dependencies, browserslist } = JSON.parse(setUp);
  app.write(
    'package.json',
    JSON.stringify({ name, dependencies, browserslist, eslintConfig: { extends: ['react-app'] } }),
  );
  try {
    const explained = /no-undef[^]*destructure\.macro: ESLint isn't set up.*\nRun: npx destructure init/;
    expect(build()).toEqual({ status: 1, output: expect.stringMatching(explained) });
    await start((_, output) => eventually(() => expect(output()).toMatch(explained)));
    app.init();
    expect(JSON.parse(app.read('package.json'))).toEqual({ ...JSON.parse(setUp), private: undefined });
  } finally {
    app.write('package.json', setUp);
  }
  app.replace('src/App.js', 'setCount(count', 'setCount(kount');
  expect(build()).toEqual({ status: 1, output: expect.not.stringContaining("isn't set up") });
});

test("ESLint's cache follows a source module, and a real typo is still caught", () => {
  // Under strict, the macro would speak before `no-undef` does.
  app.setStrict(false);
  expect(build().status).toBe(0);
  app.replace('src/shapes.js', 'circle', 'disc');
  expect(build()).toMatchObject({ status: 1, output: expect.stringMatching(/Line 15:29: +'circle' is not defined/) });
  app.replace('src/shapes.js', 'disc', 'circle');
  expect(build().status).toBe(0);
});

test('a macro error fails the build with its code, fix and place', () => {
  app.replace('src/App.js', 'useAll(theme);', "use(theme, 'lable');");
  expect(build()).toMatchObject({
    status: 1,
    output: expect.stringMatching(/src\/App\.js\n.*\[missing-name\].*Did you mean `label`\? \(10:14\)/),
  });
});

test('start is never stale, while it runs or after a restart, and takes a CommonJS file', async () => {
  await start(async (page) => {
    await throughEdits(app, (report) => expectText(page, '#report', report));
    // A fixed wait would be a guess, so wait for the cache that the restart is to find.
    const edited = Date.now();
    await eventually(
      () =>
        expect(fs.statSync(app.file('node_modules/.cache/default-development/index.pack')).mtimeMs).toBeGreaterThan(
          edited,
        ),
      120,
    );
  });
  app.write('src/shapes.js', "export const circle = 'round', wedge = 1;");
  fs.rmSync(app.file('src/icons/moon.js'));
  app.write('src/old.js', "const { keysOf } = require('destructure.macro');\nmodule.exports = keysOf('./shapes.js');");
  app.write('src/App.js', `${app.read('src/App.js')}document.title = require('./old.js');\n`);
  await start(async (page) => {
    await expectText(page, '#report', 'circle,wedge | star');
    expect(await page.title()).toBe('circle,wedge');
  });
});

test('Fast Refresh keeps state, and an error shows until its source is fixed', async () => {
  await start(async (page, output) => {
    await expectText(page, '#report', FIRST_REPORT);
    await page.click('button');
    app.replace('src/App.js', "'Clicks'", "'Taps'");
    await expectText(page, 'button', 'Taps: 1');

    app.write('src/spare.js', 'export const other = 1;');
    app.replace('src/App.js', 'const theme', "use('./spare.js', 'extra');\nconsole.log(extra);\nconst theme");
    const overlay = page.frameLocator('#webpack-dev-server-client-overlay').locator('body');
    await eventually(async () => expect(await overlay.textContent()).toMatch(/src\/App\.js:6:19 \[missing-name\]/));
    expect(output()).toMatch(/src\/App\.js:6:19 \[missing-name\]/);

    app.write('src/spare.js', 'export const extra = 1;');
    await eventually(async () => expect(await page.locator('#webpack-dev-server-client-overlay').count()).toBe(0));
    await expectText(page, '#report', FIRST_REPORT);
  });
});

test.each([
  ['in an app', {}],
  ['with no barrel', { 'src/kit.js': "export * from './shapes.js';" }],
  [
    "without ESLint's adapter",
    {
      'src/App.js': "export { App as default } from './Page.js';",
      'src/.eslintrc': '{ "root": true, "extends": "react-app" }',
    },
  ],
])("a starred module's syntax error shows until it is fixed, with one save, %s", async (_, files) => {
  app.write(
    'src/Page.js',
    'import { report } from "./report.js"; export const App = () => <p id="report">{report}</p>;',
  );
  for (const [name, text] of Object.entries(files)) app.write(name, text);
  await start(async (page, output) => {
    const overlay = page.locator('#webpack-dev-server-client-overlay');
    const sound = app.read('src/shapes.js');
    await expectText(page, '#report', FIRST_REPORT);

    // The second failure is that of the files which were touched after the first.
    app.write('src/shapes.js', `${sound}export const oval = ;`);
    await eventually(() => expect(output().match(/webpack compiled with \d+ error/g).length).toBeGreaterThan(1));
    await eventually(async () =>
      expect(await overlay.contentFrame().locator('body').textContent()).toContain('shapes.js'),
    );

    app.write('src/shapes.js', `${sound}export const oval = 1;`);
    await expectText(page, '#report', 'circle,oval,square | star');
    await eventually(
      () =>
        expect(
          output()
            .match(/webpack compiled .*/g)
            .at(-1),
        ).toContain('successfully'),
      20,
    );
    await eventually(async () => expect(await overlay.count()).toBe(0));
  });
});

test('test --coverage is never stale', async () => {
  await throughEdits(app, (report) => {
    const { status, output } = app.run('react-scripts', ['test', '--coverage'], { CI: 'true' });
    expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining(`report: ${report}\n`) });
    expect(output).toMatch(/report\.js +\| +100/);
  });
});

test.each([
  [false, 0],
  [true, 1],
])('with strict %s, a build under CI shows a warning and exits with %i', (strict, status) => {
  app.setStrict(strict);
  app.addWarning('src/App.js');
  expect(build()).toEqual({ status, output: expect.stringContaining('[shadowed-key] `outer`') });
});

test('under its Jest 27, a wrapped transformer may give its code alone', () => {
  const transform = { '\\.js$': ['destructure.macro/jest', { transformer: '<rootDir>/transform.cjs' }] };
  const dir = app.project({
    'package.json': JSON.stringify({ jest: { transform } }),
    'transform.cjs': 'module.exports = { canInstrument: true, process: (text) => text };',
    'a.test.js':
      "const { use } = require('destructure.macro'); use({ a: 1 }, 'a'); test('a', () => expect(a).toBe(1));",
  });
  expect(dir.run('jest', [])).toEqual({ status: 0, output: expect.stringMatching(/Tests: +1 passed/) });
});
