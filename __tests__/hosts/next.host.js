// The fixture is a new project of create-next-app's, with sources of its own, as `destructure init` sets it up.
const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');
const { expectText, openPage } = require('../support/browser');
const { FIRST_REPORT, eventually, freePort, installApp } = require('../support/hosts');
const { install } = require('../support/install');
const { conditionalPackage } = require('../support/packages');
const { writeProgram } = require('../support/programs');

jest.setTimeout(600_000);

const VARIABLES = { NEXT_TELEMETRY_DISABLED: '1' };

let app;
beforeAll(() => {
  app = installApp('next');
  app.init();
});
beforeEach(() => app.reset());

const runScript = (name) => app.runScript(name, VARIABLES);

async function serve(dir, args, during) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  await dir.serve('next', [...args, '--hostname', '127.0.0.1', '--port', port], VARIABLES, async () => {
    const page = await openPage(url);
    await during(page, url).finally(() => page.close());
  });
}

async function expectReport(page, report) {
  for (const selector of ['#report', '#client']) await expectText(page, selector, report);
}

/** A click does nothing until the page is hydrated. */
async function countTo(page, count) {
  await page.waitForFunction("Object.keys(document.getElementById('count')).length > 0");
  await page.click('#count');
  await expectText(page, '#count', `Count ${count}`);
}

/** Under webpack, Next.js also lists any build error as a console error, which stays until a reload. */
const overlayOf = (page) => page.locator('[data-nextjs-dialog]', { hasText: 'Build Error' });
const expectError = (page, text) =>
  eventually(async () => expect(await overlayOf(page).textContent({ timeout: 1000 })).toMatch(text));
const expectNoError = (page) => eventually(async () => expect(await overlayOf(page).count()).toBe(0));

const clientCode = () =>
  globSync('.next/static/**/*.js', { cwd: app.file('.') })
    .map(app.read)
    .join('\n');

const addShape = (name) =>
  app.replace('src/lib/shapes.ts', 'export const square', `export const ${name} = 1;\nexport const square`);
const addIcon = (name) => app.write(`src/lib/icons/${name}.ts`, `const ${name} = 1;\nexport default ${name};`);

test('on a fresh checkout, the build script fails on a type error, and on nothing else', () => {
  expect(['.next', 'next-env.d.ts'].filter((name) => fs.existsSync(app.file(name)))).toEqual([]);
  app.replace('src/components/Counter.tsx', 'Count {count}', 'Count {count.length}');
  const { status, output } = runScript('build');
  expect(output.match(/.*error TS\d+/g)).toEqual([expect.stringMatching(/Counter\.tsx.16.*TS2339/)]);
  expect(status).not.toBe(0);
});

test('the lint script passes, and knows the macro', () => {
  expect(runScript('lint')).toEqual({ status: 0, output: expect.stringMatching(/> eslint\s*$/) });
  app.replace('src/app/page.tsx', "'report')", "'report', 'rapport')");
  expect(runScript('lint')).toEqual({ status: 1, output: expect.stringContaining('destructure/valid-calls') });
});

test('the lines that init prints for next/jest expand the macro, and keep its aliases', () => {
  install(app.file('.'), '--ignore-scripts', '--no-save', 'jest@30');
  const head = "const createJestConfig = require('next/jest')({ dir: './' });\nconst config = { roots: ['src'] };\n";
  app.write('jest.config.js', `${head}module.exports = createJestConfig(config);`);
  app.write('src/report.test.js', "import { report } from '@/lib/report'; test('it', () => console.log(report));");
  const [lines] = /^async [^]*^}/m.exec(app.run('destructure', ['init']).output);
  app.write('jest.config.js', `${head}module.exports = ${lines};`);
  expect(app.run('jest', [], VARIABLES)).toEqual({ status: 0, output: expect.stringContaining(FIRST_REPORT) });
  fs.rmSync(app.file('jest.config.js'));
});

