const fs = require('node:fs');
const path = require('node:path');
const { Linter } = require('eslint');
const typescript = require('typescript-eslint');
const destructure = require('../dist/hosts/eslint/flat');
const wrapper = require('../dist/hosts/eslint/parser');
const { destructure: cli, runNode, writeTypedProject } = require('./support/cli');
const { BRIEF_RUN } = require('./support/command');
const { root } = require('./support/install');

const OPTIONS = { lib: ['es2015'], noUnusedLocals: false };

const API = `
  export interface User { name: string; tags?: string[] }
  export const load = (): Promise<User> => Promise.resolve({ name: 'Ann' });
  export const raw = JSON.parse('1'); // no-unsafe-assignment
  export const limit = 10;
  export const keep = <F extends (...args: never[]) => unknown>(f: F): F => f;`;

/** A line that ends in a comment is reported by the rules that the comment names, and no other line is. */
const FILES = {
  'api.ts': API,
  'barrel.ts': `
    const extras = { save: () => Promise.resolve() };
    exportAll('./api.js', extras);`,
  'plain.ts': `
    import { limit, save, type User } from './barrel.js';
    import { nameOf } from './bare.js';
    export const label = (user: User) => nameOf(user).trim() + limit.toFixed();
    save(); // no-floating-promises`,
  'bare.ts': `
    useAll('./barrel.js');
    export function nameOf(user: User) {
      use(user, 'name as title', 'tags');
      load(); // no-floating-promises
      raw.go(); // no-unsafe-call no-unsafe-member-access
      if (tags?.length) return title as string; // no-unnecessary-type-assertion
      return title?.trim(); // no-unnecessary-condition
    }
    export function nested(props: { inner: { run: () => Promise<number> } }) {
      useAll(props);
      useAll(inner);
      run(); // no-floating-promises
    }`,
  'expressions.ts': `
    use('./api.js', 'load');
    const { limit, raw: loose } = use('./api.js', 'limit', 'raw');
    const jobs = { first: load };
    export function run(box: { size: number; wait: () => Promise<void> }) {
      const { size = 1 } = use(box, 'size'); // no-useless-default-assignment
      const { pause } = use(box, 'wait as pause');
      pause(); // no-floating-promises
      mapOf(jobs).get('first')?.(); // no-floating-promises
      keysOf('./api.js').forEach((key) => key.trim());
      loose(); // no-unsafe-call
      return keysOf(jobs).map((key) => key.length + size + limit);
    }`,
  'declarations.ts': `
    use('./api.js', 'keep', 'limit');
    export const step = keep((by: number = limit) => by + 1);
    export function once<T>(value: T): void { // no-unnecessary-type-parameters
      JSON.stringify(value);
    }
    export class Counter {
      count = limit;
      read() { return this.count; }
    }
    export const read = new Counter().read; // unbound-method`,
};

const configOf = (dir, parserOptions, last = destructure) => [
  ...typescript.configs.strictTypeChecked,
  {
    languageOptions: {
      parserOptions: { tsconfigRootDir: dir, disallowAutomaticSingleRunInference: true, ...parserOptions },
    },
  },
  last,
];

const read = (dir, name) => fs.readFileSync(path.join(dir, name), 'utf8');

function lint(dir, config, name, text = read(dir, name)) {
  return summaryOf(new Linter({ cwd: dir }).verify(text, config, path.join(dir, name)));
}

const summaryOf = (messages) =>
  messages.map(({ line, ruleId, message }) => `${line} ${ruleId?.replace(/^.*\//, '') ?? message}`).sort();

const markedIn = (text) =>
  text
    .split('\n')
    .flatMap((line, index) => (/\/\/ (.*)/.exec(line)?.[1].split(' ') ?? []).map((rule) => `${index + 1} ${rule}`))
    .sort();

const eachFile = (check) => Object.fromEntries(Object.keys(FILES).map((name) => [name, check(name)]));

const dir = writeTypedProject(FILES, OPTIONS);
const expected = eachFile((name) => markedIn(read(dir, name)));

test('the marked reports are those of the ejected project', () => {
  const ejected = writeTypedProject(FILES, OPTIONS);
  expect(cli(ejected, 'expand', '.', '--write').status).toBe(0);
  const config = configOf(ejected, { project: true }, {});
  expect(eachFile((name) => lint(ejected, config, name))).toEqual(eachFile((name) => markedIn(read(ejected, name))));
});

test('the command line, which makes one program for all files, gives them', () => {
  fs.writeFileSync(
    path.join(dir, 'eslint.config.cjs'),
    `module.exports = [
      ...require(${JSON.stringify(require.resolve('typescript-eslint'))}).configs.strictTypeChecked,
      { languageOptions: { parserOptions: { projectService: true } } },
      require('destructure.macro/eslint'),
    ];`,
  );
  const eslint = path.join(root, 'node_modules/eslint/bin/eslint.js');
  const { stdout } = runNode(dir, ...BRIEF_RUN, eslint, '*.ts', '--format', 'json');
  const results = JSON.parse(stdout).map(({ filePath, messages }) => [path.basename(filePath), summaryOf(messages)]);
  expect(Object.fromEntries(results)).toEqual(expected);
});

