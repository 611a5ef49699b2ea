// The store between real processes: what a hit loads and shows, and what happens when its folder can't be relied on.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { awaitNextTick } = require('./support/clock');
const { BRIEF_RUN, offlineEnv } = require('./support/command');
const { root } = require('./support/install');
const { writeProgram } = require('./support/programs');

const FILES = {
  'node_modules/kit/package.json': '{ "type": "module", "main": "index.js" }',
  'node_modules/kit/index.js': 'export const depth = 1;',
  'shapes.js': 'export const circle = 1;',
  'main.js':
    "const circle = 0; function f() { useAll('./shapes.js'); return circle; } console.log(keysOf('kit'), f());",
};

/** Each prints the code, the map and the warnings that its tool gets for main.js. */
const HOSTS = {
  expand: `
    const { code, map, warnings } = require(HOME + '/expand').expand(TEXT, 'main.js', OPTIONS);
    console.log(JSON.stringify({ code, map, warnings: warnings.map((warning) => warning.code) }));`,
  rolldown: `
    const warnings = [];
    const plugins = [require(HOME + '/vite')(OPTIONS)];
    const config = { input: 'main.js', plugins, onwarn: ({ message }) => warnings.push(message) };
    require(${JSON.stringify(require.resolve('rolldown'))})
      .build({ ...config, write: false, output: { sourcemap: true } })
      .then(({ output: [{ code, map }] }) => console.log(JSON.stringify({ code, map, warnings })));`,
  webpack: `
    const rules = [{ test: /main\\.js$/, loader: HOME + '/webpack.js', options: OPTIONS }];
    const config = { entry: './main.js', mode: 'development', devtool: 'source-map', module: { rules } };
    require(${JSON.stringify(require.resolve('webpack'))})(config, (error, stats) => {
      const [code, map] = ['dist/main.js', 'dist/main.js.map'].map((file) => fs.readFileSync(file, 'utf8'));
      console.log(JSON.stringify({ code, map, warnings: stats.toJson('errors-warnings').warnings.map(({ message }) => message) }));
    });`,
};

/** Runs a host in a new process. `isHit` says that the compiler was never loaded. */
async function run(dir, { host = 'expand', options = {}, variables = {}, home = root, before = '' } = {}) {
  awaitNextTick();
  const script = `
    const [HOME, OPTIONS] = ${JSON.stringify([home, options])};
    const TEXT = fs.readFileSync('main.js', 'utf8');
    process.on('exit', () => console.log(!/dist.core\\.js|@babel.(parser|types)/.test(Object.keys(require.cache))));
    ${before}
    ${HOSTS[host]}`;
  const args = [
    ...BRIEF_RUN,
    '--require',
    require.resolve('./support/later'),
    '--input-type=commonjs',
    '--eval',
    script,
  ];
  const env = { ...offlineEnv, NODE_ENV: undefined, ...variables };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd: dir, env });
  expect(stderr).toBe('');
  const [result, isHit] = stdout.trim().split('\n');
  return { ...JSON.parse(result), isHit: JSON.parse(isHit) };
}

const storeOf = (dir) => path.join(dir, 'node_modules/.cache/destructure.macro');
const filesIn = (dir) => fs.readdirSync(storeOf(dir)).map((name) => path.join(storeOf(dir), name));

async function afterFirstRun(settings) {
  const dir = writeProgram(FILES);
  const first = await run(dir, settings);
  expect(first).toMatchObject({ code: expect.stringContaining('depth'), isHit: false });
  return { dir, first };
}

test.each(Object.keys(HOSTS))(
  'under %s, a hit loads no compiler, and gives the map and the warnings again',
  async (host) => {
    const { dir, first } = await afterFirstRun({ host });
    expect(first.warnings).toEqual([expect.stringContaining('shadowed-key')]);
    expect(JSON.stringify(first.map)).toContain('keysOf');
    expect(await run(dir, { host })).toEqual({ ...first, isHit: true });
  },
);

test.each([
  ['cut short', (text) => text.slice(0, -1)],
  ['emptied', () => ''],
  ['still JSON, but with other code', (text) => text.replaceAll('depth', 'width').replaceAll('"result":"', '$&0')],
])('files that are %s are written anew', async (_, damage) => {
  const { dir, first } = await afterFirstRun();
  for (const file of filesIn(dir)) {
    fs.writeFileSync(file, damage(fs.readFileSync(file, 'utf8')));
    expect(await run(dir)).toEqual(first);
  }
  expect(await run(dir)).toEqual({ ...first, isHit: true });
});

test('a store that is deleted, or has a file in its way, only costs time', async () => {
  const { dir, first } = await afterFirstRun();
  fs.rmSync(storeOf(dir), { recursive: true });
  expect(await run(dir)).toEqual(first);
  fs.rmSync(storeOf(dir), { recursive: true });
  fs.writeFileSync(storeOf(dir), 'in the way');
  expect([await run(dir), await run(dir)]).toEqual([first, first]);
});

