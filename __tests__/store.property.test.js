// After any sequence of edits, an expansion through the store equals one that a new process makes without it.
// Jest loads the package inside this test, so that resetting its modules stands for a new process.
jest.dontMock('../dist/core');
jest.dontMock('../dist/store');
for (const library of ['cosmiconfig', 'es-module-lexer', 'get-tsconfig', 'globals', 'tinyglobby'])
  jest.doMock(library, () => outside.require(library));

const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { awaitNextTick } = require('./support/clock');
const { writeProgram } = require('./support/programs');
const { source } = require('./support/source-text');

const exporting = (name) => `export const ${name} = 1;`;
const manifest = (main) => JSON.stringify({ type: 'module', main });
const tsconfig = (target) => JSON.stringify({ compilerOptions: { paths: { mapped: [target] } } });

const SPECIFIERS = ['./plain.js', './theme', 'mapped', 'kit', 'linked', '~alias'];

const ENTRIES = {
  'keys.js': `export default [${SPECIFIERS.map((specifier) => `keysOf('${specifier}')`)}];`,
  'glob.js': "exportAll('./parts/*.js');",
  'star.ts':
    "import type { Row } from 'kit'; const aaa = 1; export const row = (r: Row) => { useAll(r); return [aaa, bbb]; };",
};

const FILES = {
  ...ENTRIES,
  'plain.js': exporting('aaa'),
  'theme/index.js': exporting('folder'),
  'parts/first.js': exporting('aaa'),
  'aaa.js': exporting('aaa'),
  'bbb.js': exporting('bbb'),
  'tsconfig.json': tsconfig('./aaa.js'),
  'node_modules/kit/package.json': manifest('index.js'),
  'node_modules/kit/index.js': "export * from './lib';",
  'node_modules/kit/index.d.ts': 'export interface Row { bbb: 1 }',
  'node_modules/kit/lib/index.js': exporting('aaa'),
  ...Object.fromEntries(
    ['aaa', 'bbb'].flatMap((name) => [
      [`node_modules/.store/${name}/node_modules/linked/package.json`, manifest('index.js')],
      [`node_modules/.store/${name}/node_modules/linked/index.js`, exporting(name)],
    ]),
  ),
};

class Project {
  dir = writeProgram(FILES);
  options = {};
  alias = 'aaa.js';

  constructor() {
    this.link('aaa');
  }

  at = (name) => path.join(this.dir, name);

  write(name, text) {
    fs.writeFileSync(this.at(name), text);
  }

  toggle(name, text) {
    if (fs.existsSync(this.at(name))) fs.rmSync(this.at(name));
    else this.write(name, text);
  }

  link(name) {
    fs.rmSync(this.at('node_modules/linked'), { force: true });
    fs.symlinkSync(
      this.at(`node_modules/.store/${name}/node_modules/linked`),
      this.at('node_modules/linked'),
      'junction',
    );
  }

  async expandAll(options) {
    const store = require('../dist/store');
    const { Answers } = store['hosts/bundlers/answers'];
    const resolve = async ({ specifier }) => ({ id: specifier === '~alias' ? this.at(this.alias) : undefined });
    const caller = { name: 'bundler', supportsStaticESM: true, target: 'web' };
    const settings = { host: 'test', options: { ...this.options, ...options }, caller, hasMap: true };
    const results = [];
    for (const file of Object.keys(ENTRIES).map(this.at)) {
      const job = { file, text: fs.readFileSync(file, 'utf8'), cwd: this.dir, settings };
      const { value } = await store['hosts/bundlers/expansion'].expandInBundler(job, resolve, new Answers());
      results.push(JSON.stringify(value));
    }
    return results;
  }
}

/** Within a process, a package is taken to be unchanged while its package.json is. */
const patch = (project, name, text) => {
  project.write(`node_modules/kit/${name}`, text);
  jest.resetModules();
};

/** Each edit takes one of two names of the same length. */
const EDITS = {
  'an edit that keeps size and time'(project, name) {
    project.write('plain.js', exporting(name));
    fs.utimesSync(project.at('plain.js'), 1000, 1000);
  },
  'an edit to the file itself': (project, name) =>
    project.write('glob.js', source(`${exporting(name)} ${ENTRIES['glob.js']}`)),
  'a match for a glob': (project, name) => project.toggle(`parts/${name}.js`, exporting(name)),
  'a file that hides a folder': (project, name) => project.toggle('theme.js', exporting(name)),
  "a plugin's option"(project, name) {
    project.options = { alias: { mapped: `./${name}.js` }, ambiguous: name === 'aaa' ? 'omit' : 'error' };
  },
  'a config file': (project, name) =>
    project.toggle('.babel-plugin-macrosrc', JSON.stringify({ destructure: { alias: { kit: `./${name}.js` } } })),
  'a tsconfig': (project, name) => project.write('tsconfig.json', tsconfig(`./${name}.js`)),
  "the host's answer"(project, name) {
    project.alias = `${name}.js`;
  },
  'an upgraded package'(project, name) {
    project.write('node_modules/kit/lib/index.js', exporting(name));
    project.write('node_modules/kit/package.json', manifest('index.js'));
  },
  'a link to another package': (project, name) => project.link(name),
  'a patched package': (project, name) => patch(project, 'lib/index.js', exporting(name)),
  'patched types': (project, name) => patch(project, 'index.d.ts', `export interface Row { bbb: 1; ${name}: 1 }`),
  'a file that hides a folder in a package': (project, name) => patch(project, 'lib.js', exporting(`${name}2`)),
  'a new process': () => jest.resetModules(),
};

let clock;
beforeAll(() => {
  clock = jest.spyOn(Date, 'now');
});
afterAll(() => clock.mockRestore());

/** As if the files had stood unchanged for long enough to be stored. */
function settle() {
  awaitNextTick();
  clock.mockReturnValue(new Date().getTime() + 5000);
}

async function expectCurrent(project) {
  settle();
  const stored = await project.expandAll();
  await jest.isolateModulesAsync(async () => {
    expect(stored).toEqual(await project.expandAll({ cache: false }));
  });
  return stored;
}

test.each(Object.keys(EDITS).slice(0, -1))('%s changes an expansion, in this process and the next', async (edit) => {
  const project = new Project();
  const before = await expectCurrent(project);
  jest.resetModules();
  EDITS[edit](project, edit === 'patched types' ? 'aaa' : 'bbb');
  const after = await expectCurrent(project);
  expect(after).not.toEqual(before);

  jest.resetModules();
  expect(await project.expandAll()).toEqual(after);
  expect(Object.keys(require.cache).filter((file) => /dist.core\.js$/.test(file))).toEqual([]);
});

test('any sequence of edits', async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.constantFrom('aaa', 'bbb'));
  const holds = fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 8 }), async (edits) => {
    const project = new Project();
    await expectCurrent(project);
    for (const [kind, name] of edits) {
      EDITS[kind](project, name);
      await expectCurrent(project);
    }
  });
  await fc.assert(holds, { seed: Number(process.env.FC_SEED ?? 2015), numRuns: Number(process.env.FC_RUNS ?? 12) });
});