describe.each(['--turbopack', '--webpack'])('%s', (bundler) => {
  test('the dev server is never stale, keeps state, and shows an error until it is fixed', async () => {
    await serve(app, ['dev', bundler], async (page) => {
      await expectReport(page, FIRST_REPORT);
      await expectText(page, '#server', 'Counter,Shapes');
      await countTo(page, 2);
      await countTo(page, 4);
      app.replace('src/components/Counter.tsx', 'Count {', 'Total {');
      await expectText(page, '#count', 'Total 4');
      await page.click('#count');
      await expectText(page, '#count', 'Total 6');

      addShape('oval');
      await expectReport(page, 'circle,oval,square | star');
      addIcon('moon');
      await expectReport(page, 'circle,oval,square | moon,star');

      const shapes = app.read('src/lib/shapes.ts');
      fs.rmSync(app.file('src/lib/shapes.ts'));
      await expectError(page, /src\/lib\/\w+\.ts:\d+:\d+ \[unresolved-module\]/);
      app.write('src/lib/shapes.ts', 'export const circle = 1;\nexport const = 2;');
      await expectError(page, /src\/lib\/\w+\.ts:\d+:\d+ \[unreadable-module\].*shapes\.ts:2/);
      app.write('src/lib/shapes.ts', shapes.replace('oval', 'kite'));
      await expectNoError(page);
      // With or without the macro, Next.js may drop the update that ends an error.
      await eventually(() => page.reload());
      await expectReport(page, 'circle,kite,square | moon,star');
      // webpack writes its cache when idle, and the restart is to find one.
      if (bundler === '--webpack')
        await eventually(() => fs.statSync(app.file('.next/dev/cache/webpack/server-development/index.pack.gz')));
    });

    addShape('pear');
    addIcon('sun');
    await serve(app, ['dev', bundler], (page) => expectReport(page, 'circle,kite,pear,square | moon,star,sun'));
  });

  test('a build serves every kind of route, and follows its sources from a warm cache', async () => {
    const build = () =>
      bundler === '--turbopack' ? runScript('build') : app.run('next', ['build', bundler], VARIABLES);
    expect(build()).toMatchObject({ status: 0 });
    addShape('oval');
    addIcon('moon');
    app.write('src/app/.babel-plugin-macrosrc', '{ "destructure": { "strict": false } }');
    app.addWarning('src/app/page.tsx');
    app.replace('src/app/page.tsx', 'export function inner', 'function inner');
    expect(app.run('next', ['build', bundler], VARIABLES)).toEqual({
      status: 0,
      output: expect.stringContaining('[shadowed-key] `outer`'),
    });

    await serve(app, ['start'], async (page, url) => {
      await expectReport(page, 'circle,oval,square | moon,star');
      await countTo(page, 2);
      // React Compiler's cache.
      expect(clientCode()).toMatch(/\.c\)\(\d+\)[^]{0,600}"Count "/);
      const response = await fetch(`${url}/shapes`);
      expect(await response.json()).toContain('oval');
      expect(response.headers.get('x-sums')).toBe('add');
      await page.goto(`${url}/older`);
      await expectText(page, '#report', 'circle,oval,square | moon,star');
    });
  });
});

