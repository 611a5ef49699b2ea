// The Vite plugin beside other plugins and settings, in each version of Vite that scans or bundles in its own way.
const fs = require('node:fs');
const path = require('node:path');
const { expectText, openPage } = require('../support/browser');
const { node } = require('../support/command');
const { eventually, freePort, installApp } = require('../support/hosts');
const { comparing, conditionalPackage } = require('../support/packages');

jest.setTimeout(600_000);

const IMPORT = "import { use, useAll, keysOf } from 'destructure.macro';";
const VITE_8 = 'vite/bin/vite.js';

let app;
beforeAll(() => {
  app = installApp('vite-plugins');
});

const project = (files, config = 'plugins: [destructure()]', imports = '') =>
  app.project({
    'index.html': '<div id="out"></div><script type="module" src="/src/main.js"></script>',
    'vite.config.js': `import destructure from 'destructure.macro/vite'; ${imports}\nexport default { ${config} };`,
    ...files,
  });

/** A project whose `plugins` may use `writers`, which change its files at set points of the dev server's work. */
const withWriters = (files, plugins) =>
  project(
    files,
    `plugins: [${plugins}], optimizeDeps: { noDiscovery: true }`,
    "import * as writers from '../writers.mjs';",
  );

async function serve(dir, vite, mode, during) {
  if (mode === 'preview') expect(dir.run(vite, ['build'])).toMatchObject({ status: 0 });
  const port = await freePort();
  await dir.serve(vite, [mode, '--host', '127.0.0.1', '--port', port], {}, async (output) => {
    const page = await openPage(`http://127.0.0.1:${port}`);
    await during(page, output).finally(() => page.close());
  });
}

const expectPage = async (dir, vite, text) => {
  for (const mode of ['dev', 'preview']) await serve(dir, vite, mode, (page) => expectText(page, '#out', text));
};

