// Vite's React TypeScript template, with React Compiler, as `destructure init` sets it up.
const fs = require('node:fs');
const { expectText, openPage } = require('../support/browser');
const { FIRST_REPORT, eventually, freePort, installApp } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('vite-react');
  app.write('.gitignore', 'node_modules\ndist\n');
  expect(app.runScript('build')).toMatchObject({ status: 1, output: expect.stringContaining('TS2304') });
  expect(app.runScript('lint')).toMatchObject({ status: 1, output: expect.stringContaining('rules-of-hooks') });
  app.init();
});
beforeEach(() => app.reset());

async function serve(mode, during) {
  const port = await freePort();
  await app.serve('vite', [mode, '--host', '127.0.0.1', '--port', port], {}, async () => {
    const page = await openPage(`http://127.0.0.1:${port}`);
    await during(page).finally(() => page.close());
  });
}

test('its build script gives a page that React Compiler compiled, and that updates', async () => {
  expect(app.runScript('build')).toMatchObject({ status: 0 });
  const [bundle] = fs.readdirSync(app.file('dist/assets'));
  // The compiler keeps the result in a slot of its cache.
  expect(app.read(`dist/assets/${bundle}`).slice(-2000)).toMatch(/\.toFixed\(\),\w+\[\d+\]=/);
  await serve('preview', async (page) => {
    await expectText(page, '#report', FIRST_REPORT);
    await page.click('button');
    await expectText(page, 'button', 'Clicks: 1');
  });
});

test('its build script fails on a wrong type', () => {
  app.replace('src/Counter.tsx', 'count.toFixed', 'label.toFixed');
  expect(app.runScript('build')).toMatchObject({
    status: 1,
    output: expect.stringMatching(/src\/Counter\.tsx\(5,\d+\): error TS2551/),
  });
});

test('its lint script has no complaint, until there is a real one', () => {
  expect(app.run('oxlint', ['--deny-warnings'])).toMatchObject({ status: 0 });
  app.replace('src/Counter.tsx', '  return', '  debugger\n  return');
  expect(app.runScript('lint').output).toContain('no-debugger');
});

test('an added export and a new glob file arrive live, and after a restart', async () => {
  await serve('dev', async (page) => {
    await expectText(page, '#report', FIRST_REPORT);
    app.replace('src/shapes.ts', 'export const square', 'export const oval = 1\nexport const square');
    await expectText(page, '#report', 'circle,oval,square | star');
    app.write('src/icons/moon.ts', "export default 'C'");
    await expectText(page, '#report', 'circle,oval,square | moon,star');
  });
  app.replace('src/shapes.ts', 'export const oval', 'export const kite = 1\nexport const oval');
  app.write('src/icons/sun.ts', "export default 'O'");
  await serve('dev', (page) => expectText(page, '#report', 'circle,kite,oval,square | moon,star,sun'));
});

test('state survives an edit, and an error shows until its source is fixed', async () => {
  await serve('dev', async (page) => {
    await page.click('button');
    app.replace('src/App.tsx', 'Clicks', 'Taps');
    await expectText(page, 'button', 'Taps: 1');
    app.replace('src/Counter.tsx', '}: $', '} = $');
    await expectText(page, 'button', 'Taps = 1');

    const overlay = page.locator('vite-error-overlay');
    app.replace('src/report.ts', 'const report', 'const summary');
    await eventually(async () =>
      expect(await overlay.locator('.message-body').textContent()).toContain('[missing-name]'),
    );
    app.replace('src/report.ts', 'const summary', 'const report');
    await eventually(async () => expect(await overlay.count()).toBe(0));
    await expectText(page, '#report', FIRST_REPORT);
  });
});
