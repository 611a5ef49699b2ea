// What `init` does to each shape of config. That the tools then work is tested in hosts/.
const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');
const { initCommand } = require('../../dist/tools')['cli/init/command'];
const { destructure } = require('../support/cli');
const { applyPrinted } = require('../support/init');
const { writeProject } = require('../support/project');

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const STRICT = { destructure: { strict: true } };

/** `installs` maps each package to its range. */
const manifest = (installs = {}, rest = {}) => ({
  'package.json': json({ ...rest, devDependencies: { 'destructure.macro': '1', ...installs } }),
});

const textsIn = (dir) =>
  Object.fromEntries(
    globSync('**', { cwd: dir, dot: true }).map((name) => [name, fs.readFileSync(path.join(dir, name), 'utf8')]),
  );

/** In this process, which is many times quicker than starting the command. */
function run(dir) {
  const cwd = process.cwd();
  process.chdir(dir);
  try {
    return initCommand(false);
  } finally {
    process.chdir(cwd);
  }
}

/** Runs `init` and applies what it prints. It must leave code alone, and find nothing to change a second time. */
function init(files, folder = '.') {
  const root = writeProject(files);
  const dir = path.join(root, folder);
  const output = run(dir);
  for (const [name, text] of Object.entries(textsIn(root)))
    if (/\.[cm]?[jt]s$/.test(name) && name in files) expect(text).toBe(files[name]);
  applyPrinted(dir, output);
  const texts = textsIn(root);
  const again = run(dir);
  expect(textsIn(root)).toEqual(texts);
  expect(again).not.toContain('--- a/');
  return { dir, output, again, texts, manifest: JSON.parse(textsIn(dir)['package.json'].trimStart()) };
}

const VITE = {
  ...manifest({ vite: '^8', typescript: '~6.0' }, { scripts: { build: 'tsc -b && vite build' } }),
  'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
  'tsconfig.app.json': '{\n\t"compilerOptions": {\n\t\t/* Bundler */\n\t\t"noEmit": true // for Vite\n\t}\n}',
  'vite.config.ts': "import react from '@vitejs/plugin-react'\n\nexport default { plugins: [react()] }\n",
};

test('it edits JSON in place, prints the lines for code, and ends with what is left', () => {
  const { output, again, texts } = init(VITE);
  expect(output).toMatchSnapshot();
  expect(again).toBe(
    'Found Vite and TypeScript.\n\nNo file needs a change from this command.\n\nNothing is left to do.\n',
  );
  expect(texts['tsconfig.json']).toBe(VITE['tsconfig.json']);
});

test('a dry run shows the same changes, and makes none', () => {
  const dir = writeProject({ ...VITE, ...manifest({ expo: '55' }) });
  const before = textsIn(dir);
  const dry = destructure(dir, 'init', '--dry-run').stdout;
  expect(textsIn(dir)).toEqual(before);
  expect(dry.replace(/^Would (change|create)/gm, (_, verb) => `C${verb.slice(1)}d`)).toBe(
    destructure(dir, 'init').stdout,
  );
});

test('line ends, a byte-order mark and a link are kept', () => {
  const text = '\uFEFF{\r\n    "name": "a"\r\n}';
  const dir = writeProject({ 'real.json': text });
  fs.rmSync(path.join(dir, 'package.json'));
  fs.symlinkSync('real.json', path.join(dir, 'package.json'));
  run(dir);
  expect(textsIn(dir)['real.json']).toBe(
    `\uFEFF${JSON.stringify({ name: 'a', babelMacros: STRICT }, null, 4).replaceAll('\n', '\r\n')}`,
  );
});

