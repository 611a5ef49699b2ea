const fs = require('node:fs');
const { expectText, openPage } = require('../support/browser');
const { FIRST_REPORT, eventually, freePort, installApp, throughEdits } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('vite');
});
beforeEach(() => app.reset());

async function serve(mode, during) {
  const port = await freePort();
  await app.serve('vite', [mode, '--host', '127.0.0.1', '--port', port], {}, async (output) => {
    const page = await openPage(`http://127.0.0.1:${port}`);
    await during(page, output).finally(() => page.close());
  });
}

test('the dev server is never stale, while it runs or after a restart', async () => {
  await serve('dev', (page) => throughEdits(app, (report) => expectText(page, '#report', report)));
  app.reset();
  await serve('dev', (page) => expectText(page, '#report', FIRST_REPORT));
});

test('an error shows until its source is fixed', async () => {
  app.replace('src/report.js', 'const report', 'const summary');
  await serve('dev', async (page, output) => {
    await eventually(() => expect(output()).toContain('src/main.js:3:20 [missing-name]'));
    app.replace('src/report.js', 'const summary', 'const report');
    await expectText(page, '#report', FIRST_REPORT);
  });
});

test('a build has source maps, and nothing of the macro', async () => {
  expect(app.run('vite', ['build', '--sourcemap']).status).toBe(0);
  const [bundle, map] = fs.readdirSync(app.file('dist/assets')).sort();
  expect(app.read(`dist/assets/${bundle}`)).not.toContain('destructure');
  expect(JSON.parse(app.read(`dist/assets/${map}`)).sourcesContent).toContain(app.read('src/main.js'));
  await serve('preview', (page) => expectText(page, '#report', FIRST_REPORT));
});

test('Vitest is never stale in a watch', async () => {
  await app.serve('vitest', ['--watch'], {}, (output) =>
    throughEdits(app, (report) => eventually(() => expect(output()).toContain(`report: ${report}\n`))),
  );
});

test("Vitest shows a macro error, and nothing of the macro's insides", () => {
  app.replace('src/kit.js', 'shapes', 'shape');
  const { status, output } = app.run('vitest', ['run']);
  expect({ status, output }).toEqual({
    status: 1,
    output: expect.stringContaining('src/kit.js:3:11 [unresolved-module]'),
  });
  expect(output).not.toMatch(/Unhandled|core\.js/);
});

function addWarning(strict) {
  app.setStrict(strict);
  app.replace('src/main.js', '{ use }', '{ use, useAll }');
  app.addWarning('src/main.js');
}

test.each([
  [false, 0],
  [true, 1],
])('with strict %s, a build shows a warning and exits with %i', (strict, status) => {
  addWarning(strict);
  expect(app.run('vite', ['build'])).toEqual({ status, output: expect.stringContaining('[shadowed-key] `outer`') });
});

test('the dev server shows a warning, and serves the page', async () => {
  addWarning(false);
  await serve('dev', async (page, output) => {
    await expectText(page, '#report', FIRST_REPORT);
    expect(output()).toContain('[shadowed-key] `outer`');
  });
});
