// A new Expo app, which has no Babel config, with jest-expo added, as `destructure init` sets it up.
const fs = require('node:fs');
const { expectText, openPage } = require('../support/browser');
const { FIRST_REPORT, eventually, freePort, installApp } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
let variables;
beforeAll(() => {
  app = installApp('expo');
  app.init();
  // Metro keeps its cache in the temporary folder, and doesn't watch under CI.
  const TMPDIR = app.file('node_modules/.cache/tmp');
  fs.mkdirSync(TMPDIR, { recursive: true });
  variables = { TMPDIR, CI: undefined, EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1', BROWSER: 'none' };
  // Even offline, the dev server would download React Native's debugger.
  variables.EXPO_UNSTABLE_HEADLESS = '1';

  // The compiler would keep a page from updating if it saw a file before the macro did.
  app.replace('app.json', '"expo": {', '"expo": { "experiments": { "reactCompiler": true },');
  app.replace('tsconfig.json', '"compilerOptions": {', '"compilerOptions": { "paths": { "@/*": ["./src/*"] },');
});
beforeEach(() => app.reset());

async function serve(during) {
  const port = await freePort();
  await app.serve('expo', ['start', '--web', '--localhost', '--port', port], variables, async (output) => {
    await eventually(() => expect(output()).toContain('Waiting on'));
    const page = await openPage(`http://localhost:${port}`);
    await during(page, output).finally(() => page.close());
  });
}

const REPORT = '[data-testid=report]';
const COUNT = '[data-testid=count]';
const MISSING = 'src/App.tsx:6:17 [missing-name]';
const addExport = (name) => app.write('src/shapes.ts', `${app.read('src/shapes.ts')}export const ${name} = 1;\n`);
const addIcon = (name) => app.write(`src/icons/${name}.ts`, 'export default 1;\n');

test('the dev server is never stale, while it runs or after a restart', async () => {
  await serve(async (page, output) => {
    await expectText(page, REPORT, FIRST_REPORT);
    await page.click(COUNT);
    await expectText(page, COUNT, 'Pressed 1');
    const bundle = await page.evaluate("fetch(document.querySelector('script[src]').src).then((it) => it.text())");
    expect(bundle).toMatch(/function Counter\(props\) \{\s+const \$ = /);

    addExport('oval');
    await expectText(page, REPORT, 'circle,oval,square | star');
    addIcon('moon');
    await expectText(page, REPORT, 'circle,oval,square | moon,star');
    app.replace('src/Counter.tsx', 'Pressed', 'Tapped');
    await expectText(page, COUNT, 'Tapped 1');

    // Without Expo Router a page has no overlay, and a build error is thrown in it.
    const errors = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    app.replace('src/report.ts', 'const report', 'const summary');
    await eventually(() => expect(errors.join()).toContain(MISSING));
    await eventually(() => expect(output()).toContain(MISSING));
    app.replace('src/report.ts', 'const summary = `', 'const report = `Now ');
    await expectText(page, REPORT, 'Now circle,oval,square | moon,star');
    await expectText(page, COUNT, 'Tapped 1');
  });

  addExport('kite');
  addIcon('sun');
  await serve((page) => expectText(page, REPORT, 'Now circle,kite,oval,square | moon,star,sun'));
});

/** The arrays that the report is made of, from the exported bundle. */
function exported(platform) {
  const flags = ['--platform', platform, '--no-minify', '--no-bytecode'];
  expect(app.run('expo', ['export', ...flags], variables)).toMatchObject({ status: 0 });
  const folder = `dist/_expo/static/js/${platform}`;
  const bundle = app.read(`${folder}/${fs.readdirSync(app.file(folder))[0]}`);
  expect(bundle).not.toContain('destructure.macro');
  return /\breport = .*\[".*/.exec(bundle)[0].match(/(?<=")\w+(?=")/g);
}

test.each(['web', 'ios'])('an export for %s is never stale', (platform) => {
  app.replace('src/kit.ts', './shapes', '@/shapes');
  expect(exported(platform)).toEqual(['circle', 'square', 'star']);
  addExport('oval');
  addIcon('moon');
  for (const suffix of ['web', 'ios', 'android']) addIcon(`tab_${suffix}.${suffix}`);
  expect(exported(platform)).toEqual(['circle', 'oval', 'square', 'moon', 'star', `tab_${platform}`]);
});

test('an export with a warm cache fails once a name has gone', () => {
  app.replace('src/report.ts', 'const report', 'const summary');
  expect(app.run('expo', ['export', '--platform', 'web', '--no-minify'], variables)).toEqual({
    status: 1,
    output: expect.stringContaining(MISSING),
  });
});

test('`destructure check` sees the names and their types', () => {
  expect(app.runScript('typecheck')).toMatchObject({ status: 0 });
  app.replace('src/Counter.tsx', '{count}', '{count.length}');
  const { status, output } = app.run('destructure', ['check']);
  expect(output).toMatch(/Counter\.tsx.8.22.*TS2339/);
  expect(status).not.toBe(0);
});

test("jest-expo keeps its preset's Babel, and is never stale", () => {
  app.write(
    'src/report.test.js',
    "import { report } from './report'; import './App'; test('it', () => console.log(report));",
  );
  const printed = () => app.run('jest', [], variables);
  expect(printed()).toEqual({ status: 0, output: expect.stringContaining(FIRST_REPORT) });
  addExport('oval');
  expect(printed()).toEqual({ status: 0, output: expect.stringContaining('circle,oval,square | star') });
});
