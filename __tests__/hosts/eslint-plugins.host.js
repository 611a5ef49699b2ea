const { fork } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { installApp } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => void (app = installApp('eslint-plugins')));
beforeEach(() => {
  app.reset();
  fs.rmSync(app.file('.eslintcache'), { force: true });
});

/** Runs `during` with a function that lints some files, each time with the same instance. */
async function withInstance(eslint, options, during) {
  const child = fork(app.file('session.js'), [eslint, JSON.stringify(options)], { cwd: app.file('.') });
  const exited = once(child, 'exit');
  try {
    return await during(async (...patterns) => {
      child.send(patterns);
      const [answer] = await Promise.race([once(child, 'message'), exited]);
      return answer;
    });
  } finally {
    child.kill();
    await exited;
  }
}

const lintOnce = (eslint, options, ...patterns) => withInstance(eslint, options, (lint) => lint(...patterns));

const MAIN = 'src/imports/main.js';
const NO_OVAL = "main.js:5:39 'oval' not found in imported namespace 'all'.";
const NO_MOON = "main.js:3:10 moon not found in './outer.js'";
const IN_MAIN = [
  "main.js:1:31 hidden not found in './barrel.js'",
  'main.js:1:8 No default export found in imported module "./barrel.js".',
  NO_MOON,
  NO_OVAL,
];
const inMainBut = (...fixed) => IN_MAIN.filter((report) => !fixed.includes(report));

describe.each([
  ['ESLint 8', 'eslint'],
  ['ESLint 9', 'eslint-9'],
  ['ESLint 10', 'eslint-10'],
])('%s', (_, eslint) => {
  test('the import rules report just what a barrel lacks or repeats', async () => {
    expect((await lintOnce(eslint, {}, 'src/imports')).reports).toEqual([
      ...IN_MAIN,
      "outer.js:1:1 Multiple exports of name 'circle'.",
      "outer.js:2:14 Multiple exports of name 'circle'.",
      "typed.ts:1:10 Line not found in './typed-barrel'",
    ]);
  });

  test('an error in a barrel is not repeated at its imports, which are checked again once it is fixed', () =>
    withInstance(eslint, {}, async (lint) => {
      fs.renameSync(app.file('src/imports/shapes.js'), app.file('src/imports/gone.js'));
      expect((await lint(MAIN)).reports).toEqual([]);
      fs.renameSync(app.file('src/imports/gone.js'), app.file('src/imports/shapes.js'));
      expect((await lint(MAIN)).reports).toEqual(IN_MAIN);
    }));

  test.each([false, true])("one instance follows a barrel's sources, with cache %s", (cache) =>
    withInstance(eslint, { cache }, async (lint) => {
      expect((await lint(MAIN)).reports).toEqual(IN_MAIN);
      app.write('src/imports/shapes.js', `${app.read('src/imports/shapes.js')}export const oval = 3;`);
      expect((await lint(MAIN)).reports).toEqual(inMainBut(NO_OVAL));
      app.write('src/imports/icons/moon.js', "export default 'C';");
      expect((await lint(MAIN)).reports).toEqual(inMainBut(NO_OVAL, NO_MOON));
    }),
  );

  test('a touch leaves a content-based cache whole for the next process', async () => {
    const options = { cache: true, cacheStrategy: 'content' };
    const { reports, linted } = await lintOnce(eslint, options, 'src/imports');
    expect(linted).toContain('barrel.js');
    for (const file of ['package.json', 'src/imports/shapes.js', 'src/imports/barrel.js'])
      app.write(file, app.read(file));
    expect(await lintOnce(eslint, options, 'src/imports')).toEqual({ reports, linted: [] });
  });

  test('the React rules report just the props that are unused or undeclared', async () => {
    const unused = (place, name) => `${place} '${name}' PropType is defined but prop is never used`;
    const missing = (place, name) => `${place} '${name}' is missing in props validation`;
    expect((await lintOnce(eslint, {}, 'src/props')).reports).toEqual(
      [
        missing('Card.js:6:46', 'undeclared'),
        unused('Card.js:9:57', 'unused'),
        missing('Card.js:12:37', 'user.age'),
        missing('Card.js:19:21', 'user.height'),
        missing('Card.js:20:27', 'team.rank'),
        missing('Card.js:21:46', 'user.weight'),
        unused('Card.js:29:37', 'unread'),
        unused('Card.js:35:21', 'tint'),
        missing('Card.js:49:30', 'absent'),
        unused('Card.js:53:102', 'idle'),
        unused('Typed.tsx:5:3', 'spare'),
      ].sort(),
    );
  });
});

test.each(['eslint-9', 'eslint-10'])(
  'eslint-plugin-import-x reads a barrel through the parser, under %s',
  async (eslint) => {
    // The parser finds the espree of the app's `eslint`, which is version 8.
    const baseConfig = { languageOptions: { ecmaVersion: 2022 } };
    expect((await lintOnce(eslint, { baseConfig, overrideConfigFile: 'import-x.config.mjs' }, MAIN)).reports).toEqual(
      IN_MAIN,
    );
  },
);

test('ESLint 8 sees the names in a script that takes the macro with a global `var`', () => {
  const eslintrc = {
    root: true,
    extends: app.file('node_modules/destructure.macro/eslintrc.js'),
    parserOptions: { ecmaVersion: 2020 },
    globals: { require: 'readonly' },
    rules: { 'no-undef': 'error', 'no-unused-vars': 'error' },
  };
  const dir = app.project({
    '.eslintrc.json': JSON.stringify(eslintrc),
    'old.js': "var { use } = require('destructure.macro');\nuse({ side: 1 }, 'side');\nvoid [side, sid];",
  });
  const { output } = dir.run('eslint/bin/eslint.js', ['--format', 'unix', 'old.js'], {
    ESLINT_USE_FLAT_CONFIG: 'false',
  });
  expect(output.match(/\w+\.\w+:\d.*/g)).toEqual([expect.stringContaining("'sid' is not defined")]);
});

test("in a workspace, init keeps an eslintrc's own parsers, and shows them the names", () => {
  const eslintrc = {
    root: true,
    parser: '@typescript-eslint/parser',
    rules: { 'no-undef': 'error' },
    overrides: [{ files: '*.notes', parser: './blank-parser.cjs' }],
  };
  const dir = app.project({
    'package.json': '{}',
    '.eslintrc.json': JSON.stringify(eslintrc),
    'blank-parser.cjs': "exports.parse = (_, options) => require('espree').parse('', options);",
    'todo.notes': 'No script at all.',
    'typed.js': "export const area = (box: { side: number }) => { use(box, 'side'); return side * sid; };",
  });
  expect(dir.run('destructure', ['init']).status).toBe(0);
  const { output } = dir.run('eslint/bin/eslint.js', ['--format', 'unix', 'typed.js', 'todo.notes'], {
    ESLINT_USE_FLAT_CONFIG: 'false',
  });
  expect(output.match(/\w+\.\w+:\d.*/g)).toEqual([expect.stringContaining("'sid' is not defined")]);
});