describe.each(['vite-5/bin/vite.js', 'vite-7/bin/vite.js', VITE_8])('%s', (vite) => {
  test('the macro reads the file that Vite loads', async () => {
    const dir = project(
      {
        ...conditionalPackage('store', ['custom', 'browser']),
        'src/kit.js': "export * from '@/leaf'; export * from 'store';",
        'src/leaf.js': 'export const plain = 1;',
        'src/leaf.web.js': 'export const web = 1;',
        'src/main.js': `${comparing(['store', '@/kit', '~leaf', 'by-plugin'])}
          out.textContent = found + ' | ' + loaded;`,
      },
      `plugins: [destructure(), { name: 'own', resolveId(id) { return id === 'by-plugin' ? this.resolve('/src/leaf.js') : null; } }],
      resolve: {
        conditions: ['custom'],
        extensions: ['.web.js', '.js'],
        alias: [{ find: '@', replacement: '/src' }, { find: /^~(\\w+)$/, replacement: '/src/$1.js' }],
      }`,
    );
    const keys = 'customBuild customBuild,web plain plain';
    await expectPage(dir, vite, `${keys} | ${keys}`);
  });

  test('asking Vite loads nothing, so barrels may name each other and a source may be unfit to bundle', async () => {
    const dir = project(
      {
        ...conditionalPackage('old', ['custom'], 'cjs'),
        'src/a.js': "export const a = 1; exportAll('@/b');",
        'src/b.js': "export const b = 2; exportAll('@/a');",
        'src/server.js': "import 'not-installed'; export const secret = 1;",
        'src/main.js': "useAll('./a.js'); out.textContent = [a + b, keysOf('old'), keysOf('./server.js')];",
      },
      "plugins: [destructure()], resolve: { conditions: ['custom'], alias: { '@': '/src' } }",
    );
    await serve(dir, vite, 'preview', (page) => expectText(page, '#out', '3,customBuild,secret'));
  });

  test("a plugin that remembers what it resolved for the macro doesn't bundle a module twice", async () => {
    const dir = project(
      {
        'src/store.js': 'export const state = { n: 0 };',
        'src/main.js':
          "import { state as same } from './store.js'; useAll('~store'); out.textContent = state === same;",
      },
      `plugins: [{ name: 'paths', enforce: 'pre', async resolveId(id, importer, how) {
        return id === '~store' ? (globalThis.found ??= await this.resolve('/src/store.js', importer, how)) : null;
      } }, destructure()]`,
    );
    await serve(dir, vite, 'preview', (page) => expectText(page, '#out', 'true'));
  });

  test('a preprocessor that is listed first runs first', async () => {
    const dir = project(
      { 'src/main.js': 'out.textContent = keysOf({ home: 1, DEBUG: 2 });' },
      "plugins: [{ name: 'strip', enforce: 'pre', transform: (code) => code.replace('DEBUG: 2', '') }, destructure()]",
    );
    // The app has React Compiler, which this project is not to find.
    dir.write('package.json', '{ "type": "module", "name": "babel-plugin-react-compiler", "exports": {} }');
    await serve(dir, vite, 'preview', (page) => expectText(page, '#out', 'home'));
  });

  test('a worker is expanded, and one that it starts', async () => {
    const start = (name) => `new Worker(new URL('./${name}.js', import.meta.url), { type: 'module' })`;
    const dir = project({
      'src/main.js': `${start('outer')}.onmessage = ({ data }) => { out.textContent = data; };`,
      'src/outer.js': `use({ a: 1 }, 'a'); ${start('inner')}.onmessage = ({ data }) => postMessage(a + data);`,
      'src/inner.js': "useAll('./two.js'); postMessage(two);",
      'src/two.js': 'export const two = 2;',
    });
    await expectPage(dir, vite, '3');
  });

  test('the scan finds a package that only a macro names, behind a module that only a macro names', async () => {
    const dir = project({
      'node_modules/old/package.json': '{ "name": "old" }',
      'node_modules/old/index.js': 'exports.answer = 42;',
      'index.html': `<div id="out"></div><script type="module">${IMPORT} use('./src/kit.ts', 'answer'); out.textContent = answer;</script>`,
      'src/kit.ts': "exportAll('old');",
    });
    const port = await freePort();
    await dir.serve(vite, ['dev', '--host', '127.0.0.1', '--port', port], { DEBUG: 'vite:deps' }, async (output) => {
      await eventually(() => expect(output()).toMatch(/Scan completed.*\s+old -> /), 20);
      await expectText(await openPage(`http://127.0.0.1:${port}`), '#out', '42');
      expect(output()).not.toMatch(/reloading|deprecated/);
    });
  });

  test.each([
    [
      'a kind of file that is not expanded',
      'a.es',
      'use({ a: 1 }, "a"); console.log(a);',
      /src\/a\.es \[misplaced-call\]/,
      '',
    ],
    [
      'an external import',
      'a.es',
      'use({ a: 1 }, "a");',
      /src\/a\.es \[misplaced-call\]/,
      'build: { rollupOptions: { external: [/^destructure/] } }',
    ],
    [
      'syntax that a later plugin takes out',
      'a.js',
      'use({ a: 1 }, "a"); §',
      /src\/a\.js \[unreadable-module\].* \.\/a\.js:2 /,
      '',
    ],
  ])('a build fails on %s', (_, name, code, message, config) => {
    const dir = project(
      { 'src/main.js': `import './${name}';`, [`src/${name}`]: `${IMPORT}\n${code}` },
      `plugins: [destructure(), { name: 'own', enforce: 'pre', transform: (code) => code.replace('§', '') }], ${config}`,
    );
    expect(dir.run(vite, ['build'])).toEqual({ status: 1, output: expect.stringMatching(message) });
  });

  test('an error has one code frame and one column', async () => {
    const dir = project({ 'src/main.js': `${IMPORT}\nuse({ size: 1 }, 'sise');` });
    function expectOneFrame(output) {
      expect(output.match(/\| +use\(/g)).toHaveLength(1);
      expect(new Set(output.match(/(?<=main\.js:)\d+:\d+/g))).toEqual(new Set(['2:18']));
    }
    expectOneFrame(dir.run(vite, ['build']).output);
    await serve(dir, vite, 'dev', async (page) => {
      const overlay = page.locator('vite-error-overlay .window');
      expectOneFrame(await overlay.innerText());
    });
  });

  // The writes come from inside the server, since a test in another process couldn't time them.
  describe('the dev server shows the last text of a source', () => {
    const SOURCES = {
      'src/theme.js': 'export const first = 1;',
      'src/main.js': "out.textContent = keysOf('./theme.js');",
    };

    test.each([
      ['emptied', (dir) => fs.truncateSync(dir.file('src/theme.js')), true],
      ['saved with other names', (dir) => dir.replace('src/theme.js', 'first', 'other'), true],
      ['saved with the same names', (dir) => dir.replace('src/theme.js', '1', '2'), false],
    ])('that was %s a moment earlier', async (_, edit, reloads) => {
      const dir = withWriters(SOURCES, `destructure(), writers.endSaveUnreported({ reloads: ${reloads} })`);
      await serve(dir, vite, 'dev', async (page, output) => {
        await expectText(page, '#out', 'first');
        edit(dir);
        await expectText(page, '#out', 'last');
        await eventually(() => expect(output()).toMatch(/served .*last/));
        expect(output()).not.toMatch(/served (?!.*(first|last))/);
      });
    });

    test('that changed while its importer was being expanded', async () => {
      const dir = withWriters(SOURCES, 'destructure(), writers.saveWhileResolving()');
      await serve(dir, vite, 'dev', (page) => expectText(page, '#out', 'last'));
    });
  });

  test('a dev server that is closed just after an edit leaves no watcher open', () => {
    const dir = project({
      'src/theme.js': 'export const first = 1;',
      'src/main.js': "console.log(keysOf('./theme.js'));",
      'close.mjs': `
        import fs from 'node:fs';
        import { createServer } from '${path.posix.join(vite, '../..')}';
        const server = await createServer({ server: { middlewareMode: true, ws: false } });
        await server.transformRequest('/src/main.js');
        const editor = setInterval(() => fs.appendFileSync('src/theme.js', ';'), 200);
        await new Promise((resolve) => server.watcher.once('change', resolve));
        clearInterval(editor);
        await server.close();
        // An open watcher would keep the process alive until this deadline.
        setTimeout(() => process.exit(), 30_000).unref();
        process.on('beforeExit', () => console.log('nothing is open'));`,
    });
    expect(node(dir.file('.'), 'close.mjs')).toContain('nothing is open');
  });
});

test.each([
  ['vite-7/bin/vite.js', 'core.js parser'],
  [VITE_8, 'core.js'],
])('a first build under %s loads %s, and a second loads neither', (vite, loaded) => {
  const dir = project(
    { 'src/theme.ts': 'export const first: number = 1;', 'src/main.js': "console.log(keysOf('./theme.ts'));" },
    `plugins: [destructure(), { name: 'own', closeBundle() {
      const files = Object.keys(createRequire(import.meta.url).cache).join();
      console.log('loaded:', [...files.matchAll(/core\\.js|(?<=@babel.)parser/g)].join(' ') + '.');
    } }]`,
    "import { createRequire } from 'node:module';",
  );
  const build = () => dir.run(vite, ['build']).output;
  expect([build(), build()]).toEqual([
    expect.stringContaining(`loaded: ${loaded}.`),
    expect.stringContaining('loaded: .'),
  ]);
});

test('a package whose build for Vite is past reading gives the names of its other build', () => {
  const dir = project(
    {
      ...conditionalPackage('store', ['custom'], 'cjs'),
      'node_modules/store/custom.cjs': "for (const key of 'defaultBuild'.split(' ')) exports[key] = 7;",
      'src/main.js': "useAll('store'); console.log(defaultBuild);",
    },
    "plugins: [destructure()], ssr: { noExternal: true, resolve: { conditions: ['custom'] } }",
  );
  expect(dir.run(VITE_8, ['build', '--ssr', 'src/main.js'])).toMatchObject({ status: 0 });
  expect(node(dir.file('.'), 'dist/main.js').trim()).toBe('7');
});

test("Vite 5 is asked about a server's `require` as such, and a resolver that throws leaves it to the macro", () => {
  const dir = project(
    {
      ...conditionalPackage('dual', ['import', 'require'], 'cjs'),
      'src/old.cjs': "module.exports = require('dual');",
      'src/secret.js': 'export const key = 1;',
      'src/main.js': "console.log([keysOf('./old.cjs'), keysOf('./secret.js')].join());",
    },
    "plugins: [destructure(), { name: 'ban', enforce: 'pre', resolveId(id) { if (id.includes('secret')) throw new Error('No.'); } }]",
  );
  expect(dir.run('vite-5/bin/vite.js', ['build', '--ssr', 'src/main.js'])).toMatchObject({ status: 0 });
  expect(node(dir.file('.'), 'dist/main.js').trim()).toBe('requireBuild,key');
});

test('the scan goes on past a virtual module, and a file that only names the package', async () => {
  const dir = project(
    {
      'node_modules/old/package.json': '{ "name": "old" }',
      'node_modules/old/index.js': 'exports.answer = 42;',
      'src/main.js': "import './absent.js'; import 'old'; console.log('destructure.macro');",
    },
    `plugins: [destructure()], optimizeDeps: { rolldownOptions: { plugins: [{
      name: 'virtual',
      resolveId: (id, importer) => (id === './absent.js' ? importer.replace('main', 'absent') : null),
      load: (id) => (id.endsWith('absent.js') ? "console.log('destructure.macro');" : null),
    }] } }`,
  );
  const args = ['dev', '--host', '127.0.0.1', '--port', await freePort()];
  await dir.serve(VITE_8, args, { DEBUG: 'vite:deps' }, (output) =>
    eventually(() => expect(output()).toMatch(/Scan completed.*\s+old -> /), 20),
  );
});

test('a library that leaves a CommonJS package out still runs under Node', () => {
  const dir = project(
    {
      'node_modules/old/package.json': '{ "name": "old" }',
      'node_modules/old/index.js': 'module.exports = { port: 80 };',
      'src/main.js': "use('old', 'port'); console.log(port);",
    },
    "plugins: [destructure()], build: { lib: { entry: 'src/main.js', formats: ['es'], fileName: 'main' }, rollupOptions: { external: ['old'] } }",
  );
  expect(dir.run(VITE_8, ['build'])).toMatchObject({ status: 0 });
  expect(node(dir.file('.'), 'dist/main.js').trim()).toBe('80');
});

test('the dev server follows the file that an alias leads to, as files come and go', async () => {
  const dir = project(
    { 'src/theme/index.js': 'export const first = 1;', 'src/main.js': "out.textContent = keysOf('@/theme');" },
    "plugins: [destructure()], resolve: { alias: { '@': '/src' } }",
  );
  await serve(dir, VITE_8, 'dev', async (page, output) => {
    await expectText(page, '#out', 'first');
    for (const name of ['a', 'b', 'c', 'd', 'e', 'f']) {
      dir.write('src/theme/index.js', `export const ${name} = 1;`);
      await expectText(page, '#out', name);
    }
    dir.write('src/theme.js', 'export const second = 1;');
    await expectText(page, '#out', 'second');
    for (const name of ['src/theme', 'src/theme.js']) fs.rmSync(dir.file(name), { recursive: true });
    await eventually(() => expect(output()).toContain('[unresolved-module]'));
    dir.write('src/theme.ts', 'export const third = 1;');
    await expectText(page, '#out', 'third');
  });
});

describe('with a slow resolver, the dev server', () => {
  const withSlowResolver = (main, plugin) =>
    withWriters({ 'src/icons/star.js': 'export const star = 1;', 'src/main.js': main }, `destructure(), ${plugin}`);

  test('answers while a folder that the macro reads never stops changing', async () => {
    const main = "out.textContent = [keysOf('~star.js'), keysOf('./icons/*.js')];";
    const dir = withSlowResolver(main, 'writers.logWhileResolving()');
    await serve(dir, VITE_8, 'dev', (page) => expectText(page, '#out', 'star,star'));
  });

  test('comes to rest though each resolution rewrites a source, and still follows the next edit', async () => {
    const dir = withSlowResolver("out.textContent = keysOf('~theme.js');", 'writers.rewriteWhileResolving()');
    dir.write('src/theme.js', 'export const first = 0;');
    await serve(dir, VITE_8, 'dev', async (page, output) => {
      await expectText(page, '#out', 'first');
      // Only a wait can show that nothing more happens.
      await eventually(async () => {
        const before = output();
        await page.waitForTimeout(1500);
        expect(output()).toBe(before);
      }, 15);
      dir.replace('src/theme.js', 'first', 'second');
      await expectText(page, '#out', 'second');
    });
  });

  test('finds a missing file that is added while it looks for it', async () => {
    const dir = withSlowResolver("out.textContent = keysOf('~moon.js');", 'writers.addWhileResolving()');
    await serve(dir, VITE_8, 'dev', async (page) => {
      await page.waitForSelector('vite-error-overlay');
      dir.write('src/unrelated.js', '');
      await expectText(page, '#out', 'moon');
    });
  });
});

test.each([
  ['before', 'destructure(), react(), compiler'],
  ['after', 'react(), compiler, destructure()'],
])('listed %s React Compiler, the plugin leaves a component that updates', async (_, plugins) => {
  const dir = project(
    {
      'src/main.js': `
        import { createElement } from 'react';
        import { createRoot } from 'react-dom/client';
        import { Count } from './Count.jsx';
        const root = createRoot(out);
        window.show = (n) => root.render(createElement(Count, { n }));
        show(1);`,
      'src/Count.jsx': "export function Count(props) { use(props, 'n'); return <p>{n}</p>; }",
    },
    `plugins: [${plugins}], build: { minify: false }`,
    `import babel from '@rolldown/plugin-babel';
    import react, { reactCompilerPreset } from '@vitejs/plugin-react';
    const compiler = babel({ presets: [reactCompilerPreset()] });`,
  );
  await serve(dir, VITE_8, 'dev', async (page) => {
    await expectText(page, '#out', '1');
    await page.evaluate('show(2)');
    await expectText(page, '#out', '2');
    expect(await page.evaluate("fetch('/src/Count.jsx').then((response) => response.text())")).toContain(
      'compiler-runtime',
    );
  });
});

describe('components', () => {
  const SHAPES = { 'src/shapes.js': 'export const circle = 1, square = 2;' };
  const vue = (component) =>
    project(
      {
        ...SHAPES,
        'src/App.vue': component,
        'src/main.js': "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount(out);",
      },
      'plugins: [vue(), destructure()]',
      "import vue from '@vitejs/plugin-vue';",
    );

  test('a Vue file, whose expansion follows its sources', async () => {
    const dir = vue(`
      <!-- <script>old(</script> -->
      <template><p>{{ gap }} {{ circle }} {{ names.join() }} {{ twice() }}</p></template>
      <script setup lang="ts" generic="T extends Array<string>">${IMPORT}
      const theme: { gap: number } = { gap: 8 };
      use(theme, 'gap');
      use('./shapes.js', 'circle');
      const names = keysOf('./shapes.js');
      function twice(): number { useAll('./shapes.js'); return square * 2; }</script>`);
    await serve(dir, VITE_8, 'preview', (page) => expectText(page, '#out', '8 1 circle,square 4'));
    await serve(dir, VITE_8, 'dev', async (page) => {
      await expectText(page, '#out', '8 1 circle,square 4');
      dir.replace('src/shapes.js', 'circle = 1', 'circle = 1, oval = 3');
      await expectText(page, '#out', '8 1 circle,oval,square 4');
      dir.replace('src/App.vue', '{{ gap }}', '{{ gap }}!');
      await expectText(page, '#out', '8! 1 circle,oval,square 4');
      dir.replace('src/shapes.js', 'oval', 'pear');
      await expectText(page, '#out', '8! 1 circle,pear,square 4');
    });
  });

  test('two scripts that import the same name, and a namespace that only the markup still reads', async () => {
    const dir = vue(`
      <script>import { ref } from 'vue'; export default { name: ref('App').value };</script>
      <script setup>${IMPORT} import { ref } from 'vue'; import * as shapes from './shapes.js'; use(shapes, 'circle');</script>
      <template>{{ circle }} {{ shapes.square }}</template>`);
    await serve(dir, VITE_8, 'preview', (page) => expectText(page, '#out', '1 2'));
  });

  test("a Svelte prop's default doesn't give its keys", () => {
    const dir = project(
      {
        'src/main.js': "import './App.svelte';",
        'src/App.svelte': `<script>${IMPORT}\nexport let style = { gap: 1 };\nconst names = keysOf(style);</script>{names}`,
      },
      'plugins: [svelte(), destructure()]',
      "import { svelte } from '@sveltejs/vite-plugin-svelte';",
    );
    expect(dir.run(VITE_8, ['build'])).toEqual({
      status: 1,
      output: expect.stringContaining('App.svelte:3:22 [unknown-keys]'),
    });
  });

  test('a star that the markup may rely on is an error, and the declared form works', async () => {
    const dir = vue(`<template>{{ circle }}</template>\n<script setup>\n${IMPORT}\nuseAll('./shapes.js');\n</script>`);
    expect(dir.run(VITE_8, ['build'])).toEqual({
      status: 1,
      output: expect.stringContaining('src/App.vue:4:1 [misplaced-call]'),
    });
    dir.replace('src/App.vue', "useAll('", "const { circle } = useAll('");
    await serve(dir, VITE_8, 'preview', (page) => expectText(page, '#out', '1'));
  });

  test('a Svelte file with two scripts, and a script in the page', async () => {
    const dir = project(
      {
        ...SHAPES,
        'index.html': `<div id="out"></div><script type="module">
          ${IMPORT}
          import App from '/src/App.svelte';
          use('svelte', 'mount');
          mount(App, { target: out });</script>`,
        'src/App.svelte': `
          <script module>${IMPORT} const names = keysOf('./shapes.js')</script>
          <script>
            use({ gap: 8 }, 'gap')
          </script>
          <p>{gap} {names}</p>`,
      },
      'plugins: [svelte(), destructure()]',
      "import { svelte } from '@sveltejs/vite-plugin-svelte';",
    );
    await expectPage(dir, VITE_8, '8 circle,square');
  });
});