test("ESLint 8's parser wrapper gives them", () => {
  const parser = require.resolve('@typescript-eslint/parser');
  const config = configOf(dir, { project: true, parser }, { languageOptions: { parser: wrapper } });
  expect(eachFile((name) => lint(dir, config, name))).toEqual(expected);
});

describe.each([{ projectService: true }, { project: true }])('with %j', (parserOptions) => {
  function open(files) {
    const project = writeTypedProject(files, OPTIONS);
    const config = configOf(project, parserOptions);
    return {
      project,
      config,
      reportsOn: (name, text) => lint(project, config, name, text),
      write: (name, text) => fs.writeFileSync(path.join(project, name), text),
    };
  }

  test('rules see the types of the expansion', () => {
    const { reportsOn } = open(FILES);
    expect(eachFile((name) => reportsOn(name))).toEqual(expected);
  });

  test("fixes edit the user's text", () => {
    const { project, config } = open(FILES);
    const text = read(project, 'bare.ts');
    const { output } = new Linter({ cwd: project }).verifyAndFix(text, config, path.join(project, 'bare.ts'));
    expect(output).toBe(text.replace('title as string', 'title'));
  });

  test('edits are followed, whether saved or not', () => {
    const { project, reportsOn, write } = open({
      'parts/a.ts': 'export const run = () => 1;',
      'barrel.ts': "exportAll('./parts/*.ts');",
      'main.ts': "useAll('./barrel.js');\nrun();",
    });
    const main = read(project, 'main.ts');
    const floating = (text) => [`${text.trimEnd().split('\n').length} no-floating-promises`];
    expect(reportsOn('main.ts')).toEqual([]);

    write('parts/a.ts', 'export const run = () => Promise.resolve();');
    reportsOn('parts/a.ts');
    expect(reportsOn('main.ts')).toEqual(floating(main));

    const unsaved = main.replace('run();', '\nwait();');
    expect(reportsOn('main.ts', unsaved).join()).toContain('no-unsafe-call');
    write('parts/b.ts', 'export const wait = () => Promise.resolve();');
    expect(reportsOn('main.ts', unsaved)).toEqual(floating(unsaved));
  });
});

test('a project that is referenced, directly or not, is read from its source, with its macro calls expanded', () => {
  const compilerOptions = { strict: true, module: 'node16', lib: ['es2015'], types: [], composite: true };
  const project = writeTypedProject({
    'lib/tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, outDir: 'out' } }),
    'lib/api.ts': API,
    'lib/index.ts': "exportAll('./api.js');",
    'kit/tsconfig.json': JSON.stringify({ compilerOptions, references: [{ path: '../lib' }] }),
    'kit/index.ts': "export * from '../lib/index.js';",
    'app/tsconfig.json': JSON.stringify({ compilerOptions, references: [{ path: '../kit' }] }),
    'app/main.ts': "import { load } from '../kit/index.js';\nload();",
  });
  expect(lint(project, configOf(project, { projectService: true }), 'app/main.ts')).toEqual(['2 no-floating-promises']);
});

test('a project with no macro call keeps its own types', () => {
  const project = writeTypedProject({ 'main.ts': 'Promise.resolve();' }, OPTIONS);
  expect(lint(project, configOf(project, { project: true }), 'main.ts')).toEqual(['1 no-floating-promises']);
});

test("a rule may ask about a node that the user's file doesn't have, and a referenced file may be missing", () => {
  const main = `
    /// <reference path="./gone.d.ts" />
    import { use } from 'destructure.macro';
    use('./api.js', 'limit');
    const own = 1;
    use({ bound: limit }, 'bound');
    void [own, bound];`;
  const project = writeTypedProject({ 'api.ts': API, 'main.ts': main }, OPTIONS);
  const answers = {};
  function create({ sourceCode: { parserServices: services } }) {
    const checker = services.program.getTypeChecker();
    answers.typeOfNothing = checker.typeToString(checker.getTypeAtLocation(undefined));
    return {
      'ArrayExpression > Identifier'(node) {
        answers[node.name] = services.tsNodeToESTreeNodeMap.has(services.getSymbolAtLocation(node).valueDeclaration);
      },
    };
  }
  const spy = { plugins: { spy: { rules: { ask: { create } } } }, rules: { 'spy/ask': 2 } };
  lint(project, [...configOf(project, { project: true }), spy], 'main.ts');
  expect(answers).toEqual({ typeOfNothing: 'any', own: true, bound: false });
});