test.each(['ENOSPC', 'EROFS'])('a write that fails half way with %s only costs time', async (code) => {
  const before = `
    const { writeFileSync } = fs;
    fs.writeFileSync = (file, text, ...rest) => {
      if (!file.includes('destructure.macro')) return writeFileSync(file, text, ...rest);
      writeFileSync(file, text.slice(0, 100));
      throw Object.assign(new Error('${code}'), { code: '${code}' });
    };`;
  const { dir, first } = await afterFirstRun({ before });
  expect(await run(dir)).toEqual(first);
});

test('processes that write at once each get their own result', async () => {
  const dir = writeProgram(FILES);
  const before = (name) => `for (let i = 0; i < 150; i++) {
    const { code } = require(HOME + '/expand').expand(TEXT + '// ${name}' + (i % 3), 'main.js');
    if (!code.endsWith('// ${name}' + (i % 3))) throw new Error(code);
  }`;
  const results = await Promise.all(['a', 'b', 'c'].map((name) => run(dir, { before: before(name) })));
  expect(new Set(results.map(({ code }) => code)).size).toBe(1);
  expect((await run(dir)).code).toBe(results[0].code);
});

test('a full store loses its oldest files', async () => {
  const { dir } = await afterFirstRun();
  const old = ['a', 'b', 'c'].map((name) => path.join(storeOf(dir), name));
  for (const [age, file] of old.entries()) {
    fs.writeFileSync(file, '');
    fs.truncateSync(file, 60 * 1024 * 1024);
    fs.utimesSync(file, 1000 - age, 1000 - age);
  }
  await run(dir, { options: { ambiguous: 'omit' } });
  expect(old.map((file) => fs.existsSync(file))).toEqual([true, false, false]);
  expect((await run(dir)).isHit).toBe(true);
});

test.each([
  ['the option', { options: { cache: false } }, {}],
  ['a config file', {}, { '.babel-plugin-macrosrc': '{ "destructure": { "cache": false } }' }],
  ['the variable', { variables: { DESTRUCTURE_CACHE: 'false' } }, {}],
  ['a config that is code', {}, { 'package.json': '{}', 'babel-plugin-macros.config.js': 'module.exports = {};' }],
])('%s turns the store off', async (_, settings, files) => {
  const { dir, first } = await afterFirstRun();
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), text);
  expect(await run(dir, settings)).toEqual(first);
  fs.rmSync(storeOf(dir), { recursive: true });
  await run(dir, settings);
  expect(fs.existsSync(storeOf(dir))).toBe(false);
});

test('a source that could not be read is not taken for one with no keys', async () => {
  const main = "import { sizes } from './sizes.js'; use(sizes, 'depth');";
  const dir = writeProgram({ ...FILES, 'sizes.js': "export const sizes = new Map([['depth', 1]]);", 'main.js': main });
  const before = `
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => {
      if (String(file).endsWith('sizes.js')) throw Object.assign(new Error('EMFILE'), { code: 'EMFILE' });
      return readFileSync(file, ...rest);
    };`;
  expect((await run(dir, { before })).code).not.toContain('.get(');
  expect((await run(dir)).code).toContain('.get(');
});

test('another version of this package takes nothing from the store', async () => {
  const home = writeProgram({});
  for (const name of ['dist', 'package.json', 'expand.js'])
    fs.cpSync(path.join(root, name), path.join(home, name), {
      recursive: true,
      filter: (file) => !file.endsWith('.ts'),
    });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(home, 'node_modules'), 'junction');
  const { dir, first } = await afterFirstRun({ home });
  expect((await run(dir, { home })).isHit).toBe(true);
  fs.appendFileSync(path.join(home, 'dist/core.js'), '// upgraded');
  expect(await run(dir, { home })).toEqual(first);
});

test('a bundle for production takes nothing from one for development', async () => {
  const exports = { production: './index.js', default: './debug.js' };
  const dir = writeProgram({
    ...FILES,
    'node_modules/kit/package.json': JSON.stringify({ type: 'module', exports }),
    'node_modules/kit/debug.js': 'export const trace = 1;',
  });
  expect((await run(dir)).code).toContain('trace');
  expect((await run(dir, { variables: { NODE_ENV: 'production' } })).code).toContain('depth');
});

test("files that each read another of a package's modules share its stamps, and see a patch to any", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `m${index}.js`);
  const modules = names.map((name) => [`node_modules/kit/${name}`, 'export const old = 1;']);
  const dir = writeProgram({ ...FILES, ...Object.fromEntries(modules) });
  const before = `for (const name of ${JSON.stringify(names)}) {
    const { code } = require(HOME + '/expand').expand(TEXT.replace("'kit'", "'kit/" + name + "'"), name);
    if (code.includes('patched')) fs.appendFileSync('patched.txt', name);
  }`;
  await run(dir, { before });
  const stamps = filesIn(dir).flatMap((file) => fs.readFileSync(file, 'utf8').match(/kit.{1,2}m0\.js/g) ?? []);
  expect(stamps.length).toBeLessThan(5);
  expect((await run(dir, { before })).isHit).toBe(true);
  fs.writeFileSync(path.join(dir, 'node_modules/kit/m100.js'), 'export const patched = 1;');
  await run(dir, { before });
  expect(fs.readFileSync(path.join(dir, 'patched.txt'), 'utf8')).toBe('m100.js');
});
