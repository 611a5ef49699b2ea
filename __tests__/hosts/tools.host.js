// The tools that take another host's adapter, or a recipe over `destructure.macro/expand`.
const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const fs = require('node:fs');
const { node } = require('../support/command');
const { eventually, installApp, throughEdits } = require('../support/hosts');

jest.setTimeout(600_000);

const NODE = process.execPath;

let app;
beforeAll(() => {
  app = installApp('tools');
  app.write(
    'esbuild.js',
    `import { context } from 'esbuild';
    import destructure from './esbuild-plugin.js';
    const build = await context({ entryPoints: ['src/main.js'], outdir: 'out', bundle: true, sourcemap: true, plugins: [destructure] });
    await (process.argv[2] === '--watch' ? build.watch() : build.rebuild().finally(build.dispose));`,
  );
  const output = 'output: { path: `${process.cwd()}/out` }';
  app.write('rspack.config.js', `export default { mode: 'development', entry: './src/main.js', ${output} };`);
  app.write('rolldown.config.js', "export default { input: 'src/main.js', output: { file: 'out/main.js' } };");
  app.write('biome.json', '{ "linter": { "domains": { "react": "recommended" } } }');
  app.init();
});
beforeEach(() => {
  app.reset();
  fs.rmSync(app.file('out'), { recursive: true, force: true });
});

const printed = () => node(app.file('.'), 'out/main.js').trim();

const BUILDS = [
  ['Rollup', () => app.run('rollup', ['-c'])],
  ['Rolldown', () => app.run('rolldown', ['-c'])],
  ['Rspack', () => app.run('rspack', ['build'])],
  ['esbuild', () => app.run(NODE, ['esbuild.js'])],
];

describe.each(BUILDS)('%s', (_, build) => {
  test('builds the right program after each edit', () =>
    throughEdits(app, (report) => {
      expect(build()).toMatchObject({ status: 0 });
      expect(printed()).toBe(report);
    }));

  test('fails on a macro error, at its place', () => {
    app.replace('src/kit.js', 'shapes', 'shape');
    expect(build()).toEqual({ status: 1, output: expect.stringContaining('src/kit.js:3:11 [unresolved-module]') });
  });

  test('shows a warning', () => {
    app.setStrict(false);
    app.replace('src/main.js', '{ use }', '{ use, useAll }');
    app.addWarning('src/main.js');
    expect(build()).toEqual({ status: 0, output: expect.stringContaining('`outer`') });
  });
});

test.each([
  ['Rollup', 'rollup', ['-c', '--watch']],
  ['Rolldown', 'rolldown', ['-c', '--watch']],
  ['Rspack', 'rspack', ['build', '--watch']],
  ['esbuild', NODE, ['esbuild.js', '--watch']],
])("%s's watch follows each edit, and recovers from an error", async (_, tool, args) => {
  const expectReport = (report) => eventually(() => expect(printed()).toBe(report), 20);
  await app.serve(tool, args, {}, async (output) => {
    await throughEdits(app, expectReport);
    app.replace('src/report.js', 'const report', 'const summary');
    await eventually(() => expect(output()).toContain('[missing-name]'), 20);
    app.write('src/report.js', "export const report = 'fixed';");
    await expectReport('fixed');
  });
});

test("esbuild's source map leads to the text as it was written", () => {
  expect(app.run(NODE, ['esbuild.js']).status).toBe(0);
  const lines = app.read('out/main.js').split('\n');
  const line = lines.findIndex((text) => text.includes('console.log'));
  const position = { line: line + 1, column: lines[line].indexOf('console') };
  const map = new TraceMap(app.read('out/main.js.map'));
  expect(originalPositionFor(map, position)).toMatchObject({ source: '../src/main.js', line: 4, column: 0 });
  expect(map.sourcesContent).toContain(app.read('src/main.js'));
});

describe('knip', () => {
  function unusedFiles(...args) {
    const { issues } = JSON.parse(app.run('knip', ['--reporter', 'json', '--include', 'files', ...args]).output);
    return issues.map(({ file }) => file).filter((file) => file.startsWith('src/'));
  }

  test('reports only the file that is dead, with the recipe and with what init writes', () => {
    app.write('src/dead.js', 'export const dead = 1;');
    app.write('plain.json', '{}');
    expect(unusedFiles('--config', 'plain.json')).toContain('src/shapes.js');
    // `keysOf` takes a file's name, and doesn't import it.
    expect(unusedFiles()).toEqual(['src/dead.js', 'src/icons/star.js']);
    app.write('src/report.js', app.read('src/report.js').replaceAll('keysOf', 'mapOf'));
    expect(unusedFiles()).toEqual(['src/dead.js']);

    fs.rmSync(app.file('knip.config.js'));
    app.init();
    expect(unusedFiles()).toEqual(['src/dead.js']);
  });
});

test("Biome doesn't take a call for a hook, and still checks real hooks", () => {
  const lint = () => app.run('biome', ['lint', 'src/Card.jsx', '--colors=off']);
  app.write(
    'src/Card.jsx',
    `import { use, useAll } from 'destructure.macro';
    import { useEffect } from 'react';
    useAll('./shapes.js');
    export function Card(props) {
      use(props, 'title');
      useEffect(() => console.log(title), [title]);
      if (!title) return null;
      useAll({ size: 1 });
      return circle + size;
    }`,
  );
  expect(lint()).toMatchObject({ status: 0 });
  app.replace('src/Card.jsx', 'return circle', 'useEffect(() => {}, []);\nreturn circle');
  expect(lint()).toEqual({ status: 1, output: expect.stringContaining('useHookAtTopLevel') });
});