describe("in a monorepo, where Turbopack's root is above the app", () => {
  const monorepo = (files) =>
    app.project({
      'site/app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
      ...files,
    });

  test('the macro reads what Turbopack loads, follows a linked package, and may read outside the root', async () => {
    const outside = writeProgram({ 'far.js': 'export const far = 1;' });
    const repo = monorepo({
      'site/next.config.mjs': `
        import { withDestructure } from 'destructure.macro/next';
        const rules = { 'page.js': ['./sign.cjs'] };
        export default withDestructure({ turbopack: { resolveAlias: { aliased: './real.js' }, rules } });`,
      'site/sign.cjs':
        "module.exports = (text) => text.replace('ORDER', text.includes('keysOf') ? 'before' : 'after');",
      ...conditionalPackage('store', ['react-server', 'browser']),
      'node_modules/raw/package.json': '{ "name": "raw" }',
      'node_modules/raw/index.js': "import { keysOf } from 'destructure.macro'; export default keysOf({ raw: 1 });",
      'kit/package.json': '{ "name": "kit", "exports": "./index.js" }',
      'kit/index.js': "exportAll('./parts.js');",
      'kit/parts.js': 'export const bolt = 1;',
      'site/real.js': 'export const real = 1;',
      'site/app/client.js': `'use client';
        import { keysOf } from 'destructure.macro';
        export default () => <p id="client" ref={(p) => { if (p) p.textContent = keysOf('store'); }} />;`,
    });
    fs.symlinkSync(repo.file('kit'), repo.file('node_modules/kit'), 'junction');
    const far = path.relative(repo.file('site/app'), outside);
    repo.write(
      'site/app/page.js',
      `import { keysOf, useAll } from 'destructure.macro';
      import * as kit from 'kit';
      import raw from 'raw';
      import Client from './client.js';
      useAll('react');
      const found = [typeof cache, keysOf('store'), keysOf('aliased'), keysOf('${far}/*.js'), raw, 'ORDER'];
      export default () => <><p id="found">{found.join()}</p><p id="kit">{Object.keys(kit).join()}</p><Client /></>;`,
    );
    await serve(repo, ['dev', 'site'], async (page) => {
      await expectText(page, '#found', 'function,reactserverBuild,real,far,raw,after');
      await expectText(page, '#client', 'browserBuild');
      await expectText(page, '#kit', 'bolt');
      repo.write('kit/parts.js', 'export const bolt = 1, nut = 2;');
      await expectText(page, '#kit', 'bolt,nut');
    });
  });

  test('a save that ends while the loaders run is not lost', () => {
    const repo = monorepo({
      'site/next.config.mjs': `
        const loaders = ['destructure.macro/webpack', './saving.cjs'];
        export default { turbopack: { rules: { 'page.js': { loaders } } } };`,
      // It empties the source and stops the clock. The save ends, and time goes on, once the macro's loader waits.
      'site/saving.cjs': `
        const fs = require('node:fs');
        const timers = require('node:timers/promises');
        const { now } = Date;
        const { setTimeout: sleep } = timers;
        module.exports = function (text) {
          const theme = this.context + '/theme.js';
          if (fs.readFileSync(theme, 'utf8').includes('last')) return text;
          fs.writeFileSync(theme, '');
          const emptiedAt = Math.floor(fs.statSync(theme).ctimeMs);
          Date.now = () => emptiedAt;
          timers.setTimeout = (...args) => {
            Date.now = now;
            timers.setTimeout = sleep;
            fs.writeFileSync(theme, 'export const last = 1;');
            return sleep(...args);
          };
          return text;
        };`,
      'site/app/theme.js': 'export const first = 1;',
      'site/app/page.js': `export default () => <p id="keys">{keysOf('./theme.js').join()}</p>;`,
    });
    expect(repo.run('next', ['build', 'site'], VARIABLES)).toMatchObject({ status: 0 });
    expect(repo.read('site/.next/server/app/index.html')).toContain('<p id="keys">last</p>');
  });

  test.each(['--turbopack', '--webpack'])(
    'a setting that Next.js reads from the text fails the build under %s',
    (bundler) => {
      const repo = monorepo({
        'site/next.config.mjs':
          "import withDestructure from 'destructure.macro/next'; export default withDestructure();",
        'site/proxy.js': "exportAll({ config: { matcher: ['/admin'] } }); export function proxy() {}",
        'site/app/page.js': "export { Page as default } from '../lib/pages/index.js';",
        'site/lib/pages/index.js': 'exportAll({ Page: () => null, runtime: 1 });',
      });
      const { status, output } = repo.run('next', ['build', 'site', bundler], VARIABLES);
      expect({ status, output }).toEqual({
        status: 1,
        output: expect.stringMatching(/proxy\.js:2:\d+ \[misplaced-call\] Next.js reads `config`/),
      });
      expect(output).not.toContain('reads `runtime`');
    },
  );

  test('a file that is left unexpanded fails the build', () => {
    const repo = monorepo({
      'site/next.config.mjs': `
        import withDestructure from 'destructure.macro/next';
        export default withDestructure({ turbopack: { rules: { 'odd.js': ['./strip.cjs'] } } });`,
      'site/strip.cjs': "module.exports = (text) => text.replace('§', '');",
      'site/odd.js': "import { keysOf } from 'destructure.macro'; export default () => keysOf({}); §",
      'site/app/page.js': "export { default } from '../odd.js';",
    });
    expect(repo.run('next', ['build', 'site'], VARIABLES)).toEqual({
      status: 1,
      output: expect.stringMatching(/\[misplaced-call\] A file still imports[^]*Import trace[^]*odd\.js/),
    });
  });
});