test.each([
  ['there is no package.json', undefined, 'no package.json here'],
  ["package.json isn't JSON", '{ "a": ', "package.json can't be read"],
  ["package.json isn't UTF-8", Buffer.from('{ "author": "é" }', 'latin1'), 'not UTF-8'],
  ['package.json holds no object', '[]', "package.json can't be read"],
])('it refuses when %s', (_, text, message) => {
  const dir = writeProject({ 'app/a.js': '', ...(text && { 'app/package.json': text }) });
  const before = textsIn(dir);
  expect(destructure(path.join(dir, 'app'), 'init')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(textsIn(dir)).toEqual(before);
});

test.each([
  ['no tool that it knows', manifest({ esbuild: '1', vitest: '4' }), 'destructure.macro/expand'],
  ['a workspace', manifest({}, { workspaces: ['apps/*'] }), 'in each package'],
  ['no install of the macro', { 'package.json': '{}' }, '1. Install destructure.macro'],
  ["Vite's config in another folder", manifest({ vite: '8' }), "Vite's config isn't in this folder"],
  [
    'a Jest that transforms nothing',
    manifest({ jest: '30' }, { jest: { transform: {} } }),
    'Jest transforms no scripts',
  ],
  ["ESLint's parser set in YAML", { ...manifest(), '.eslintrc.yml': 'parser: mine\n' }, 'into `parserOptions`'],
  [
    "ts-jest's preset spread in",
    {
      ...manifest(),
      'jest.config.js':
        "const { createDefaultPreset } = require('ts-jest');\nmodule.exports = { transform: { ...createDefaultPreset().transform } };",
    },
    "{ preset: 'ts-jest' }",
  ],
  [
    'a config that is only passed on',
    { ...manifest(), 'eslint.config.js': "export { default } from 'shared';" },
    'import destructure from',
  ],
  [
    'a lint script that has never run',
    manifest({ expo: '55' }, { scripts: { lint: 'expo lint' } }),
    'on its first run',
  ],
  ['Metro set up in JSON', { ...manifest({ expo: '55' }), 'metro.config.json': '{}' }, 'to metro.config.js'],
  [
    'another command for Create React App',
    { ...manifest({ 'react-scripts': '5' }, { scripts: { build: 'craco build' } }), 'tsconfig.json': '{}' },
    'Start its script with',
  ],
  ['knip set up in JSON', { ...manifest({ knip: '6' }), 'knip.json': '{}' }, 'from knip.json to knip.config.js'],
  ['an empty config', { ...manifest(), 'rollup.config.mjs': '' }, 'merge this into rollup.config.mjs'],
  ['knip set up in TypeScript', { ...manifest({ knip: '6' }), 'knip.ts': 'export default {};\n' }, '(text: string, '],
  ['knip set up in package.json', manifest({ knip: '6' }, { knip: {} }), 'from package.json to knip.config.js'],
  [
    'next/jest',
    { ...manifest(), 'jest.config.js': "module.exports = require('next/jest')()({});" },
    'with your own call of createJestConfig',
  ],
])('with %s, it says what to do', (_, files, advice) => {
  expect(init(files).output.split('Left to do:')[1]).toContain(advice);
});

test("a library's peers aren't set up", () => {
  const peers = { next: '16', 'react-native': '0.83', vite: '8' };
  expect(Object.keys(init(manifest(peers, { peerDependencies: peers })).texts)).toEqual(['package.json']);
});

test('a config that a script names is found', () => {
  const scripts = { build: 'webpack --mode production --config tools/prod.js' };
  const { texts } = init({ ...manifest({}, { scripts }), 'tools/prod.js': 'module.exports = {};\n' });
  expect(texts['tools/prod.js']).toContain("loader: 'destructure.macro/webpack'");
});

test('a new Vite config serves Vitest too', () => {
  const { texts } = init({ ...manifest({ vite: '8', vitest: '4' }), 'index.html': '' });
  expect(Object.keys(texts).filter((name) => name.includes('config'))).toEqual(['vite.config.mjs']);
});

test.each([
  ['@babel/core alone', manifest({ '@babel/core': '7' }), 'babel.config.json', '["destructure.macro/plugin"]'],
  ['React Native', manifest({ 'react-native': '0.83' }), 'metro.config.js', "require('@react-native/metro-config')"],
  [
    'Metro among ES modules',
    manifest({ metro: '0.83' }, { type: 'module' }),
    'metro.config.cjs',
    'withDestructure({})',
  ],
  ['Next.js without TypeScript', manifest({ next: '16' }), 'next.config.mjs', 'export default withDestructure(config)'],
  ['knip', manifest({ knip: '6' }), 'knip.config.js', 'module.exports = {\n  compilers: {\n    js: (text, file) =>'],
  ['knip among ES modules', manifest({ knip: '6' }, { type: 'module' }), 'knip.config.js', 'export default {'],
])('%s gets a new config', (_, files, name, text) => {
  expect(init(files).texts[name]).toContain(text);
});

test("a bundler's @babel/core gets no config", () => {
  expect(init(manifest({ '@babel/core': '7', vite: '8' })).texts['babel.config.json']).toBeUndefined();
});

test("Babel's config may be in package.json", () => {
  expect(init(manifest({}, { babel: {} })).manifest.babel).toEqual({ plugins: ['destructure.macro/plugin'] });
});

test("a workspace's Babel config isn't hidden", () => {
  const { output, texts } = init(
    { 'babel.config.json': '{}', 'lib/package.json': manifest({ '@babel/cli': '7' })['package.json'] },
    'lib',
  );
  expect(texts['lib/babel.config.json']).toBeUndefined();
  expect(output).toContain('to the plugins in ../babel.config.json');
});

test("a project that vue-tsc checks gets no script that can't pass", () => {
  const { manifest: after, output } = init({ ...manifest({ 'vue-tsc': '3' }), 'tsconfig.json': '{}' });
  expect(after.scripts).toBeUndefined();
  expect(output).toContain("vue-tsc can't see the names");
});

describe('strict', () => {
  test("it goes in the file that has other macros' options", () => {
    const result = init({ ...manifest(), '.babel-plugin-macrosrc': '{ "twin": { "preset": "emotion" } }' });
    expect(JSON.parse(result.texts['.babel-plugin-macrosrc'])).toEqual({ twin: { preset: 'emotion' }, ...STRICT });
    expect(result.manifest.babelMacros).toBeUndefined();
  });

  test("a workspace's options aren't hidden", () => {
    const files = { '.babel-plugin-macrosrc': '{ "twin": {} }', 'app/package.json': '{}' };
    const { output, texts } = init(files, 'app');
    expect(texts).toMatchObject(files);
    expect(output).toContain('in ../.babel-plugin-macrosrc');
  });

  test('a choice to have it off stands', () => {
    const { output, manifest: after } = init(manifest({}, { babelMacros: { destructure: { strict: false } } }));
    expect(after.babelMacros.destructure.strict).toBe(false);
    expect(output).toContain('`strict` stays off');
  });

  test('for YAML the setting is shown, until it is there', () => {
    const { dir, output } = init({ ...manifest(), '.babel-plugin-macrosrc.yaml': 'twin:\n  preset: a\n' });
    expect(output).toContain(`merge this into .babel-plugin-macrosrc.yaml:\n\n${json(STRICT)}`);
    fs.appendFileSync(path.join(dir, '.babel-plugin-macrosrc.yaml'), 'destructure:\n  strict: true\n');
    expect(run(dir)).not.toContain('merge this');
  });
});

describe('scripts', () => {
  test('tsc is replaced where it only checks, and reported elsewhere', () => {
    const replaced = {
      a: ['tsc --noEmit', 'destructure check --noEmit'],
      b: ['eslint . && npx tsc -p check.json&&vite build', 'eslint . && destructure check -p check.json&&vite build'],
      c: ['tsc --noEmit --watch || true', 'destructure check --noEmit --watch || true'],
    };
    const reported = {
      d: 'tsc',
      e: 'tsc --noEmit --skipLibCheck',
      f: 'concurrently "tsc -w" vite',
      g: 'cd lib && tsc -p check.json',
    };
    const others = { h: 'vue-tsc --noEmit', i: 'tsc-alias', j: 'tsc --version && tsc -b --clean && npm run tsc' };
    const column = (index) => Object.fromEntries(Object.entries(replaced).map(([name, pair]) => [name, pair[index]]));
    const { manifest: after, output } = init({
      ...manifest({ typescript: '7' }, { scripts: { ...column(0), ...reported, ...others } }),
      'tsconfig.json': '{}',
      'check.json': '{ "compilerOptions": { "noEmit": true } }',
    });
    expect(after.scripts).toEqual({ ...column(1), ...reported, ...others });
    expect(Array.from(output.matchAll(/The "(\w)" script/g), ([, name]) => name)).toEqual(Object.keys(reported));
    expect(output).toContain('destructure lsp');
  });

  test('a project with no check gets one', () => {
    expect(init({ ...manifest(), 'tsconfig.json': '{}' }).manifest.scripts).toEqual({ typecheck: 'destructure check' });
  });

  test('an entry that is no script is skipped', () => {
    const scripts = { '//': ['a comment'], types: 'tsc --noEmit' };
    const { manifest: after } = init({ ...manifest({}, { scripts }), 'tsconfig.json': '{}' });
    expect(after.scripts).toEqual({ ...scripts, types: 'destructure check --noEmit' });
  });

  test('the installed version of Next.js decides on `typegen`, not the range', () => {
    const { manifest: after } = init({
      ...manifest({ next: '^15' }, { scripts: { build: 'next build' } }),
      'node_modules/next/package.json': '{ "version": "15.4.0" }',
      'tsconfig.json': '{}',
    });
    expect(after.scripts.build).toBe('destructure check && next build');
  });

  test("Create React App's scripts change only with TypeScript", () => {
    const scripts = { build: 'react-scripts build' };
    const files = manifest({ 'react-scripts': '5' }, { scripts });
    expect(init(files).manifest.scripts).toEqual(scripts);
    const { manifest: after, output } = init({ ...files, 'tsconfig.json': '{}' });
    expect(after.scripts.build).toMatch(/^destructure check && .*CI=false.*ON_ERROR=true.* react-scripts build$/);
    expect(output).toContain('the script sets `CI=false`');
  });

  test('a shorthand property gets its own value, and the variable stays', () => {
    const { texts } = init({
      ...manifest({ next: '16' }, { scripts: { build: 'next build' } }),
      'tsconfig.json': '{}',
      'next.config.js': 'const ignoreBuildErrors = false;\nmodule.exports = { typescript: { ignoreBuildErrors } };\n',
    });
    expect(texts['next.config.js']).toMatch(/ignoreBuildErrors = false;\n.*{ ignoreBuildErrors: true }/);
  });

  test("Next.js's own check stays on if no script could be given ours", () => {
    const { texts, output } = init({
      ...manifest({ next: '16' }, { scripts: { build: 'sh build.sh' } }),
      'tsconfig.json': '{}',
    });
    expect(texts['next.config.mjs']).not.toContain('ignoreBuildErrors');
    expect(output).toContain('Run `destructure check` before it');
  });

  test("Next.js's own check gives way to ours", () => {
    const { manifest: after, texts } = init({
      ...manifest({ next: '16' }, { scripts: { build: 'prisma generate && ANALYZE=1 next build --webpack' } }),
      'tsconfig.json': '{}',
      'next.config.js':
        '// @ts-check\n\n/** @type {Config} */\nconst config = { typescript: {} };\n\nmodule.exports = withMdx(config);\n',
    });
    expect(after.scripts.build).toBe(
      'prisma generate && next typegen && destructure check && ANALYZE=1 next build --webpack',
    );
    expect(texts['next.config.js']).toMatchSnapshot();
  });
});

test("the editor plugin goes before a config's inherited plugins", () => {
  const { texts } = init({
    ...manifest({ typescript: '^5' }),
    'base.json': '{ "compilerOptions": { "plugins": [{ "name": "next" }] } }',
    'tsconfig.json': '{ "extends": "./base.json" }',
  });
  expect(JSON.parse(texts['tsconfig.json']).compilerOptions.plugins).toEqual([
    { name: 'destructure.macro/typescript' },
    { name: 'next' },
  ]);
});

test.each([
  ['TypeScript is too old for it', '~5.4', '{}'],
  ['a referenced project is missing', '^5', '{ "references": [{ "path": "./gone" }] }'],
])('no editor plugin is added when %s', (_, typescript, config) => {
  expect(init({ ...manifest({ typescript }), 'tsconfig.json': config }).texts['tsconfig.json']).toBe(config);
});

describe('a config in code', () => {
  const IMPORT = {
    vite: "import destructure from 'destructure.macro/vite';",
    eslint: "import destructure from 'destructure.macro/eslint';",
  };
  const RULE =
    "{ test: /\\.[cm]?[jt]sx?$/, exclude: /node_modules/, enforce: 'pre', loader: 'destructure.macro/webpack' }";

  // What `init` must add is in « ».
  test.each([
    [
      'vite.config.ts',
      `«${IMPORT.vite}\n\n»export default defineConfig(({ mode }) => { const f = () => { return 1; }; return { base: mode«, plugins: [destructure()]» }; });`,
    ],
    [
      'vite.config.js',
      `«${IMPORT.vite}\n\n»const plugins = [«destructure(), »a && b()].filter(Boolean);\nexport default { plugins };`,
    ],
    [
      'vite.config.mts',
      `${IMPORT.vite}\n// destructure() is off\nexport default { plugins: [«destructure()»] } satisfies Config;`,
    ],
    [
      'vitest.config.js',
      `«${IMPORT.vite}\n\n»export default mergeConfig(base, { test: {}«, plugins: [destructure()]» });`,
    ],
    [
      'rollup.config.mjs',
      `«${IMPORT.vite}\n\n»export default [{ a«, plugins: [destructure()]» }, { plugins: [«destructure(), »b] }];`,
    ],
    [
      'vite.config.js',
      `«${IMPORT.vite}\n\n»function config() { return { base: (a)«, plugins: [destructure()]» }; }\nexport default config;`,
    ],
    ['eslint.config.js', `«${IMPORT.eslint}\n\n»export default [(a)«, destructure»];`],
    [
      'eslint.config.cjs',
      "«const destructure = require('destructure.macro/eslint');\n\n»module.exports = «[»preset()«, destructure].flat()»;",
    ],
    [
      'jest.config.js',
      `module.exports = { transform: { '(': 'a', '\\\\.ts$': «['destructure.macro/jest', { transformer: »'b'« }]» } };`,
    ],
    ['webpack.config.js', `module.exports = (env) => ({ module: { rules: [css«, ${RULE}»] } });`],
    ['eslint.config.js', `«${IMPORT.eslint}\n\n»export default tseslint.config(a, ...b«, destructure»);`],
    [
      'eslint.config.js',
      `«${IMPORT.eslint}\n\n»export default «[await »preset({ react: true })«, destructure].flat()»;`,
    ],
    [
      'eslint.config.cjs',
      `const js = require("@eslint/js")\n«const destructure = require("destructure.macro/eslint")\n»module.exports = [js«, destructure»]`,
    ],
    [
      'babel.config.js',
      "module.exports = function (api) { api.cache(true); return { presets: []«, plugins: ['destructure.macro/plugin']» }; };",
    ],
    ['babel.config.js', "module.exports = { plugins: [['macros', {}]] };"],
    [
      'jest.config.js',
      `module.exports = { transform: { '\\\\.css$': 'a', '\\\\.tsx?$': [«'destructure.macro/jest', { transformer: »'ts-jest', «transformerConfig: »{ b: c }« }»] } };`,
    ],
  ])('%s: %s', (file, marked) => {
    const { texts } = init({ ...manifest(), [file]: `${marked.replace(/«[^»]*»/g, '')}\n` });
    expect(texts[file]).toBe(`${marked.replace(/[«»]/g, '')}\n`);
  });

  test.each([
    ['spreads another', 'export default { ...base };'],
    ['computes its plugins', 'export default { plugins: load() };'],
    ["comes from a function of the user's", 'export default make({ fast: true });'],
    ['has two results', 'export default () => { if (a) return {}; return {}; };'],
    ["doesn't parse", 'export default {'],
    ['is imported', "import config from './base.js';\nexport default config;"],
    ['is defined in a circle', 'var a = b, b = a;\nexport default a;'],
    ['has a getter for its plugins', 'export default { get plugins() { return []; } };'],
    ['is a list with a hole', 'export default [{}, , {}];'],
    ["already uses the plugin's name", 'const destructure = 1;\nexport default {};'],
  ])('one that %s gets a sample in place of a diff', (_, text) => {
    const { output, texts } = init({ ...manifest(), 'vite.config.js': text });
    expect(texts['vite.config.js']).toBe(text);
    expect(output).toContain('merge this into vite.config.js');
    expect(output).toContain(`:\n\n${IMPORT.vite}\n\nconst config = {\n  plugins: [destructure()],\n};`);
  });
});

describe('a config in JSON', () => {
  const TS_JEST = { '^.+\\.tsx?$': ['destructure.macro/jest', { preset: 'ts-jest' }] };

  const ESLINTRC = './node_modules/destructure.macro/eslintrc.js';
  const PARSERS = [
    { files: ['*.ts'], parser: 'typed' },
    { files: ['*.yaml'], parser: 'yaml' },
    { parser: 'without files' },
  ];
  const BIOME_HOOKS = {
    useHookAtTopLevel: { level: 'error', options: { ignore: ['use', 'useAll'] } },
    useExhaustiveDependencies: { level: 'error', options: { reportUnnecessaryDependencies: false } },
  };

  test.each([
    ['.babelrc', { plugins: ['a'] }, { plugins: ['a', 'destructure.macro/plugin'] }],
    ['jest.config.json', { preset: 'ts-jest' }, { preset: 'ts-jest', transform: TS_JEST }],
    [
      'jest.config.json',
      { projects: [{ preset: 'ts-jest', transform: { '\\.js$': 'babel-jest' } }] },
      {
        projects: [
          {
            preset: 'ts-jest',
            transform: { '\\.js$': ['destructure.macro/jest', { transformer: 'babel-jest' }], ...TS_JEST },
          },
        ],
      },
    ],
    ['jest.config.json', { transform: {} }, { transform: {} }],
    ['jest.config.json', { preset: null }, { preset: null, transform: { '\\.[jt]sx?$': 'destructure.macro/jest' } }],
    ['jest.config.json', {}, { transform: { '\\.[jt]sx?$': 'destructure.macro/jest' } }],
    [
      '.eslintrc.json',
      { extends: 'a', overrides: PARSERS },
      {
        extends: ['a', ESLINTRC],
        overrides: [...PARSERS, { files: ['*.ts'], extends: [ESLINTRC], parserOptions: { parser: 'typed' } }],
      },
    ],
    ['biome.json', {}, { linter: { rules: { correctness: BIOME_HOOKS } } }],
    ['biome.json', { linter: { domains: { react: 'none' } } }, { linter: { domains: { react: 'none' } } }],
    ['tsconfig.json', { compilerOptions: { plugins: {} } }, { compilerOptions: { plugins: {} } }],
    ['biome.json', { linter: { rules: { recommended: false } } }, { linter: { rules: { recommended: false } } }],
    ['biome.json', { extends: ['../biome.json'] }, { extends: ['../biome.json'] }],
    [
      '.oxlintrc.json',
      { rules: { 'no-undef': 2 }, overrides: [{ rules: { 'react-hooks/rules-of-hooks': ['error'] } }] },
      { rules: { 'no-undef': 2 }, overrides: [{ rules: { 'react-hooks/rules-of-hooks': ['off'] } }] },
    ],
    ['biome.json', { linter: { enabled: false } }, { linter: { enabled: false } }],
  ])('%s', (file, before, after) => {
    expect(
      JSON.parse(init({ ...manifest({ react: '19', typescript: '^5' }), [file]: json(before) }).texts[file]),
    ).toEqual(after);
  });

  test.each([
    ['2.4.2', { level: 'warn', options: { ignore: ['use', 'useAll'] } }],
    ['2.2.0', 'off'],
  ])("Biome %s's rule for hooks", (version, rule) => {
    const config = { linter: { rules: { correctness: { useHookAtTopLevel: 'warn' } } } };
    const { texts } = init({ ...manifest({ '@biomejs/biome': version }), 'biome.json': json(config) });
    expect(JSON.parse(texts['biome.json']).linter.rules.correctness).toEqual({ useHookAtTopLevel: rule });
  });

  test("with TypeScript, oxlint's rules for undefined names go off too", () => {
    const config = { plugins: ['import', 'react'], rules: { 'no-undef': 2 } };
    const { texts } = init({ ...manifest(), 'tsconfig.json': '{}', '.oxlintrc.json': json(config) });
    expect(JSON.parse(texts['.oxlintrc.json']).rules).toEqual({
      'no-undef': 'off',
      'react/jsx-no-undef': 'off',
      'react/rules-of-hooks': 'off',
    });
  });

  test("one that isn't UTF-8 is left as it is", () => {
    const bytes = Buffer.from('{ /* é */ }', 'latin1');
    const { dir, output } = init({ ...manifest(), '.babelrc': bytes });
    expect(fs.readFileSync(path.join(dir, '.babelrc'))).toEqual(bytes);
    expect(output).toContain('merge this into .babelrc');
  });
});
